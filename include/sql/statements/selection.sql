-- name: due_rhythms
-- The distinct next instalments among an organisation's mandates that may be due.
SELECT DISTINCT next_anchor, frequency, collection_day, month_end_policy
FROM mandates
WHERE status = 'active' AND organisation = :organisation AND next_anchor <= :last_anchor;

-- name: record
-- Record one instalment of every due mandate, and move each on to its next.
WITH plans AS (
    SELECT p.* FROM json_to_recordset(:plans) AS p (
        anchor date, frequency text, collection_day integer, policy text, instalment text,
        period_start date, period_end date, due_date date, collection_date date, receipt_date date,
        next_anchor date
    )
),

due AS (
    UPDATE mandates AS m
    SET next_anchor = CASE WHEN m.end_date < p.due_date THEN NULL ELSE p.next_anchor END
    FROM plans AS p
    WHERE
        m.status = 'active' AND m.organisation = :organisation
        AND m.next_anchor <= :last_anchor
        AND m.next_anchor = p.anchor AND m.frequency = p.frequency
        AND coalesce(m.collection_day, 0) = p.collection_day
        AND coalesce(m.month_end_policy, '') = p.policy
    RETURNING
        m.mandate_id, m.amount_pence, m.terms_version, m.next_anchor IS NOT NULL AS in_term,
        p.instalment, p.period_start, p.period_end, p.due_date, p.collection_date, p.receipt_date
),

added AS (
    INSERT INTO collections (
        organisation, mandate_id, instalment, period_start, period_end, due_date, amount_pence,
        collection_date, receipt_date, terms_version, selected_on, cause, changed_at
    )
    SELECT
        :organisation, mandate_id, instalment, period_start, period_end, due_date, amount_pence,
        collection_date, receipt_date, terms_version, :today, :cause, :now
    FROM due
    WHERE in_term
    ON CONFLICT DO NOTHING
    RETURNING
        mandate_id, instalment, period_start, period_end, due_date, amount_pence, collection_date,
        receipt_date, terms_version
),

-- EXCEPT, because the planner cannot count these rows and would join them pair by pair.
refused AS (
    SELECT
        mandate_id, instalment, period_start, period_end, due_date, amount_pence, collection_date,
        receipt_date, terms_version
    FROM due
    WHERE in_term
    EXCEPT
    SELECT * FROM added
),

-- An instalment whose date another collection already has is still recorded, for a person to see.
crowded_out AS (
    INSERT INTO collections (
        mandate_id, instalment, period_start, period_end, due_date, amount_pence, collection_date,
        receipt_date, terms_version, organisation, selected_on, submission, submission_reason,
        cause, changed_at
    )
    SELECT
        r.*, :organisation, :today, 'missed', 'DATE_TAKEN',
        'Another collection of this mandate is on the same date', :now
    FROM refused AS r
    ON CONFLICT DO NOTHING
)

SELECT count(*) AS collections, coalesce(sum(amount_pence), 0)::bigint AS amount_pence FROM added;

-- name: note_run
-- Note that selection has run for a day.
INSERT INTO selection_runs AS r (business_day, selected, first_run_at)
VALUES (:business_day, :selected, :now)
ON CONFLICT (business_day) DO UPDATE SET selected = r.selected + excluded.selected;
