-- name: alerts
-- The alerts that are waiting for a person, newest first.
-- One that belongs to no organisation concerns them all, except for two kinds that name the payers
-- of any. Today works those out again for the one organisation.
SELECT alert_id, kind, message, organisation, raised_at, acknowledged_at, acknowledged_by, note
FROM alerts
WHERE
    resolved_at IS NULL AND acknowledged_at IS NULL AND coalesce(organisation = :organisation, TRUE)
    AND (cast(:organisation AS text) IS NULL OR kind NOT IN ('unsent', 'uncancelled'))
ORDER BY alert_id DESC;

-- name: acknowledged_alerts
-- The alerts that someone has acknowledged, open ones first.
SELECT
    alert_id, kind, message, organisation, raised_at, resolved_at, acknowledged_at,
    acknowledged_by, note
FROM alerts
WHERE
    acknowledged_at IS NOT NULL AND coalesce(organisation = :organisation, TRUE)
    AND (cast(:organisation AS text) IS NULL OR kind NOT IN ('unsent', 'uncancelled'))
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
    WHERE
        resolved_at IS NULL
        AND (cast(:organisation AS text) IS NULL OR organisation = :organisation)
    GROUP BY kind
)

SELECT
    k.kind, k.waiting, k.acknowledged, k.newest_id, e.detail, e.raised_at, m.mandate_id,
    m.payer_name
FROM kinds AS k
INNER JOIN exceptions AS e ON k.newest_id = e.exception_id
LEFT JOIN mandates AS m ON e.mandate_id = m.mandate_id
ORDER BY k.waiting > 0 DESC, k.newest_id DESC;

-- name: exceptions
-- One page of the open exceptions of a kind.
SELECT
    e.exception_id, e.detail, e.organisation, e.mandate_id, e.collection_id, e.event_id,
    e.raised_at, e.acknowledged_at, e.acknowledged_by, e.note, m.payer_name
FROM exceptions AS e
LEFT JOIN mandates AS m ON e.mandate_id = m.mandate_id
WHERE
    e.resolved_at IS NULL AND e.kind = :kind AND e.exception_id > :after
    AND (cast(:organisation AS text) IS NULL OR e.organisation = :organisation)
ORDER BY e.exception_id
LIMIT :limit;

-- name: payers
-- The payers of those of these ids that are mandates.
SELECT mandate_id, payer_name FROM mandates
WHERE mandate_id = any(:ids);

-- name: imports_waiting
-- Each file that has more than one thing waiting for approval.
-- Approving a file frees all that came under its name, so a filter leaves out one that is shared.
SELECT a.source, count(*) AS approvals FROM approvals AS a
INNER JOIN mandates AS m ON a.mandate_id = m.mandate_id
WHERE a.approved_at IS NULL AND a.source IS NOT NULL
GROUP BY a.source
HAVING count(*) > 1 AND bool_and(m.organisation = coalesce(:organisation, m.organisation))
ORDER BY a.source;
