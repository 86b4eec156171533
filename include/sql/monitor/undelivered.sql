SELECT alert_id, kind, cause_key, message, organisation FROM alerts
WHERE
    resolved_at IS NULL AND acknowledged_at IS NULL AND delivered_at IS NULL
    AND NOT :channel = any(delivered_to)
ORDER BY alert_id
LIMIT :limit;
