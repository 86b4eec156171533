UPDATE alerts SET delivered_at = :now
WHERE resolved_at IS NULL AND delivered_at IS NULL AND delivered_to @> cast(:channels AS text[]);
