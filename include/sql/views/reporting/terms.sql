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
'The history of each mandate''s terms: one row when it is imported, and one for each change. A row '
'has the terms as they stood from its date once it was made. Rows are never removed, and only '
'their withdrawal is ever filled in.';
COMMENT ON COLUMN reporting.terms.terms_id IS 'Unique, and rises with time.';
COMMENT ON COLUMN reporting.terms.organisation IS 'The letting agent.';
COMMENT ON COLUMN reporting.terms.mandate_id IS 'The mandate.';
COMMENT ON COLUMN reporting.terms.effective_from IS
'The date that the change was given. Null for a change with no date.';
COMMENT ON COLUMN reporting.terms.applies_from IS
'From which due date it applies: `effective_from`, or else the start date on a first row, and the '
'first instalment that was not yet recorded on a later one. Null where a file was only catching up '
'with a dated change.';
COMMENT ON COLUMN reporting.terms.amount_pence IS 'Each instalment.';
COMMENT ON COLUMN reporting.terms.frequency IS 'As in `mandates`.';
COMMENT ON COLUMN reporting.terms.collection_day IS 'As in `mandates`.';
COMMENT ON COLUMN reporting.terms.month_end_policy IS 'As in `mandates`.';
COMMENT ON COLUMN reporting.terms.start_date IS 'As in `mandates`.';
COMMENT ON COLUMN reporting.terms.end_date IS 'As in `mandates`.';
COMMENT ON COLUMN reporting.terms.sets IS
'The columns that this change sets. A later change to any other column carries on past it. Amount '
'and frequency are always set together. Null on a first row, which sets them all.';
COMMENT ON COLUMN reporting.terms.source IS
'The name of the imported file. Null for a change made by hand.';
COMMENT ON COLUMN reporting.terms.given_by IS 'Who made the change.';
COMMENT ON COLUMN reporting.terms.given_at IS 'When it was made.';
COMMENT ON COLUMN reporting.terms.withdrawn_by IS 'Who withdrew it, if anyone.';
COMMENT ON COLUMN reporting.terms.withdrawn_at IS 'When it was withdrawn.';
