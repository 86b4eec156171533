SELECT
    alert_id, kind, message, organisation, raised_at, resolved_at, acknowledged_at,
    acknowledged_by, note
FROM alerts
WHERE acknowledged_at IS NOT NULL
ORDER BY resolved_at IS NULL DESC, acknowledged_at DESC, alert_id DESC
LIMIT :limit;
