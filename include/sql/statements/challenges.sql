-- name: open_claims
-- The claims raised since a day that are neither settled nor known to be cancelled.
SELECT
    k.claim_id, k.organisation, k.amount_pence, k.reason_code, k.raised_on,
    k.polled_status IS NOT NULL AS confirmed,
    array(
        SELECT DISTINCT mention(m.payer_name, m.mandate_id) AS payer
        FROM claimed_collections AS s
        INNER JOIN collections AS c ON s.collection_id = c.collection_id
        INNER JOIN mandates AS m ON c.mandate_id = m.mandate_id
        WHERE s.claim_id = k.claim_id
        ORDER BY payer
    ) AS payers
FROM claims AS k
WHERE
    k.raised_on >= :since AND k.organisation IS NOT NULL
    -- A webhook alone cannot end the time for a challenge.
    AND coalesce(k.polled_status, k.status) = 'NEW'
ORDER BY k.raised_on, k.claim_id;

-- name: claim
-- One claim.
SELECT claim_id, organisation, amount_pence, reason_code, raised_on, status FROM claims
WHERE claim_id = :claim_id;

-- name: debits
-- The collections that a claim is against, oldest first.
SELECT
    c.collection_id, c.mandate_id, c.amount_pence, c.due_date, s.amount_pence AS claimed_pence,
    coalesce(c.presented_on, c.collection_date) AS debited_on
FROM claimed_collections AS s
INNER JOIN collections AS c ON s.collection_id = c.collection_id
WHERE s.claim_id = :claim_id
ORDER BY c.collection_date, c.collection_id;

-- name: mandates_named
-- The mandate of a claim that matches none of our collections, where its exception found one.
SELECT DISTINCT e.mandate_id FROM exceptions AS e
INNER JOIN mandates AS m ON e.mandate_id = m.mandate_id
WHERE e.cause_key = 'unmatched:' || :claim_id;

-- name: terms
-- Every version of a mandate's terms, oldest first.
SELECT
    applies_from, amount_pence, frequency, collection_day, start_date, end_date, given_by, given_at,
    withdrawn_at
FROM reporting.terms
WHERE mandate_id = :mandate_id
ORDER BY terms_id;
