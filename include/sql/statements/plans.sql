-- name: mandates
-- These mandates, and every other in their chains of replacement.
WITH RECURSIVE chain AS (
    SELECT mandate_id, replaces FROM mandates
    WHERE mandate_id = any(:ids)
    UNION
    SELECT m.mandate_id, m.replaces
    FROM chain AS c
    INNER JOIN mandates AS m ON c.replaces = m.mandate_id OR c.mandate_id = m.replaces
)

SELECT
    m.mandate_id, m.organisation, m.reference, m.payer_name, m.payer_email, m.status, m.own_status,
    m.provider_status, m.planned_status, m.replaces, o.month_end_policy AS usual_policy,
    o.window_days, o.receipt_days, o.approve_above_pence,
    CASE WHEN o.notices = 'email' THEN o.notice_days END AS notice_days
FROM mandates AS m
INNER JOIN organisations AS o ON m.organisation = o.organisation
WHERE m.mandate_id = any(array(SELECT c.mandate_id FROM chain AS c));

-- name: chain
-- The ids of all the mandates of one tenancy.
SELECT chain_of(:mandate_id) AS mandate_ids;

-- name: terms
-- The history of these mandates' terms.
SELECT
    mandate_id, amount_pence, frequency, collection_day, month_end_policy, start_date, end_date,
    counted_from, fields, effective_from, overrides_until, source, given_by, given_at, withdrawn_at
FROM terms
WHERE mandate_id = any(:ids)
ORDER BY mandate_id, terms_id;

-- name: recorded
-- These mandates' collections. An amendment counts as made, unless it is now too late for it.
SELECT
    c.mandate_id, c.collection_id, c.instalment, c.status, c.withdrawn_for, h.held_for,
    c.amount_amended, c.cover_amended, c.nominal_date, c.recovered,
    CASE WHEN h.held_for IS NOT NULL THEN c.amount_pence END AS held_pence,
    c.outcome IS NULL AND (c.status <> 'submitted' OR a.collection_id IS NOT NULL) AND EXISTS (
        SELECT 1 FROM unapproved AS u
        WHERE u.collection_id = c.collection_id AND u.for_its_terms
    ) AS unapproved,
    c.status = 'submitted' AND NOT c.queued AND EXISTS (
        SELECT 1 FROM schedules AS s
        WHERE s.collection_id = c.collection_id AND s.state = 'live' AND s.cancel_requested
    ) AS cancellation_refused,
    c.queued AND c.outcome IS NULL AND c.in_doubt_until IS NOT NULL AS in_doubt,
    CASE
        WHEN c.status = 'scheduled' AND c.in_doubt_until IS NOT NULL
            THEN coalesce((
                SELECT coalesce(waiting.released_for, waiting.due_date) FROM amendments AS waiting
                WHERE waiting.collection_id = c.collection_id
            ), c.released_for, c.due_date)
    END AS unanswered_for,
    (
        SELECT l.amount_pence FROM late_amendments AS l
        WHERE c.amended_pence IS NOT NULL AND l.collection_id = c.collection_id
    ) AS amended_pence,
    coalesce(a.due_date, c.due_date) AS due_date,
    coalesce(a.collection_date, c.collection_date) AS collection_date,
    coalesce(a.amount_pence, c.amount_pence) AS amount_pence,
    CASE WHEN a.collection_id IS NULL THEN c.covers_from ELSE a.covers_from END AS covers_from,
    CASE WHEN a.collection_id IS NULL THEN c.covers_until ELSE a.covers_until END AS covers_until,
    CASE WHEN a.collection_id IS NULL THEN c.released_for ELSE a.released_for END AS released_for
FROM collections AS c
LEFT JOIN LATERAL (VALUES (c.collection_date)) AS h (held_for)
    ON c.status = 'submitted' OR (c.status = 'scheduled' AND c.in_doubt_until IS NOT NULL)
LEFT JOIN amendments AS a
    ON
        c.collection_id = a.collection_id AND c.outcome IS NULL
        AND coalesce(h.held_for >= :earliest, TRUE)
WHERE c.mandate_id = any(:ids);

-- name: passed_over
-- These mandates' instalments that were passed over.
SELECT mandate_id, instalment, due_date, amount_pence, covers_from, covers_until, before_import
FROM passed_over
WHERE mandate_id = any(:ids);

-- name: skips
-- These mandates' skips.
SELECT mandate_id, first_day, last_day, waived_from, waived_until FROM skips
WHERE mandate_id = any(:ids) AND undone_at IS NULL
ORDER BY first_day;

-- name: series
-- These mandates' stored plans.
SELECT
    mandate_id, next_nominal, frequency, collection_day, policy, amount_pence, last_due, skipped
FROM planned_series
WHERE mandate_id = any(:ids) AND next_nominal IS NOT NULL
ORDER BY next_nominal;

