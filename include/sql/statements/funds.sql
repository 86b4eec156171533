-- name: position
-- Where an organisation's money is, by the books.
SELECT
    modulr_pence, holding_pence, in_transit_pence, sweeping_pence, forwarding_pence,
    collateral_owed_pence
FROM positions
WHERE organisation = :organisation;

-- name: note_sweep
-- Note that these organisations' sweeps have begun, or have finished.
UPDATE organisations SET sweep_finished = :finished
WHERE organisation = any(:organisations);

-- name: finished_sweeping
-- The organisations whose latest sweep got to its end.
SELECT organisation FROM organisations
WHERE sweep_finished;

-- name: standing
-- When an organisation's books were last checked, why not since, and the rent that is waiting.
SELECT
    o.reconciled_at, o.unchecked_because,
    (
        SELECT min(x.organisation) FROM organisations AS x
        WHERE x.holding_account = o.client_account
    ) AS client_account_holder,
    (
        SELECT coalesce(sum(c.to_sweep_pence + c.to_forward_pence), 0)::bigint
        FROM collections AS c
        WHERE c.organisation = o.organisation AND (c.to_sweep_pence > 0 OR c.to_forward_pence > 0)
    ) AS waiting_pence
FROM organisations AS o
WHERE o.organisation = :organisation;

-- name: not_yet_in_books
-- Money in the collection account that the ledger does not show there.
-- Modulr credits an item on its date, before its outcome is known, and takes an unpaid one back
-- on Bacs day 5, after we have heard of it.
SELECT ((
    SELECT coalesce(sum(c.amount_pence), 0) FROM collections AS c
    WHERE c.status = 'submitted' AND c.organisation = :organisation AND c.collection_date <= :today
) + (
    SELECT coalesce(sum(c.amount_pence), 0) FROM presented_again AS r
    INNER JOIN collections AS c
        ON r.collection_id = c.collection_id AND r.presented_on >= c.presented_on
    WHERE
        c.organisation = :organisation AND r.presented_on <= :today AND NOT c.paid
        AND NOT EXISTS (
            SELECT 1 FROM clawbacks AS k
            WHERE k.collection_id = r.collection_id AND k.occurred_on = r.presented_on
        )
) + (
    SELECT coalesce(sum(c.amount_pence), 0) FROM clawbacks AS k
    INNER JOIN collections AS c ON k.collection_id = c.collection_id
    WHERE c.organisation = :organisation AND k.claim_id IS NULL AND k.occurred_on >= :day_four_of
))::bigint AS pence;

-- name: sweepable
-- The cleared rent that is ready to sweep, what must be left behind, and what could still bounce.
-- to_net_pence is what has left Modulr for a collection beyond its cleared rent, as when it is
-- returned or refunded after its sweep, and that no sweep has yet left behind to make that good.
-- With a limit, only that many of the oldest collections count as ready.
WITH ready AS (
    SELECT to_sweep_pence FROM collections
    WHERE
        organisation = :organisation AND to_sweep_pence > 0 AND confirmed
        AND presented_on <= :cleared
    ORDER BY presented_on, collection_id
    LIMIT :limit
)

SELECT
    (SELECT coalesce(sum(r.to_sweep_pence), 0) FROM ready AS r)::bigint AS ready_pence,
    ((
        SELECT
            coalesce(sum(greatest(
                c.swept_pence + c.paid_from_modulr_pence
                - CASE
                    WHEN c.confirmed AND c.presented_on <= :cleared THEN c.amount_pence ELSE 0
                END,
                0
            )), 0)
        FROM collections AS c
        WHERE
            c.organisation = :organisation AND c.collection_id IN (
                SELECT k.collection_id FROM clawbacks AS k
                WHERE k.after_sweep AND k.kind <> 'indemnity'
                UNION ALL
                SELECT h.collection_id FROM hand_payments AS h
                WHERE h.organisation = :organisation AND h.paid_from = 'modulr'
            )
    ) - (
        SELECT coalesce(sum(t.netted_pence), 0) FROM transfers AS t
        WHERE t.organisation = :organisation AND t.state NOT IN ('failed', 'returned')
    ))::bigint AS to_net_pence,
    ((
        SELECT coalesce(sum(c.amount_pence), 0) FROM collections AS c
        WHERE c.organisation = :organisation AND c.paid AND c.presented_on > :cleared
    ) + (
        SELECT coalesce(sum(c.amount_pence), 0) FROM collections AS c
        WHERE
            c.organisation = :organisation AND c.unconfirmed_events IS NOT NULL AND c.paid
            AND NOT c.confirmed AND c.presented_on <= :cleared
    ))::bigint AS uncleared_pence;

