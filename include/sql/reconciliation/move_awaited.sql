UPDATE collections AS c SET
    collection_date = :collection_date,
    receipt_date = :receipt_date,
    cause = CASE
        WHEN c.collection_date = :collection_date THEN c.cause
        ELSE 'Its date became a bank holiday, so Bacs takes it on the next working day'
    END,
    changed_at = CASE WHEN c.collection_date = :collection_date THEN c.changed_at ELSE :now END
WHERE
    c.status = 'submitted' AND c.organisation = :organisation AND c.collection_date = :old_date
    AND NOT EXISTS (
        SELECT 1 FROM collections AS other
        WHERE
            other.mandate_id = c.mandate_id AND other.collection_id <> c.collection_id
            AND other.collection_date = :collection_date
            AND other.submission IN ('scheduled', 'submitted')
    );
