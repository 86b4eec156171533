-- name: resolve_gone
-- Close the alerts of these kinds whose cause has gone.
UPDATE alerts SET resolved_at = :now
WHERE
    resolved_at IS NULL AND kind = any(:kinds)
    AND cause_key NOT IN (SELECT unnest(cast(:keep AS text[])));

-- name: close_acknowledged
-- Close acknowledged alerts of the kinds that have no cause to go away.
UPDATE alerts SET resolved_at = :now
WHERE resolved_at IS NULL AND kind = any(:kinds) AND acknowledged_at IS NOT NULL;

-- name: surplus_tasks
-- The open alerts of one DAG's mapped tasks, from a map index on.
SELECT cause_key FROM alerts
WHERE
    resolved_at IS NULL AND kind = 'task_failed' AND starts_with(cause_key, :prefix)
    AND cast(substring(cause_key FROM '\[(\d+)\]$') AS integer) >= :first;

-- name: count_open
-- How many alerts are waiting for a person.
SELECT count(*) FROM alerts
WHERE resolved_at IS NULL AND acknowledged_at IS NULL;

-- name: undelivered
-- The open alerts that a channel has yet to take.
-- Failed tasks come first, because the callback that sends one has only seconds to live.
SELECT alert_id, kind, cause_key, message, organisation FROM alerts
WHERE
    resolved_at IS NULL AND acknowledged_at IS NULL AND delivered_at IS NULL
    AND NOT :channel = any(delivered_to)
ORDER BY kind <> 'task_failed', alert_id
LIMIT :limit;

-- name: awaited_by
-- Which of these channels have yet to take the open alert for a cause.
SELECT c.channel FROM alerts AS a
CROSS JOIN unnest(cast(:channels AS text[])) AS c (channel)
WHERE
    a.cause_key = :cause_key AND a.resolved_at IS NULL AND a.acknowledged_at IS NULL
    AND a.delivered_at IS NULL AND NOT c.channel = any(a.delivered_to);

-- name: note_delivery
-- Note that a channel has taken an alert.
UPDATE alerts SET delivered_to = array_append(delivered_to, cast(:channel AS text))
WHERE alert_id = :id;

-- name: finish_delivery
-- Mark as delivered one alert that every channel has taken.
UPDATE alerts SET delivered_at = :now
WHERE alert_id = (
    SELECT min(a.alert_id) FROM alerts AS a
    WHERE
        a.resolved_at IS NULL AND a.delivered_at IS NULL
        AND a.delivered_to @> cast(:channels AS text[])
);
