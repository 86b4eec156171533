SELECT e.mandate_id, array_agg(e.exception_id) AS exception_ids
FROM exceptions AS e
INNER JOIN mandates AS m ON e.mandate_id = m.mandate_id
WHERE
    e.resolved_at IS NULL AND e.kind = 'unmatched' AND NOT e.looked_up
    AND m.organisation = :organisation
GROUP BY e.mandate_id
ORDER BY e.mandate_id
LIMIT :limit;
