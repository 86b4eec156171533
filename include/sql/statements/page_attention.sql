-- name: alerts
-- The alerts that are waiting for a person, newest first.
SELECT alert_id, kind, message, organisation, raised_at, acknowledged_at, acknowledged_by, note
FROM alerts
WHERE resolved_at IS NULL AND acknowledged_at IS NULL
ORDER BY alert_id DESC;

-- name: acknowledged_alerts
-- The alerts that someone has acknowledged, open ones first.
SELECT
    alert_id, kind, message, organisation, raised_at, resolved_at, acknowledged_at,
    acknowledged_by, note
FROM alerts
WHERE acknowledged_at IS NOT NULL
ORDER BY resolved_at IS NULL DESC, acknowledged_at DESC, alert_id DESC
LIMIT :limit;

-- name: exception_kinds
-- A count and an example of each kind of open exception.
WITH kinds AS (
    SELECT
        kind,
        count(*) FILTER (WHERE acknowledged_at IS NULL) AS waiting,
        count(acknowledged_at) AS acknowledged,
        coalesce(max(exception_id) FILTER (WHERE acknowledged_at IS NULL), max(exception_id))
            AS newest_id
    FROM exceptions
    WHERE resolved_at IS NULL
    GROUP BY kind
)

SELECT k.kind, k.waiting, k.acknowledged, k.newest_id, e.detail, e.raised_at
FROM kinds AS k
INNER JOIN exceptions AS e ON k.newest_id = e.exception_id
ORDER BY k.waiting > 0 DESC, k.newest_id DESC;

-- name: exceptions
-- One page of the open exceptions of a kind.
SELECT
    exception_id, detail, organisation, mandate_id, collection_id, event_id, raised_at,
    acknowledged_at, acknowledged_by, note
FROM exceptions
WHERE resolved_at IS NULL AND kind = :kind AND exception_id > :after
ORDER BY exception_id
LIMIT :limit;
