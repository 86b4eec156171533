CREATE OR REPLACE VIEW reporting.mandate_history AS
SELECT
    h.history_id,
    m.organisation,
    h.mandate_id,
    h.status,
    h.cause,
    h.passed_over,
    h.changed_at
FROM mandate_history AS h
INNER JOIN mandates AS m ON h.mandate_id = m.mandate_id;

COMMENT ON VIEW reporting.mandate_history IS
'One row for each change to a mandate''s status or terms after its first import.';
COMMENT ON COLUMN reporting.mandate_history.history_id IS
'Unique, and rises in the order that changes were made.';
COMMENT ON COLUMN reporting.mandate_history.organisation IS
'The letting agent, by the id given to `bacs organisations add`.';
COMMENT ON COLUMN reporting.mandate_history.mandate_id IS
'Modulr''s id for the mandate. Joins to `mandates`.';
COMMENT ON COLUMN reporting.mandate_history.status IS
'The mandate''s status after the change, as in `mandates.status`. A change of terms alone '
'repeats it.';
COMMENT ON COLUMN reporting.mandate_history.cause IS
'Who or what made the change, in words: an operator, an import, Modulr or an unpaid item.';
COMMENT ON COLUMN reporting.mandate_history.passed_over IS
'The due dates that this change left uncollected because their cut-off had gone. Usually empty.';
COMMENT ON COLUMN reporting.mandate_history.changed_at IS 'When we recorded the change.';
