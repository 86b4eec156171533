INSERT INTO schedules (schedule_id, collection_id, state, cancel_requested)
VALUES (:schedule_id, :id, :state, :state = 'withdrawn')
ON CONFLICT (schedule_id) DO UPDATE SET state = excluded.state;
