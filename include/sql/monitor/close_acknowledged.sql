UPDATE alerts SET resolved_at = :now
WHERE resolved_at IS NULL AND kind = any(:kinds) AND acknowledged_at IS NOT NULL;
