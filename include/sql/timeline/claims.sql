SELECT k.claim_id, k.amount_pence, k.reason_code, k.statuses, k.raised_on
FROM claimed_collections AS c
INNER JOIN claims AS k ON c.claim_id = k.claim_id
WHERE c.collection_id = :id
ORDER BY k.raised_on, k.claim_id;
