SELECT kind, detail, raised_at, resolved_at, acknowledged_at, acknowledged_by, note
FROM exceptions
WHERE mandate_id = :id AND collection_id IS NULL
ORDER BY exception_id;
