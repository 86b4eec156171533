-- One that was never sent is cancelled at once, but stays queued for the submitter to make sure.
WITH unwanted AS (
    SELECT c.collection_id, c.submission = 'scheduled' AND c.in_doubt_until IS NULL AS unsent
    FROM collections AS c
    INNER JOIN mandates AS m ON c.mandate_id = m.mandate_id
    WHERE
        m.mandate_id = any(:ids) AND c.status IN ('scheduled', 'submitted')
        AND NOT is_wanted(m.status, m.end_date, c.due_date)
)

UPDATE collections AS c SET
    queued = TRUE,
    submission = CASE WHEN u.unsent THEN 'cancelled' ELSE c.submission END,
    submission_reason = CASE WHEN u.unsent THEN 'MANDATE_STOPPED' END,
    cause = CASE WHEN u.unsent THEN 'Withdrawn. ' || :cause ELSE c.cause END,
    changed_at = CASE WHEN u.unsent THEN :now ELSE c.changed_at END
FROM unwanted AS u
WHERE c.collection_id = u.collection_id
RETURNING c.submission, c.collection_date;
