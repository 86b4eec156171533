SELECT
    (SELECT max(business_day) FROM selection_runs) AS business_day,
    exists(
        SELECT 1 FROM mandates
        WHERE status = 'active'
    ) AS needed;
