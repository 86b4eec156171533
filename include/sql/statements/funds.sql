-- name: position
-- Where an organisation's money is, by the books.
SELECT holding_pence, in_transit_pence, sweeping_pence, forwarding_pence, collateral_owed_pence
FROM positions
WHERE organisation = :organisation;

-- name: sweepable
-- The cleared rent that is ready to sweep, and what must be left behind for returns.
-- to_net_pence was swept and then returned unpaid, and no sweep has yet left it behind.
SELECT
    (
        SELECT coalesce(sum(c.amount_pence - c.swept_pence), 0) FROM collections AS c
        WHERE
            c.organisation = :organisation AND c.outcome = 'collected'
            AND c.swept_pence < c.amount_pence AND c.confirmed AND c.presented_on <= :cleared
    )::bigint AS ready_pence,
    ((
        SELECT coalesce(sum(c.swept_pence), 0) FROM collections AS c
        WHERE
            c.organisation = :organisation AND NOT (c.confirmed AND c.presented_on <= :cleared)
            AND c.collection_id IN (
                SELECT k.collection_id FROM clawbacks AS k
                WHERE k.after_sweep AND k.kind <> 'indemnity'
            )
    ) - (
        SELECT coalesce(sum(t.netted_pence), 0) FROM transfers AS t
        WHERE t.organisation = :organisation AND t.state NOT IN ('failed', 'returned')
    ))::bigint AS to_net_pence;

-- name: fill_sweep
-- Say which collections a sweep carries.
-- Oldest first, and the last one in part. What the items exceed the payment by stays at Modulr.
WITH queue AS (
    SELECT
        collection_id,
        amount_pence - swept_pence AS pence,
        sum(amount_pence - swept_pence) OVER (ORDER BY presented_on, collection_id) AS running
    FROM collections
    WHERE
        organisation = :organisation AND outcome = 'collected' AND swept_pence < amount_pence
        AND confirmed AND presented_on <= :cleared
    ORDER BY presented_on, collection_id
),

items AS (
    INSERT INTO transfer_items (reference, collection_id, amount_pence)
    SELECT :reference, collection_id, least(pence, :pence - (running - pence))
    FROM queue
    WHERE running - pence < :pence AND :pence > 0
    RETURNING amount_pence
)

UPDATE transfers AS t
SET netted_pence = (SELECT coalesce(sum(i.amount_pence), 0) FROM items AS i) - t.amount_pence
WHERE t.reference = :reference;

-- name: forwardable
-- The figures from which the reserve and the next forward are worked out.
WITH held AS (
    SELECT
        coalesce(sum(swept_pence - forwarded_pence) FILTER (WHERE held_at <= :held_by), 0)
            AS matured,
        coalesce(sum(swept_pence - forwarded_pence) FILTER (WHERE held_at > :held_by), 0)
            AS maturing
    FROM collections
    WHERE organisation = :organisation AND outcome = 'collected' AND forwarded_pence < swept_pence
),

recent AS (
    SELECT amount_pence FROM collections
    WHERE
        organisation = :organisation AND outcome IN ('collected', 'clawback')
        AND collection_date > :collected_after
    UNION ALL
    SELECT c.amount_pence FROM collections AS c
    WHERE
        c.organisation = :organisation AND c.outcome IN ('collected', 'clawback')
        AND c.collection_date <= :collected_after
        AND c.collection_id = any(array(
            SELECT a.collection_id FROM representations AS a
            WHERE a.presented_on > :collected_after
        ))
)

SELECT
    p.holding_pence, p.forwarding_pence, p.free_pence,
    h.matured::bigint AS matured_pence, h.maturing::bigint AS maturing_pence,
    (SELECT coalesce(sum(r.amount_pence), 0) FROM recent AS r)::bigint AS collected_pence
FROM positions AS p
CROSS JOIN held AS h
WHERE p.organisation = :organisation;

-- name: fill_forward
-- Say which collections a forward carries, oldest first.
-- With no held_by, the forward has already gone, and any swept rent will do to account for it.
WITH queue AS (
    SELECT
        collection_id,
        swept_pence - forwarded_pence AS pence,
        sum(swept_pence - forwarded_pence) OVER (ORDER BY presented_on, collection_id) AS running
    FROM collections
    WHERE
        organisation = :organisation AND outcome = 'collected' AND forwarded_pence < swept_pence
        AND (cast(:held_by AS timestamptz) IS NULL OR held_at <= :held_by)
)

INSERT INTO transfer_items (reference, collection_id, amount_pence)
SELECT :reference, collection_id, least(pence, :pence - (running - pence))
FROM queue
WHERE running - pence < :pence;

-- name: keep_calculation
-- Keep the working behind a reserve.
INSERT INTO reserve_calculations (
    organisation, calculated_at, collected_pence, risk_factor, minimum_pence, required_pence,
    holding_pence, free_pence, forwardable_pence
)
VALUES (
    :organisation, :now, :collected, :risk_factor, :minimum, :required, :holding, :free,
    :forwardable
);

-- name: caught_up
-- Whether lost transfers can be adopted yet.
-- Reconciliation has run since the lost sweeps were made, and has nothing left to look up.
SELECT
    NOT EXISTS (
        SELECT 1 FROM transfers AS t
        WHERE
            t.organisation = o.organisation AND t.kind = 'sweep' AND t.state = 'unrecorded'
            AND (o.reconciled_at IS NULL OR o.reconciled_at < t.created_at)
    ) AND NOT EXISTS (
        SELECT 1 FROM exceptions AS e
        INNER JOIN mandates AS m ON e.mandate_id = m.mandate_id
        WHERE
            e.resolved_at IS NULL AND e.kind = 'unmatched' AND NOT e.looked_up
            AND m.organisation = o.organisation
    ) AS caught_up
FROM organisations AS o
WHERE o.organisation = :organisation;

-- name: known_references
-- Which of the references that a bank lists are in our books.
SELECT reference FROM transfers
WHERE reference = any(:listed);

-- name: returned_payments
-- Credits at Modulr that could be a sweep coming back.
-- Only a credit that Modulr's API vouches for: a forged one would have the rent swept again.
SELECT p.payment_id
FROM payins AS p
INNER JOIN organisations AS o ON p.account_id = o.modulr_account
WHERE
    o.organisation = :organisation AND p.payin_type = 'PO_REV' AND p.polled
    AND p.amount_pence = :amount_pence AND p.credited_at >= :since
    AND NOT EXISTS (
        SELECT 1 FROM transfers AS t
        WHERE t.returned_by = p.payment_id
    )
ORDER BY p.credited_at;

-- name: note_return
-- Tie a returned sweep to the credit that brought it back.
UPDATE transfers SET returned_by = :payment_id
WHERE reference = :reference;
