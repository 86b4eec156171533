-- name: land
-- Land polled rows beside the webhooks.
-- A row that has not changed lands once. Mandates are the exception: the poll lands only changes
-- of status, and the same change can happen twice.
INSERT INTO landing.modulr_events (source, payload, fingerprint)
SELECT
    :source, p.payload,
    CASE
        WHEN :source <> 'mandates'
            THEN encode(substr(sha256(convert_to(p.payload::text, 'UTF8')), 1, 16), 'hex')::uuid
    END
FROM jsonb_array_elements(cast(:payloads AS jsonb)) AS p (payload)
ON CONFLICT DO NOTHING;

-- name: pending
-- The next batch of landed rows to apply.
WITH batch AS MATERIALIZED (
    SELECT event_id, source, received_at, payload::text AS payload
    FROM landing.modulr_events
    WHERE pending AND event_id > :after
    ORDER BY event_id
    LIMIT :limit
)

SELECT
    event_id, source,
    -- An age and not an instant, since a sandbox's clock is not Postgres's.
    date_trunc('minute', greatest(now() - received_at, interval '0')) AS age,
    -- Postgres writes jsonb with spaces that the sender may have left out, hence twice the limit.
    CASE WHEN octet_length(payload) <= 2 * :largest THEN payload END AS payload
FROM batch
ORDER BY event_id;

-- name: still_pending
-- Which of these rows are still to be applied, and the exception that each raised last time.
SELECT event_id, exception_key FROM landing.modulr_events
WHERE pending AND event_id BETWEEN :first AND :last;

-- name: set_aside
-- Stop trying these webhooks, and return the causes of the exceptions that only they raised.
WITH before AS (
    SELECT event_id, exception_key FROM landing.modulr_events
    WHERE event_id = any(cast(:ids AS bigint[])) AND source = 'webhook'
),

changed AS (
    UPDATE landing.modulr_events AS e SET outcome = 'ignored', pending = FALSE, exception_key = NULL
    FROM before AS b
    WHERE e.event_id = b.event_id
)

SELECT DISTINCT b.exception_key FROM before AS b
WHERE b.exception_key IS NOT NULL AND NOT EXISTS (
    SELECT 1 FROM landing.modulr_events AS o
    WHERE o.exception_key = b.exception_key AND o.event_id <> all(cast(:ids AS bigint[]))
);

-- name: mark
-- Store how each landed row ended.
UPDATE landing.modulr_events AS e SET outcome = m.outcome, pending = m.again, exception_key = m.key
FROM json_to_recordset(:marks) AS m (id bigint, outcome text, again boolean, key text)
WHERE e.event_id = m.id;

-- name: resolve_cured
-- Close the exceptions of rows that have now been applied.
UPDATE exceptions SET resolved_at = :now
WHERE resolved_at IS NULL AND cause_key = any(:cause_keys);
