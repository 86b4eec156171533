-- name: rent_by_month
-- Rent due and rent kept, by month
SELECT
    organisation,
    to_char(due_date, 'YYYY-MM') AS due_month,
    sum(amount_pence) AS due_pence,
    coalesce(sum(amount_pence) FILTER (WHERE status = 'collected'), 0) AS collected_pence
FROM reporting.collections
WHERE status <> 'cancelled'
GROUP BY organisation, due_month
ORDER BY organisation, due_month;

-- name: payers_to_chase
-- Payers to chase, and why
SELECT m.payer_name, c.due_date, c.amount_pence, c.status, c.reason_code
FROM reporting.collections AS c
INNER JOIN reporting.mandates AS m ON c.mandate_id = m.mandate_id
WHERE c.status IN ('failed', 'clawback', 'missed', 'rejected') AND c.settled_as IS NULL
ORDER BY c.due_date, m.payer_name;

-- name: arrears_by_payer
-- Arrears, by payer
SELECT
    organisation,
    mandate_id,
    payer_name,
    sum(amount_pence) AS owed_pence,
    min(due_date) AS oldest_due_date,
    min(retried_for) AS next_retry
FROM reporting.arrears
GROUP BY organisation, mandate_id, payer_name
ORDER BY organisation ASC, owed_pence DESC;

-- name: owed_to_agents
-- What each agent is owed, and has been paid
SELECT
    organisation,
    -sum(amount_pence) AS owed_pence,
    coalesce(sum(amount_pence) FILTER (WHERE event IN ('forwarded', 'forward returned')), 0)
        AS paid_pence
FROM reporting.ledger
WHERE account = 'agent'
GROUP BY organisation
ORDER BY organisation;

-- name: payout_lines
-- What was in each payout
SELECT transfer_reference, payer_name, due_date, amount_pence, collection_pence
FROM reporting.remittances
WHERE state IN ('arrived', 'paid_by_hand')
ORDER BY arrived_at, transfer_reference, payer_name;

-- name: payouts_by_month
-- Payouts, by month
SELECT
    organisation,
    to_char(arrived_at AT TIME ZONE 'Europe/London', 'YYYY-MM') AS paid_month,
    count(DISTINCT transfer_reference) AS payouts,
    sum(amount_pence) AS paid_pence
FROM reporting.remittances
WHERE state IN ('arrived', 'paid_by_hand')
GROUP BY organisation, paid_month
ORDER BY organisation, paid_month;

-- name: current_reserves
-- Each reserve as it stands
SELECT DISTINCT ON (organisation) organisation, free_pence, required_pence
FROM reporting.reserves
ORDER BY organisation ASC, calculation_id DESC;

-- name: receipts_by_week
-- Receipts to expect, by week
SELECT date_trunc('week', receipt_date)::date AS monday, sum(amount_pence) AS expected_pence
FROM reporting.forecast
GROUP BY monday
ORDER BY monday;
