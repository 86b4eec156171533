-- On Airflow's own database. `airflow dags unpause` does the same, and takes seconds to start.
UPDATE dag SET is_paused = FALSE;
