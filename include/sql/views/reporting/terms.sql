CREATE OR REPLACE VIEW reporting.terms AS
SELECT
    t.terms_id,
    m.organisation,
    t.mandate_id,
    t.effective_from,
    CASE
        WHEN t.fields IS NULL THEN coalesce(t.effective_from, t.start_date)
        ELSE coalesce(t.effective_from, t.overrides_until)
    END AS applies_from,
    t.amount_pence,
    t.frequency,
    t.collection_day,
    t.month_end_policy::text AS month_end_policy,
    t.start_date,
    t.end_date,
    array_remove(t.fields, 'counted_from') AS sets,
    t.source,
    t.given_by,
    t.given_at,
    t.withdrawn_by,
    t.withdrawn_at
FROM terms AS t
INNER JOIN mandates AS m ON t.mandate_id = m.mandate_id;

COMMENT ON VIEW reporting.terms IS
'The history of each mandate''s terms: one row when it is imported, and one for each change. Each '
'row has all the terms that applied from its date, as they stood just after that change. Rows are '
'never removed, and never altered except to record a withdrawal.';
COMMENT ON COLUMN reporting.terms.terms_id IS 'Unique, and rises with time.';
COMMENT ON COLUMN reporting.terms.organisation IS 'The letting agent.';
COMMENT ON COLUMN reporting.terms.mandate_id IS 'The mandate.';
COMMENT ON COLUMN reporting.terms.effective_from IS
'The date from which the file or the person said that it should apply. Null for a change with no '
'date.';
COMMENT ON COLUMN reporting.terms.applies_from IS
'The due date from which it applies. That is `effective_from`, if there is one. Otherwise it is '
'the start date on a mandate''s first row, and the first instalment not yet recorded on a later '
'row. Null if a file only repeated what a dated change had already set.';
COMMENT ON COLUMN reporting.terms.amount_pence IS 'Each instalment.';
COMMENT ON COLUMN reporting.terms.frequency IS 'As in `mandates`.';
COMMENT ON COLUMN reporting.terms.collection_day IS 'As in `mandates`.';
COMMENT ON COLUMN reporting.terms.month_end_policy IS 'As in `mandates`.';
COMMENT ON COLUMN reporting.terms.start_date IS 'As in `mandates`.';
COMMENT ON COLUMN reporting.terms.end_date IS 'As in `mandates`.';
COMMENT ON COLUMN reporting.terms.sets IS
'The columns that this change sets. It leaves the others to earlier and later changes. Amount and '
'frequency are always set together. Null on a first row, which sets them all.';
COMMENT ON COLUMN reporting.terms.source IS
'The name of the imported file. Null for a change made by hand.';
COMMENT ON COLUMN reporting.terms.given_by IS 'Who made the change.';
COMMENT ON COLUMN reporting.terms.given_at IS 'When it was made.';
COMMENT ON COLUMN reporting.terms.withdrawn_by IS 'Who withdrew it, if anyone.';
COMMENT ON COLUMN reporting.terms.withdrawn_at IS 'When it was withdrawn.';
