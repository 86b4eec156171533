SELECT
    f.organisation, f.collection_date, f.amount_pence,
    o.daily_threshold_pence, o.weekly_threshold_pence
FROM forecast AS f
INNER JOIN organisations AS o ON f.organisation = o.organisation
WHERE o.daily_threshold_pence IS NOT NULL OR o.weekly_threshold_pence IS NOT NULL
ORDER BY f.organisation, f.collection_date;
