-- name: find
-- The mandate and label of the collection with this id.
SELECT mandate_id, instalment FROM collections
WHERE collection_id = :id;

-- name: add
-- Record a one-off, or an instalment that a person has amended or released ahead of selection.
INSERT INTO collections (
    organisation, mandate_id, instalment, reference, covers_from, covers_until, due_date,
    amount_pence, collection_date, receipt_date, selected_on, cause, changed_at
)
VALUES (
    :organisation, :mandate_id, :instalment, :reference, :covers_from, :covers_until, :due_date,
    :amount_pence, :collection_date, :receipt_date, :today, :cause, :now
)
RETURNING collection_id;

-- name: release
-- Queue a collection again for a date that an operator gave, with any waiting amendment made.
WITH dropped AS (
    DELETE FROM amendments
    WHERE collection_id = :id
)

UPDATE collections SET
    submission = 'scheduled',
    submission_reason = NULL,
    withdrawn_for = NULL,
    queued = TRUE,
    amended_pence = NULL,
    released_for = :collection_date,
    booked_for = NULL,
    attempt = attempt + 1,
    revision = revision + 1,
    due_date = :due_date,
    covers_from = :covers_from,
    covers_until = :covers_until,
    amount_pence = :amount_pence,
    collection_date = :collection_date,
    receipt_date = :receipt_date,
    cause = :cause,
    changed_at = :now
WHERE collection_id = :id;

-- name: withdraw
-- Mark collections as unwanted. One that Modulr does not hold is cancelled at once, but is queued
-- all the same, for the submitter to make sure of that.
WITH unwanted AS (
    SELECT w.*, c.submission <> 'submitted' AND c.in_doubt_until IS NULL AS unsent
    FROM json_to_recordset(:withdrawals) AS w (collection_id bigint, reason text)
    INNER JOIN collections AS c ON w.collection_id = c.collection_id
)

UPDATE collections AS c SET
    withdrawn_for = u.reason,
    withdrawn_unanswered_on = CASE
        WHEN u.unsent OR c.submission <> 'scheduled' OR u.reason = 'WITHDRAWN_BY_HAND' THEN NULL
        WHEN c.withdrawn_for IS NOT NULL THEN c.withdrawn_unanswered_on
        ELSE cast(cast(:now AS timestamptz) AT TIME ZONE 'Europe/London' AS date)
    END,
    queued = c.queued OR c.submission <> 'cancelled',
    submission = CASE WHEN u.unsent THEN 'cancelled' ELSE c.submission END,
    submission_reason = CASE WHEN u.unsent THEN u.reason END,
    cause = CASE WHEN u.unsent THEN 'Withdrawn. ' || :cause ELSE c.cause END,
    changed_at = CASE WHEN u.unsent THEN :now ELSE c.changed_at END
FROM unwanted AS u
WHERE c.collection_id = u.collection_id;

-- name: note_amendments
-- Write down what these collections are to become.
WITH wanted AS (
    SELECT a.* FROM json_to_recordset(:amendments) AS a (
        collection_id bigint, due_date date, collection_date date, receipt_date date,
        amount_pence bigint, covers_from date, covers_until date, released_for date, cause text,
        amount_amended boolean, cover_amended boolean
    )
),

flagged AS (
    UPDATE collections AS c SET
        amount_amended = w.amount_amended,
        cover_amended = w.cover_amended,
        nominal_date = CASE
            WHEN NOT w.cover_amended OR c.instalment >= 'X' THEN NULL
            WHEN c.cover_amended THEN c.nominal_date
            ELSE c.covers_from
        END,
        queued = c.queued OR c.status IN ('scheduled', 'submitted')
    FROM wanted AS w
    WHERE c.collection_id = w.collection_id
)

INSERT INTO amendments
SELECT
    collection_id, due_date, collection_date, receipt_date, amount_pence, covers_from, covers_until,
    released_for, cause
FROM wanted
ON CONFLICT (collection_id) DO UPDATE SET
    due_date = excluded.due_date,
    collection_date = excluded.collection_date,
    receipt_date = excluded.receipt_date,
    amount_pence = excluded.amount_pence,
    covers_from = excluded.covers_from,
    covers_until = excluded.covers_until,
    released_for = excluded.released_for,
    cause = excluded.cause;

