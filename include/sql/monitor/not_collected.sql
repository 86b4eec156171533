SELECT
    c.organisation, c.status, count(*) AS collections, sum(c.amount_pence)::bigint AS pence,
    max(h.history_id) AS high_water
FROM collections AS c
INNER JOIN mandates AS m ON c.mandate_id = m.mandate_id
CROSS JOIN
    LATERAL (
        SELECT max(l.history_id) AS history_id FROM collection_history AS l
        WHERE l.collection_id = c.collection_id
    ) AS h
WHERE c.status IN ('missed', 'rejected') AND m.own_status <> 'cancelled'
GROUP BY c.organisation, c.status
ORDER BY c.organisation, c.status;
