WITH emptied AS (
    DELETE FROM transfer_items
    WHERE reference = :reference
)

UPDATE transfers SET netted_pence = 0, returned_by = NULL
WHERE reference = :reference;
