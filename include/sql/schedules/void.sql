-- Modulr also cancels a schedule after some unpaid items. That one did go to Bacs.
UPDATE schedules AS s SET state = 'void'
WHERE
    s.schedule_id = any(:ids) AND s.state IN ('live', 'surplus')
    AND NOT EXISTS (
        SELECT 1 FROM collection_facts AS f
        WHERE
            f.collection_id = s.collection_id AND f.schedule_id = s.schedule_id
            AND f.status IN ('PROCESSING', 'SUCCESS', 'REPRESENTABLE', 'REPRESENTED')
    )
RETURNING s.collection_id;
