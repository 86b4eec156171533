-- Roles belong to the cluster, so another database may have made them first. Neither can log in
-- until an administrator gives it a password or grants it to a user.
DO $$
DECLARE
    name text;
BEGIN
    FOREACH name IN ARRAY ARRAY['bacs_receiver', 'bacs_reader'] LOOP
        IF NOT EXISTS (SELECT FROM pg_roles WHERE rolname = name) THEN
            BEGIN
                EXECUTE format('CREATE ROLE %I', name);
            EXCEPTION WHEN duplicate_object OR unique_violation THEN
                NULL;
            END;
        END IF;
    END LOOP;
END
$$;

-- All that the receiver may learn: what it needs to answer GET /dates.
CREATE FUNCTION landing.calendar(OUT sandbox boolean, OUT holidays date[])
LANGUAGE sql STABLE SECURITY DEFINER
BEGIN ATOMIC
    SELECT
        i.sandbox,
        array(
            SELECT h.day FROM bank_holidays AS h
            WHERE h.division = 'england-and-wales'
        ) AS holidays
    FROM installation AS i;
END;

GRANT USAGE ON SCHEMA landing TO bacs_receiver;
GRANT SELECT ON bacs_version TO bacs_receiver;
GRANT INSERT (payload) ON landing.modulr_events TO bacs_receiver;

GRANT USAGE ON SCHEMA reporting TO bacs_reader;
GRANT SELECT ON ALL TABLES IN SCHEMA reporting TO bacs_reader;
