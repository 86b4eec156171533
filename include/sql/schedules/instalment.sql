SELECT
    m.mandate_id, m.organisation, o.receipt_days, c.collection_id, c.collection_date,
    c.amount_pence, c.outcome,
    coalesce(c.released_for, c.due_date) AS notified_date,
    exists(
        SELECT 1 FROM schedules AS s
        WHERE s.collection_id = c.collection_id AND s.state = 'live'
    ) AS has_live_schedule
FROM mandates AS m
INNER JOIN organisations AS o ON m.organisation = o.organisation
LEFT JOIN collections AS c ON m.mandate_id = c.mandate_id AND c.instalment = :instalment
WHERE m.mandate_id = :mandate_id;
