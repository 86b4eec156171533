-- name: all
-- Every organisation and its settings.
SELECT * FROM organisations -- noqa: AM04
ORDER BY organisation;

-- name: one
-- One organisation and its settings.
SELECT * FROM organisations -- noqa: AM04
WHERE organisation = :organisation;

-- name: names
-- Every organisation's id.
SELECT organisation FROM organisations;

-- name: crossed_with
-- Another organisation whose holding account is this client account, or the other way round.
SELECT min(organisation) AS organisation FROM organisations
WHERE
    organisation <> :organisation
    AND (holding_account = :client_account OR client_account = :holding_account);

-- name: save
-- Add an organisation, or replace its settings.
INSERT INTO organisations (
    organisation, modulr_account, modulr_connection, month_end_policy, window_days, receipt_days,
    holding_account, client_account, hold_hours, reserve_minimum_pence, risk_factor,
    payment_limit_pence, daily_threshold_pence, weekly_threshold_pence,
    approve_above_pence, second_person, retries, notices, notice_days, collector_name, contact
)
VALUES (
    :organisation, :modulr_account, :modulr_connection, :month_end_policy, :window_days,
    :receipt_days, :holding_account, :client_account, :hold_hours, :reserve_minimum_pence,
    :risk_factor, :payment_limit_pence, :daily_threshold_pence, :weekly_threshold_pence,
    :approve_above_pence, :second_person, :retries, :notices, :notice_days,
    :collector_name, :contact
)
ON CONFLICT (organisation) DO UPDATE SET
    modulr_account = excluded.modulr_account,
    modulr_connection = excluded.modulr_connection,
    month_end_policy = excluded.month_end_policy,
    window_days = excluded.window_days,
    receipt_days = excluded.receipt_days,
    holding_account = excluded.holding_account,
    client_account = excluded.client_account,
    approve_above_pence = excluded.approve_above_pence,
    second_person = excluded.second_person,
    retries = excluded.retries,
    notices = excluded.notices,
    notice_days = excluded.notice_days,
    collector_name = excluded.collector_name,
    contact = excluded.contact,
    hold_hours = excluded.hold_hours,
    reserve_minimum_pence = excluded.reserve_minimum_pence,
    risk_factor = excluded.risk_factor,
    payment_limit_pence = excluded.payment_limit_pence,
    daily_threshold_pence = excluded.daily_threshold_pence,
    weekly_threshold_pence = excluded.weekly_threshold_pence;

-- name: accounts_in_use
-- Which of an organisation's accounts money has already gone through.
SELECT
    exists(
        SELECT 1 FROM collections
        WHERE organisation = :organisation AND (submission = 'submitted' OR outcome IS NOT NULL)
    ) AS modulr,
    exists(
        SELECT 1 FROM transfers
        WHERE organisation = :organisation AND state NOT IN ('failed', 'returned')
    ) AS holding,
    exists(
        SELECT 1 FROM transfers
        WHERE organisation = :organisation AND kind = 'forward' AND state = 'planned'
    ) AS forwarding;
