WITH plans AS (
    SELECT p.* FROM json_to_recordset(:plans) AS p (
        anchor date, frequency text, collection_day integer, policy text, due_date date,
        collection_date date
    )
),

live AS (
    SELECT mandate_id, due_date, collection_date, amount_pence, status
    FROM collections
    WHERE
        collection_date BETWEEN :first_day AND :last_day
        AND submission IN ('scheduled', 'submitted')
),

-- Selection records an instalment as missed if its mandate already has a collection that day.
taken AS (
    SELECT mandate_id, array_agg(collection_date) AS dates FROM live
    GROUP BY mandate_id
),

alike AS (
    SELECT
        m.organisation, m.next_anchor, m.frequency, t.dates AS taken,
        coalesce(m.collection_day, 0) AS collection_day,
        coalesce(m.month_end_policy, o.month_end_policy) AS policy,
        least(m.end_date, :last_day) AS last_due,
        count(*) AS collections, sum(m.amount_pence) AS pence
    FROM mandates AS m
    INNER JOIN organisations AS o ON m.organisation = o.organisation
    LEFT JOIN taken AS t ON m.mandate_id = t.mandate_id
    WHERE m.status = 'active'
    GROUP BY 1, 2, 3, 4, 5, 6, 7
),

coming AS (
    SELECT a.organisation, p.collection_date, a.collections, a.pence
    FROM alike AS a
    INNER JOIN plans AS p
        ON
            a.next_anchor = p.anchor AND a.frequency = p.frequency
            AND a.collection_day = p.collection_day AND a.policy = p.policy
    WHERE p.due_date <= a.last_due AND array_position(a.taken, p.collection_date) IS NULL
    UNION ALL
    -- A stopped mandate's collection is still taken if its cut-off has gone.
    SELECT m.organisation, c.collection_date, 1 AS collections, c.amount_pence AS pence
    FROM live AS c
    INNER JOIN mandates AS m ON c.mandate_id = m.mandate_id
    WHERE
        c.status IN ('scheduled', 'submitted', 'collected')
        AND (is_wanted(m.status, m.end_date, c.due_date) OR c.collection_date < :cancellable_from)
)

SELECT
    o.organisation, o.receipt_days, c.collection_date,
    sum(c.collections)::bigint AS collections, sum(c.pence)::bigint AS amount_pence
FROM coming AS c
INNER JOIN organisations AS o ON c.organisation = o.organisation
GROUP BY o.organisation, c.collection_date;
