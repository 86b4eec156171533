SELECT status, collection_date, cause, changed_at FROM collection_history
WHERE collection_id = :id
ORDER BY history_id;
