"""Every kind of exception and alert. tests/cures proves that each one can be closed."""

EXCEPTION_KINDS = (
    # A webhook or a polled row
    "invalid",
    "unprocessable",
    "unmatched",
    "wrong_amount",
    "wrong_currency",
    "wrong_account",
    "wrong_mandate",
    "wrong_date",
    "contradiction",
    "unconfirmed",
    "mandate_advice",
    # A collection
    "second_debit",
    "no_outcome",
    "cancelled_at_modulr",
    "too_late_to_cancel",
    "schedule_differs",
    "paid_twice",
    # A change of terms
    "rent_gap",
    "rent_overlap",
    # The books
    "daily_difference",
    "modulr_balance",
    "griffin_balance",
)

ALERT_KINDS = (
    # Rent
    "no_selection",
    "unsent",
    "uncancelled",
    "missed",
    "rejected",
    "approval_needed",
    "notice_unsent",
    "notices_idle",
    "mandate_pending",
    "mandate_stopped",
    "daily_threshold",
    "weekly_threshold",
    "unpaid",
    "retry_failed",
    "retries_held",
    "claim",
    # Money
    "exceptions",
    "reconciliation_idle",
    "funds_idle",
    "funds_stopped",
    "transfer_stuck",
    "transfer_failed",
    "sweep_short",
    "forward_short",
    "agent_in_credit",
    "clawback_after_sweep",
    "low_reserve",
    "shortfall",
    "collateral_owed",
    # The pipeline itself
    "holidays_stale",
    "calendar_ending",
    "calendar_broken",
    "task_failed",
    "check_failed",
)
