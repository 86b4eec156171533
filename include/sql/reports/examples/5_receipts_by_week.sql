-- Receipts to expect, by week
SELECT date_trunc('week', receipt_date)::date AS monday, sum(amount_pence) AS expected_pence
FROM reporting.forecast
GROUP BY monday
ORDER BY monday;
