-- name: by_schedule
-- Our collections that have these schedule ids.
SELECT
    s.schedule_id, s.state, s.cancel_requested, c.collection_id, c.organisation, c.mandate_id,
    c.amount_pence, c.collection_date, o.modulr_account, o.reconciled_at
FROM schedules AS s
INNER JOIN collections AS c ON s.collection_id = c.collection_id
INNER JOIN organisations AS o ON c.organisation = o.organisation
WHERE s.schedule_id = any(:ids);

-- name: by_modulr_id
-- Our collection that Modulr has already reported under this id.
SELECT
    s.schedule_id, s.state, s.cancel_requested, c.collection_id, c.organisation, c.mandate_id,
    c.amount_pence, c.collection_date, o.modulr_account, o.reconciled_at
FROM collection_facts AS f
INNER JOIN collections AS c ON f.collection_id = c.collection_id
INNER JOIN organisations AS o ON c.organisation = o.organisation
LEFT JOIN schedules AS s ON f.schedule_id = s.schedule_id
WHERE f.modulr_collection_id = :modulr_id
ORDER BY f.event_id
LIMIT 1;

-- name: by_mandate_and_date
-- Our collections of this mandate on one of these days, each with its likeliest schedule.
-- One that Modulr already knows by another id is left out.
SELECT DISTINCT ON (c.collection_id)
    s.schedule_id, s.state, s.cancel_requested, c.collection_id, c.organisation, c.mandate_id,
    c.amount_pence, c.collection_date, o.modulr_account, o.reconciled_at
FROM collections AS c
INNER JOIN organisations AS o ON c.organisation = o.organisation
LEFT JOIN schedules AS s ON c.collection_id = s.collection_id AND s.state <> 'surplus'
WHERE
    c.mandate_id = :mandate_id AND c.collection_date = any(:days)
    AND NOT EXISTS (
        SELECT 1 FROM collection_facts AS f
        WHERE
            f.collection_id = c.collection_id AND f.day = c.collection_date
            AND f.schedule_id IS NOT DISTINCT FROM s.schedule_id
            AND f.modulr_collection_id <> :modulr_id
    )
ORDER BY c.collection_id ASC, s.state = 'live' DESC NULLS LAST;

-- name: by_retry
-- Our unpaid collections of this mandate and amount that an item on this day may be a retry of.
-- Only the likeliest: one retried for that day, else one retried at all, else any if guessing.
WITH candidates AS (
    SELECT
        c.collection_id, f.schedule_id,
        CASE
            WHEN r.expected_on = :day THEN 1
            WHEN r.expected_on IS NOT NULL OR f.status = 'REPRESENTED' THEN 2
            ELSE 3
        END AS likelihood
    FROM collections AS c
    INNER JOIN LATERAL (
        SELECT l.day, l.status, l.schedule_id FROM collection_facts AS l
        WHERE l.collection_id = c.collection_id AND l.polled
        ORDER BY l.day DESC, l.event_id DESC
        LIMIT 1
    ) AS f ON f.status IN ('REPRESENTABLE', 'REPRESENTED') AND f.day < :day
    LEFT JOIN retries AS r
        ON
            c.collection_id = r.collection_id AND r.state IN ('in_doubt', 'sent', 'cancelled')
            AND f.day < r.expected_on
    WHERE
        c.mandate_id = :mandate_id AND c.amount_pence = :pence
        AND c.collection_date >= cast(:day AS date) - 35
)

SELECT
    s.schedule_id, s.state, s.cancel_requested, c.collection_id, c.organisation, c.mandate_id,
    c.amount_pence, c.collection_date, o.modulr_account, o.reconciled_at
FROM candidates AS k
INNER JOIN collections AS c ON k.collection_id = c.collection_id
INNER JOIN organisations AS o ON c.organisation = o.organisation
LEFT JOIN schedules AS s ON k.schedule_id = s.schedule_id
WHERE
    k.likelihood = (SELECT min(b.likelihood) FROM candidates AS b) AND (k.likelihood < 3 OR :guess);

-- name: unmatched_void
-- Which of these schedules, none of them in our records, Modulr lists as cancelled.
SELECT schedule_id FROM unmatched_void_schedules
WHERE schedule_id = any(:ids);

-- name: unanswered
-- Each of these mandates' first collection that is not known to be sent, and is in doubt.
SELECT mandate_id, min(collection_id) AS collection_id FROM collections
WHERE mandate_id = any(:ids) AND status = 'scheduled' AND in_doubt_until IS NOT NULL
GROUP BY mandate_id;

-- name: add
-- Store facts about collections, and return those that are new.
INSERT INTO collection_facts (
    collection_id, day, status, polled, schedule_id, modulr_collection_id, reason_code, event_id,
    reported_from, recorded_at
)
SELECT
    f.collection_id, f.day, f.status, f.polled, f.schedule_id, f.modulr_id, f.reason_code,
    f.event_id, f.reported_from, f.received_at
FROM
    json_to_recordset(:facts)
        AS f (
            collection_id bigint,
            day date,
            status text,
            polled boolean,
            schedule_id text,
            modulr_id text,
            reason_code text, event_id bigint, reported_from date, received_at timestamptz
        )
ON CONFLICT DO NOTHING
RETURNING event_id, status;
