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
