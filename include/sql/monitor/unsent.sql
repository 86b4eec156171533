SELECT
    c.collection_date,
    count(*) FILTER (WHERE c.status = 'scheduled') AS to_send,
    sum(c.amount_pence) FILTER (WHERE c.status = 'scheduled')::bigint AS pence,
    count(*) FILTER (
        WHERE c.status = 'submitted' AND NOT is_wanted(m.status, m.end_date, c.due_date)
    ) AS to_cancel
FROM collections AS c
INNER JOIN mandates AS m ON c.mandate_id = m.mandate_id
WHERE c.queued AND c.collection_date <= :last_day
GROUP BY c.collection_date
ORDER BY c.collection_date;
