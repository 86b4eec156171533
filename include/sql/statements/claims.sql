-- name: claimed
-- Our collections that have these ids at Modulr.
SELECT DISTINCT f.modulr_collection_id AS modulr_id, c.collection_id, c.organisation
FROM collection_facts AS f
INNER JOIN collections AS c ON f.collection_id = c.collection_id
WHERE f.modulr_collection_id = any(:modulr_ids)
ORDER BY c.collection_id;

-- name: owners
-- The organisations that a claim could belong to, when it names no collection of ours.
WITH named AS (
    SELECT organisation FROM organisations
    WHERE modulr_account = :account_id
    UNION
    SELECT organisation FROM mandates
    WHERE reference = :reference AND cast(:account_id AS text) IS NULL
)

SELECT n.organisation FROM named AS n
WHERE EXISTS (
    SELECT 1 FROM collections AS c
    WHERE c.organisation = n.organisation AND c.collection_date <= :day
);

-- name: one
-- A claim, with the collections that it covers.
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

-- name: save
-- Store what an event says of a claim.
-- Each column settles on the same value whichever status came first.
WITH saved AS (
    INSERT INTO claims AS k (
        claim_id, organisation, amount_pence, reason_code, statuses, raised_on, polled_status
    )
    VALUES (
        :claim_id, :organisation, :amount_pence, :reason_code,
        jsonb_build_object(cast(:status AS text), cast(:day AS date)), :day, :polled_status
    )
    ON CONFLICT (claim_id) DO UPDATE SET
        organisation = excluded.organisation,
        amount_pence = greatest(k.amount_pence, excluded.amount_pence),
        reason_code = coalesce(k.reason_code, excluded.reason_code),
        statuses = excluded.statuses || k.statuses,
        polled_status = coalesce(
            nullif(k.polled_status, 'NEW'), excluded.polled_status, k.polled_status
        ),
        raised_on = least(k.raised_on, excluded.raised_on)
)

INSERT INTO claimed_collections (collection_id, claim_id)
SELECT unnest(cast(:collection_ids AS bigint[])), :claim_id
ON CONFLICT DO NOTHING;
