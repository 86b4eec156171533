-- name: last_restart
-- The day on which Postgres was last seen to have been restarted or restored.
UPDATE installation SET
    server_identity = current_server_identity(),
    restart_noticed_on = CASE
        WHEN server_identity = current_server_identity() THEN restart_noticed_on ELSE :today
    END
RETURNING restart_noticed_on;

-- name: seconds_in_flight
-- How long an unanswered call on this connection may still be on its way.
SELECT greatest(extract(EPOCH FROM max(c.in_doubt_until) - clock_timestamp()), 0)::float AS seconds
FROM collections AS c
INNER JOIN organisations AS o ON c.organisation = o.organisation
WHERE c.in_doubt_until IS NOT NULL AND o.modulr_connection = :connection;

-- name: next_batch
-- The next collections in the queue, earliest cut-off first.
-- A pending mandate's collections wait for it.
SELECT c.collection_id
FROM collections AS c
WHERE
    c.queued AND (c.collection_date, c.collection_id) > (:after_date, :after_id)
    AND c.organisation = any(array(
        SELECT o.organisation FROM organisations AS o
        WHERE o.modulr_connection = :connection
    ))
    AND NOT EXISTS (
        SELECT 1 FROM mandates AS m
        WHERE m.mandate_id = c.mandate_id AND m.status = 'pending' AND c.status = 'scheduled'
    )
ORDER BY c.collection_date, c.collection_id
LIMIT :limit;

-- name: queued
-- All that the submitter needs in order to decide about these collections.
SELECT
    c.collection_id, c.organisation, c.mandate_id, c.instalment, c.due_date, c.amount_pence,
    c.collection_date, c.selected_on, c.status, c.released_for, c.attempt,
    c.in_doubt_until IS NOT NULL AS in_doubt,
    c.outcome IS NOT NULL OR is_wanted(m.status, m.end_date, c.due_date) AS wanted,
    c.released_for IS NULL AND EXISTS (
        SELECT 1 FROM collections AS r
        WHERE
            r.recovered AND r.mandate_id = c.mandate_id AND r.status <> 'cancelled'
            AND r.collection_id <> c.collection_id
            AND r.period_start < c.period_end
            AND (c.due_date < r.period_end OR c.period_end <= r.period_end)
    ) AS already_covered,
    m.checked_version >= m.terms_version AS terms_checked,
    o.window_days, o.receipt_days,
    coalesce(s.live, '{}') AS live_schedules,
    coalesce(s.surplus, '{}') AS surplus_schedules,
    coalesce(s.dead, '{}') AS dead_schedules
FROM collections AS c
INNER JOIN mandates AS m ON c.mandate_id = m.mandate_id
INNER JOIN organisations AS o ON c.organisation = o.organisation
CROSS JOIN
    LATERAL (
        SELECT
            array_agg(h.schedule_id) FILTER (WHERE h.state = 'live') AS live,
            array_agg(h.schedule_id) FILTER (WHERE h.state = 'surplus') AS surplus,
            array_agg(h.schedule_id) FILTER (WHERE h.state IN ('withdrawn', 'void')) AS dead
        FROM schedules AS h
        WHERE h.collection_id = c.collection_id
    ) AS s
WHERE c.collection_id = any(:ids)
ORDER BY c.collection_date, c.collection_id;

-- name: neighbours
-- What limits the dates that a collection can move to.
-- A collection, its mandate, and the dates of that mandate's other live collections.
SELECT
    c.status, c.submission_reason AS reason, c.due_date, m.status AS mandate_status, m.frequency,
    m.collection_day, m.next_anchor, m.end_date, o.receipt_days,
    is_wanted(m.status, m.end_date, c.due_date) AS wanted,
    coalesce(m.month_end_policy, o.month_end_policy) AS policy,
    coalesce(n.earlier, '{}') AS earlier_dates,
    coalesce(n.later, '{}') AS later_dates
FROM collections AS c
INNER JOIN mandates AS m ON c.mandate_id = m.mandate_id
INNER JOIN organisations AS o ON c.organisation = o.organisation
CROSS JOIN
    LATERAL (
        SELECT
            array_agg(x.collection_date) FILTER (WHERE x.due_date < c.due_date) AS earlier,
            array_agg(x.collection_date) FILTER (WHERE x.due_date >= c.due_date) AS later
        FROM collections AS x
        WHERE
            x.mandate_id = c.mandate_id AND x.collection_id <> c.collection_id
            AND x.submission IN ('scheduled', 'submitted')
    ) AS n
