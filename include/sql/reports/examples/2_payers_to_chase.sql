-- Payers to chase, and why
SELECT m.payer_name, c.due_date, c.amount_pence, c.status, c.reason_code
FROM reporting.collections AS c
INNER JOIN reporting.mandates AS m ON c.mandate_id = m.mandate_id
WHERE c.status IN ('failed', 'clawback', 'missed', 'rejected')
ORDER BY c.due_date, m.payer_name;
