SELECT k.collection_id, c.claim_id, c.status, c.reason_code, c.raised_on, c.disputed
FROM claimed_collections AS k
INNER JOIN claims AS c ON k.claim_id = c.claim_id
WHERE k.collection_id = any(:ids)
ORDER BY c.raised_on, c.claim_id;
