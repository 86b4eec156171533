CREATE OR REPLACE VIEW reporting.collection_history AS
SELECT
    h.history_id,
    h.collection_id,
    c.organisation,
    c.mandate_id,
    h.status,
    h.collection_date,
    h.cause,
    h.changed_at
FROM collection_history AS h
INNER JOIN collections AS c ON h.collection_id = c.collection_id;

COMMENT ON VIEW reporting.collection_history IS
'One row when a collection is recorded, and one for each later change to its status or date. Some '
'other events, such as an amendment, also add a row, which repeats the status.';
COMMENT ON COLUMN reporting.collection_history.history_id IS
'Unique, and rises in the order that a collection''s changes were made.';
COMMENT ON COLUMN reporting.collection_history.collection_id IS
'Our id for the collection. Joins to `collections`.';
COMMENT ON COLUMN reporting.collection_history.organisation IS
'The letting agent, by the id given to `bacs organisations add`.';
COMMENT ON COLUMN reporting.collection_history.mandate_id IS
'Modulr''s id for the mandate. Joins to `mandates`.';
COMMENT ON COLUMN reporting.collection_history.status IS
'Its status after the change, as in `collections.status`.';
COMMENT ON COLUMN reporting.collection_history.collection_date IS
'Its collection date after the change.';
COMMENT ON COLUMN reporting.collection_history.cause IS 'Why it changed, in words.';
COMMENT ON COLUMN reporting.collection_history.changed_at IS
'When we recorded the change, which may be after it happened at the bank.';
