-- Reconciliation may have found a schedule since the look-up, and then `submitted` stands.
WITH closures AS (
    SELECT n.*, n.submission IS NOT NULL AND c.submission IN ('scheduled', 'missed') AS applies
    FROM
        json_to_recordset(:closures)
            AS n (
                collection_id bigint, submission text, reason text, cause text
            )
    INNER JOIN collections AS c ON n.collection_id = c.collection_id
)

UPDATE collections AS c SET
    queued = n.submission IS NOT NULL AND NOT n.applies,
    in_doubt_until = NULL,
    submission = CASE WHEN n.applies THEN n.submission ELSE c.submission END,
    submission_reason = CASE WHEN n.applies THEN n.reason ELSE c.submission_reason END,
    cause = CASE WHEN n.applies THEN n.cause ELSE c.cause END,
    changed_at = CASE WHEN n.applies THEN :now ELSE c.changed_at END
FROM closures AS n
WHERE c.collection_id = n.collection_id;
