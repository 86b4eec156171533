SELECT
    k.organisation, k.amount_pence, k.reason_code, k.status, k.statuses, k.raised_on, k.disputed,
    coalesce(m.ids, '{}') AS collection_ids, m.pence AS matched_pence
FROM claims AS k
CROSS JOIN
    LATERAL (
        SELECT
            array_agg(c.collection_id ORDER BY c.collection_id) AS ids,
            sum(c.amount_pence)::bigint AS pence
        FROM claimed_collections AS l
        INNER JOIN collections AS c ON l.collection_id = c.collection_id
        WHERE l.claim_id = k.claim_id
    ) AS m
WHERE k.claim_id = :claim_id;
