INSERT INTO collections AS c (
    organisation, mandate_id, instalment, period_start, period_end, due_date, amount_pence,
    collection_date, receipt_date, terms_version, selected_on, recovered, submission, queued, cause,
    changed_at
)
SELECT
    m.organisation, m.mandate_id, :instalment, :period_start, :period_end, :collection_date,
    :amount_pence, :collection_date, :receipt_date, m.terms_version, :today, TRUE, 'submitted',
    NOT is_wanted(m.status, m.end_date, :collection_date), :cause, :now
FROM mandates AS m
WHERE m.mandate_id = :mandate_id
ON CONFLICT (mandate_id, instalment) DO UPDATE
    SET
        submission = 'submitted',
        submission_reason = NULL,
        adoptions = c.adoptions + 1,
        due_date = least(c.due_date, excluded.due_date),
        amount_pence = excluded.amount_pence,
        collection_date = excluded.collection_date,
        receipt_date = excluded.receipt_date,
        queued = c.queued OR excluded.queued,
        cause = excluded.cause,
        changed_at = excluded.changed_at
RETURNING collection_id;
