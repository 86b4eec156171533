SELECT pg_advisory_lock(hashtextextended('bacs: ' || :name, 0));
