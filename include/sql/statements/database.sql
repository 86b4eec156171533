-- name: prepare_session
-- Settings for each new connection.
-- Compiling a plan costs more than any of these statements saves by it. And a batch of a few
-- thousand keys is quicker fetched by index than the default, made for spinning disks, believes.
SELECT
    set_config('jit', 'off', FALSE), set_config('random_page_cost', '1.1', FALSE),
    -- A machine that loses power closes no socket, and by default would hold its locks for hours.
    set_config('tcp_keepalives_idle', '30', FALSE),
    set_config('tcp_keepalives_interval', '10', FALSE),
    set_config('tcp_keepalives_count', '3', FALSE);

-- name: give_up_quickly
-- For a DAG file being parsed, which must not wait on a slow database.
SET statement_timeout = '2s';

-- name: session
-- Which of the server's sessions answers this connection.
SELECT pg_backend_pid();

-- name: has_version
-- Whether any migration has been run.
SELECT to_regclass('bacs_version') IS NOT NULL AS found;

-- name: version
-- The revision that the database is at.
SELECT version_num FROM bacs_version;

-- name: is_sandbox
-- Whether this database lets BACS_NOW set the clock.
SELECT sandbox FROM installation;

-- name: mark_sandbox
-- Let BACS_NOW set the clock in a new database.
UPDATE installation SET sandbox = TRUE;

-- name: lock_for_writing
-- Take the lock that every write holds until its transaction ends.
SELECT pg_advisory_xact_lock(hashtextextended('bacs: writing', 0));

-- name: lock
-- Take a named lock that lasts across transactions.
SELECT pg_advisory_lock(hashtextextended('bacs: ' || :name, 0));

-- name: unlock
-- Give up a named lock.
SELECT pg_advisory_unlock(hashtextextended('bacs: ' || :name, 0));
