UPDATE exceptions SET resolved_at = :now
WHERE
    resolved_at IS NULL AND kind = :kind AND organisation = :organisation
    AND cause_key NOT IN (SELECT unnest(cast(:keep AS text[])));
