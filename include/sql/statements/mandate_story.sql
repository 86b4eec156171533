-- name: mandate
-- A mandate and its organisation's settings.
SELECT
    m.mandate_id, m.organisation, m.reference, m.payer_name, m.amount_pence, m.frequency,
    m.collection_day, m.start_date, m.end_date, m.status, m.replaces, o.window_days,
    coalesce(m.month_end_policy, o.month_end_policy) AS policy
FROM mandates AS m
INNER JOIN organisations AS o ON m.organisation = o.organisation
WHERE m.mandate_id = :id;

-- name: history
-- Each change of a mandate's status. A change of terms is told by its own history.
WITH history AS (
    SELECT h.*, coalesce(h.earlier_status, lag(h.status) OVER (ORDER BY h.history_id)) AS was
    FROM mandate_history AS h
    WHERE h.mandate_id = :id
)

SELECT h.status, h.was, h.cause, h.passed_over, h.changed_at
FROM history AS h
WHERE
    h.status <> coalesce(h.was, 'active') OR NOT EXISTS (
        SELECT 1 FROM terms AS t
        WHERE
            t.mandate_id = :id AND t.fields IS NOT NULL
            AND h.changed_at IN (t.given_at, t.withdrawn_at)
    )
ORDER BY h.history_id;

-- name: collections
-- A mandate's collections, newest first.
SELECT collection_id, due_date, collection_date, amount_pence, status, funds_status, cause
FROM reporting.collections
WHERE mandate_id = :id
ORDER BY due_date DESC, collection_id DESC;

-- name: exceptions
-- The exceptions about a mandate as a whole.
SELECT kind, detail, raised_at, resolved_at, acknowledged_at, acknowledged_by, note
FROM exceptions
WHERE mandate_id = :id AND collection_id IS NULL
ORDER BY exception_id;

-- name: passed_over
-- A mandate's instalments that were passed over.
SELECT due_date, instalment, noticed_at FROM passed_over
WHERE mandate_id = :id;

-- name: actions
-- What people have done to a mandate and its debits.
-- A change of status is here only for its reason. An acknowledgement is told with its exception.
SELECT action, detail, reason, collection_id, done_by, done_at FROM actions
WHERE
    mandate_id = :id AND (collection_id IS NULL OR action LIKE 'collections %')
    AND (reason IS NOT NULL OR action !~ '^mandates (suspend|resume|cancel|reinstate)')
    AND action <> 'exceptions acknowledge'
ORDER BY action_id;