-- name: unconfirmed_credits
-- The rent that is in an organisation's books on a webhook's word alone.
SELECT coalesce(sum(amount_pence), 0)::bigint AS pence FROM collections
WHERE organisation = :organisation AND unconfirmed_events IS NOT NULL AND paid AND NOT confirmed;

-- name: unswept_payers
-- The first few payers whose cleared rent has not all been swept.
SELECT mention(m.payer_name, m.mandate_id) FROM collections AS c
INNER JOIN mandates AS m ON c.mandate_id = m.mandate_id
WHERE
    c.organisation = :organisation AND c.to_sweep_pence > 0 AND c.confirmed
    AND c.presented_on <= :cleared
GROUP BY m.mandate_id
ORDER BY min(c.presented_on), min(c.collection_id)
LIMIT 4;

-- name: sweep_to_offset
-- The sweep that should answer for rent which stays at Modulr: one that carries less rent than it
-- paid, or else the latest to arrive.
SELECT reference, organisation, kind, amount_pence, state, provider_id, created_at, marked_by
FROM transfers
WHERE organisation = :organisation AND kind = 'sweep' AND state = 'arrived'
ORDER BY adopted AND netted_pence < 0 DESC, number DESC
LIMIT 1;

-- name: to_sweep
-- The next few collections whose rent can be swept, oldest first.
SELECT presented_on, collection_id, to_sweep_pence AS pence FROM collections
WHERE
    organisation = :organisation AND to_sweep_pence > 0 AND confirmed AND presented_on <= :cleared
    AND (presented_on, collection_id) > (:after_day, :after_id)
ORDER BY presented_on, collection_id
LIMIT :limit;

-- name: add_items
-- Say how much of each of these collections a transfer carries.
INSERT INTO transfer_items AS i (reference, collection_id, amount_pence)
SELECT :reference, n.collection_id, n.pence
FROM unnest(cast(:ids AS bigint[]), cast(:pence AS bigint[])) AS n (collection_id, pence)
ON CONFLICT (reference, collection_id) DO UPDATE
    SET amount_pence = i.amount_pence + excluded.amount_pence;

-- name: restate_netted
-- What a sweep's collections exceed its payment by has stayed at Modulr.
UPDATE transfers AS t SET
    netted_pence = (
        SELECT coalesce(sum(i.amount_pence), 0) FROM transfer_items AS i
        WHERE i.reference = t.reference
    ) - t.amount_pence
WHERE t.reference = :reference;

-- name: unfilled_forwards
-- Adopted forwards that paid more than the rent set against them, and by how much.
SELECT t.reference, (t.amount_pence - coalesce(sum(i.amount_pence), 0))::bigint AS pence
FROM transfers AS t
LEFT JOIN transfer_items AS i ON t.reference = i.reference
WHERE
    t.organisation = :organisation AND t.kind = 'forward' AND t.adopted
    AND t.state IN ('planned', 'sent', 'arrived')
GROUP BY t.reference
HAVING t.amount_pence > coalesce(sum(i.amount_pence), 0)
ORDER BY t.reference;

