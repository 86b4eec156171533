SELECT
    c.collection_id, c.organisation, c.amount_pence, c.collection_date, f.schedule_id, f.day,
    f.status, f.polled, f.modulr_collection_id, f.reason_code, s.state, s.cancel_requested
FROM collections AS c
LEFT JOIN collection_facts AS f ON c.collection_id = f.collection_id
LEFT JOIN schedules AS s ON f.schedule_id = s.schedule_id
WHERE c.collection_id = any(:ids)
ORDER BY c.collection_id;
