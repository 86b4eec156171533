-- name: due_series
-- The distinct next instalments among an organisation's series that may be due.
SELECT DISTINCT next_nominal, frequency, collection_day, policy
FROM planned_series
WHERE NOT pending AND organisation = :organisation AND next_nominal <= :last_nominal;

-- name: record
-- Record one instalment of every series that is due, and move each on to its next.
WITH dates AS (
    SELECT d.* FROM json_to_recordset(:dates) AS d (
        nominal date, frequency text, collection_day integer, policy text, instalment text,
        covers_until date, due_date date, collection_date date, receipt_date date
    )
),

due AS (
    UPDATE planned_series AS s
    SET next_nominal = CASE WHEN s.last_due < d.due_date THEN NULL ELSE d.covers_until + 1 END
    FROM dates AS d
    WHERE
        NOT s.pending AND s.organisation = :organisation AND s.next_nominal <= :last_nominal
        AND s.next_nominal = d.nominal AND s.frequency = d.frequency
        AND coalesce(s.collection_day, 0) = d.collection_day AND s.policy = d.policy
    RETURNING
        s.mandate_id, s.amount_pence, s.skipped, s.next_nominal IS NOT NULL AS in_series,
        d.instalment, d.nominal AS covers_from, d.covers_until, d.due_date, d.collection_date,
        d.receipt_date
),

added AS (
    INSERT INTO collections (
        organisation, mandate_id, instalment, covers_from, covers_until, due_date, amount_pence,
        collection_date, receipt_date, selected_on, cause, changed_at
    )
    SELECT
        :organisation, mandate_id, instalment, covers_from, covers_until, due_date, amount_pence,
        collection_date, receipt_date, :today, :cause, :now
    FROM due
    WHERE in_series AND NOT skipped
    ON CONFLICT DO NOTHING
    RETURNING
        mandate_id, instalment, covers_from, covers_until, due_date, amount_pence, collection_date,
        receipt_date
),

-- EXCEPT, because the planner cannot count these rows and would join them pair by pair.
not_added AS (
    SELECT
        mandate_id, instalment, covers_from, covers_until, due_date, amount_pence, collection_date,
        receipt_date, skipped
    FROM due
    WHERE in_series
    EXCEPT
    SELECT a.*, FALSE AS skipped FROM added AS a
),

-- An instalment that is skipped, or whose date another collection has, is recorded for people to
-- see. It is queued in case a restored database has forgotten sending it.
not_to_send AS (
    INSERT INTO collections (
        mandate_id, instalment, covers_from, covers_until, due_date, amount_pence, collection_date,
        receipt_date, organisation, selected_on, submission, submission_reason, withdrawn_for,
        cause, changed_at
    )
    SELECT
        mandate_id, instalment, covers_from, covers_until, due_date, amount_pence, collection_date,
        receipt_date, :organisation, :today,
        CASE WHEN skipped THEN 'cancelled' ELSE 'missed' END,
        CASE WHEN skipped THEN 'SKIPPED' ELSE 'DATE_TAKEN' END,
        CASE WHEN skipped THEN 'SKIPPED' END,
        CASE
            WHEN skipped THEN 'Skipped, so nothing is owed for it'
            ELSE 'Another collection of this mandate is on the same date'
        END,
        :now
    FROM not_added
    ON CONFLICT DO NOTHING
)

SELECT count(*) AS collections, coalesce(sum(amount_pence), 0)::bigint AS amount_pence FROM added;

-- name: drop_finished
-- Drop an organisation's series that have no instalment left.
DELETE FROM planned_series
WHERE NOT pending AND organisation = :organisation AND next_nominal IS NULL;

-- name: past_the_end
-- An organisation's mandates with an unsent debit that falls due by their end, for days after it.
SELECT c.mandate_id FROM collections AS c
WHERE
    c.queued AND c.organisation = :organisation AND c.due_date < c.covers_from AND EXISTS (
        SELECT 1 FROM terms AS t
        WHERE
            t.mandate_id = c.mandate_id AND t.end_date >= c.due_date AND t.end_date < c.covers_from
    );

-- name: show_new_terms
-- Show on some more mandates the dated change that has now come into force, the oldest first.
WITH arrived AS (
    DELETE FROM coming_terms
    WHERE
        ctid = any(array(
            SELECT t.ctid FROM coming_terms AS t
            WHERE t.first_day <= :today
            ORDER BY t.first_day
            LIMIT :limit
        ))
    RETURNING *
),

latest AS (
    SELECT DISTINCT ON (a.mandate_id) a.* FROM arrived AS a
    ORDER BY a.mandate_id ASC, a.first_day DESC
)

UPDATE mandates AS m SET
    amount_pence = t.amount_pence,
    frequency = t.frequency,
    collection_day = t.collection_day,
    month_end_policy = t.month_end_policy,
    start_date = t.start_date,
    end_date = t.end_date
FROM latest AS t
WHERE m.mandate_id = t.mandate_id;

-- name: note_run
-- Note that selection has run for a day.
INSERT INTO selection_runs AS r (business_day, selected, first_run_at)
VALUES (:business_day, :selected, :now)
ON CONFLICT (business_day) DO UPDATE SET selected = r.selected + excluded.selected;

-- name: has_run
-- Whether selection has run for a day.
SELECT count(*) > 0 AS has_run FROM selection_runs
WHERE business_day = :business_day;
