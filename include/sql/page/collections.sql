WITH listed AS (
    SELECT collection_id FROM collections
    WHERE
        collection_date BETWEEN :first_day AND :last_day AND status = any(:statuses)
        AND collection_id > :after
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
