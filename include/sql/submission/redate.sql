UPDATE collections
SET
    collection_date = :collection_date,
    receipt_date = :receipt_date,
    cause = :cause,
    changed_at = :now
WHERE collection_id = :id AND status = 'scheduled';
