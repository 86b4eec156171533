SELECT
    s.schedule_id, s.state, s.cancel_requested, c.collection_id, c.organisation, c.mandate_id,
    c.amount_pence, c.collection_date, o.modulr_account
FROM collection_facts AS f
INNER JOIN collections AS c ON f.collection_id = c.collection_id
INNER JOIN organisations AS o ON c.organisation = o.organisation
LEFT JOIN schedules AS s ON f.schedule_id = s.schedule_id
WHERE f.modulr_collection_id = :modulr_id
ORDER BY f.event_id
LIMIT 1;
