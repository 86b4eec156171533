-- The worst shape for the page: every collection falls within the five weeks that Today charts,
-- and six in ten fall on Mon 1 June 2026. It is Wed 10 June.
INSERT INTO organisations (
    organisation, modulr_account, modulr_connection, month_end_policy, window_days, receipt_days,
    hold_hours, reserve_minimum_pence, risk_factor, payment_limit_pence
)
SELECT 'agent-' || n, 'A' || n, 'modulr', 'first_of_next_month', 3, 3, 24, 50000, 0.05, 100000000
FROM generate_series(0, 19) AS n;

INSERT INTO mandates (
    mandate_id, organisation, reference, payer_name, amount_pence, frequency, collection_day,
    start_date, own_status, planned_status
)
SELECT
    'G' || (20000000 + n),
    'agent-' || mod(n, 20),
    'FLAT' || (1000000 + n),
    (ARRAY[
        'Amelia', 'Oliver', 'Priya', 'Mohammed', 'Grace', 'Tom', 'Chloe', 'Kwame', 'Isla', 'Wei',
        'Harry', 'Fatima', 'Jack', 'Niamh', 'Daniel', 'Sofia', 'Ewan', 'Hannah', 'Siân'
    ])[1 + mod(n, 19)] || ' '
    || (ARRAY['Smith', 'Patel', 'Okafor', 'Jones', 'Kowalski', 'Taylor', 'Chen'])[1 + mod(n, 7)]
    || '-' || initcap(translate(left(md5(n::text), 6), '0123456789', 'ghilmnorst')),
    60000 + mod(n, 120) * 1000, 'monthly', d.day, '2026-01-01', 'active', 'active'
FROM generate_series(1, current_setting('bench.size')::integer) AS n
CROSS JOIN LATERAL (
    SELECT (ARRAY[1, 1, 1, 1, 1, 1, 3, 8, 12, 15])[1 + mod(n / 20, 10)] AS day
) AS d;

INSERT INTO terms (
    mandate_id, amount_pence, frequency, collection_day, start_date, counted_from, source, given_by,
    given_at
)
SELECT
    mandate_id, amount_pence, frequency, collection_day, start_date, start_date, 'book.csv',
    'bench', '2026-05-01'
FROM mandates;

INSERT INTO planned_series (
    mandate_id, organisation, next_nominal, frequency, collection_day, policy, amount_pence
)
SELECT
    mandate_id, organisation, make_date(2026, 7, collection_day), frequency, collection_day,
    'first_of_next_month', amount_pence
FROM mandates;

INSERT INTO collections (
    organisation, mandate_id, instalment, covers_from, covers_until, due_date, amount_pence,
    collection_date, receipt_date, selected_on, submission, queued, outcome,
    presented_on, paid, confirmed, swept_pence, forwarded_pence, funds_stage, cause, changed_at
)
SELECT
    m.organisation, m.mandate_id, '2026-06-01-1M', d.day, d.day + 29, d.day,
    m.amount_pence, d.day, d.day + 3, d.day - 5,
    CASE WHEN m.collection_day = 15 THEN 'scheduled' ELSE 'submitted' END, m.collection_day = 15,
    CASE WHEN d.paid THEN 'collected' WHEN m.collection_day < 10 THEN 'failed' END,
    CASE WHEN m.collection_day < 10 THEN d.day END, d.paid, d.paid,
    CASE WHEN d.paid AND m.collection_day < 8 THEN m.amount_pence ELSE 0 END,
    CASE WHEN d.paid AND m.collection_day < 8 THEN m.amount_pence ELSE 0 END,
    CASE WHEN d.paid AND m.collection_day < 8 THEN 'forwarded' END,
    'Modulr reported success', d.day
FROM mandates AS m
CROSS JOIN LATERAL (
    SELECT
        make_date(2026, 6, m.collection_day) AS day,
        m.collection_day < 10 AND mod(hashtext(m.mandate_id), 50) <> 0 AS paid
) AS d;

INSERT INTO schedules (schedule_id, collection_id, state)
SELECT 'Q' || collection_id, collection_id, 'live' FROM collections
WHERE submission = 'submitted';

INSERT INTO collection_facts (
    collection_id, day, status, polled, modulr_collection_id, event_id, recorded_at
)
SELECT
    collection_id, collection_date, CASE WHEN paid THEN 'SUCCESS' ELSE 'FAILED' END, FALSE,
    'K' || collection_id, collection_id, changed_at
FROM collections
WHERE outcome IS NOT NULL;

-- Some come after the sweep, which makes a timeline work out what bore them.
INSERT INTO clawbacks (
    collection_id, presentation, kind, reason, occurred_on, reversed, after_sweep, after_forward,
    recorded_at
)
SELECT
    collection_id, 1, CASE WHEN paid THEN 'late_return' ELSE 'unpaid' END, 'Refer to payer',
    collection_date, FALSE, paid, paid, changed_at
FROM collections
WHERE outcome = 'failed' OR (swept_pence > 0 AND mod(collection_id, 499) = 0);

INSERT INTO exceptions (cause_key, kind, detail, raised_at)
SELECT 'unmatched:' || n, 'unmatched', 'Schedule Q0' || n || ' is not ours.', '2026-06-09'
FROM generate_series(1, current_setting('bench.size')::integer / 20) AS n;

INSERT INTO alerts (cause_key, kind, message, organisation, raised_at)
SELECT organisation, 'low_reserve', 'The reserve is low.', organisation, '2026-06-09'
FROM organisations;

INSERT INTO selection_runs (business_day, selected, first_run_at)
SELECT day, 0, day FROM reporting.calendar
WHERE is_working_day AND day BETWEEN '2026-05-01' AND '2026-06-10';

INSERT INTO forecast (
    organisation, collection_date, receipt_date, collections, amount_pence, calculated_at
)
SELECT o.organisation, c.day, c.day + 3, 2000, 200000000, '2026-06-10'
FROM organisations AS o
CROSS JOIN reporting.calendar AS c
WHERE c.is_working_day AND c.day BETWEEN '2026-06-10' AND '2026-09-08';
