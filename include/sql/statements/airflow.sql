-- name: unpause_dags
-- Unpause every DAG.
-- On Airflow's own database. `airflow dags unpause` does the same, and takes seconds to start.
UPDATE dag SET is_paused = FALSE;

-- name: progress
-- Whether a component has started, and how many DAG files have been parsed.
-- On Airflow's own database.
SELECT
    (
        SELECT count(*) FROM job AS j
        WHERE j.job_type = :job_type AND j.start_date >= :since
    ) AS jobs,
    (
        SELECT count(DISTINCT d.fileloc) FROM dag AS d
        WHERE d.last_parsed_time >= :since
    ) + (SELECT count(*) FROM import_error) AS parsed_files;
