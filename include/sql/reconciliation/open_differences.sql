SELECT cause_key FROM exceptions
WHERE resolved_at IS NULL AND kind = 'daily_difference' AND organisation = :organisation;
