-- name: exceptions
-- Exceptions that nobody has acknowledged, by kind and organisation.
SELECT
    e.kind, e.organisation, count(*) AS exceptions, max(e.exception_id) AS latest_id,
    sum(abs(e.amount_pence))::bigint AS amount_pence,
    (
        array_agg(DISTINCT mention(m.payer_name, m.mandate_id))
        FILTER (WHERE m.payer_name IS NOT NULL)
    )[1:4] AS payers,
    (array_agg(e.detail ORDER BY e.exception_id DESC))[1] AS latest_detail
FROM exceptions AS e
LEFT JOIN mandates AS m ON e.mandate_id = m.mandate_id
WHERE e.resolved_at IS NULL AND e.acknowledged_at IS NULL
GROUP BY e.kind, e.organisation
ORDER BY e.kind, e.organisation;

-- name: unpolled
-- Organisations for which Modulr has not been polled since a day.
-- A new organisation has nothing to be polled for until it has sent a collection.
SELECT o.organisation FROM organisations AS o
WHERE
    o.polled_on < :day OR (
        o.polled_on IS NULL AND EXISTS (
            SELECT 1 FROM collections AS c
            WHERE
                c.organisation = o.organisation AND c.status = 'submitted' AND c.selected_on < :day
        )
    )
ORDER BY o.organisation;

-- name: funds_idle
-- Organisations whose funds have had no complete run since an instant.
-- The first run of a day to reach its end keeps a reserve calculation, even when nothing moves.
SELECT o.organisation FROM organisations AS o
LEFT JOIN LATERAL (
    SELECT r.calculated_at FROM reserve_calculations AS r
    WHERE r.organisation = o.organisation
    ORDER BY r.calculation_id DESC
    LIMIT 1
) AS latest ON TRUE
WHERE
    o.holding_account IS NOT NULL
    AND NOT EXISTS (
        SELECT 1 FROM alerts AS a
        WHERE a.resolved_at IS NULL AND a.kind = 'funds_stopped' AND a.organisation = o.organisation
    )
    AND coalesce(latest.calculated_at < :since, EXISTS (
        SELECT 1 FROM collections AS c
        WHERE
            c.organisation = o.organisation AND c.to_sweep_pence > 0 AND c.changed_at < :since
    ))
ORDER BY o.organisation;

-- name: stuck_transfers
-- Transfers that have been under way for too long.
SELECT
    t.reference, t.organisation, t.kind, t.amount_pence, t.state, t.changed_at,
    array(
        SELECT mention(m.payer_name, m.mandate_id) FROM transfer_items AS i
        INNER JOIN collections AS c ON i.collection_id = c.collection_id
        INNER JOIN mandates AS m ON c.mandate_id = m.mandate_id
        WHERE i.reference = t.reference
        GROUP BY m.mandate_id
        ORDER BY min(i.collection_id)
        LIMIT 4
    ) AS payers
FROM transfers AS t
WHERE t.state IN ('planned', 'sent', 'paid') AND t.changed_at < :before
ORDER BY t.reference;

-- name: reserves
-- Each organisation's reserve, and what it owes for settled claims.
SELECT
    p.organisation, p.collateral_owed_pence,
    -- Nobody is asked to make good what only a webhook has reported, nor what was paid by hand
    -- ahead of the rent that will replace it.
    p.free_pence + p.unconfirmed_pence + (
        SELECT
            coalesce(sum(CASE
                WHEN a.status = 'submitted'
                    THEN a.paid_from_modulr_pence + a.paid_from_holding_pence
                ELSE least(
                    a.to_sweep_pence,
                    greatest(a.paid_from_holding_pence + a.forwarded_pence - a.swept_pence, 0)
                )
            END), 0)::bigint
        FROM collections AS a
        WHERE a.collection_id IN (
            SELECT h.collection_id FROM hand_payments AS h
            WHERE h.organisation = p.organisation
        )
    ) AS free_pence,
    coalesce(latest.required_pence, 0) AS required_pence,
    coalesce(-b.balance_pence, 0) - p.forwarding_pence AS once_swept_pence,
    exists(
        SELECT 1 FROM transfers AS t
        WHERE t.organisation = p.organisation AND t.kind = 'sweep' AND t.state = 'arrived'
    ) AS has_swept,
    (
        SELECT count(*) FROM claims AS c
        WHERE c.organisation = p.organisation AND c.status = 'SETTLED'
    ) AS settled_claims
FROM positions AS p
LEFT JOIN ledger_balances AS b ON p.organisation = b.organisation AND b.account = 'agent'
LEFT JOIN LATERAL (
    SELECT r.required_pence FROM reserve_calculations AS r
    WHERE r.organisation = p.organisation
    ORDER BY r.calculation_id DESC
    LIMIT 1
) AS latest ON TRUE
ORDER BY p.organisation;

-- name: unforwardable
-- For each organisation, how much of the agent's money the holding account lacks, and how much of
-- it is neither rent that a forward could carry nor needed for the reserve.
SELECT
    p.organisation,
    p.free_pence - (p.holding_pence - p.forwarding_pence) AS lacking_pence,
    p.free_pence - (
        SELECT coalesce(sum(c.to_forward_pence), 0)::bigint FROM collections AS c
        WHERE c.organisation = p.organisation AND c.to_forward_pence > 0
    ) - coalesce((
        SELECT r.required_pence FROM reserve_calculations AS r
        WHERE r.organisation = p.organisation
        ORDER BY r.calculation_id DESC
        LIMIT 1
    ), 0) AS spare_pence
FROM positions AS p
ORDER BY p.organisation;

-- name: clawed_back_from
-- The payers whose rent was most recently taken back after it had been swept.
SELECT mention(m.payer_name, m.mandate_id) FROM clawbacks AS k
INNER JOIN collections AS c ON k.collection_id = c.collection_id
INNER JOIN mandates AS m ON c.mandate_id = m.mandate_id
WHERE c.organisation = :organisation AND k.after_sweep AND NOT k.reversed
GROUP BY m.mandate_id
ORDER BY max(k.clawback_id) DESC
LIMIT 4;

-- name: claimants
-- The payers whose indemnity claims were most recently settled.
SELECT mention(m.payer_name, m.mandate_id) FROM claims AS k
INNER JOIN claimed_collections AS l ON k.claim_id = l.claim_id
INNER JOIN collections AS c ON l.collection_id = c.collection_id
INNER JOIN mandates AS m ON c.mandate_id = m.mandate_id
WHERE k.organisation = :organisation AND k.status = 'SETTLED'
GROUP BY m.mandate_id
ORDER BY max(k.statuses ->> 'SETTLED') DESC, m.mandate_id ASC
LIMIT 4;

-- name: thresholds
-- The forecast of each organisation that has set a threshold.
SELECT
    f.organisation, f.collection_date, f.amount_pence,
    o.daily_threshold_pence, o.weekly_threshold_pence
FROM forecast AS f
INNER JOIN organisations AS o ON f.organisation = o.organisation
WHERE o.daily_threshold_pence IS NOT NULL OR o.weekly_threshold_pence IS NOT NULL
ORDER BY f.organisation, f.collection_date;
