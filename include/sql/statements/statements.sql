-- name: one_snapshot
-- Read everything as of one instant, so that the lines add up to the balances.
SET LOCAL transaction_isolation = 'repeatable read';

-- name: opening_balance
-- What an agent was owed at an instant: what they are owed now, less all that was posted since.
SELECT ((
    SELECT coalesce(-sum(b.balance_pence), 0) FROM reporting.balances AS b
    WHERE b.organisation = :organisation AND b.account = 'agent'
) + (
    SELECT coalesce(sum(l.amount_pence), 0) FROM reporting.ledger AS l
    WHERE l.organisation = :organisation AND l.account = 'agent' AND l.recorded_at >= :first_instant
))::bigint AS pence;

-- name: totals
-- A period's lines, added up by kind.
SELECT kind, count(*) AS lines, sum(amount_pence)::bigint AS amount_pence
FROM reporting.statement_lines
WHERE organisation = :organisation AND recorded_at BETWEEN :first_instant AND :last_instant
GROUP BY kind;

-- name: reserve
-- The last working of an organisation's reserve in or before a period.
SELECT calculated_at, required_pence, free_pence FROM reporting.reserves
WHERE organisation = :organisation AND calculated_at <= :last_instant
ORDER BY calculation_id DESC
LIMIT 1;

-- name: lines
-- A period's lines in the order posted, each with the balance after it.
SELECT
    recorded_at, kind, amount_pence, is_reversal, occurred_on, collection_id, mandate_id,
    payer_name, payer_reference, due_date, bank_reference, reason,
    (:opening_pence + sum(amount_pence) OVER (ORDER BY entry_id))::bigint AS balance_pence
FROM reporting.statement_lines
WHERE organisation = :organisation AND recorded_at BETWEEN :first_instant AND :last_instant
ORDER BY entry_id
LIMIT :limit OFFSET :skip;

-- name: payout_lines
-- What was in each payment to the agent that a period's statement shows going or coming back.
SELECT
    r.transfer_reference, r.state, r.collection_id, r.payer_name, r.payer_reference, r.due_date,
    r.collection_pence, r.amount_pence
FROM reporting.remittances AS r
WHERE
    r.organisation = :organisation AND r.transfer_reference IN (
        SELECT l.bank_reference FROM reporting.statement_lines AS l
        WHERE
            l.organisation = :organisation
            AND l.kind IN ('forward', 'forward_returned', 'paid_by_hand')
            AND l.recorded_at BETWEEN :first_instant AND :last_instant
    )
ORDER BY r.created_at, r.transfer_reference, r.payer_name, r.collection_id;
