"""The cures of alerts. Rent due on Mon 1 June 2026 has its cut-off on Thu 28 May, at 15:30."""

from tests.cures.cure import ByItself, Command, alert

AWAITED = (
    *("unsent", "uncancelled", "rejected", "mandate_pending", "mandate_stopped"),
    *("daily_threshold", "weekly_threshold", "exceptions", "reconciliation_idle", "funds_idle"),
    *("funds_stopped", "transfer_stuck", "transfer_failed", "clawback_after_sweep", "low_reserve"),
    *("shortfall", "collateral_owed", "holidays_stale", "calendar_ending", "calendar_broken"),
    *("task_failed", "check_failed"),
)


@alert("no_selection")
def selection_has_not_run(world):
    world.mandate()
    world.at("2026-05-26 08:00")
    return ByItself(world.select, says=["Tue 26 May"])


@alert("missed")
def a_missed_collection_is_released(world):
    world.mandate()
    world.at("2026-06-08 06:00").collect()
    return Command(
        "bacs collections release",
        says=["£950.00"],
        fill={"ID": str(world.collection().collection_id), "DATE": "2026-06-22"},
    )
