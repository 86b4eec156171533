-- Returns whether a mandate stopped, or a twin schedule turned up, while the calls were out.
WITH accepted AS (
    SELECT
        a.*, c.mandate_id, c.terms_version, m.checked_version,
        is_wanted(m.status, m.end_date, c.due_date) AS wanted,
        c.submission = 'submitted' AND NOT EXISTS (
            SELECT 1 FROM schedules AS s
            WHERE s.schedule_id = a.schedule_id
        ) AS is_twin
    FROM json_to_recordset(:accepted) AS a (id bigint, schedule_id text, recheck boolean)
    INNER JOIN collections AS c ON a.id = c.collection_id
    INNER JOIN mandates AS m ON c.mandate_id = m.mandate_id
),

booked AS (
    INSERT INTO schedules (schedule_id, collection_id, state)
    SELECT schedule_id, id, CASE WHEN is_twin THEN 'surplus' ELSE 'live' END FROM accepted
    ON CONFLICT DO NOTHING
),

checked AS (
    UPDATE mandates AS m SET checked_version = a.terms_version
    FROM accepted AS a
    WHERE m.mandate_id = a.mandate_id AND a.checked_version < a.terms_version
),

submitted AS (
    UPDATE collections AS c SET
        submission = 'submitted',
        submission_reason = NULL,
        queued = a.recheck OR a.is_twin OR NOT a.wanted,
        in_doubt_until = NULL,
        cause = 'Modulr accepted it as schedule ' || a.schedule_id,
        changed_at = :now
    FROM accepted AS a
    WHERE c.collection_id = a.id
)

SELECT bool_or(is_twin OR NOT wanted) AS again FROM accepted;