-- name: apply_amendments
-- Make the amendments that do not differ from anything that Modulr holds. `looked_up` says that
-- it has just been seen to hold nothing. One whose new date has meanwhile been taken is missed.
WITH ready AS (
    SELECT
        a.*,
        c.submission = 'scheduled' AND c.withdrawn_for IS NULL AND c.instalment < 'X' AND EXISTS (
            SELECT 1 FROM collections AS other
            WHERE
                other.mandate_id = c.mandate_id AND other.collection_id <> c.collection_id
                AND other.collection_date = a.collection_date AND other.instalment < 'X'
                AND other.submission IN ('scheduled', 'submitted') AND other.withdrawn_for IS NULL
        ) AS date_taken
    FROM amendments AS a
    INNER JOIN collections AS c ON a.collection_id = c.collection_id
    WHERE
        a.collection_id = any(:ids) AND (
            (a.amount_pence, a.collection_date) = (c.amount_pence, c.collection_date)
            OR (
                c.outcome IS NULL AND c.submission <> 'submitted'
                AND (c.in_doubt_until IS NULL OR :looked_up)
            )
        )
        AND (
            a.due_date, a.collection_date, a.amount_pence, a.covers_from, a.covers_until,
            a.released_for
        ) IS DISTINCT FROM (
            c.due_date, c.collection_date, c.amount_pence, c.covers_from, c.covers_until,
            c.released_for
        )
)

UPDATE collections AS c SET
    revision = c.revision + 1,
    due_date = r.due_date,
    collection_date = r.collection_date,
    receipt_date = r.receipt_date,
    booked_for = CASE WHEN c.collection_date = r.collection_date THEN c.booked_for END,
    amount_pence = r.amount_pence,
    amended_pence = NULL,
    covers_from = r.covers_from,
    covers_until = r.covers_until,
    released_for = r.released_for,
    submission = CASE WHEN r.date_taken THEN 'missed' ELSE c.submission END,
    submission_reason = CASE WHEN r.date_taken THEN 'DATE_TAKEN' ELSE c.submission_reason END,
    cause = r.cause,
    changed_at = :now
FROM ready AS r
WHERE c.collection_id = r.collection_id;

-- name: drop_amendments
-- Forget amendments that have been made. Of those that it is too late to make, keep the amount.
WITH dropped AS (
    DELETE FROM amendments
    WHERE collection_id = any(:ids)
    RETURNING collection_id, amount_pence, collection_date
)

UPDATE collections AS c SET amended_pence = a.amount_pence
FROM dropped AS a
WHERE
    c.collection_id = a.collection_id
    AND (a.amount_pence, a.collection_date) <> (c.amount_pence, c.collection_date);

-- name: drop_idle_amendments
-- Forget the amendments of those of these collections that the submitter will not be looking at.
DELETE FROM amendments AS a
USING collections AS c
WHERE a.collection_id = c.collection_id AND c.collection_id = any(:ids) AND NOT c.queued;

-- name: reopen
-- Want these withdrawn collections again. One whose date another has taken is left for a person.
WITH wanted AS (
    SELECT
        c.collection_id, c.submission = 'cancelled' AS cancelled,
        c.instalment < 'X' AND EXISTS (
            SELECT 1 FROM collections AS other
            WHERE
                other.mandate_id = c.mandate_id AND other.collection_date = c.collection_date
                AND other.submission IN ('scheduled', 'submitted') AND other.withdrawn_for IS NULL
                AND other.instalment < 'X'
        ) AS date_taken
    FROM collections AS c
    WHERE c.collection_id = any(:ids) AND c.withdrawn_for IS NOT NULL
)

UPDATE collections AS c SET
    withdrawn_for = NULL,
    submission = CASE
        WHEN NOT w.cancelled THEN c.submission WHEN w.date_taken THEN 'missed' ELSE 'scheduled'
    END,
    submission_reason = CASE WHEN w.date_taken THEN 'DATE_TAKEN' END,
    queued = c.queued OR w.cancelled,
    cause = CASE WHEN w.cancelled THEN 'Reopened. ' || :cause ELSE c.cause END,
    changed_at = CASE WHEN w.cancelled THEN :now ELSE c.changed_at END
FROM wanted AS w
WHERE c.collection_id = w.collection_id AND (w.cancelled OR NOT w.date_taken);
