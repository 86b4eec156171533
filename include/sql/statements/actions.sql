-- name: record
-- Note something that a person did. Its organisation and mandate follow from what it was done to.
INSERT INTO actions (
    action, detail, reason, organisation, mandate_id, collection_id, done_by, done_at
)
SELECT
    :action, :detail, :reason, coalesce(:organisation, m.organisation), m.mandate_id,
    c.collection_id, :by, :now
FROM (VALUES (cast(:collection_id AS bigint))) AS given (collection_id)
LEFT JOIN collections AS c ON given.collection_id = c.collection_id
LEFT JOIN mandates AS m ON m.mandate_id = coalesce(:mandate_id, c.mandate_id);
