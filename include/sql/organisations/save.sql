INSERT INTO organisations (
    organisation, modulr_account, modulr_connection, month_end_policy, window_days, receipt_days,
    holding_account, client_account, hold_hours, reserve_minimum_pence, risk_factor,
    payment_limit_pence, daily_threshold_pence, weekly_threshold_pence
)
VALUES (
    :organisation, :modulr_account, :modulr_connection, :month_end_policy, :window_days,
    :receipt_days, :holding_account, :client_account, :hold_hours, :reserve_minimum_pence,
    :risk_factor, :payment_limit_pence, :daily_threshold_pence, :weekly_threshold_pence
)
ON CONFLICT (organisation) DO UPDATE SET
    modulr_account = excluded.modulr_account,
    modulr_connection = excluded.modulr_connection,
    month_end_policy = excluded.month_end_policy,
    window_days = excluded.window_days,
    receipt_days = excluded.receipt_days,
    holding_account = excluded.holding_account,
    client_account = excluded.client_account,
    hold_hours = excluded.hold_hours,
    reserve_minimum_pence = excluded.reserve_minimum_pence,
    risk_factor = excluded.risk_factor,
    payment_limit_pence = excluded.payment_limit_pence,
    daily_threshold_pence = excluded.daily_threshold_pence,
    weekly_threshold_pence = excluded.weekly_threshold_pence;
