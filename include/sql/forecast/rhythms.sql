SELECT DISTINCT
    m.next_anchor, m.frequency, m.collection_day,
    coalesce(m.month_end_policy, o.month_end_policy) AS policy
FROM mandates AS m
INNER JOIN organisations AS o ON m.organisation = o.organisation
WHERE m.status = 'active' AND m.next_anchor <= :last_anchor;
