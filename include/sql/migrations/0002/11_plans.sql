-- The stored plan: each row is a run of instalments, at one amount, that are still to be recorded.
-- It is rewritten whenever its mandate changes, and selection moves `next_nominal` on.
CREATE TABLE planned_series (
    mandate_id text NOT NULL,
    organisation text NOT NULL,
    -- The mandate's day in the next instalment's month, before any month-end policy or holiday.
    next_nominal date,
    frequency text NOT NULL,
    collection_day integer,
    policy month_end_policy NOT NULL,
    amount_pence bigint NOT NULL CHECK (amount_pence > 0),
    last_due date,
    skipped boolean NOT NULL DEFAULT FALSE,
    -- Its mandate is not yet active, so selection waits. A stopped mandate has no series at all.
    pending boolean NOT NULL DEFAULT FALSE
);

INSERT INTO planned_series (
    mandate_id, organisation, next_nominal, frequency, collection_day, policy, amount_pence,
    last_due, pending
)
SELECT
    m.mandate_id, m.organisation, m.next_anchor, m.frequency, m.collection_day,
    coalesce(m.month_end_policy, o.month_end_policy) AS policy, m.amount_pence, m.end_date,
    m.status = 'pending' AS pending
FROM mandates AS m
INNER JOIN organisations AS o ON m.organisation = o.organisation
WHERE m.status IN ('active', 'pending') AND m.next_anchor IS NOT NULL;

CREATE INDEX planned_series_of ON planned_series (mandate_id);
CREATE INDEX planned_series_due ON planned_series (organisation, next_nominal) WHERE NOT pending;
CREATE INDEX planned_series_pending ON planned_series (next_nominal) WHERE pending;

-- What `mandates` is to show from each later day on which a dated change comes into force.
CREATE TABLE coming_terms (
    mandate_id text NOT NULL,
    first_day date NOT NULL,
    amount_pence bigint NOT NULL,
    frequency text NOT NULL,
    collection_day integer,
    month_end_policy month_end_policy,
    start_date date NOT NULL,
    end_date date,
    PRIMARY KEY (mandate_id, first_day)
);

CREATE INDEX coming_terms_due ON coming_terms (first_day);

-- Instalments whose cut-off had gone before they could be recorded.
CREATE TABLE passed_over (
    mandate_id text NOT NULL,
    due_date date NOT NULL,
    instalment text NOT NULL,
    amount_pence bigint NOT NULL,
    covers_from date NOT NULL,
    covers_until date NOT NULL,
    -- The previous system is taken to have collected it, so it covers its days.
    before_import boolean NOT NULL,
    noticed_at timestamptz NOT NULL,
    PRIMARY KEY (mandate_id, due_date, instalment)
);

-- The given day of a month, or the month's last day where it has no such day.
CREATE FUNCTION pg_temp.day_in(month date, day integer) RETURNS date
LANGUAGE sql IMMUTABLE
RETURN least(month + day - 1, (month + interval '1 month')::date - 1);

INSERT INTO passed_over (
    mandate_id, due_date, instalment, amount_pence, covers_from, covers_until, before_import,
    noticed_at
)
WITH periods AS (
    SELECT
        m.*,
        m.passed_over_until - m.passed_over_due IN (7, 14, 28)
        AND (m.collection_day IS NULL OR extract(DAY FROM m.passed_over_until) <> 1) AS weekly,
        least(
            date_trunc('month', m.passed_over_due), m.passed_over_until - interval '1 month'
        )::date AS first_month
    FROM mandates AS m
    WHERE m.passed_over_due IS NOT NULL
),

measured AS (
    SELECT
        p.*,
        CASE
            WHEN p.collection_day > 28 THEN p.collection_day
            ELSE extract(DAY FROM p.passed_over_due)::integer
        END AS day,
        round((p.passed_over_until - p.first_month) / 30.4)::integer AS months
    FROM periods AS p
),

-- A quarter or year that fell due on the first of the next month began a month earlier.
aligned AS (
    SELECT
        d.*,
        CASE WHEN d.months IN (2, 11) THEN d.months + 1 ELSE d.months END AS length,
        CASE
            WHEN d.months IN (2, 11) THEN (d.first_month - interval '1 month')::date
            ELSE d.first_month
        END AS month
    FROM measured AS d
)

SELECT
    a.mandate_id, a.passed_over_due,
    CASE
        WHEN a.weekly
            THEN
                to_char(a.passed_over_due, 'YYYY-MM-DD-')
                || (a.passed_over_until - a.passed_over_due) / 7 || 'W'
        ELSE to_char(a.month, 'YYYY-MM-DD-') || a.length || 'M'
    END AS instalment,
    a.amount_pence,
    CASE WHEN a.weekly THEN a.passed_over_due ELSE pg_temp.day_in(a.month, a.day) END AS first_day,
    CASE
        WHEN a.weekly THEN a.passed_over_until ELSE pg_temp.day_in(a.passed_over_until, a.day)
    END - 1 AS last_day,
    TRUE AS before_import,
    coalesce((
        SELECT min(h.changed_at) FROM mandate_history AS h
        WHERE h.mandate_id = a.mandate_id AND a.passed_over_due = any(h.passed_over)
    ), a.ours_since) AS noticed_at
FROM aligned AS a;
