-- The table's own trigger writes the history.
UPDATE collections AS c SET
    outcome = CASE e.payload ->> 'CollectionStatus' WHEN 'SUCCESS' THEN 'collected' ELSE 'failed' END,
    cause = 'Modulr reported it',
    changed_at = now()
FROM landing.modulr_events AS e
INNER JOIN schedules AS s ON e.payload ->> 'CollectionScheduleId' = s.schedule_id
WHERE e.pending AND s.collection_id = c.collection_id;
