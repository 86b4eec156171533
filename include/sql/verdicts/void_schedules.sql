UPDATE schedules SET state = 'void'
WHERE schedule_id = any(:schedule_ids) AND state IN ('live', 'surplus');
