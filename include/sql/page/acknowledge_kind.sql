UPDATE exceptions SET acknowledged_at = :now, acknowledged_by = :by, note = :note
WHERE kind = :kind AND exception_id <= :up_to AND resolved_at IS NULL AND acknowledged_at IS NULL;
