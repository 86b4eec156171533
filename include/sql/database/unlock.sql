SELECT pg_advisory_unlock(hashtextextended('bacs: ' || :name, 0));
