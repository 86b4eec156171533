-- name: alert
-- Note that a person has seen one alert.
UPDATE alerts SET acknowledged_at = :now, acknowledged_by = :by, note = :note
WHERE alert_id = :id AND acknowledged_at IS NULL;

-- name: exception
-- Note that a person has seen one exception.
UPDATE exceptions SET acknowledged_at = :now, acknowledged_by = :by, note = :note
WHERE exception_id = :id AND kind = :kind AND acknowledged_at IS NULL;

-- name: kind
-- Note that a person has seen every exception of a kind, up to the newest that they were shown.
UPDATE exceptions SET acknowledged_at = :now, acknowledged_by = :by, note = :note
WHERE kind = :kind AND exception_id <= :up_to AND resolved_at IS NULL AND acknowledged_at IS NULL;
