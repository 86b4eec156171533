-- The databases and their users. Run it with psql 15 or later, with the passwords in the
-- environment, as a superuser or as an admin who has CREATEROLE and CREATEDB. Without
-- AIRFLOW_DB_PASSWORD it makes nothing for Airflow.
--
-- It can be run again. A user that already exists keeps its password.
\set ON_ERROR_STOP on
\set airflow_password ''
\set bacs_password ''
\set receiver_password ''
\set reader_password ''
\getenv airflow_password AIRFLOW_DB_PASSWORD
\getenv bacs_password BACS_DB_PASSWORD
\getenv receiver_password BACS_RECEIVER_PASSWORD
\getenv reader_password BACS_READER_PASSWORD

SELECT
    '' IN (:'bacs_password', :'receiver_password', :'reader_password') AS lacks_a_password,
    :'airflow_password' <> '' AS with_airflow
\gset
\if :lacks_a_password
    DO $$ BEGIN
        RAISE 'Set BACS_DB_PASSWORD, BACS_RECEIVER_PASSWORD and BACS_READER_PASSWORD.';
    END $$;
\endif

SELECT format('CREATE USER %I PASSWORD %L', name, password)
FROM (
    VALUES
    ('airflow', :'airflow_password'), ('bacs', :'bacs_password'),
    ('bacs_receiver', :'receiver_password'), ('bacs_reader', :'reader_password')
) AS wanted (name, password)
WHERE password <> '' AND to_regrole(name) IS NULL
\gexec

-- An admin who is no superuser can give a database only to a role that it belongs to, and can
-- then change who may connect only as that role.
SELECT
    CASE WHEN current_setting('is_superuser') = 'off' THEN format('GRANT %I TO SESSION_USER', name) END,
    CASE WHEN name NOT IN (SELECT datname FROM pg_database)
        THEN format('CREATE DATABASE %1$I OWNER %1$I', name)
    END,
    format('SET ROLE %I', name),
    format('REVOKE ALL ON DATABASE %I FROM PUBLIC', name),
    'RESET ROLE'
FROM (VALUES ('airflow'), ('bacs')) AS owners (name)
WHERE name = 'bacs' OR :'with_airflow'
\gexec

SET ROLE bacs;
GRANT CONNECT ON DATABASE bacs TO bacs_receiver, bacs_reader;
