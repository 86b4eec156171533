INSERT INTO selection_runs AS r (business_day, selected, first_run_at)
VALUES (:business_day, :selected, :now)
ON CONFLICT (business_day) DO UPDATE SET selected = r.selected + excluded.selected;
