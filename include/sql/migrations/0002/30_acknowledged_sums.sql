-- The sum that a person was shown. An acknowledgement does not cover any other.
ALTER TABLE exceptions ADD amount_pence bigint;
ALTER TABLE alerts ADD amount_pence bigint;

ALTER TABLE alerts RENAME high_water TO newest_item;
