SELECT day, status, polled, modulr_collection_id, reason_code, event_id, recorded_at
FROM collection_facts
WHERE collection_id = :id
ORDER BY event_id;
