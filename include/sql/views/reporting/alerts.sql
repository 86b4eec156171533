CREATE OR REPLACE VIEW reporting.alerts AS
SELECT
    alert_id,
    kind,
    message,
    organisation,
    raised_at,
    delivered_at,
    resolved_at,
    acknowledged_at,
    acknowledged_by,
    note
FROM alerts;

COMMENT ON VIEW reporting.alerts IS
'One row for each time that a person needed to be told something, open or not. A cause has at '
'most one open row.';
COMMENT ON COLUMN reporting.alerts.alert_id IS 'Unique, and rises in the order raised.';
COMMENT ON COLUMN reporting.alerts.kind IS
'What it is about. `no_selection`: a working day had no selection. `unsent`: collections are '
'unsent as their cut-off nears. `uncancelled`: Modulr may still hold withdrawn or amended '
'collections as their cut-off nears. `missed`, `rejected`: collections have that status. '
'`mandate_pending`: a mandate is not active as its cut-off nears. `mandate_stopped`: Modulr or an '
'unpaid item stopped mandates. `approval_needed`: an unusual amount or mandate waits for a '
'person. `unpaid`: rent came back unpaid on one day. `retry_failed`: Modulr did not present '
'unpaid rent again. `retries_held`: retries wait for a person after a restart of the database. '
'`claim`: an indemnity claim is open. `notice_unsent`: debits wait because their payers cannot be '
'mailed. `notices_idle`: notices are turned on, and their DAG has not run. `exceptions`: '
'exceptions await acknowledgement. `reconciliation_idle`, `funds_idle`: that DAG has not done its '
'work. `funds_stopped`: an error stops an organisation''s money moving. `transfer_stuck`: a '
'transfer has not moved on for a working day. `sweep_short`, `forward_short`: rent is missing '
'from the collection or the holding account. `agent_in_credit`: what an agent paid in is no '
'longer needed. `transfer_failed`: a transfer failed or came back. `clawback_after_sweep`: rent '
'already swept or forwarded was taken back. `low_reserve`: a reserve is below what is required. '
'`shortfall`: clawbacks took more than a reserve held. `collateral_owed`: settled claims are yet '
'to be repaid. `daily_threshold`, `weekly_threshold`: the forecast is above an organisation''s '
'threshold. `holidays_stale`: bank holidays have not been refreshed for a week. '
'`calendar_ending`: they run out within six months. `calendar_broken`: this year''s are missing '
'or damaged. `task_failed`: an Airflow task failed. `check_failed`: one of the monitor''s own '
'checks could not run.';
COMMENT ON COLUMN reporting.alerts.message IS
'What is wrong and what to do, in words. It is kept up to date while the alert is open.';
COMMENT ON COLUMN reporting.alerts.organisation IS
'The letting agent concerned. Null if it concerns the whole pipeline.';
COMMENT ON COLUMN reporting.alerts.raised_at IS 'When it was raised.';
COMMENT ON COLUMN reporting.alerts.delivered_at IS
'When every configured channel (mail, Slack) had taken it. Null if none is configured, delivery '
'is failing, or it was resolved or acknowledged first.';
COMMENT ON COLUMN reporting.alerts.resolved_at IS
'When it closed: its cause went, a newer alert replaced it, or it told of a one-off event and '
'was acknowledged. Null while it is open.';
COMMENT ON COLUMN reporting.alerts.acknowledged_at IS
'When a person acknowledged the alert. Null if nobody has.';
COMMENT ON COLUMN reporting.alerts.acknowledged_by IS 'Who acknowledged it.';
COMMENT ON COLUMN reporting.alerts.note IS 'What that person wrote. Free text.';
