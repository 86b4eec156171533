-- name: limit_time
-- Bound every statement of a request.
-- A page that waits on a lock must not hold one of the API server's threads for ever.
SET statement_timeout = '20s';

-- name: queued
-- What the submitter has yet to do, by collection date.
-- One that Modulr already holds is queued only to be cancelled or checked.
SELECT collection_date, status, count(*) AS collections, sum(amount_pence)::bigint AS amount_pence
FROM collections
WHERE
    queued AND status IN ('scheduled', 'submitted')
    AND organisation = coalesce(:organisation, organisation)
GROUP BY collection_date, status
ORDER BY collection_date;

-- name: not_sent
-- How much rent is missed or rejected.
SELECT
    count(*) AS collections,
    coalesce(sum(amount_pence), 0)::bigint AS amount_pence,
    count(*) FILTER (WHERE changed_at >= :since) AS recent
FROM collections
WHERE status IN ('missed', 'rejected') AND organisation = coalesce(:organisation, organisation);

-- name: selection_runs
-- The selection runs between two days.
SELECT business_day, selected, first_run_at FROM selection_runs
WHERE business_day BETWEEN :first_day AND :last_day;

-- name: selection_span
-- The first and last days that selection has run for.
SELECT min(business_day) AS first_day, max(business_day) AS last_day FROM selection_runs;

-- name: mails_notices
-- Whether any organisation has its payers' notices mailed.
SELECT count(*) > 0 AS mails FROM organisations
WHERE notices = 'email';

-- name: forecast_time
-- When the forecast was last rebuilt.
SELECT max(calculated_at) FROM forecast;

-- name: daily_totals
-- Recorded collections, by date and status.
SELECT collection_date, status, count(*) AS collections, sum(amount_pence)::bigint AS amount_pence
FROM collections
WHERE
    collection_date BETWEEN :first_day AND :last_day
    AND organisation = coalesce(:organisation, organisation)
GROUP BY collection_date, status;

-- name: daily_forecast
-- The forecast, by date.
SELECT
    collection_date,
    'forecast' AS status,
    sum(collections)::bigint AS collections,
    sum(amount_pence)::bigint AS amount_pence
FROM forecast
WHERE
    collection_date BETWEEN :first_day AND :last_day
    AND organisation = coalesce(:organisation, organisation)
GROUP BY collection_date;

-- name: collections
-- One page of the collections with these statuses between two days.
WITH listed AS (
    SELECT collection_id FROM collections
    WHERE
        collection_date BETWEEN :first_day AND :last_day AND status = any(:statuses)
        AND collection_id > :after AND organisation = coalesce(:organisation, organisation)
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

-- name: planned_rhythms
-- The distinct next instalments among the series that may have one on a day.
SELECT DISTINCT next_nominal, frequency, collection_day, policy FROM planned_series
WHERE
    NOT (pending OR skipped) AND next_nominal <= :last_nominal
    AND organisation = coalesce(:organisation, organisation);

-- name: planned
-- One page of the instalments that are planned for a day, and not yet recorded.
WITH dates AS (
    SELECT d.* FROM json_to_recordset(:dates) AS d (
        nominal date, frequency text, collection_day integer, policy text, due_date date
    )
),

listed AS (
    SELECT s.mandate_id, s.organisation, s.amount_pence, d.due_date
    FROM planned_series AS s
    INNER JOIN dates AS d
        ON
            s.next_nominal = d.nominal AND s.frequency = d.frequency AND s.policy = d.policy
            AND coalesce(s.collection_day, 0) = d.collection_day
    WHERE
        NOT (s.pending OR s.skipped) AND d.due_date <= coalesce(s.last_due, d.due_date)
        AND s.mandate_id > :after AND s.organisation = coalesce(:organisation, s.organisation)
    ORDER BY s.mandate_id
    LIMIT :limit
)

SELECT l.mandate_id, l.organisation, l.amount_pence, l.due_date, m.payer_name, m.reference
FROM listed AS l
INNER JOIN mandates AS m ON l.mandate_id = m.mandate_id
ORDER BY l.mandate_id;

-- name: unselected
-- The series whose next instalment may be due by a day, added up by the dates that they share.
SELECT
    s.next_nominal, s.frequency, s.collection_day, s.policy, s.last_due, count(*) AS collections,
    sum(s.amount_pence)::bigint AS amount_pence
FROM organisations AS o
INNER JOIN planned_series AS s ON o.organisation = s.organisation
WHERE
    NOT s.pending AND NOT s.skipped AND s.next_nominal <= :last_nominal
    AND o.organisation = coalesce(:organisation, o.organisation)
GROUP BY s.next_nominal, s.frequency, s.collection_day, s.policy, s.last_due;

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
WHERE o.organisation = coalesce(:organisation, o.organisation)
ORDER BY (least(r.free_pence, p.free_pence) < r.required_pence) IS TRUE DESC, o.organisation ASC;

-- name: transfers
-- The latest transfers.
SELECT reference, organisation, kind, amount_pence, state, created_at FROM transfers
WHERE organisation = coalesce(:organisation, organisation)
ORDER BY created_at DESC, reference DESC
LIMIT :limit;
