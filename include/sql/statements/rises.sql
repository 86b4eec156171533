-- name: dated_rows
-- How many rows of the file have a date that is still to come.
SELECT count(*) AS dated_rows FROM staged
WHERE effective_from > :today;

-- name: allow_nested_loops
-- Postgres expects few rows to pass so many conditions, and would join a million pair by pair.
SELECT set_config('enable_nestloop', :allowed, TRUE), set_config('work_mem', '64MB', TRUE);

-- name: candidates
-- The rows of a file that change only the amount of a mandate with nothing else going on.
-- `given` lists the file's columns. The first few are left out, to be shown in full.
CREATE TEMPORARY TABLE candidates AS
WITH settled_terms AS (
    SELECT mandate_id, min(counted_from) AS counted_from FROM terms
    GROUP BY mandate_id
    HAVING min(counted_from) = max(counted_from) AND coalesce(max(effective_from) <= :today, TRUE)
),

plans AS (
    SELECT
        mandate_id, min(next_nominal) AS next_nominal, min(policy) AS policy,
        min(last_due) AS last_due, count(*) = 1 AND NOT bool_or(skipped) AS is_plain
    FROM planned_series
    WHERE next_nominal IS NOT NULL
    GROUP BY mandate_id
),

-- Those that are on course count towards the year's total.
recorded AS (
    SELECT
        mandate_id, max(due_date) AS last_due,
        sum(amount_pence) FILTER (WHERE status IN ('scheduled', 'submitted')) AS pence,
        bool_or(
            withdrawn_for IS NOT NULL OR amount_amended OR cover_amended
            OR due_date > cast(:today AS date) + 365
            OR (status = 'scheduled' AND collection_date < :earliest)
        ) AS is_unusual
    FROM collections
    WHERE collection_date >= :today OR queued
    GROUP BY mandate_id
),

busy AS (
    SELECT mandate_id FROM coming_terms
    UNION ALL
    SELECT mandate_id FROM skips
    WHERE undone_at IS NULL AND last_day >= :today
    UNION ALL
    SELECT mandate_id FROM approvals
    UNION ALL
    SELECT mandate_id FROM exceptions
    WHERE resolved_at IS NULL AND kind IN ('rent_gap', 'rent_overlap')
    UNION ALL
    SELECT c.mandate_id FROM amendments AS a
    INNER JOIN collections AS c ON a.collection_id = c.collection_id
    UNION ALL
    SELECT unnest(ARRAY[mandate_id, replaces]) FROM mandates
    WHERE replaces IS NOT NULL
    UNION ALL
    SELECT replaces FROM staged
    WHERE replaces IS NOT NULL
)

SELECT
    s.ctid AS place, s.mandate_id, s.effective_from, s.amount_pence,
    m.amount_pence AS old_pence, m.frequency, m.collection_day, m.month_end_policy, m.start_date,
    m.end_date, t.counted_from, p.next_nominal, p.policy, p.last_due, o.window_days,
    coalesce(r.pence, 0) AS recorded_pence
FROM staged AS s
INNER JOIN mandates AS m ON s.mandate_id = m.mandate_id
INNER JOIN organisations AS o ON m.organisation = o.organisation
INNER JOIN settled_terms AS t ON s.mandate_id = t.mandate_id
LEFT JOIN plans AS p ON s.mandate_id = p.mandate_id
LEFT JOIN recorded AS r ON s.mandate_id = r.mandate_id
LEFT JOIN repeated AS d ON lower(s.mandate_id COLLATE "C") = d.folded_id
WHERE
    s.effective_from > :today AND s.amount_pence <> m.amount_pence
    AND 100 * s.amount_pence <= (100 + :steep_percent) * m.amount_pence
    AND coalesce(s.amount_pence <= o.approve_above_pence, TRUE)
    AND (s.organisation, s.reference, s.payer_name, s.start_date)
    = (m.organisation, m.reference, m.payer_name, m.start_date)
    AND m.status = m.planned_status AND s.replaces IS NULL
    AND coalesce(s.status = m.status AND s.status = m.own_status, TRUE)
    AND (s.frequency = m.frequency OR NOT ('frequency' = any(:given) OR s.implied <> ''))
    AND s.implied IN ('', 'frequency')
    AND (
        s.day_is_blank OR 'collection_day' <> all(:given)
        OR s.collection_day IS NOT DISTINCT FROM m.collection_day
    )
    AND ('end_date' <> all(:given) OR s.end_date IS NOT DISTINCT FROM m.end_date)
    AND (
        'month_end_policy' <> all(:given)
        OR s.month_end_policy IS NOT DISTINCT FROM m.month_end_policy
    )
    AND ('payer_email' <> all(:given) OR s.payer_email IS NOT DISTINCT FROM m.payer_email)
    AND coalesce(p.is_plain, TRUE)
    AND coalesce(r.last_due < s.effective_from AND NOT r.is_unusual, TRUE)
    AND NOT EXISTS (
        SELECT 1 FROM busy AS b
        WHERE b.mandate_id = s.mandate_id
    )
    AND d.folded_id IS NULL
ORDER BY s.file_row
OFFSET :shown;

-- name: analyse_candidates
-- Tell the planner how many there are.
ANALYZE candidates (next_nominal, effective_from);

