SELECT count(*) FROM collections AS c
INNER JOIN mandates AS m ON c.mandate_id = m.mandate_id
WHERE
    m.mandate_id = any(:ids) AND c.status IN ('scheduled', 'submitted')
    AND c.collection_date > :today AND c.due_date < m.start_date
    AND is_wanted(m.status, m.end_date, c.due_date);
