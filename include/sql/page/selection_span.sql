SELECT min(business_day) AS first_day, max(business_day) AS last_day FROM selection_runs;
