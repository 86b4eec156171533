-- A pending mandate's collections wait for it.
SELECT c.collection_id
FROM collections AS c
WHERE
    c.queued AND (c.collection_date, c.collection_id) > (:after_date, :after_id)
    AND c.organisation = any(array(
        SELECT o.organisation FROM organisations AS o
        WHERE o.modulr_connection = :connection
    ))
    AND NOT EXISTS (
        SELECT 1 FROM mandates AS m
        WHERE m.mandate_id = c.mandate_id AND m.status = 'pending' AND c.status = 'scheduled'
    )
ORDER BY c.collection_date, c.collection_id
LIMIT :limit;
