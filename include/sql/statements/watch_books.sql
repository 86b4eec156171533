-- name: exceptions
-- Exceptions that nobody has acknowledged, by kind and organisation.
SELECT
    kind, organisation, count(*) AS exceptions, max(exception_id) AS newest_item,
    (array_agg(detail ORDER BY exception_id DESC))[1] AS latest
FROM exceptions
WHERE resolved_at IS NULL AND acknowledged_at IS NULL
GROUP BY kind, organisation
ORDER BY kind, organisation;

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
-- Every run that reaches its end keeps a reserve calculation, even when nothing moves.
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
            c.organisation = o.organisation AND c.outcome = 'collected'
            AND c.swept_pence < c.amount_pence AND c.changed_at < :since
    ))
ORDER BY o.organisation;

-- name: stuck_transfers
-- Transfers that have been under way for too long.
SELECT reference, organisation, kind, amount_pence, state, changed_at FROM transfers
WHERE state IN ('planned', 'sent', 'paid') AND changed_at < :before
ORDER BY reference;

-- name: reserves
-- Each organisation's reserve, and what it owes for settled claims.
SELECT
    p.organisation, p.free_pence, p.collateral_owed_pence, latest.required_pence,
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

-- name: thresholds
-- The forecast of each organisation that has set a threshold.
SELECT
    f.organisation, f.collection_date, f.amount_pence,
    o.daily_threshold_pence, o.weekly_threshold_pence
FROM forecast AS f
INNER JOIN organisations AS o ON f.organisation = o.organisation
WHERE o.daily_threshold_pence IS NOT NULL OR o.weekly_threshold_pence IS NOT NULL
ORDER BY f.organisation, f.collection_date;
