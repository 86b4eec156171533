UPDATE schedules SET state = 'withdrawn'
WHERE schedule_id = any(:ids);
