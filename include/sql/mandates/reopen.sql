WITH reopened AS (
    SELECT DISTINCT ON (c.mandate_id, c.collection_date) c.collection_id
    FROM collections AS c
    INNER JOIN mandates AS m ON c.mandate_id = m.mandate_id
    WHERE
        m.mandate_id = any(:ids)
        AND c.status = 'cancelled' AND c.submission_reason = 'MANDATE_STOPPED'
        AND c.collection_date >= greatest(:earliest, c.due_date)
        AND is_wanted(m.status, m.end_date, c.due_date)
        AND NOT EXISTS (
            SELECT 1 FROM collections AS other
            WHERE
                other.mandate_id = c.mandate_id AND other.collection_date = c.collection_date
                AND other.submission IN ('scheduled', 'submitted')
        )
    ORDER BY c.mandate_id, c.collection_date, c.due_date
)

UPDATE collections AS c SET
    submission = 'scheduled',
    submission_reason = NULL,
    queued = TRUE,
    cause = 'Reopened. ' || :cause,
    changed_at = :now
FROM reopened AS r
WHERE c.collection_id = r.collection_id;
