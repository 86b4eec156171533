UPDATE alerts SET resolved_at = :now
WHERE resolved_at IS NULL AND cause_key = any(:cause_keys);
