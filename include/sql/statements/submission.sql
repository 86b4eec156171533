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
-- The next collections in the queue: the earliest cut-off first, and within it each organisation
-- in turn. `places` says how far each has got. What is to be sent waits for a pending mandate.
WITH places AS (
    SELECT p.* FROM json_to_recordset(:places) AS p (
        organisation text, after_date date, after_id bigint, turns integer
    )
),

queue AS NOT MATERIALIZED (
    SELECT c.organisation, c.collection_date, c.collection_id
    FROM collections AS c
    WHERE
        c.queued AND NOT EXISTS (
            SELECT 1 FROM mandates AS m
            WHERE
                m.mandate_id = c.mandate_id AND m.status = 'pending' AND c.status = 'scheduled'
                AND c.withdrawn_for IS NULL
        )
),

heads AS (
    SELECT p.*, head.collection_date, rank() OVER (ORDER BY head.collection_date) AS place
    FROM places AS p
    CROSS JOIN LATERAL (
        SELECT q.collection_date FROM queue AS q
        WHERE
            q.organisation = p.organisation
            AND (q.collection_date, q.collection_id) > (p.after_date, p.after_id)
        ORDER BY q.collection_date, q.collection_id
        LIMIT 1
    ) AS head
)

SELECT h.organisation, h.collection_date, share.collection_id
FROM heads AS h
CROSS JOIN
    LATERAL (
        SELECT q.collection_id, row_number() OVER (ORDER BY q.collection_id) AS turn
        FROM queue AS q
        WHERE
            q.organisation = h.organisation AND q.collection_date = h.collection_date
            AND q.collection_id
            > CASE WHEN h.after_date = h.collection_date THEN h.after_id ELSE 0 END
        ORDER BY q.collection_id
        LIMIT (
            SELECT cast(:limit AS integer) / count(*) + 1 FROM heads AS first
            WHERE first.place = 1
        )
    ) AS share
WHERE h.place = 1
ORDER BY h.turns + share.turn, h.organisation
LIMIT :limit;

-- name: queued
-- All that the submitter needs in order to decide about these collections.
SELECT
    c.collection_id, c.organisation, c.mandate_id, o.modulr_account, c.instalment,
    c.due_date, c.amount_pence, c.collection_date, c.selected_on, c.status, c.released_for,
    c.attempt, o.window_days, o.receipt_days,
    c.in_doubt_until IS NOT NULL AS in_doubt,
    CASE WHEN c.outcome IS NULL OR c.paid THEN c.withdrawn_for END AS withdrawn_for,
    a.collection_id IS NOT NULL AS amended,
    coalesce(a.released_for, a.due_date) AS amended_for,
    coalesce(a.amount_pence, (
        SELECT l.amount_pence FROM late_amendments AS l
        WHERE c.amended_pence IS NOT NULL AND l.collection_id = c.collection_id
    )) AS amended_pence,
    coalesce((a.amount_pence, a.collection_date) <> (c.amount_pence, c.collection_date), FALSE)
        AS superseded,
    c.instalment < 'X' AND EXISTS (
        SELECT 1 FROM collections AS p
        WHERE
            p.mandate_id = c.mandate_id AND p.covers_until = c.covers_from - 1
            AND p.amount_pence = c.amount_pence AND p.submission = 'submitted' AND NOT p.recovered
    ) AS follows_on,
    exists(
        SELECT 1 FROM collections AS w
        WHERE
            w.mandate_id = any(t.mandates) AND w.collection_id <> c.collection_id
            AND w.queued AND w.withdrawn_for IS NOT NULL AND w.status IN ('scheduled', 'submitted')
            AND w.covers_from <= c.covers_until AND w.covers_until >= c.covers_from
    ) AS awaits_cancellation,
    exists(
        SELECT 1 FROM unapproved AS u
        WHERE u.collection_id = c.collection_id
    ) AS awaits_approval,
    CASE WHEN o.notices = 'email' THEN o.notice_days END AS notice_days,
    -- For steps/notices/told.py to work out.
    FALSE AS awaits_notice,
    coalesce(s.live, '{}') AS live_schedules,
    coalesce(s.surplus, '{}') AS surplus_schedules,
    coalesce(s.dead, '{}') AS dead_schedules,
    array_remove(t.mandates, c.mandate_id) AS other_mandates
FROM unnest(cast(:ids AS bigint[])) WITH ORDINALITY AS given (collection_id, place)
INNER JOIN collections AS c ON given.collection_id = c.collection_id
INNER JOIN organisations AS o ON c.organisation = o.organisation
LEFT JOIN amendments AS a ON c.collection_id = a.collection_id
CROSS JOIN chain_of(c.mandate_id) AS t (mandates)
CROSS JOIN
    LATERAL (
        SELECT
            array_agg(h.schedule_id) FILTER (WHERE h.state = 'live') AS live,
            array_agg(h.schedule_id) FILTER (WHERE h.state = 'surplus') AS surplus,
            array_agg(h.schedule_id) FILTER (WHERE h.state IN ('withdrawn', 'void')) AS dead
        FROM schedules AS h
        WHERE h.collection_id = c.collection_id
    ) AS s
ORDER BY given.place;

