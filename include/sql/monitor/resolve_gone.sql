UPDATE alerts SET resolved_at = :now
WHERE
    resolved_at IS NULL AND kind = any(:kinds)
    AND cause_key NOT IN (SELECT unnest(cast(:keep AS text[])));
