SELECT
    m.organisation, count(*) AS mandates, max(h.history_id) AS high_water,
    (array_agg(m.mandate_id ORDER BY h.history_id DESC))[1] AS latest
FROM mandates AS m
CROSS JOIN
    LATERAL (
        SELECT coalesce(min(l.history_id), 0) AS history_id FROM mandate_history AS l
        WHERE
            l.mandate_id = m.mandate_id AND l.history_id > all(
                SELECT e.history_id FROM mandate_history AS e
                WHERE e.mandate_id = m.mandate_id AND e.status <> m.status
            )
    ) AS h
WHERE
    m.provider_status IN ('suspended', 'cancelled', 'failed')
    AND m.own_status IN ('active', 'pending') AND m.next_anchor IS NOT NULL
GROUP BY m.organisation
ORDER BY m.organisation;
