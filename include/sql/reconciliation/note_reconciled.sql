UPDATE organisations SET reconciled_at = :now
WHERE organisation = :organisation;
