UPDATE collections SET queued = TRUE
WHERE collection_id = :id;
