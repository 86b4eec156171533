-- name: last_of_batch
-- The last of the next few landed rows that are still to be applied.
WITH batch AS (
    SELECT event_id FROM landing.modulr_events
    WHERE pending AND event_id > :after
    ORDER BY event_id
    LIMIT :limit
)

SELECT max(event_id) AS event_id FROM batch;

-- name: apply
-- Apply the plain successes among these rows, and return what each is to be credited with.
WITH successes AS MATERIALIZED (
    SELECT
        event_id, payload,
        cast(:now AS timestamptz)
        - date_trunc('minute', greatest(now() - received_at, interval '0')) AS received_at
    FROM landing.modulr_events
    WHERE
        pending AND event_id > :after AND event_id <= :last AND source = 'webhook'
        AND exception_key IS NULL AND pg_column_compression(payload) IS NULL
        AND payload @> cast(:fixed_fields AS jsonb)
),

matched AS MATERIALIZED (
    SELECT
        e.event_id, e.received_at, c.collection_id, c.organisation, c.amount_pence,
        c.collection_date, s.schedule_id, e.payload ->> 'CollectionId' AS modulr_id,
        -- As a column, since so many conditions would make Postgres expect no rows and plan badly.
        s.state = 'live' AND NOT s.cancel_requested AND c.status = 'submitted'
        AND e.payload - cast(:known_fields AS text[]) = '{}'
        AND e.payload ->> 'AccountId' = o.modulr_account
        AND e.payload ->> 'MandateId' = c.mandate_id
        AND e.payload ->> 'Amount' = (c.amount_pence * 0.01)::text
        AND e.payload ->> 'CollectionDate' = c.collection_date::text
        AND jsonb_typeof(e.payload -> 'CollectionId') = 'string'
        AND length(e.payload ->> 'CollectionId') BETWEEN 1 AND 100
        AND e.payload ->> 'EventTime' LIKE '____-__-__T%'
        AND left(e.payload ->> 'EventTime', 10) COLLATE "C" > c.collection_date::text
        AND (e.received_at AT TIME ZONE 'Europe/London')::date >= c.collection_date AS as_expected
    FROM successes AS e
    INNER JOIN schedules AS s ON e.payload ->> 'CollectionScheduleId' = s.schedule_id
    INNER JOIN collections AS c ON s.collection_id = c.collection_id
    INNER JOIN organisations AS o ON c.organisation = o.organisation
),

plain AS MATERIALIZED (
    SELECT DISTINCT ON (m.collection_id) m.* FROM matched AS m
    WHERE
        m.as_expected
        AND NOT EXISTS (
            SELECT 1 FROM collection_facts AS f
            WHERE
                f.collection_id = m.collection_id
                AND (f.status NOT IN ('SCHEDULED', 'PROCESSING') OR f.day <> m.collection_date)
            OFFSET 0 -- noqa: AM09
        )
        AND NOT EXISTS (
            SELECT 1 FROM claimed_collections AS k
            WHERE k.collection_id = m.collection_id
        )
    ORDER BY m.collection_id, m.event_id
),

facts AS (
    INSERT INTO collection_facts (
        collection_id, day, status, polled, schedule_id, modulr_collection_id, event_id, recorded_at
    )
    SELECT
        collection_id, collection_date, 'SUCCESS', FALSE, schedule_id, modulr_id, event_id,
        received_at
    FROM plain
),

saved AS (
    UPDATE collections AS c SET
        outcome = 'collected',
        presented_on = c.collection_date,
        paid = TRUE,
        unconfirmed_events = ARRAY[p.event_id],
        cause = 'Modulr reported success',
        changed_at = :now
    FROM plain AS p
    WHERE c.collection_id = p.collection_id
),

marked AS (
    UPDATE landing.modulr_events AS e SET outcome = 'applied', pending = FALSE
    FROM plain AS p
    WHERE e.event_id = p.event_id
)

SELECT collection_id, organisation, amount_pence, collection_date FROM plain;
