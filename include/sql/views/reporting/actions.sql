CREATE OR REPLACE VIEW reporting.actions AS
SELECT
    action_id,
    organisation,
    mandate_id,
    collection_id,
    action,
    detail,
    reason,
    done_by,
    done_at
FROM actions;

COMMENT ON VIEW reporting.actions IS
'One row for each thing that a person had the pipeline do, from the command line or the page. '
'Rows are never changed or removed. An import is one row; `terms` has what it did to each mandate.';
COMMENT ON COLUMN reporting.actions.action_id IS 'Unique, and rises with time.';
COMMENT ON COLUMN reporting.actions.organisation IS
'The letting agent. Null for what concerns several or none, such as a bank holiday.';
COMMENT ON COLUMN reporting.actions.mandate_id IS 'The mandate, if it was done to one.';
COMMENT ON COLUMN reporting.actions.collection_id IS 'The collection, if it was done to one.';
COMMENT ON COLUMN reporting.actions.action IS
'The command, without `bacs`, such as `mandates suspend`. The page records the same names.';
COMMENT ON COLUMN reporting.actions.detail IS 'What was done, in words, with old and new values.';
COMMENT ON COLUMN reporting.actions.reason IS 'Why, if the person said. Free text.';
COMMENT ON COLUMN reporting.actions.done_by IS
'The Airflow user, or the name given to `--by`, which is the login name unless one is given.';
COMMENT ON COLUMN reporting.actions.done_at IS 'When it was done.';
