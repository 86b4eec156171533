SELECT 1 AS found FROM schedules
WHERE collection_id = :id AND state = 'live';
