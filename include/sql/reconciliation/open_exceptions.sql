SELECT count(*) FROM exceptions
WHERE resolved_at IS NULL;
