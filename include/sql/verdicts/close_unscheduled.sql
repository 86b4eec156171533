-- These have no schedule left at Modulr. One that we cancelled, but whose mandate has since been
-- resumed, goes back to be sent again if its cut-off is still to come. Else a person decides.
WITH bare AS (
    SELECT
        c.collection_id,
        is_wanted(m.status, m.end_date, c.due_date) AS wanted,
        bool_and(s.cancel_requested)
        AND c.collection_date >= greatest(c.due_date, :earliest) AS reopen
    FROM collections AS c
    INNER JOIN mandates AS m ON c.mandate_id = m.mandate_id
    INNER JOIN schedules AS s ON c.collection_id = s.collection_id
    WHERE c.collection_id = any(:ids) AND c.status = 'submitted'
    GROUP BY c.collection_id, m.mandate_id
    HAVING bool_and(s.state IN ('withdrawn', 'void'))
)

UPDATE collections AS c SET
    submission = CASE WHEN b.wanted AND b.reopen THEN 'scheduled' ELSE 'cancelled' END,
    submission_reason = CASE
        WHEN NOT b.wanted THEN 'MANDATE_STOPPED'
        WHEN NOT b.reopen THEN 'CANCELLED_AT_MODULR'
    END,
    queued = b.wanted AND b.reopen,
    cause = CASE
        WHEN NOT b.wanted THEN 'Cancelled at Modulr, because its mandate has stopped'
        WHEN NOT b.reopen THEN 'Cancelled at Modulr, although its mandate is active'
        ELSE 'Reopened. Its mandate was resumed while it was being cancelled'
    END,
    changed_at = :now
FROM bare AS b
WHERE c.collection_id = b.collection_id
RETURNING c.collection_id, c.organisation, c.mandate_id, b.wanted AND NOT b.reopen AS unexpected;
