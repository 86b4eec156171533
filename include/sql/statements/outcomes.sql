-- name: collections
-- What was asked for in each of these collections.
SELECT collection_id, organisation, amount_pence, collection_date, claimed_pence FROM collections
WHERE collection_id = any(:ids)
ORDER BY collection_id;

-- name: facts
-- All that Modulr has said of these collections.
SELECT
    f.collection_id, f.schedule_id, f.day, f.status, f.polled, f.modulr_collection_id AS modulr_id,
    f.reason_code, f.event_id, f.reported_from, s.state AS schedule_state,
    (f.recorded_at AT TIME ZONE 'Europe/London')::date AS recorded_on,
    (
        SELECT max(r.expected_on) FROM retries AS r
        WHERE
            r.collection_id = f.collection_id AND r.state IN ('in_doubt', 'sent')
            AND r.expected_on <= f.day
    ) AS retried_for,
    -- Once it has gone to Bacs, a cancellation that we asked for plainly did not happen.
    (s.cancel_requested AND NOT EXISTS (
        SELECT 1 FROM collection_facts AS g
        WHERE
            g.collection_id = f.collection_id AND g.schedule_id = f.schedule_id
            AND g.status = 'PROCESSING' AND g.polled
    ))
    -- A retry has no schedule of its own to show that it was cancelled, by us or with its mandate.
    OR (f.status = 'FAILED' AND f.reason_code IS NULL AND EXISTS (
        SELECT 1 FROM retries AS x
        INNER JOIN collections AS c ON x.collection_id = c.collection_id
        INNER JOIN mandates AS m ON c.mandate_id = m.mandate_id
        WHERE
            x.collection_id = f.collection_id AND x.expected_on <= f.day
            AND 'cancelled' IN (x.state, m.provider_status)
    )) AS cancel_requested
FROM collection_facts AS f
LEFT JOIN schedules AS s ON f.schedule_id = s.schedule_id
WHERE f.collection_id = any(:ids);

-- name: claims
-- The indemnity claims against these collections.
SELECT
    k.collection_id, c.claim_id, c.status, c.reason_code, c.raised_on, c.disputed,
    k.amount_pence AS share_pence, c.polled_status IS NOT NULL AS confirmed
FROM claimed_collections AS k
INNER JOIN claims AS c ON k.claim_id = c.claim_id
WHERE k.collection_id = any(:ids)
ORDER BY c.raised_on, c.claim_id;

-- name: save
-- Store each collection's outcome, where it has changed.
UPDATE collections AS c SET
    outcome = v.outcome,
    outcome_reason = v.reason_code,
    presented_on = v.presented_on,
    paid = v.paid,
    confirmed = v.confirmed,
    claimed_pence = v.claimed_pence,
    unconfirmed_events = v.unconfirmed_events,
    cause = CASE WHEN c.outcome IS DISTINCT FROM v.outcome THEN v.cause ELSE c.cause END,
    changed_at = CASE WHEN c.outcome IS DISTINCT FROM v.outcome THEN :now ELSE c.changed_at END
FROM
    json_to_recordset(:outcomes)
        AS v (
            collection_id bigint, outcome text, reason_code text, presented_on date, paid boolean,
            confirmed boolean, cause text, claimed_pence bigint, unconfirmed_events bigint[]
        )
WHERE
    c.collection_id = v.collection_id
    AND (
        c.outcome, c.outcome_reason, c.presented_on, c.paid, c.confirmed, c.claimed_pence,
        c.unconfirmed_events
    ) IS DISTINCT FROM (
        v.outcome, v.reason_code, v.presented_on, v.paid, v.confirmed, v.claimed_pence,
        v.unconfirmed_events
    );

-- name: save_representations
-- Store the days on which each collection was presented again.
WITH found AS (
    SELECT f.* FROM json_to_recordset(:found) AS f (collection_id bigint, day date)
),

dropped AS (
    DELETE FROM representations AS r
    WHERE
        r.collection_id = any(:ids)
        AND (r.collection_id, r.presented_on) NOT IN (SELECT f.collection_id, f.day FROM found AS f)
)

INSERT INTO representations (collection_id, presented_on)
SELECT collection_id, day FROM found
ON CONFLICT DO NOTHING;

-- name: save_clawbacks
-- Store each collection's clawbacks.
-- Returns the organisations that have just lost money which was already swept.
WITH found AS (
    SELECT f.* FROM json_to_recordset(:clawbacks) AS f (
        collection_id bigint, presentation integer, claim_id text, kind text, reason_code text,
        reason text, occurred_on date, reversed boolean, confirmed boolean, amount_pence bigint
    )
),

