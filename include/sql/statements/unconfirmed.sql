-- name: collections
-- Collections with an outcome that a webhook reported before an instant, and the API has not.
SELECT c.collection_id FROM collections AS c
WHERE
    c.organisation = :organisation AND c.unconfirmed_events IS NOT NULL
    AND EXISTS (
        SELECT 1 FROM collection_facts AS f
        WHERE
            f.collection_id = c.collection_id AND f.event_id = any(c.unconfirmed_events)
            AND f.recorded_at < :before
    );

-- name: overdue
-- What webhooks reported before an instant, and Modulr's API has still not listed.
SELECT
    'outcome' AS about, cast(f.event_id AS text) AS id, f.event_id, f.status, f.day,
    c.amount_pence, c.mandate_id, c.collection_id
FROM collections AS c
INNER JOIN collection_facts AS f
    ON c.collection_id = f.collection_id AND f.event_id = any(c.unconfirmed_events)
WHERE
    c.organisation = :organisation AND c.unconfirmed_events IS NOT NULL AND f.recorded_at < :before
UNION ALL
SELECT
    'claim' AS about, k.claim_id AS id, min(w.event_id) AS event_id,
    string_agg(DISTINCT w.status, ' and ') AS status, min(w.day) AS day, k.amount_pence,
    min(c.mandate_id) AS mandate_id, min(c.collection_id) AS collection_id
FROM claims AS k
INNER JOIN claim_reports AS w ON k.claim_id = w.claim_id
LEFT JOIN collections AS c ON w.collection_ids[1] = c.collection_id
WHERE
    k.organisation = :organisation AND NOT w.polled AND w.recorded_at < :before
    AND NOT EXISTS (
        SELECT 1 FROM claim_reports AS p
        WHERE p.claim_id = w.claim_id AND p.polled AND w.status IN (p.status, 'NEW')
    )
GROUP BY k.claim_id
UNION ALL
SELECT
    'payment' AS about, p.payment_id AS id, p.event_id, p.payin_type AS status,
    p.credited_on AS day, p.amount_pence, NULL AS mandate_id, NULL AS collection_id
FROM payins AS p
INNER JOIN organisations AS o ON p.account_id = o.modulr_account
WHERE o.organisation = :organisation AND NOT p.polled AND p.recorded_at < :before
UNION ALL
SELECT
    'mandate' AS about, s.mandate_id AS id, s.event_id, s.status,
    cast(s.status_at AT TIME ZONE 'Europe/London' AS date) AS day, m.amount_pence, s.mandate_id,
    NULL AS collection_id
FROM unconfirmed_stops AS s
INNER JOIN mandates AS m
    ON
        s.mandate_id = m.mandate_id AND s.status = m.provider_status
        AND s.status_at = m.provider_status_at
WHERE m.organisation = :organisation AND NOT s.by_unpaid_item AND s.recorded_at < :before;

-- name: discard_outcome
-- Remove a webhook's fact about a collection.
DELETE FROM collection_facts
WHERE collection_id = :collection_id AND event_id = :event_id AND NOT polled;

-- name: discard_payment
-- Remove a payment in that only a webhook has reported.
WITH unpaired AS (
    UPDATE credit_notices AS n SET payment_id = NULL
    FROM payins AS p
    WHERE n.payment_id = p.payment_id AND p.payment_id = :payment_id AND NOT p.polled
)

DELETE FROM payins
WHERE payment_id = :payment_id AND NOT polled;
