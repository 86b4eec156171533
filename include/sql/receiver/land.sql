INSERT INTO landing.modulr_events (payload)
SELECT p::jsonb FROM unnest(cast(:payloads AS text[])) AS p;
