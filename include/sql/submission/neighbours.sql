-- A collection, its mandate, and the dates of that mandate's other live collections.
SELECT
    c.status, c.submission_reason AS reason, c.due_date, m.status AS mandate_status, m.frequency,
    m.collection_day, m.next_anchor, m.end_date, o.receipt_days,
    is_wanted(m.status, m.end_date, c.due_date) AS wanted,
    coalesce(m.month_end_policy, o.month_end_policy) AS policy,
    coalesce(n.earlier, '{}') AS earlier_dates,
    coalesce(n.later, '{}') AS later_dates
FROM collections AS c
INNER JOIN mandates AS m ON c.mandate_id = m.mandate_id
INNER JOIN organisations AS o ON c.organisation = o.organisation
CROSS JOIN
    LATERAL (
        SELECT
            array_agg(x.collection_date) FILTER (WHERE x.due_date < c.due_date) AS earlier,
            array_agg(x.collection_date) FILTER (WHERE x.due_date >= c.due_date) AS later
        FROM collections AS x
        WHERE
            x.mandate_id = c.mandate_id AND x.collection_id <> c.collection_id
            AND x.submission IN ('scheduled', 'submitted')
    ) AS n
WHERE c.collection_id = :id;
