SELECT
    m.organisation, m.next_anchor, m.frequency, m.collection_day,
    coalesce(m.month_end_policy, o.month_end_policy) AS policy,
    least(m.end_date, :last_due) AS last_due,
    count(*) AS mandates, min(m.mandate_id) AS example
FROM mandates AS m
INNER JOIN organisations AS o ON m.organisation = o.organisation
WHERE m.status = 'pending' AND m.next_anchor <= :last_anchor
GROUP BY m.organisation, m.next_anchor, m.frequency, m.collection_day, policy, last_due;
