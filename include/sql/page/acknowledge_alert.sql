UPDATE alerts SET acknowledged_at = :now, acknowledged_by = :by, note = :note
WHERE alert_id = :id AND acknowledged_at IS NULL;
