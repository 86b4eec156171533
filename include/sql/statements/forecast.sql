-- name: one_snapshot
-- Read everything as of one instant.
-- Selection may move a mandate on between one statement and the next.
SET LOCAL transaction_isolation = 'repeatable read';

-- name: plan_for_bulk
-- Planner settings for reading the whole book.
-- Just after an import or a selection, Postgres still takes these tables to be small.
SELECT set_config('enable_nestloop', 'off', TRUE), set_config('work_mem', '64MB', TRUE);

-- name: totals
-- How many collections, and how much, each organisation has on each coming day.
WITH dates AS (
    SELECT d.* FROM json_to_recordset(:dates) AS d (
        nominal date, frequency text, collection_day integer, policy text, due_date date,
        collection_date date
    )
),

alike AS (
    SELECT
        organisation, next_nominal, frequency, policy,
        coalesce(collection_day, 0) AS collection_day,
        max(least(last_due, :last_day)) AS last_due,
        count(*) AS collections, sum(amount_pence) AS pence
    FROM planned_series
    WHERE NOT (pending OR skipped)
    GROUP BY
        organisation, next_nominal, frequency, policy, coalesce(collection_day, 0),
        least(last_due, :last_day)
),

-- Once its cut-off has gone, what Modulr holds is taken as it is, even if withdrawn or amended.
recorded AS (
    SELECT
        c.organisation, coalesce(a.collection_date, c.collection_date) AS collection_date,
        coalesce(a.amount_pence, c.amount_pence) AS pence
    FROM collections AS c
    LEFT JOIN amendments AS a
        ON
            c.collection_id = a.collection_id
            AND (c.status = 'scheduled' OR c.collection_date >= :cancellable_from)
    WHERE
        c.collection_date >= :first_day AND c.status IN ('scheduled', 'submitted', 'collected')
        AND c.submission IN ('scheduled', 'submitted')
        AND (c.withdrawn_for IS NULL OR c.collection_date < :cancellable_from)
),

coming AS (
    SELECT a.organisation, d.collection_date, a.collections, a.pence
    FROM alike AS a
    INNER JOIN dates AS d
        ON
            a.next_nominal = d.nominal AND a.frequency = d.frequency
            AND a.collection_day = d.collection_day AND a.policy = d.policy
    WHERE d.due_date <= a.last_due
    UNION ALL
    SELECT organisation, collection_date, 1 AS collections, pence FROM recorded
    WHERE collection_date <= :last_day
    UNION ALL
    SELECT r.organisation, r.day, 1 AS collections, r.pence
    FROM json_to_recordset(:retries) AS r (organisation text, day date, pence bigint)
)

SELECT
    o.organisation, o.receipt_days, c.collection_date,
    sum(c.collections)::bigint AS collections, sum(c.pence)::bigint AS amount_pence
FROM coming AS c
INNER JOIN organisations AS o ON c.organisation = o.organisation
GROUP BY o.organisation, c.collection_date;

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

-- name: adjust
-- Add these lines, some of them negative, to the forecast as it stands.
INSERT INTO forecast AS f (
    organisation, collection_date, receipt_date, collections, amount_pence, calculated_at
)
SELECT
    n.organisation, n.collection_date, n.receipt_date, sum(n.collections), sum(n.amount_pence),
    coalesce((SELECT min(o.calculated_at) FROM forecast AS o), :now)
FROM json_populate_recordset(NULL::forecast, :lines) AS n
GROUP BY n.organisation, n.collection_date, n.receipt_date
HAVING (sum(n.collections), sum(n.amount_pence)) <> (0, 0)
ON CONFLICT (organisation, collection_date, receipt_date) DO UPDATE
    SET
        collections = f.collections + excluded.collections,
        amount_pence = f.amount_pence + excluded.amount_pence;

-- name: drop_empty
-- Drop the days on which nothing is left.
DELETE FROM forecast
WHERE collections <= 0 OR amount_pence <= 0;

-- name: series
-- The distinct next instalments among the series of active mandates.
SELECT DISTINCT next_nominal, frequency, collection_day, policy FROM planned_series
WHERE NOT (pending OR skipped) AND next_nominal <= :last_nominal;
