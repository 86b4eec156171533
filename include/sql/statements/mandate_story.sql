-- name: mandate
-- A mandate and its organisation's settings.
SELECT
    m.mandate_id, m.organisation, m.reference, m.payer_name, m.amount_pence, m.frequency,
    m.collection_day, m.start_date, m.end_date, m.status, m.provider_status, m.next_anchor,
    m.ours_since, m.passed_over_due, o.receipt_days, o.window_days,
    coalesce(m.month_end_policy, o.month_end_policy) AS policy
FROM mandates AS m
INNER JOIN organisations AS o ON m.organisation = o.organisation
WHERE m.mandate_id = :id;

-- name: history
-- Each change to a mandate.
SELECT status, cause, passed_over, changed_at FROM mandate_history
WHERE mandate_id = :id
ORDER BY history_id;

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
