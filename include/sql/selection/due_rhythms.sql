SELECT DISTINCT next_anchor, frequency, collection_day, month_end_policy
FROM mandates
WHERE status = 'active' AND organisation = :organisation AND next_anchor <= :last_anchor;
