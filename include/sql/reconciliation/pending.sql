WITH batch AS MATERIALIZED (
    SELECT event_id, source, payload::text AS payload, exception_key
    FROM landing.modulr_events
    WHERE pending AND event_id > :after
    ORDER BY event_id
    LIMIT :limit
)

SELECT
    event_id, source,
    -- Postgres writes jsonb with spaces that the sender may have left out, hence twice the limit.
    CASE WHEN octet_length(payload) <= 2 * :largest THEN payload END AS payload,
    exception_key
FROM batch
ORDER BY event_id;
