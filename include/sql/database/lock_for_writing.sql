SELECT pg_advisory_xact_lock(hashtextextended('bacs: writing', 0));
