INSERT INTO collection_facts (
    collection_id, day, status, polled, schedule_id, modulr_collection_id, reason_code, event_id,
    recorded_at
)
SELECT
    f.collection_id, f.day, f.status, f.polled, f.schedule_id, f.modulr_id, f.reason_code,
    f.event_id, :now
FROM
    json_to_recordset(:facts)
        AS f (
            collection_id bigint,
            day date,
            status text,
            polled boolean,
            schedule_id text,
            modulr_id text,
            reason_code text, event_id bigint
        )
ON CONFLICT DO NOTHING
RETURNING event_id, status;
