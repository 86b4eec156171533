SELECT
    exception_id, detail, organisation, mandate_id, collection_id, event_id, raised_at,
    acknowledged_at, acknowledged_by, note
FROM exceptions
WHERE resolved_at IS NULL AND kind = :kind AND exception_id > :after
ORDER BY exception_id
LIMIT :limit;
