-- name: status
-- One mandate's status.
SELECT status FROM mandates
WHERE mandate_id = :mandate_id;

-- name: set_own_status
-- Record an operator's suspension, resumption or cancellation.
-- Resuming lifts Modulr's suspension too. If that still stands, the next poll puts it back.
UPDATE mandates SET
    own_status = cast(:status AS text),
    provider_status = CASE
        WHEN :status = 'active' AND provider_status = 'suspended' THEN 'active'
        ELSE provider_status
    END,
    provider_status_at = CASE
        WHEN :status = 'active' AND provider_status = 'suspended' THEN :now
        ELSE provider_status_at
    END
WHERE mandate_id = :mandate_id;

-- name: reinstate
-- Undo a cancellation that came from Modulr alone.
UPDATE mandates SET provider_status = 'active', provider_status_at = :now
WHERE mandate_id = :mandate_id AND provider_status = 'cancelled' AND own_status <> 'cancelled';

-- name: changed
-- Mandates whose collections have yet to follow a change.
-- An instalment that was passed over may have been collected by the previous system, so it covers
-- its period too, unless the mandate now starts after it.
SELECT
    m.mandate_id, m.status, m.followed_status, m.frequency, m.collection_day, m.start_date,
    m.end_date, m.next_anchor, m.ours_since,
    m.terms_version <> m.followed_version AS terms_changed,
    coalesce(m.month_end_policy, o.month_end_policy) AS policy,
    greatest(
        CASE WHEN m.passed_over_due >= m.start_date THEN m.passed_over_until END,
        (
            SELECT max(c.period_end) FROM collections AS c
            WHERE
                c.mandate_id = m.mandate_id
                AND c.submission_reason IS DISTINCT FROM 'ALREADY_COVERED'
        )
    ) AS covered_until
FROM mandates AS m
INNER JOIN organisations AS o ON m.organisation = o.organisation
WHERE m.status <> m.followed_status OR m.terms_version <> m.followed_version
ORDER BY m.mandate_id
LIMIT :limit;

-- name: withdraw
-- Withdraw the collections that these mandates no longer want.
-- One that was never sent is cancelled at once, but stays queued for the submitter to make sure.
WITH unwanted AS (
    SELECT c.collection_id, c.submission = 'scheduled' AND c.in_doubt_until IS NULL AS unsent
    FROM collections AS c
    INNER JOIN mandates AS m ON c.mandate_id = m.mandate_id
    WHERE
        m.mandate_id = any(:ids) AND c.status IN ('scheduled', 'submitted')
        AND NOT is_wanted(m.status, m.end_date, c.due_date)
)

UPDATE collections AS c SET
    queued = TRUE,
    submission = CASE WHEN u.unsent THEN 'cancelled' ELSE c.submission END,
    submission_reason = CASE WHEN u.unsent THEN 'MANDATE_STOPPED' END,
    cause = CASE WHEN u.unsent THEN 'Withdrawn. ' || :cause ELSE c.cause END,
    changed_at = CASE WHEN u.unsent THEN :now ELSE c.changed_at END
FROM unwanted AS u
WHERE c.collection_id = u.collection_id
RETURNING c.submission, c.collection_date;

-- name: reopen
-- Reopen withdrawn collections that are wanted again, and can still meet their cut-off.
WITH reopened AS (
    SELECT DISTINCT ON (c.mandate_id, c.collection_date) c.collection_id
    FROM collections AS c
    INNER JOIN mandates AS m ON c.mandate_id = m.mandate_id
    WHERE
        m.mandate_id = any(:ids)
        AND c.status = 'cancelled' AND c.submission_reason = 'MANDATE_STOPPED'
        AND c.collection_date >= greatest(:earliest, c.due_date)
        AND is_wanted(m.status, m.end_date, c.due_date)
        AND NOT EXISTS (
            SELECT 1 FROM collections AS other
            WHERE
                other.mandate_id = c.mandate_id AND other.collection_date = c.collection_date
                AND other.submission IN ('scheduled', 'submitted')
        )
    ORDER BY c.mandate_id, c.collection_date, c.due_date
)

UPDATE collections AS c SET
    submission = 'scheduled',
    submission_reason = NULL,
    queued = TRUE,
    cause = 'Reopened. ' || :cause,
    changed_at = :now
FROM reopened AS r
WHERE c.collection_id = r.collection_id;

-- name: before_start
-- How many recorded collections fall before their mandate's start date.
SELECT count(*) FROM collections AS c
INNER JOIN mandates AS m ON c.mandate_id = m.mandate_id
WHERE
    m.mandate_id = any(:ids) AND c.status IN ('scheduled', 'submitted')
    AND c.collection_date > :today AND c.due_date < m.start_date
    AND is_wanted(m.status, m.end_date, c.due_date);

-- name: follow
-- Store each changed mandate's next instalment, and add to its history.
WITH followed AS (
    UPDATE mandates AS m SET
        next_anchor = p.next_anchor,
        ours_since = p.ours_since,
        passed_over_due = coalesce(p.passed_over[cardinality(p.passed_over)], m.passed_over_due),
        passed_over_until = coalesce(p.passed_over_until, m.passed_over_until),
        followed_status = m.status,
        followed_version = m.terms_version
    FROM
        json_to_recordset(:positions)
            AS p (
                mandate_id text, next_anchor date, ours_since timestamptz, passed_over date[],
                passed_over_until date
            )
    WHERE m.mandate_id = p.mandate_id
    RETURNING m.mandate_id, m.status, p.passed_over
)

INSERT INTO mandate_history (mandate_id, status, cause, passed_over, changed_at)
SELECT mandate_id, status, :cause, passed_over, :now FROM followed;