-- name: rent_held
-- The rent at Griffin that is past its hold period or still in it, and the rent lately collected.
WITH recent AS (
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
    coalesce(sum(to_forward_pence) FILTER (WHERE held_at <= :held_by), 0)::bigint AS matured_pence,
    coalesce(sum(to_forward_pence) FILTER (WHERE held_at > :held_by), 0)::bigint AS maturing_pence,
    (SELECT coalesce(sum(r.amount_pence), 0) FROM recent AS r)::bigint AS collected_pence
FROM collections
WHERE
    organisation = :organisation AND to_forward_pence > 0 AND confirmed
    AND presented_on <= :cleared;

-- name: forwardable
-- What the holding account has by the books, and how much of it is the agent's.
-- Rent is not free if it was swept, returned, and paid on a presentation that could still bounce.
WITH paid_again AS (
    SELECT coalesce(sum(c.swept_pence), 0)::bigint AS pence FROM collections AS c
    WHERE
        c.organisation = :organisation AND c.confirmed AND c.presented_on > :cleared
        AND c.collection_id IN (
            SELECT k.collection_id FROM clawbacks AS k
            WHERE k.after_sweep AND k.kind <> 'indemnity'
        )
)

SELECT p.holding_pence, p.forwarding_pence, p.free_pence - g.pence AS free_pence
FROM positions AS p
CROSS JOIN paid_again AS g
WHERE p.organisation = :organisation;

-- name: to_forward
-- The next few collections whose rent can be forwarded, oldest first.
-- With no held_by, the forward has already gone, and any swept rent will do to account for it.
SELECT presented_on, collection_id, to_forward_pence AS pence FROM collections
WHERE
    organisation = :organisation AND to_forward_pence > 0 AND confirmed
    AND (
        cast(:held_by AS timestamptz) IS NULL
        OR (held_at <= :held_by AND presented_on <= :cleared)
    )
    AND (presented_on, collection_id) > (:after_day, :after_id)
ORDER BY presented_on, collection_id
LIMIT :limit;

-- name: keep_calculation
-- Keep the working behind a reserve.
INSERT INTO reserve_calculations (
    organisation, calculated_at, collected_pence, risk_factor, minimum_pence, required_pence,
    holding_pence, free_pence, forwardable_pence
)
VALUES (
    :organisation, :now, :collected_pence, :risk_factor, :minimum_pence, :required_pence,
    :holding_pence, :free_pence, :forwardable_pence
);

-- name: reserve_when_last_quiet
-- Today's latest calculation, unless a transfer is being watched or something is wrong with funds.
SELECT
    r.collected_pence, r.risk_factor, r.minimum_pence, r.required_pence, r.holding_pence,
    r.free_pence, r.forwardable_pence
FROM reserve_calculations AS r
INNER JOIN organisations AS o ON r.organisation = o.organisation
WHERE
    o.organisation = :organisation AND r.calculated_at >= :today AND o.sweep_finished
    AND o.unchecked_because IS NULL
    AND NOT EXISTS (
        SELECT 1 FROM transfers AS t
        WHERE
            t.organisation = o.organisation
            AND (t.changed_at >= :watched_since OR t.state NOT IN ('arrived', 'failed', 'returned'))
    )
    AND NOT EXISTS (
        SELECT 1 FROM alerts AS a
        WHERE
            a.organisation = o.organisation AND a.resolved_at IS NULL
            AND a.kind IN ('funds_stopped', 'sweep_short', 'forward_short')
    )
    AND NOT EXISTS (
        SELECT 1 FROM exceptions AS e
        WHERE
            e.organisation = o.organisation AND e.resolved_at IS NULL AND e.kind = 'griffin_balance'
    )
ORDER BY r.calculation_id DESC
LIMIT 1;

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
WHERE organisation = :organisation AND reference = any(:listed);

-- name: possible_returns
-- Credits at Modulr that could be a sweep coming back, oldest first.
-- Only a credit that Modulr's API vouches for: a forged one would have the rent swept again.
SELECT p.payment_id, p.payin_type, p.amount_pence, p.credited_at, p.quotes
FROM payins AS p
INNER JOIN organisations AS o ON p.account_id = o.modulr_account
WHERE
    o.organisation = :organisation AND p.payin_type IN ('PO_REV', 'PI_FAST') AND p.polled
    AND p.amount_pence = any(cast(:amounts AS bigint[])) AND p.credited_at >= :since
    AND NOT EXISTS (
        SELECT 1 FROM transfers AS t
        WHERE t.returned_by = p.payment_id
    )
ORDER BY p.credited_at;

-- name: note_return
-- Tie a returned sweep to the credit that brought it back.
UPDATE transfers SET returned_by = :payment_id
WHERE reference = :reference;