WHERE c.collection_id = :id;

-- name: redate
-- Move an unsent collection to another date.
UPDATE collections
SET
    collection_date = :collection_date,
    receipt_date = :receipt_date,
    cause = :cause,
    changed_at = :now
WHERE collection_id = :id AND status = 'scheduled';

-- name: intend
-- Write down the intent to send or cancel, before Modulr is called.
WITH cancelling AS (
    UPDATE schedules SET cancel_requested = TRUE
    WHERE schedule_id = any(:schedule_ids)
)

UPDATE collections SET in_doubt_until = clock_timestamp() + make_interval(secs => :seconds)
WHERE collection_id = any(:ids);

-- name: accept
-- Record the schedules that Modulr accepted.
-- Returns whether a mandate stopped, or a twin schedule turned up, while the calls were out.
WITH accepted AS (
    SELECT
        a.*, c.mandate_id, c.terms_version, m.checked_version,
        is_wanted(m.status, m.end_date, c.due_date) AS wanted,
        c.submission = 'submitted' AND NOT EXISTS (
            SELECT 1 FROM schedules AS s
            WHERE s.schedule_id = a.schedule_id
        ) AS is_twin
    FROM json_to_recordset(:accepted) AS a (id bigint, schedule_id text, recheck boolean)
    INNER JOIN collections AS c ON a.id = c.collection_id
    INNER JOIN mandates AS m ON c.mandate_id = m.mandate_id
),

booked AS (
    INSERT INTO schedules (schedule_id, collection_id, state)
    SELECT schedule_id, id, CASE WHEN is_twin THEN 'surplus' ELSE 'live' END FROM accepted
    ON CONFLICT DO NOTHING
),

checked AS (
    UPDATE mandates AS m SET checked_version = a.terms_version
    FROM accepted AS a
    WHERE m.mandate_id = a.mandate_id AND a.checked_version < a.terms_version
),

submitted AS (
    UPDATE collections AS c SET
        submission = 'submitted',
        submission_reason = NULL,
        queued = a.recheck OR a.is_twin OR NOT a.wanted,
        in_doubt_until = NULL,
        cause = 'Modulr accepted it as schedule ' || a.schedule_id,
        changed_at = :now
    FROM accepted AS a
    WHERE c.collection_id = a.id
)

SELECT bool_or(is_twin OR NOT wanted) AS again FROM accepted;

-- name: doubt
-- Record the calls whose outcome is unknown.
UPDATE collections AS c SET
    in_doubt_until = clock_timestamp() + make_interval(secs => d.seconds),
    attempt = c.attempt + CASE WHEN d.new_nonce THEN 1 ELSE 0 END
FROM json_to_recordset(:doubts) AS d (id bigint, seconds float, new_nonce boolean)
WHERE c.collection_id = d.id;

-- name: close
-- Take collections out of the queue, as rejected, missed or cancelled, or as they stand.
-- Reconciliation may have found a schedule since the look-up, and then `submitted` stands.
WITH closures AS (
    SELECT n.*, n.submission IS NOT NULL AND c.submission IN ('scheduled', 'missed') AS applies
    FROM
        json_to_recordset(:closures)
            AS n (
                collection_id bigint, submission text, reason text, cause text
            )
    INNER JOIN collections AS c ON n.collection_id = c.collection_id
)

UPDATE collections AS c SET
    queued = n.submission IS NOT NULL AND NOT n.applies,
    in_doubt_until = NULL,
    submission = CASE WHEN n.applies THEN n.submission ELSE c.submission END,
    submission_reason = CASE WHEN n.applies THEN n.reason ELSE c.submission_reason END,
    cause = CASE WHEN n.applies THEN n.cause ELSE c.cause END,
    changed_at = CASE WHEN n.applies THEN :now ELSE c.changed_at END
FROM closures AS n
WHERE c.collection_id = n.collection_id;

-- name: release
-- Queue a collection again for a date that an operator gave.
UPDATE collections SET
    submission = 'scheduled',
    submission_reason = NULL,
    queued = TRUE,
    released_for = :collection_date,
    attempt = attempt + 1,
    collection_date = :collection_date,
    receipt_date = :receipt_date,
    cause = :cause,
    changed_at = :now
WHERE collection_id = :id AND status IN ('missed', 'rejected', 'cancelled');
