SELECT
    m.mandate_id, m.organisation, m.reference, m.payer_name, m.amount_pence, m.frequency, m.status,
    latest.collection_id, latest.collection_date, latest.status AS collection_status
FROM mandates AS m
LEFT JOIN LATERAL (
    SELECT c.collection_id, c.collection_date, c.status FROM collections AS c
    WHERE c.mandate_id = m.mandate_id
    ORDER BY c.due_date DESC
    LIMIT 1
) AS latest ON TRUE
WHERE m.mandate_id = any(:ids)
ORDER BY m.mandate_id = any(:first) DESC, m.payer_name ASC, m.mandate_id ASC;
