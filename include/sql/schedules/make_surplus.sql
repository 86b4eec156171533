UPDATE schedules SET state = 'surplus'
WHERE collection_id = :id AND state = 'live';
