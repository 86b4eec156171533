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

-- name: mark
-- Store how each landed row ended.
UPDATE landing.modulr_events AS e SET outcome = m.outcome, pending = m.again, exception_key = m.key
FROM json_to_recordset(:marks) AS m (id bigint, outcome text, again boolean, key text)
WHERE e.event_id = m.id;

-- name: resolve_cured
-- Close the exceptions of rows that have now been applied.
UPDATE exceptions SET resolved_at = :now
WHERE resolved_at IS NULL AND cause_key = any(:cause_keys);
