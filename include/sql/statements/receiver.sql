-- name: commit_durably
-- Make every commit wait for the disk.
SELECT set_config('synchronous_commit', 'on', FALSE)
WHERE current_setting('synchronous_commit') = 'off';

-- name: land
-- Land webhooks.
INSERT INTO landing.modulr_events (payload)
SELECT p::jsonb FROM unnest(cast(:payloads AS text[])) AS p;

-- name: calendar
-- What GET /dates needs.
SELECT sandbox, holidays FROM landing.calendar();
