SELECT schedule_id FROM schedules
WHERE schedule_id = any(:ids);
