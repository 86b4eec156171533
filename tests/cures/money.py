"""The cures of exceptions about webhooks, collections and the books, and of transfer states."""

AWAITED = (
    *("invalid", "unprocessable", "unmatched", "wrong_amount", "wrong_currency", "wrong_account"),
    *("wrong_mandate", "wrong_date", "contradiction", "second_debit", "no_outcome"),
    *("cancelled_at_modulr", "too_late_to_cancel", "schedule_differs", "daily_difference"),
    *("modulr_balance", "griffin_balance"),
    *("planned", "sent", "paid", "arrived", "failed", "returned", "unrecorded"),
)
