-- What one stage of a run leaves for the next, which is another task.

-- When its latest poll of Modulr ended. Null if that poll failed, was stopped or is under way.
ALTER TABLE organisations ADD polled_at timestamptz;

-- Whether its latest sweep got to its end. Until one does, none of its rent is forwarded.
ALTER TABLE organisations ADD sweep_finished boolean NOT NULL DEFAULT FALSE;
