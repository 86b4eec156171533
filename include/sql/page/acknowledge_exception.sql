UPDATE exceptions SET acknowledged_at = :now, acknowledged_by = :by, note = :note
WHERE exception_id = :id AND kind = :kind AND acknowledged_at IS NULL;
