CREATE SCHEMA reporting;

CREATE VIEW reporting.calendar AS
WITH years AS (
    SELECT DISTINCT date_trunc('year', day::timestamp) AS first_day
    FROM bank_holidays
    WHERE division = 'england-and-wales'
)

SELECT
    d.day::date AS day,
    extract(ISODOW FROM d.day) < 6 AND h.day IS NULL AS is_working_day,
    h.title AS holiday
FROM years AS y
CROSS JOIN generate_series(y.first_day, y.first_day + '1 year -1 day', '1 day') AS d (day)
LEFT JOIN bank_holidays AS h ON d.day = h.day AND h.division = 'england-and-wales';

CREATE VIEW reporting.mandates AS
SELECT
    mandate_id,
    organisation,
    reference,
    payer_name,
    round(amount_pence / 100.0, 2) AS amount,
    frequency,
    collection_day,
    start_date,
    end_date,
    status,
    month_end_policy::text AS month_end_policy,
    amount_pence,
    passed_over_due AS last_passed_over
FROM mandates;

CREATE VIEW reporting.mandate_history AS
SELECT
    h.history_id,
    m.organisation,
    h.mandate_id,
    h.status,
    h.cause,
    h.passed_over,
    h.changed_at
FROM mandate_history AS h
INNER JOIN mandates AS m ON h.mandate_id = m.mandate_id;

CREATE VIEW reporting.collections AS
SELECT
    collection_id,
    organisation,
    mandate_id,
    instalment,
    due_date,
    collection_date,
    receipt_date,
    amount_pence,
    status,
    coalesce(funds_stage, CASE WHEN paid THEN 'collected' END) AS funds_status,
    CASE WHEN outcome IS NULL THEN submission_reason ELSE outcome_reason END AS reason_code,
    cause,
    released_for,
    changed_at
FROM collections;

CREATE VIEW reporting.collection_history AS
SELECT
    h.history_id,
    h.collection_id,
    c.organisation,
    c.mandate_id,
    h.status,
    h.collection_date,
    h.cause,
    h.changed_at
FROM collection_history AS h
INNER JOIN collections AS c ON h.collection_id = c.collection_id;

-- A shortfall is laid on the newest clawbacks: the reserve bore the earlier ones.
CREATE VIEW reporting.clawbacks AS
WITH borne AS (
    SELECT
        k.clawback_id,
        c.organisation,
        c.amount_pence,
        sum(c.amount_pence) OVER (PARTITION BY c.organisation ORDER BY k.clawback_id DESC)
        - c.amount_pence AS newer_pence
    FROM clawbacks AS k
    INNER JOIN collections AS c ON k.collection_id = c.collection_id
    WHERE k.after_sweep AND NOT k.reversed AND c.swept_pence > 0
),

owed AS MATERIALIZED (
    SELECT
        p.organisation,
        -p.free_pence AS pence
    FROM positions AS p
    WHERE p.organisation IN (SELECT b.organisation FROM borne AS b)
),

shortfalls AS (
    SELECT
        b.clawback_id,
        least(b.amount_pence, greatest(o.pence - b.newer_pence, 0))::bigint AS pence
    FROM borne AS b
    INNER JOIN owed AS o ON b.organisation = o.organisation
)

SELECT
    k.clawback_id,
    k.collection_id,
    c.organisation,
    c.mandate_id,
    k.kind,
    c.amount_pence,
    k.reason_code,
    k.reason,
    k.claim_id,
    k.reversed,
    CASE
        WHEN k.reversed THEN NULL
        WHEN s.pence IS NULL THEN 'unswept'
        WHEN s.pence = 0 THEN 'reserve'
        ELSE 'shortfall'
    END AS borne_by,
    coalesce(s.pence, 0) AS shortfall_pence,
    k.after_forward,
    k.occurred_on,
    k.recorded_at
FROM clawbacks AS k
INNER JOIN collections AS c ON k.collection_id = c.collection_id
LEFT JOIN shortfalls AS s ON k.clawback_id = s.clawback_id;

CREATE VIEW reporting.exceptions AS
SELECT
    exception_id,
    kind,
    detail,
    organisation,
    mandate_id,
    collection_id,
    event_id,
    raised_at,
    acknowledged_at,
    acknowledged_by,
    note
FROM exceptions
WHERE resolved_at IS NULL;

CREATE VIEW reporting.alerts AS
SELECT
    alert_id,
    kind,
    message,
    organisation,
    raised_at,
    delivered_at,
    resolved_at,
    acknowledged_at,
    acknowledged_by,
    note
FROM alerts;

