-- The stored plan takes the place of these.
ALTER TABLE mandates
DROP next_anchor,
DROP ours_since,
DROP passed_over_due,
DROP passed_over_until,
DROP terms_version,
DROP checked_version,
DROP followed_version;

-- The status for which the plan was last made.
ALTER TABLE mandates RENAME followed_status TO planned_status;

CREATE INDEX mandates_changed ON mandates (mandate_id) WHERE status <> planned_status;
