-- name: alert
-- Note that a person has seen one open alert.
UPDATE alerts SET acknowledged_at = :now, acknowledged_by = :by, note = :note
WHERE alert_id = :id AND resolved_at IS NULL AND acknowledged_at IS NULL
RETURNING
    alert_id AS id, kind, message AS words, organisation, cast(NULL AS text) AS mandate_id,
    cast(NULL AS bigint) AS collection_id;

-- name: exception
-- Note that a person has seen one open exception.
UPDATE exceptions SET acknowledged_at = :now, acknowledged_by = :by, note = :note
WHERE
    exception_id = :id AND kind = coalesce(:kind, kind)
    AND resolved_at IS NULL AND acknowledged_at IS NULL
RETURNING exception_id AS id, kind, detail AS words, organisation, mandate_id, collection_id;

-- name: kind
-- Note that a person has seen every exception of a kind, up to the newest that they were shown.
UPDATE exceptions SET acknowledged_at = :now, acknowledged_by = :by, note = :note
WHERE
    kind = :kind AND exception_id <= :up_to AND resolved_at IS NULL AND acknowledged_at IS NULL
    AND (cast(:organisation AS text) IS NULL OR coalesce(organisation, '') = :organisation);
