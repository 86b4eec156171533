SELECT kind, detail, raised_at, resolved_at, acknowledged_at, acknowledged_by, note
FROM exceptions
WHERE collection_id = :id
ORDER BY exception_id;
