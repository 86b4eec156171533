-- name: prepare_session
-- Settings for each new connection.
-- JIT compilation costs these statements more than it saves. The default random_page_cost suits
-- spinning disks, and would scan a whole table for a batch that an index fetches sooner.
SELECT
    set_config('jit', 'off', FALSE), set_config('random_page_cost', '1.1', FALSE),
    -- A machine that loses power closes no socket, and by default would hold its locks for hours.
    set_config('tcp_keepalives_idle', '30', FALSE),
    set_config('tcp_keepalives_interval', '10', FALSE),
    set_config('tcp_keepalives_count', '3', FALSE),
    -- A long statement stops soon after its client has gone. Not every system can do this.
    CASE
        WHEN version() LIKE '%linux%'
            THEN set_config('client_connection_check_interval', '5s', FALSE)
    END,
    set_config('lock_timeout', :lock_wait, FALSE);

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
-- Take the lock that every write holds until its transaction ends, waiting for one turn at most.
SELECT
    set_config('idle_in_transaction_session_timeout', :stall, TRUE),
    set_config('lock_timeout', :turn, TRUE),
    pg_advisory_xact_lock(hashtextextended('bacs: ' || :name, 0)),
    set_config('lock_timeout', :lock_wait, TRUE);

-- name: lock
-- Take a named lock that lasts across transactions, waiting for one turn at most.
SELECT
    set_config('idle_in_transaction_session_timeout', :stall, FALSE),
    set_config('idle_session_timeout', :stall, FALSE),
    set_config('lock_timeout', :turn, TRUE),
    pg_advisory_lock(hashtextextended('bacs: ' || :name, 0));

-- name: try_lock
-- Take a named lock until this transaction ends, if it is free.
SELECT pg_try_advisory_xact_lock(hashtextextended('bacs: ' || :name, 0));

-- name: unlock
-- Give up a named lock.
SELECT pg_advisory_unlock(hashtextextended('bacs: ' || :name, 0));

-- name: allow_silence
-- Put back the time-outs that a named lock needed.
SELECT set_config(name, reset_val, FALSE) FROM pg_settings
WHERE name IN ('idle_in_transaction_session_timeout', 'idle_session_timeout');

-- name: limit_silence
-- Have this client dropped if it stalls before its transaction ends.
SELECT set_config('idle_in_transaction_session_timeout', :stall, TRUE);

-- name: ping
-- Show Postgres that the holder of a named lock is still running.
SELECT TRUE AS alive;

-- name: lock_holder
-- Who holds a lock, and how far they have got. Postgres shows little of another role's sessions.
SELECT
    a.pid,
    concat_ws(', ', 'Postgres process ' || a.pid, a.usename, host(a.client_addr)) AS who,
    coalesce(a.wait_event_type = 'Client', FALSE) AS awaits_client,
    concat_ws(' ', a.state_change, c.bytes_processed) AS progress
FROM pg_locks AS l
INNER JOIN pg_stat_activity AS a ON l.pid = a.pid
LEFT JOIN pg_stat_progress_copy AS c ON l.pid = c.pid
WHERE
    l.locktype = 'advisory' AND l.granted AND a.datname = current_database() AND l.objsubid = 1
    AND (cast(l.classid AS bigint) << 32) + cast(l.objid AS bigint)
    = hashtextextended('bacs: ' || :name, 0)
ORDER BY a.pid
LIMIT 1;

-- name: drop_client
-- End the session of a client that has stalled, which undoes its transaction and frees its locks.
SELECT pg_terminate_backend(:pid);