CREATE VIEW reporting.expected_credits AS
SELECT
    o.organisation,
    coalesce(n.account_id, p.account_id) AS account_id,
    coalesce(n.amount_pence, p.amount_pence) AS amount_pence,
    coalesce(n.payer_name, p.payer_name) AS payer_name,
    coalesce(n.reference, p.reference) AS reference,
    coalesce(n.expected_on, p.credited_on) AS value_date,
    p.payment_id,
    p.credited_at,
    CASE
        WHEN n.notice_id IS NULL THEN 'unannounced'
        WHEN p.credited_on < n.expected_on THEN 'credited_early'
        WHEN p.payment_id IS NOT NULL THEN 'credited'
        WHEN n.overdue THEN 'overdue'
        ELSE 'expected'
    END AS status
FROM credit_notices AS n
FULL JOIN payins AS p ON n.payment_id = p.payment_id
LEFT JOIN organisations AS o ON coalesce(n.account_id, p.account_id) = o.modulr_account
WHERE n.notice_id IS NOT NULL OR p.payin_type = 'PI_BACS';

CREATE VIEW reporting.daily_reconciliation AS
WITH figures AS (
    SELECT
        organisation,
        collection_date,
        'submitted' AS figure,
        amount_pence,
        swept_pence
    FROM collections
    WHERE status IN ('submitted', 'collected', 'failed', 'clawback')
    UNION ALL
    SELECT
        c.organisation,
        r.presented_on,
        'represented' AS figure,
        c.amount_pence,
        0::bigint AS swept_pence
    FROM representations AS r
    INNER JOIN collections AS c ON r.collection_id = c.collection_id
    UNION ALL
    SELECT
        c.organisation,
        k.occurred_on,
        'unpaid' AS figure,
        c.amount_pence,
        0::bigint AS swept_pence
    FROM clawbacks AS k
    INNER JOIN collections AS c ON k.collection_id = c.collection_id
    WHERE k.kind <> 'indemnity'
    UNION ALL
    SELECT
        o.organisation,
        a.collection_date,
        'announced' AS figure,
        a.amount_pence,
        0::bigint AS swept_pence
    FROM announcements AS a
    INNER JOIN organisations AS o ON a.account_id = o.modulr_account
    UNION ALL
    SELECT
        o.organisation,
        p.credited_on,
        'paid_in' AS figure,
        p.amount_pence,
        0::bigint AS swept_pence
    FROM payins AS p
    INNER JOIN organisations AS o ON p.account_id = o.modulr_account
    WHERE p.payin_type = 'PI_DD'
),

totals AS (
    SELECT
        organisation,
        collection_date,
        count(*) FILTER (WHERE figure = 'submitted') AS submitted_count,
        coalesce(sum(amount_pence) FILTER (WHERE figure = 'submitted'), 0)::bigint
            AS submitted_pence,
        coalesce(sum(amount_pence) FILTER (WHERE figure = 'represented'), 0)::bigint
            AS represented_pence,
        (sum(amount_pence) FILTER (WHERE figure = 'announced'))::bigint AS announced_pence,
        coalesce(sum(amount_pence) FILTER (WHERE figure = 'paid_in'), 0)::bigint AS paid_in_pence,
        coalesce(sum(amount_pence) FILTER (WHERE figure = 'unpaid'), 0)::bigint AS unpaid_pence,
        sum(swept_pence)::bigint AS swept_pence
    FROM figures
    GROUP BY organisation, collection_date
)

SELECT
    organisation,
    collection_date,
    submitted_count,
    submitted_pence,
    represented_pence,
    announced_pence,
    paid_in_pence,
    unpaid_pence,
    swept_pence,
    paid_in_pence - submitted_pence - represented_pence AS difference_pence
FROM totals;

CREATE VIEW reporting.ledger AS
SELECT
    e.entry_id,
    e.organisation,
    line.account::text AS account,
    line.amount_pence,
    e.subject,
    e.event,
    e.revision % 2 = 1 AS is_reversal,
    e.occurred_on,
    e.recorded_at,
    e.note
FROM ledger_entries AS e
CROSS JOIN LATERAL (
    VALUES (e.debit, e.amount_pence), (e.credit, -e.amount_pence)
) AS line (account, amount_pence);

CREATE VIEW reporting.balances AS
SELECT
    organisation,
    account::text AS account,
    balance_pence
FROM ledger_balances;

CREATE VIEW reporting.transfers AS
SELECT
    reference,
    organisation,
    kind,
    amount_pence,
    netted_pence,
    state,
    detail,
    created_at,
    arrived_at
FROM transfers;

CREATE VIEW reporting.reserves AS
SELECT
    calculation_id,
    organisation,
    calculated_at,
    collected_pence,
    risk_factor,
    minimum_pence,
    required_pence,
    holding_pence,
    free_pence,
    forwardable_pence
FROM reserve_calculations;

CREATE VIEW reporting.forecast AS
SELECT
    organisation,
    collection_date,
    receipt_date,
    collections,
    amount_pence,
    calculated_at
FROM forecast;
