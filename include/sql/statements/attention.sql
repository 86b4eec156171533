-- name: raise_exceptions
-- Open an exception for each cause, or bring the words of an open one up to date.
INSERT INTO exceptions AS e (
    cause_key, kind, detail, organisation, mandate_id, collection_id, event_id, raised_at
)
SELECT
    n.cause_key, n.kind, n.detail, n.organisation, n.mandate_id, n.collection_id, n.event_id, :now
FROM
    json_to_recordset(:found)
        AS n (
            cause_key text, kind text, detail text, organisation text, mandate_id text,
            collection_id bigint, event_id bigint
        )
ON CONFLICT (cause_key) WHERE resolved_at IS NULL
DO UPDATE
    SET detail = excluded.detail, kind = excluded.kind
    WHERE e.detail <> excluded.detail;

-- name: resolve_exceptions
-- Close an organisation's exceptions of one kind, but for those whose cause still holds.
UPDATE exceptions SET resolved_at = :now
WHERE
    resolved_at IS NULL AND kind = :kind AND organisation = :organisation
    AND cause_key NOT IN (SELECT unnest(cast(:keep AS text[])));

-- name: raise_alerts
-- Open an alert for each cause, or bring the words of an open one up to date.
INSERT INTO alerts AS a (cause_key, kind, message, organisation, raised_at)
SELECT n.cause_key, n.kind, n.message, n.organisation, :now
FROM json_to_recordset(:alerts) AS n (cause_key text, kind text, message text, organisation text)
ON CONFLICT (cause_key) WHERE resolved_at IS NULL
DO UPDATE
    SET message = excluded.message
    WHERE a.message <> excluded.message;

-- name: resolve_alerts
-- Close the alerts for these causes.
UPDATE alerts SET resolved_at = :now
WHERE resolved_at IS NULL AND cause_key = any(:cause_keys);
