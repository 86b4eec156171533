SELECT
    c.collection_id, c.organisation, c.amount_pence, c.collection_date, f.schedule_id,
    f.day, f.status, f.polled, f.modulr_collection_id, f.reason_code, s.state,
    -- Once it has gone to Bacs, a cancellation that we asked for plainly did not happen.
    s.cancel_requested AND NOT EXISTS (
        SELECT 1 FROM collection_facts AS g
        WHERE
            g.collection_id = f.collection_id AND g.schedule_id = f.schedule_id
            AND g.status = 'PROCESSING'
    ) AS cancel_requested
FROM collections AS c
LEFT JOIN collection_facts AS f ON c.collection_id = f.collection_id
LEFT JOIN schedules AS s ON f.schedule_id = s.schedule_id
WHERE c.collection_id = any(:ids)
ORDER BY c.collection_id;
