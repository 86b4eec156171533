SELECT alert_id, kind, message, organisation, raised_at, acknowledged_at, acknowledged_by, note
FROM alerts
WHERE resolved_at IS NULL AND acknowledged_at IS NULL
ORDER BY alert_id DESC;
