SELECT business_day, selected, first_run_at FROM selection_runs
WHERE business_day BETWEEN :first_day AND :last_day;
