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
