SELECT DISTINCT f.modulr_collection_id AS modulr_id, c.collection_id, c.organisation
FROM collection_facts AS f
INNER JOIN collections AS c ON f.collection_id = c.collection_id
WHERE f.modulr_collection_id = any(:modulr_ids)
ORDER BY c.collection_id;