-- name: neighbours
-- The dates of a mandate's other live instalments, which limit where a collection can move to.
-- One that is withdrawn counts if it will be debited all the same.
SELECT x.collection_date, x.due_date > c.due_date AS is_later
FROM collections AS c
INNER JOIN collections AS x ON c.mandate_id = x.mandate_id AND c.collection_id <> x.collection_id
WHERE
    c.collection_id = :id AND x.instalment < 'X' AND CASE
        WHEN x.withdrawn_for IS NULL THEN x.submission IN ('scheduled', 'submitted')
        ELSE x.submission = 'submitted' AND (NOT x.queued OR x.collection_date < :earliest)
    END;

-- name: take_freed_dates
-- Send after all what was missed only because another collection had yet to move off its date.
WITH freed AS (
    SELECT DISTINCT ON (c.mandate_id, c.collection_date) c.collection_id FROM collections AS c
    WHERE
        c.mandate_id = any(:ids) AND c.status = 'missed' AND c.submission_reason = 'DATE_TAKEN'
        AND c.withdrawn_for IS NULL AND c.collection_date >= :earliest AND NOT EXISTS (
            SELECT 1 FROM collections AS other
            WHERE
                other.mandate_id = c.mandate_id AND other.collection_date = c.collection_date
                AND other.submission IN ('scheduled', 'submitted') AND other.withdrawn_for IS NULL
                AND other.instalment < 'X'
        )
    ORDER BY c.mandate_id, c.collection_date, c.due_date
)

UPDATE collections AS c SET
    submission = 'scheduled',
    submission_reason = NULL,
    queued = TRUE,
    cause = 'The collection that had its date has moved',
    changed_at = :now
FROM freed AS f
WHERE c.collection_id = f.collection_id
RETURNING c.mandate_id;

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
    RETURNING collection_id, state
),

-- A schedule that died before the live one has no say in whether its collection is sent again.
outlived AS (
    UPDATE schedules AS s SET accounted_for = TRUE
    FROM cancelling AS n
    WHERE
        s.collection_id = n.collection_id AND n.state = 'live' AND s.state IN ('withdrawn', 'void')
)

UPDATE collections SET in_doubt_until = clock_timestamp() + make_interval(secs => :seconds)
WHERE collection_id = any(:ids);

-- name: accept
-- Record the schedules that Modulr accepted. Returns whether any needs another look, because it
-- was withdrawn or amended, or a twin schedule turned up, while the calls were out.
WITH accepted AS (
    SELECT
        a.*,
        c.withdrawn_for IS NOT NULL OR EXISTS (
            SELECT 1 FROM amendments AS n
            WHERE n.collection_id = a.id
        ) AS changed,
        c.submission = 'submitted' AND NOT EXISTS (
            SELECT 1 FROM schedules AS s
            WHERE s.schedule_id = a.schedule_id
        ) AS is_twin
    FROM json_to_recordset(:accepted) AS a (id bigint, schedule_id text, recheck boolean)
    INNER JOIN collections AS c ON a.id = c.collection_id
),

booked AS (
    INSERT INTO schedules (schedule_id, collection_id, state)
    SELECT schedule_id, id, CASE WHEN is_twin THEN 'surplus' ELSE 'live' END FROM accepted
    ON CONFLICT DO NOTHING
),

submitted AS (
    UPDATE collections AS c SET
        submission = 'submitted',
        submission_reason = NULL,
        booked_for = CASE WHEN a.is_twin THEN c.booked_for END,
        queued = a.recheck OR a.is_twin OR a.changed,
        in_doubt_until = NULL,
        cause = 'Modulr accepted it as schedule ' || a.schedule_id,
        changed_at = :now
    FROM accepted AS a
    WHERE c.collection_id = a.id
)

SELECT bool_or(is_twin OR changed) AS again FROM accepted;

-- name: doubt
-- Record the calls whose outcome is unknown. One with no `seconds` is no longer in doubt.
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

-- name: requeue
-- Of these, queue again any that was withdrawn or amended while its calls were out.
UPDATE collections AS c SET queued = TRUE
FROM schedules AS s
WHERE
    c.collection_id = any(:ids) AND c.collection_id = s.collection_id AND c.status = 'submitted'
    AND s.state = 'live' AND NOT s.cancel_requested AND c.collection_date >= :earliest
    AND (c.withdrawn_for IS NOT NULL OR c.collection_id IN (
        SELECT a.collection_id FROM amendments AS a
    ));

-- name: has_an_item_outlived
-- Whether Modulr's API has ever shown an item at Bacs after it had cancelled the item's schedule.
SELECT count(*) > 0 AS found FROM exceptions AS e
INNER JOIN schedules AS s ON split_part(e.cause_key, ':', 2) = s.schedule_id
WHERE
    e.kind IN ('second_debit', 'too_late_to_cancel') AND s.state = 'withdrawn' AND (
        EXISTS (
            SELECT 1 FROM landing.modulr_events AS r
            WHERE r.exception_key = e.cause_key AND r.source = 'collections'
        ) OR EXISTS (
            SELECT 1 FROM collection_facts AS f
            WHERE
                f.collection_id = s.collection_id AND f.schedule_id = s.schedule_id AND f.polled
                AND f.status = 'SUCCESS'
        )
    );
