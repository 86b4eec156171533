SELECT count(*) FROM alerts
WHERE resolved_at IS NULL AND acknowledged_at IS NULL;
