WITH cancelling AS (
    UPDATE schedules SET cancel_requested = TRUE
    WHERE schedule_id = any(:schedule_ids)
)

UPDATE collections SET in_doubt_until = clock_timestamp() + make_interval(secs => :seconds)
WHERE collection_id = any(:ids);