-- name: forget
-- Drop these mandates' stored plans.
WITH later_terms AS (
    DELETE FROM coming_terms
    WHERE mandate_id = any(:ids)
)

DELETE FROM planned_series
WHERE mandate_id = any(:ids);

-- name: store_series
-- Store the instalments that are still to be recorded.
INSERT INTO planned_series
SELECT s.* FROM json_populate_recordset(NULL::planned_series, :series) AS s; -- noqa: AM04

-- name: store_coming_terms
-- Store the terms that come into force on later days.
INSERT INTO coming_terms
SELECT t.* FROM json_populate_recordset(NULL::coming_terms, :terms) AS t; -- noqa: AM04

-- name: store_passed_over
-- Store instalments that have just been passed over.
INSERT INTO passed_over
SELECT p.* FROM json_populate_recordset(NULL::passed_over, :found) AS p; -- noqa: AM04

-- name: store_current_terms
-- Show on each mandate the terms in force today, and note the status that its plan was made for.
UPDATE mandates AS m SET
    amount_pence = t.amount_pence,
    frequency = t.frequency,
    collection_day = t.collection_day,
    month_end_policy = t.month_end_policy,
    start_date = t.start_date,
    end_date = t.end_date,
    planned_status = m.status
FROM json_populate_recordset(NULL::coming_terms, :terms) AS t
WHERE
    m.mandate_id = t.mandate_id
    AND (
        m.amount_pence, m.frequency, m.collection_day, m.month_end_policy, m.start_date, m.end_date,
        m.planned_status
    ) IS DISTINCT FROM (
        t.amount_pence, t.frequency, t.collection_day, t.month_end_policy, t.start_date, t.end_date,
        m.status
    );

-- name: add_history
-- Add to each mandate's history.
INSERT INTO mandate_history (mandate_id, status, earlier_status, cause, passed_over, changed_at)
SELECT h.mandate_id, h.status, h.was, :cause, h.passed_over, :now
FROM json_to_recordset(:changes) AS h (mandate_id text, status text, was text, passed_over date[]);

-- name: close_cured
-- Close these mandates' gaps and overlaps that are no more, and their cancellations at Modulr that
-- have been released, waived or explained. Returns the gaps and overlaps that are still open.
WITH cured AS (
    UPDATE exceptions AS e SET resolved_at = :now
    WHERE
        e.resolved_at IS NULL AND e.mandate_id = any(:ids) AND CASE
            WHEN e.kind IN ('rent_gap', 'rent_overlap')
                THEN e.cause_key NOT IN (SELECT unnest(cast(:keep AS text[])))
            WHEN e.kind = 'cancelled_at_modulr'
                THEN NOT EXISTS (
                    SELECT 1 FROM collections AS c
                    INNER JOIN mandates AS m ON c.mandate_id = m.mandate_id
                    WHERE
                        c.collection_id = e.collection_id AND c.status = 'cancelled'
                        AND c.withdrawn_for IS NULL AND m.status NOT IN ('cancelled', 'failed')
                )
        END
)

SELECT cause_key FROM exceptions
WHERE resolved_at IS NULL AND cause_key = any(:keep);

-- name: with_open_mismatches
-- Mandates with a gap or overlap that is waiting for a person.
-- Not while a request to send or cancel a withdrawn debit is unanswered. A plan would take
-- its days for paid, and close a gap that may be real. The submitter plans once it has looked.
SELECT DISTINCT e.mandate_id FROM exceptions AS e
WHERE
    e.resolved_at IS NULL AND e.acknowledged_at IS NULL AND e.kind IN ('rent_gap', 'rent_overlap')
    AND NOT EXISTS (
        SELECT 1 FROM collections AS c
        WHERE
            c.mandate_id = any(chain_of(e.mandate_id)) AND c.in_doubt_until IS NOT NULL
            AND c.withdrawn_for IS NOT NULL
    );

-- name: with_new_status
-- Mandates whose status has changed since their plan was made.
SELECT mandate_id FROM mandates
WHERE status <> planned_status
ORDER BY mandate_id
LIMIT :limit;

-- name: at_month_end
-- An organisation's mandates whose dates may depend on its month-end policy.
SELECT DISTINCT t.mandate_id FROM terms AS t
INNER JOIN mandates AS m ON t.mandate_id = m.mandate_id
WHERE
    m.organisation = :organisation
    AND (t.collection_day > 28 OR extract(DAY FROM t.counted_from) > 28);

-- name: ever_changed
-- Mandates that have been changed since they were imported, and are still collected.
SELECT m.mandate_id FROM mandates AS m
WHERE
    m.status IN ('active', 'pending') AND EXISTS (
        SELECT 1 FROM mandate_history AS h
        WHERE h.mandate_id = m.mandate_id
    )
ORDER BY m.mandate_id;