-- name: kinds
-- The distinct series among them, with the date of the rise. An end that is far off is no end.
SELECT DISTINCT
    next_nominal, frequency, collection_day, policy, effective_from, window_days,
    least(last_due, :far_off) AS last_due
FROM candidates
WHERE next_nominal IS NOT NULL;

-- name: accept
-- Add the rises to the terms, take their rows out of the file, and return what they come to.
WITH splits AS (
    SELECT d.* FROM json_to_recordset(:splits) AS d (
        next_nominal date, frequency text, collection_day integer, policy text, effective_from date,
        window_days integer, last_due date, first_nominal date, old_until date,
        debits_in_a_year integer, raised_in_a_year integer
    )
),

accepted AS (
    SELECT
        c.*, d.first_nominal, d.old_until,
        c.recorded_pence + c.old_pence * coalesce(d.debits_in_a_year, 0) AS year_pence,
        (c.amount_pence - c.old_pence) * coalesce(d.raised_in_a_year, 0) AS more_pence
    FROM candidates AS c
    LEFT JOIN splits AS d
        ON
            c.next_nominal = d.next_nominal AND c.frequency = d.frequency
            AND coalesce(c.collection_day, 0) = coalesce(d.collection_day, 0)
            AND c.policy = d.policy AND c.effective_from = d.effective_from
            AND c.window_days = d.window_days AND least(c.last_due, :far_off) = d.last_due
    WHERE c.next_nominal IS NULL OR d.next_nominal IS NOT NULL
),

added_terms AS (
    INSERT INTO terms (
        mandate_id, amount_pence, frequency, collection_day, month_end_policy, start_date, end_date,
        counted_from, fields, effective_from, source, given_by, given_at
    )
    SELECT
        mandate_id, amount_pence, frequency, collection_day, month_end_policy, start_date, end_date,
        counted_from, ARRAY['amount_pence', 'frequency'], effective_from, :source, :by, :now
    FROM accepted
),

to_plan AS (
    INSERT INTO unplanned_rises (
        mandate_id, effective_from, amount_pence, first_nominal, old_until, source, given_at
    )
    SELECT mandate_id, effective_from, amount_pence, first_nominal, old_until, :source, :now
    FROM accepted
),

-- By their places in the table, since a join would sort a million rows under the write lock.
done AS (
    DELETE FROM staged
    WHERE ctid = any(array(SELECT a.place FROM accepted AS a))
)

SELECT
    count(*) AS mandates,
    coalesce(sum(year_pence), 0)::bigint AS year_before_pence,
    coalesce(sum(year_pence + more_pence), 0)::bigint AS year_after_pence
FROM accepted;

-- name: unplanned
-- The next few mandates whose stored plans do not yet show their rise.
SELECT mandate_id FROM unplanned_rises
ORDER BY mandate_id
LIMIT :limit;

-- name: unplanned_among
-- Which of these mandates, and of those that they replace, have a rise that is not yet planned.
SELECT mandate_id FROM unplanned_rises
WHERE
    mandate_id = any(cast(:ids AS text[]) || array(
        SELECT m.replaces FROM mandates AS m
        WHERE m.mandate_id = any(:ids) AND m.replaces IS NOT NULL
    ));

-- name: plan
-- Split the series of each of these mandates at its rise, if that has yet to be done.
WITH rises AS (
    DELETE FROM unplanned_rises
    WHERE mandate_id = any(:ids)
    RETURNING *
),

its_mandates AS (
    SELECT m.* FROM mandates AS m
    WHERE m.mandate_id = any(:ids)
),

shortened AS (
    UPDATE planned_series AS s SET
        amount_pence
        = CASE WHEN s.next_nominal = r.first_nominal THEN r.amount_pence ELSE s.amount_pence END,
        last_due = CASE WHEN s.next_nominal = r.first_nominal THEN s.last_due ELSE r.old_until END
    FROM rises AS r
    WHERE
        s.mandate_id = any(:ids) AND s.mandate_id = r.mandate_id
        AND s.next_nominal <= r.first_nominal
),

-- This still sees each series as it was before it was shortened.
raised AS (
    INSERT INTO planned_series (
        mandate_id, organisation, next_nominal, frequency, collection_day, policy, amount_pence,
        last_due, pending
    )
    SELECT
        s.mandate_id, s.organisation, r.first_nominal, s.frequency, s.collection_day, s.policy,
        r.amount_pence, s.last_due, s.pending
    FROM planned_series AS s
    INNER JOIN rises AS r ON s.mandate_id = r.mandate_id AND s.next_nominal < r.first_nominal
    WHERE s.mandate_id = any(:ids)
),

to_come AS (
    INSERT INTO coming_terms (
        mandate_id, first_day, amount_pence, frequency, collection_day, month_end_policy,
        start_date, end_date
    )
    SELECT
        r.mandate_id, r.effective_from, r.amount_pence, m.frequency, m.collection_day,
        m.month_end_policy, m.start_date, m.end_date
    FROM rises AS r
    INNER JOIN its_mandates AS m ON r.mandate_id = m.mandate_id
)

INSERT INTO mandate_history (mandate_id, status, cause, passed_over, changed_at)
SELECT r.mandate_id, m.planned_status, 'Imported from ' || r.source, '{}', r.given_at
FROM rises AS r
INNER JOIN its_mandates AS m ON r.mandate_id = m.mandate_id;
