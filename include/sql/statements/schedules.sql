-- name: known
-- Which of these schedule ids we have a record of.
SELECT schedule_id FROM schedules
WHERE schedule_id = any(:ids);

-- name: instalment
-- The mandate and any collection that a key names.
SELECT
    m.mandate_id, m.organisation, o.receipt_days, c.collection_id, c.collection_date,
    c.amount_pence, c.outcome,
    coalesce(c.released_for, c.due_date) AS notified_date,
    exists(
        SELECT 1 FROM schedules AS s
        WHERE s.collection_id = c.collection_id AND s.state = 'live'
    ) AS has_live_schedule,
    a.collection_id IS NOT NULL AS has_amendment
FROM mandates AS m
INNER JOIN organisations AS o ON m.organisation = o.organisation
LEFT JOIN collections AS c ON m.mandate_id = c.mandate_id AND c.instalment = :instalment
LEFT JOIN amendments AS a ON c.collection_id = a.collection_id
WHERE m.mandate_id = :mandate_id;

-- name: has_live
-- Whether a collection has a live schedule.
SELECT 1 AS found FROM schedules
WHERE collection_id = :id AND state = 'live';

-- name: add
-- Record a schedule, or change its state.
INSERT INTO schedules (schedule_id, collection_id, state, cancel_requested)
VALUES (:schedule_id, :id, :state, :state = 'withdrawn')
ON CONFLICT (schedule_id) DO UPDATE SET state = excluded.state;

-- name: void
-- Mark the schedules that Modulr lists as cancelled or rejected.
-- Modulr also cancels a schedule after some unpaid items. That one did go to Bacs.
UPDATE schedules AS s SET state = 'void'
WHERE
    s.schedule_id = any(:ids) AND s.state IN ('live', 'surplus')
    AND NOT EXISTS (
        SELECT 1 FROM collection_facts AS f
        WHERE
            f.collection_id = s.collection_id AND f.schedule_id = s.schedule_id
            AND f.status IN ('PROCESSING', 'SUCCESS', 'REPRESENTABLE', 'REPRESENTED')
    )
RETURNING s.collection_id;

-- name: withdraw
-- Mark the schedules whose cancellation Modulr has acknowledged.
UPDATE schedules SET state = 'withdrawn'
WHERE schedule_id = any(:ids);

-- name: make_surplus
-- Mark a collection's live schedule as one too many.
UPDATE schedules SET state = 'surplus'
WHERE collection_id = :id AND state = 'live';

-- name: clear_date
-- Make room on its date for a schedule that is being adopted.
-- What Modulr already holds for a date outranks what we were only planning for it.
UPDATE collections SET
    submission = 'missed',
    submission_reason = 'DATE_TAKEN',
    queued = TRUE,
    cause = 'Modulr holds another collection of this mandate on the same date',
    changed_at = :now
WHERE
    mandate_id = :mandate_id AND collection_date = :collection_date
    AND instalment <> :instalment AND submission = 'scheduled'
    AND withdrawn_for IS NULL AND greatest(instalment, :instalment) < 'X';

-- name: adopt
-- Make a collection match the schedule that Modulr holds under its key, adding it if it was lost.
INSERT INTO collections AS c (
    organisation, mandate_id, instalment, covers_from, covers_until, due_date, amount_pence,
    collection_date, receipt_date, selected_on, recovered, submission, queued, cause, changed_at
)
SELECT
    m.organisation, m.mandate_id, :instalment, :covers_from, :covers_until, :due_date,
    :amount_pence, :collection_date, :receipt_date, :today, TRUE, 'submitted', FALSE, :cause, :now
FROM mandates AS m
WHERE m.mandate_id = :mandate_id
ON CONFLICT (mandate_id, instalment) DO UPDATE
    SET
        submission = 'submitted',
        submission_reason = NULL,
        revision = c.revision + 1,
        due_date = least(c.due_date, excluded.due_date),
        amount_pence = excluded.amount_pence,
        collection_date = excluded.collection_date,
        receipt_date = excluded.receipt_date,
        booked_for = CASE
            WHEN c.submission = 'submitted' AND c.collection_date = excluded.collection_date
                THEN c.booked_for
        END,
        -- A stop that came after the debit was never meant for it.
        withdrawn_for = CASE
            WHEN c.withdrawn_unanswered_on > excluded.collection_date THEN NULL ELSE c.withdrawn_for
        END,
        queued = c.queued OR c.withdrawn_for IS NOT NULL,
        cause = excluded.cause,
        changed_at = excluded.changed_at
RETURNING collection_id;

-- name: queue_collection
-- Have the submitter look at a collection again.
UPDATE collections SET queued = TRUE
WHERE collection_id = :id;

-- name: was_sent_after_all
-- A restore has forgotten that this very debit was sent, and someone has cancelled it since. It
-- may have been for good reason, so it goes to a person and is not sent again.
UPDATE collections AS c SET
    submission = 'submitted',
    in_doubt_until = NULL,
    cause = 'Found at Modulr as schedule ' || s.schedule_id,
    changed_at = :now
FROM schedules AS s
WHERE
    s.schedule_id = :schedule_id AND c.collection_id = s.collection_id AND c.status = 'scheduled'
    AND c.amount_pence = coalesce(:amount_pence, c.amount_pence)
    -- One that has been released for a later date is not that debit.
    AND coalesce(c.released_for <= :first_date, TRUE)
    AND NOT EXISTS (
        SELECT 1 FROM amendments AS a
        WHERE a.collection_id = c.collection_id
    );
