-- name: limit_time
-- Bound every statement of a request.
-- A page that waits on a lock must not hold one of the API server's threads for ever.
SET statement_timeout = '20s';

-- name: queued
-- What the submitter has yet to do, by collection date.
-- One that Modulr already holds is queued only to be cancelled or checked.
SELECT collection_date, status, count(*) AS collections, sum(amount_pence)::bigint AS amount_pence
FROM collections
WHERE queued AND status IN ('scheduled', 'submitted')
GROUP BY collection_date, status
ORDER BY collection_date;

-- name: not_sent
-- How much rent is missed or rejected.
SELECT
    count(*) AS collections,
    coalesce(sum(amount_pence), 0)::bigint AS amount_pence,
    count(*) FILTER (WHERE changed_at >= :since) AS recent
FROM collections
WHERE status IN ('missed', 'rejected');

-- name: selection_runs
-- The selection runs between two days.
SELECT business_day, selected, first_run_at FROM selection_runs
WHERE business_day BETWEEN :first_day AND :last_day;

-- name: selection_span
-- The first and last days that selection has run for.
SELECT min(business_day) AS first_day, max(business_day) AS last_day FROM selection_runs;

-- name: forecast_time
-- When the forecast was last rebuilt.
SELECT max(calculated_at) FROM forecast;

-- name: daily_totals
-- Recorded collections, by date and status.
SELECT collection_date, status, count(*) AS collections, sum(amount_pence)::bigint AS amount_pence
FROM collections
WHERE collection_date BETWEEN :first_day AND :last_day
GROUP BY collection_date, status;

-- name: daily_forecast
-- The forecast, by date.
SELECT
    collection_date,
    'forecast' AS status,
    sum(collections)::bigint AS collections,
    sum(amount_pence)::bigint AS amount_pence
FROM forecast
WHERE collection_date BETWEEN :first_day AND :last_day
GROUP BY collection_date;

-- name: collections
-- One page of the collections with these statuses between two days.
WITH listed AS (
    SELECT collection_id FROM collections
    WHERE
        collection_date BETWEEN :first_day AND :last_day AND status = any(:statuses)
        AND collection_id > :after
    ORDER BY collection_id
    LIMIT :limit
)

SELECT
    c.collection_id, c.organisation, c.mandate_id, m.payer_name, c.due_date, c.collection_date,
    c.amount_pence, c.status, c.funds_status, c.cause
FROM listed AS l
INNER JOIN reporting.collections AS c ON l.collection_id = c.collection_id
INNER JOIN mandates AS m ON c.mandate_id = m.mandate_id
ORDER BY c.collection_id;

-- name: reserves
-- Each organisation's balances and reserve, those that are short first.
SELECT
    o.organisation, p.modulr_pence, p.in_transit_pence, p.holding_pence,
    p.collateral_owed_pence, r.calculated_at, r.collected_pence, r.risk_factor, r.minimum_pence,
    r.required_pence, coalesce(-claims.balance_pence, 0) AS open_claims_pence,
    -- A clawback may have come since the reserve was last worked out.
    least(r.free_pence - r.forwardable_pence, p.free_pence) AS kept_pence,
    coalesce(-agent.balance_pence, 0) - p.forwarding_pence - p.free_pence AS to_come_pence,
    o.holding_account IS NOT NULL AND o.client_account IS NOT NULL AS has_accounts,
    exists(
        SELECT 1 FROM transfers AS t
        WHERE t.organisation = o.organisation AND t.kind = 'sweep' AND t.state = 'arrived'
    ) AS has_swept
FROM organisations AS o
INNER JOIN positions AS p ON o.organisation = p.organisation
LEFT JOIN ledger_balances AS agent
    ON o.organisation = agent.organisation AND agent.account = 'agent'
LEFT JOIN ledger_balances AS claims
    ON o.organisation = claims.organisation AND claims.account = 'claims'
LEFT JOIN LATERAL (
    SELECT c.* FROM reserve_calculations AS c
    WHERE c.organisation = o.organisation
    ORDER BY c.calculation_id DESC
    LIMIT 1
) AS r ON TRUE
ORDER BY (least(r.free_pence, p.free_pence) < r.required_pence) IS TRUE DESC, o.organisation ASC;

-- name: transfers
-- The latest transfers.
SELECT reference, organisation, kind, amount_pence, state, created_at FROM transfers
ORDER BY created_at DESC, reference DESC
LIMIT :limit;
