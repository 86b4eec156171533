SELECT
    e.event_id, e.source,
    CASE WHEN octet_length(p.text) <= 2 * :largest THEN p.text END AS payload,
    e.exception_key
FROM (
    SELECT * FROM landing.modulr_events
    WHERE pending AND event_id > :after
    ORDER BY event_id
    LIMIT :limit
) AS e
-- Postgres writes jsonb with spaces that the sender may have left out, hence twice the limit.
CROSS JOIN LATERAL (SELECT e.payload::text AS text OFFSET 0) AS p
ORDER BY e.event_id;
