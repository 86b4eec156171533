-- name: refundable
-- A collection, whether its payer has been debited, and what has been refunded already.
SELECT
    c.organisation, c.mandate_id, c.amount_pence, c.status,
    c.paid OR (c.status = 'submitted' AND c.collection_date <= :today) AS debited,
    (
        SELECT coalesce(sum(h.amount_pence), 0)::bigint FROM hand_payments AS h
        WHERE h.collection_id = c.collection_id AND h.paid_to = 'payer'
    ) AS refunded_pence
FROM collections AS c
WHERE c.collection_id = :id;

-- name: add_refund
-- Record a refund to a payer.
INSERT INTO hand_payments (
    organisation, reference, collection_id, paid_to, paid_from, amount_pence, recorded_at
)
VALUES (
    :organisation, :reference, :collection_id, 'payer', cast(:paid_from AS ledger_account), :pence,
    :now
);

-- name: add_to_agent
-- Set a payment to the agent against the rent that they are still owed, and return how much fitted.
-- Rent in the account that it was paid from comes first, and then the oldest.
WITH owed AS (
    SELECT
        collection_id, presented_on,
        CASE WHEN :paid_from = 'modulr' THEN to_sweep_pence ELSE to_forward_pence END AS there,
        least(
            to_sweep_pence + to_forward_pence,
            amount_pence - claimed_pence - paid_from_modulr_pence - paid_from_holding_pence
            - forwarded_pence
        ) AS pence
    FROM collections
    WHERE
        organisation = :organisation AND (to_sweep_pence > 0 OR to_forward_pence > 0)
        AND (cast(:collection_id AS bigint) IS NULL OR collection_id = :collection_id)
),

queue AS (
    SELECT
        collection_id, pence,
        sum(pence) OVER (ORDER BY there = 0, presented_on, collection_id) AS running
    FROM owed
    WHERE pence > 0
),

added AS (
    INSERT INTO hand_payments (
        organisation, reference, collection_id, paid_to, paid_from, amount_pence, recorded_at
    )
    SELECT
        :organisation, :reference, collection_id, 'agent',
        cast(cast(:paid_from AS text) AS ledger_account),
        least(pence, :pence - (running - pence)), :now
    FROM queue
    WHERE running - pence < :pence
    RETURNING amount_pence
)

SELECT coalesce(sum(amount_pence), 0)::bigint AS pence FROM added;

-- name: collections_of
-- The collections that a payment by hand was set against.
SELECT collection_id FROM hand_payments
WHERE organisation = :organisation AND reference = :reference;

-- name: remove
-- Remove a payment that was recorded by mistake.
DELETE FROM hand_payments
WHERE organisation = :organisation AND reference = :reference;

-- name: restate_collections
-- Add up again what has been paid by hand out of these collections.
UPDATE collections AS c SET (paid_from_modulr_pence, paid_from_holding_pence) = (
    SELECT
        coalesce(sum(h.amount_pence) FILTER (WHERE h.paid_from = 'modulr'), 0),
        coalesce(sum(h.amount_pence) FILTER (WHERE h.paid_from = 'holding'), 0)
    FROM hand_payments AS h
    WHERE h.collection_id = c.collection_id
)
WHERE c.collection_id = any(:ids);

-- name: totals
-- What has been moved by hand for an organisation and belongs to no collection, net of reversals.
WITH lines AS (
    SELECT e.event, l.account, l.pence FROM ledger_entries AS e
    CROSS JOIN
        LATERAL (
            VALUES (e.debit, e.amount_pence), (e.credit, -e.amount_pence)
        ) AS l (account, pence)
    WHERE e.organisation = :organisation AND e.event IN ('top-up', 'adjustment', 'from agent')
)

SELECT
    coalesce(-sum(pence) FILTER (WHERE event = 'top-up' AND account = 'modulr'), 0)::bigint
        AS top_ups_from_modulr_pence,
    coalesce(-sum(pence) FILTER (WHERE event = 'top-up' AND account = 'holding'), 0)::bigint
        AS top_ups_from_holding_pence,
    coalesce(-sum(pence) FILTER (WHERE event = 'from agent' AND account = 'agent'), 0)::bigint
        AS from_agent_pence,
    coalesce(sum(pence) FILTER (WHERE event = 'from agent' AND account = 'modulr'), 0)::bigint
        AS from_agent_at_modulr_pence,
    coalesce(sum(pence) FILTER (WHERE event = 'adjustment' AND account = 'holding'), 0)::bigint
        AS holding_adjusted_pence
FROM lines;

-- name: kept_for_claims
-- All that an organisation's claims have kept back, and how much of it was left at Modulr.
SELECT
    (
        SELECT coalesce(sum(k.amount_pence), 0) FROM claims AS k
        WHERE k.organisation = :organisation AND (k.status <> 'CANCELLED' OR k.disputed)
    )::bigint AS pence,
    coalesce(sum(greatest(
        least(c.claimed_pence, c.amount_pence - c.swept_pence - c.paid_from_modulr_pence), 0
    )), 0)::bigint AS at_modulr_pence
FROM collections AS c
WHERE
    c.organisation = :organisation AND c.paid AND c.collection_id IN (
        SELECT l.collection_id FROM claimed_collections AS l
    );

-- name: of_mandate
-- The payments by hand that were set against a mandate's rent.
SELECT h.reference, sum(h.amount_pence)::bigint AS amount_pence FROM hand_payments AS h
INNER JOIN collections AS c ON h.collection_id = c.collection_id
WHERE c.mandate_id = :mandate_id
GROUP BY h.reference
ORDER BY h.reference;
