-- The mandates of those live schedules that Modulr has only ever called SCHEDULED.
SELECT DISTINCT c.mandate_id
FROM schedules AS s
INNER JOIN collections AS c ON s.collection_id = c.collection_id
WHERE
    s.schedule_id = any(:ids) AND s.state = 'live'
    AND NOT EXISTS (
        SELECT 1 FROM collection_facts AS f
        WHERE
            f.collection_id = s.collection_id AND f.schedule_id = s.schedule_id
            AND f.status <> 'SCHEDULED'
    );