-- An unpaid item can turn out to be our own cancellation, and a webhook can be discarded.
dropped AS (
    DELETE FROM clawbacks AS k
    WHERE
        k.collection_id = any(:ids)
        AND NOT EXISTS (
            SELECT 1 FROM found AS f
            WHERE
                f.collection_id = k.collection_id
                AND (f.presentation = k.presentation OR f.claim_id = k.claim_id)
        )
),

saved AS (
    INSERT INTO clawbacks (
        collection_id, presentation, claim_id, kind, reason_code, reason, occurred_on, reversed,
        confirmed, amount_pence, after_sweep, after_forward, recorded_at
    )
    SELECT
        f.collection_id, f.presentation, f.claim_id, f.kind, f.reason_code, f.reason,
        f.occurred_on, f.reversed, f.confirmed, f.amount_pence, c.swept_pence > 0,
        c.forwarded_pence > 0, :now
    FROM found AS f
    INNER JOIN collections AS c ON f.collection_id = c.collection_id
    ON CONFLICT (collection_id, presentation, claim_id) DO UPDATE
        SET
            kind = excluded.kind,
            reason_code = excluded.reason_code,
            reason = excluded.reason,
            occurred_on = excluded.occurred_on,
            reversed = excluded.reversed,
            confirmed = excluded.confirmed,
            amount_pence = excluded.amount_pence
    RETURNING collection_id, after_sweep AND NOT reversed AND recorded_at = :now AS is_news
)

SELECT DISTINCT c.organisation
FROM saved AS s
INNER JOIN collections AS c ON s.collection_id = c.collection_id
WHERE s.is_news;

-- name: taken_after_sweep
-- What has been clawed back from these organisations since an instant, out of rent already swept.
SELECT
    c.organisation, sum(coalesce(k.amount_pence, c.amount_pence))::bigint AS amount_pence,
    (array_agg(DISTINCT mention(m.payer_name, m.mandate_id)))[1:4] AS payers
FROM clawbacks AS k
INNER JOIN collections AS c ON k.collection_id = c.collection_id
INNER JOIN mandates AS m ON c.mandate_id = m.mandate_id
WHERE
    k.after_sweep AND NOT k.reversed AND k.recorded_at >= :since
    AND c.organisation = any(:organisations)
GROUP BY c.organisation;

-- name: void_schedules
-- Mark the schedules whose item Modulr reports as cancelled.
UPDATE schedules SET state = 'void'
WHERE schedule_id = any(:schedule_ids) AND state IN ('live', 'surplus');

-- name: close_unscheduled
-- Close or reopen the submitted collections that have no schedule left at Modulr. One that we
-- cancelled is sent again if it was amended, or was resumed in time. Otherwise a person decides.
WITH bare AS (
    SELECT
        c.collection_id,
        c.withdrawn_for IS NULL AS wanted,
        coalesce(bool_and(s.cancel_requested) FILTER (WHERE NOT s.accounted_for), FALSE) AND (
            c.collection_date >= greatest(c.due_date, :earliest) OR count(a.collection_id) > 0
        ) AS reopen
    FROM collections AS c
    INNER JOIN schedules AS s ON c.collection_id = s.collection_id
    LEFT JOIN amendments AS a ON c.collection_id = a.collection_id
    WHERE c.collection_id = any(:ids) AND c.status = 'submitted'
    GROUP BY c.collection_id
    HAVING bool_and(s.state IN ('withdrawn', 'void'))
),

accounted AS (
    UPDATE schedules AS s SET accounted_for = TRUE
    FROM bare AS b
    WHERE s.collection_id = b.collection_id
)

UPDATE collections AS c SET
    submission = CASE WHEN b.wanted AND b.reopen THEN 'scheduled' ELSE 'cancelled' END,
    submission_reason = CASE
        WHEN NOT b.wanted THEN c.withdrawn_for
        WHEN NOT b.reopen THEN 'CANCELLED_AT_MODULR'
    END,
    queued = b.wanted AND b.reopen,
    in_doubt_until = CASE WHEN b.wanted AND b.reopen THEN c.in_doubt_until END,
    cause = CASE
        WHEN c.withdrawn_for = 'MANDATE_STOPPED'
            THEN 'Cancelled at Modulr, because its mandate has stopped'
        WHEN c.withdrawn_for = 'SKIPPED' THEN 'Cancelled at Modulr, because it is skipped'
        WHEN NOT b.wanted THEN 'Cancelled at Modulr, because it was withdrawn'
        WHEN NOT b.reopen THEN 'Cancelled at Modulr, although its mandate is active'
        ELSE 'Cancelled at Modulr, to be sent again'
    END,
    changed_at = :now
FROM bare AS b
WHERE c.collection_id = b.collection_id
RETURNING
    c.collection_id, c.organisation, c.mandate_id, c.instalment, c.amount_pence, c.due_date,
    c.collection_date, b.wanted AND NOT b.reopen AS unexpected;
