-- name: one_snapshot
-- Read everything as of one instant.
-- Selection may move a mandate on between one statement and the next.
SET LOCAL transaction_isolation = 'repeatable read';

-- name: plan_for_bulk
-- Planner settings for reading the whole book.
-- Just after an import or a selection, Postgres still takes these tables to be small.
SELECT set_config('enable_nestloop', 'off', TRUE), set_config('work_mem', '64MB', TRUE);

-- name: rhythms
-- The distinct next instalments among active mandates.
SELECT DISTINCT
    m.next_anchor, m.frequency, m.collection_day,
    coalesce(m.month_end_policy, o.month_end_policy) AS policy
FROM mandates AS m
INNER JOIN organisations AS o ON m.organisation = o.organisation
WHERE m.status = 'active' AND m.next_anchor <= :last_anchor;

-- name: totals
-- How many collections, and how much, each organisation has on each coming day.
WITH plans AS (
    SELECT p.* FROM json_to_recordset(:plans) AS p (
        anchor date, frequency text, collection_day integer, policy text, due_date date,
        collection_date date
    )
),

terms AS NOT MATERIALIZED (
    SELECT
        m.mandate_id, m.organisation, m.status, m.amount_pence, m.next_anchor, m.frequency,
        coalesce(m.collection_day, 0) AS collection_day,
        coalesce(m.month_end_policy, o.month_end_policy) AS policy,
        least(m.end_date, :last_day) AS last_due
    FROM mandates AS m
    INNER JOIN organisations AS o ON m.organisation = o.organisation
),

alike AS (
    SELECT
        organisation, next_anchor, frequency, collection_day, policy, last_due,
        count(*) AS collections, sum(amount_pence) AS pence
    FROM terms
    WHERE status = 'active'
    GROUP BY organisation, next_anchor, frequency, collection_day, policy, last_due
),

live AS (
    SELECT
        t.*, c.due_date, c.collection_date, c.amount_pence AS recorded_pence,
        c.status AS recorded_status
    FROM collections AS c
    INNER JOIN terms AS t ON c.mandate_id = t.mandate_id
    WHERE
        c.collection_date BETWEEN :first_day AND :last_day
        AND c.submission IN ('scheduled', 'submitted')
),

coming AS (
    SELECT a.organisation, p.collection_date, a.collections, a.pence
    FROM alike AS a
    INNER JOIN plans AS p
        ON
            a.next_anchor = p.anchor AND a.frequency = p.frequency
            AND a.collection_day = p.collection_day AND a.policy = p.policy
    WHERE p.due_date <= a.last_due
    UNION ALL
    -- Selection records an instalment as missed if its mandate already has a collection that day.
    SELECT c.organisation, c.collection_date, -1 AS collections, -c.amount_pence AS pence
    FROM live AS c
    INNER JOIN plans AS p
        ON
            c.next_anchor = p.anchor AND c.frequency = p.frequency
            AND c.collection_day = p.collection_day AND c.policy = p.policy
            AND c.collection_date = p.collection_date
    WHERE c.status = 'active' AND p.due_date <= c.last_due
    UNION ALL
    -- A stopped mandate's collection is still taken if its cut-off has gone.
    SELECT organisation, collection_date, 1 AS collections, recorded_pence AS pence
    FROM live
    WHERE
        recorded_status IN ('scheduled', 'submitted', 'collected')
        AND (is_wanted(status, last_due, due_date) OR collection_date < :cancellable_from)
)

SELECT
    o.organisation, o.receipt_days, c.collection_date,
    sum(c.collections)::bigint AS collections, sum(c.pence)::bigint AS amount_pence
FROM coming AS c
INNER JOIN organisations AS o ON c.organisation = o.organisation
GROUP BY o.organisation, c.collection_date
HAVING sum(c.collections) > 0;

-- name: clear
-- Drop the old forecast.
DELETE FROM forecast;

-- name: store
-- Store the new forecast.
INSERT INTO forecast (
    organisation, collection_date, receipt_date, collections, amount_pence, calculated_at
)
SELECT n.organisation, n.collection_date, n.receipt_date, n.collections, n.amount_pence, :now
FROM
    json_to_recordset(:lines)
        AS n (
            organisation text, collection_date date, receipt_date date, collections bigint,
            amount_pence bigint
        );
