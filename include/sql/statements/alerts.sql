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

-- name: is_open
-- Whether an alert is open for a cause.
SELECT count(*) > 0 AS found FROM alerts
WHERE resolved_at IS NULL AND cause_key = :cause_key;

-- name: count_open
-- How many alerts are waiting for a person.
SELECT count(*) FROM alerts
WHERE resolved_at IS NULL AND acknowledged_at IS NULL;

-- name: undelivered
-- The open alerts that a channel has yet to take.
SELECT alert_id, kind, cause_key, message, organisation FROM alerts
WHERE
    resolved_at IS NULL AND acknowledged_at IS NULL AND delivered_at IS NULL
    AND NOT :channel = any(delivered_to)
ORDER BY alert_id
LIMIT :limit;

-- name: note_delivery
-- Note that a channel has taken these alerts.
UPDATE alerts SET delivered_to = array_append(delivered_to, cast(:channel AS text))
WHERE alert_id = any(:ids);

-- name: finish_delivery
-- Mark as delivered the alerts that every channel has taken.
UPDATE alerts SET delivered_at = :now
WHERE resolved_at IS NULL AND delivered_at IS NULL AND delivered_to @> cast(:channels AS text[]);
