"""The cures of alerts. Rent due on Mon 1 June 2026 has its cut-off on Thu 28 May, at 15:30."""

from contextlib import suppress
from datetime import date
from functools import partial

from bacs.core.errors import BacsError
from bacs.db import connect
from bacs.steps import organisations
from bacs.steps.mandates import changes
from bacs.steps.monitor import tasks
from tests.cures.cure import ByItself, Command, alert
from tests.support.world import HOLDING, ORGANISATION

RENT = ("Payer G1", "£950.00")


def debited_on(world, day):
    def check():
        world.run_until(str(world.calendar.receipt_date(date.fromisoformat(day))))
        assert (day, 950_00) in world.debits("G1")

    return check


def claimed_after_forwarding(world, amount):
    """G1's rent has reached the agent, but for a reserve of £500, when G1 claims it back."""
    world.bank_at_griffin()
    world.mandate("G1", amount=amount, end_date="2026-06-30")
    world.mandate("G2", end_date="2026-06-30")
    world.run_until("2026-06-08")
    claim = world.sim.modulr.raise_claim([world.sim.modulr.collections_of("G1")[0].id])
    world.reconcile()
    return claim


def more_rent_comes(world):
    world.mandate("G3", start_date="2026-06-15", amount="2000")
    world.run_until("2026-06-19")


def ready_to_sweep(world):
    world.bank_at_griffin()
    world.mandate()
    world.run_until("2026-06-03").at("2026-06-04 12:00").reconcile()


# Rent


@alert("no_selection")
def selection_has_not_run(world):
    world.mandate()
    world.at("2026-05-26 08:00")
    return ByItself(world.select, says=["Tue 26 May"])


@alert("unsent")
def the_submitter_has_not_run(world):
    world.mandate()
    world.at("2026-05-28 10:00").select()
    return ByItself(world.submit, says=RENT, then=debited_on(world, "2026-06-01"))


@alert("uncancelled")
def modulr_has_not_been_told_of_a_suspension(world):
    world.mandate()
    world.at("2026-05-27 06:00").collect()
    changes.suspend(world.at("2026-05-28 12:00").db, "G1", "asha")
    return ByItself(world.submit, says=RENT)


@alert("missed")
def a_missed_collection_is_released(world):
    world.mandate()
    world.at("2026-06-08 06:00").collect()
    return Command("bacs collections release", says=RENT, then=debited_on(world, "2026-06-22"))


@alert("missed")
def the_date_offered_is_not_that_of_the_next_rent(world):
    world.mandate(frequency="four-weekly")
    world.at("2026-06-15 06:00").collect()
    return Command("bacs collections release", says=RENT, then=debited_on(world, "2026-06-30"))


@alert("rejected")
def a_rejected_collection_is_released(world):
    world.mandate()
    world.sim.modulr.set_mandate_status("G1", "SUSPENDED")
    world.at("2026-05-27 06:00").collect()
    return Command(
        "bacs collections release",
        says=RENT,
        first=partial(world.sim.modulr.set_mandate_status, "G1", "ACTIVE"),
        then=debited_on(world, "2026-06-10"),
    )


@alert("mandate_pending")
def a_mandate_becomes_active(world):
    world.mandate(status="pending")
    world.at("2026-05-27 06:00")
    activate = partial(world.sim.modulr.set_mandate_status, "G1", "ACTIVE")
    return ByItself(activate, says=RENT, then=world.reconcile)


@alert("mandate_stopped")
def a_closed_accounts_mandate_is_cancelled(world):
    world.mandate()
    world.sim.modulr.bounce("G1", "ACCOUNT_CLOSED")
    world.run_until("2026-06-03")
    return Command("bacs mandates cancel", says=RENT)


@alert("mandate_stopped")
def a_suspension_at_modulr_is_lifted(world):
    world.mandate()
    world.sim.modulr.set_mandate_status("G1", "SUSPENDED")
    world.reconcile()
    return Command(
        "bacs mandates resume",
        says=RENT,
        first=partial(world.sim.modulr.set_mandate_status, "G1", "ACTIVE"),
        then=debited_on(world, "2026-06-01"),
    )


@alert("daily_threshold")
def a_daily_threshold_is_raised(world):
    world.mandate("G1", amount="1200")
    world.mandate("G2", start_date="2026-06-15")
    organisations.change(world.db, ORGANISATION, daily_threshold_pence=900_00)
    return Command("bacs organisations set", says=["£1,200.00", "£950.00"])


@alert("weekly_threshold")
def a_weekly_threshold_is_raised(world):
    world.mandate("G1")
    world.mandate("G2", start_date="2026-06-05")
    organisations.change(world.db, ORGANISATION, weekly_threshold_pence=1000_00)
    return Command("bacs organisations set", says=["£1,900.00"])


# Money


@alert("exceptions")
def one_exception_is_acknowledged(world):
    world.mandate()
    world.at("2026-05-27 06:00").collect()
    changes.suspend(world.at("2026-05-28 16:00").db, "G1", "asha")
    world.submit()
    return Command("bacs exceptions acknowledge", says=["Payer G1"])


@alert("exceptions")
def many_that_belong_to_no_organisation_are_acknowledged(world):
    world.land({}, {"a": 1})
    world.apply_landed()
    return Command("bacs exceptions acknowledge", says=["2 invalid exceptions"])


@alert("reconciliation_idle")
def reconciliation_has_not_run(world):
    world.mandate()
    world.run_until("2026-05-29").at("2026-06-03 11:00")
    return ByItself(world.reconcile, says=[ORGANISATION])


@alert("funds_idle")
def funds_have_not_been_looked_at(world):
    ready_to_sweep(world)
    return ByItself(world.move_funds, says=[ORGANISATION])


@alert("funds_stopped")
def a_restriction_on_the_holding_account_is_lifted(world):
    ready_to_sweep(world)
    world.sim.griffin.restrict(HOLDING)
    with suppress(BacsError):
        world.move_funds()
    lift = partial(world.sim.griffin.restrict, HOLDING, False)
    return ByItself(lift, says=[ORGANISATION, "£950.00"], then=world.move_funds)


@alert("transfer_stuck")
def a_sweep_that_got_no_answer_is_made(world):
    ready_to_sweep(world)
    world.sim.faults.inject("drop", "POST", "/modulr/payments")
    with suppress(BacsError):
        world.move_funds()
    world.at("2026-06-05 13:00")
    return ByItself(world.move_funds, says=RENT)


@alert("transfer_failed")
def a_returned_sweep_is_acknowledged(world):
    ready_to_sweep(world)
    world.sim.modulr.next_payments("returned")
    world.move_funds()
    world.run_until("2026-06-08")
    return Command("bacs alerts acknowledge", says=RENT)


@alert("clawback_after_sweep")
def a_claim_on_forwarded_rent_is_acknowledged(world):
    claimed_after_forwarding(world, "950")
    return Command("bacs alerts acknowledge", says=RENT)


@alert("low_reserve")
def later_rent_refills_the_reserve(world):
    claimed_after_forwarding(world, "300")
    return ByItself(partial(more_rent_comes, world), says=["Payer G1", "£200.00"])


@alert("shortfall")
def later_rent_makes_good_a_shortfall(world):
    claimed_after_forwarding(world, "950")
    return ByItself(partial(more_rent_comes, world), says=["Payer G1", "£450.00"])


@alert("collateral_owed")
def a_settled_claim_is_repaid(world):
    world.sim.modulr.settle_claim(claimed_after_forwarding(world, "950"))
    world.reconcile()
    pay_in = partial(world.sim.modulr.top_up_collateral, 950_00)
    return Command("bacs funds top-up", says=RENT, first=pay_in)


# The pipeline itself


@alert("holidays_stale")
def the_holidays_are_refreshed(world):
    world.at("2026-06-03 05:00")
    return ByItself(world.refresh_holidays)


@alert("calendar_ending")
def next_years_holidays_are_stored(world):
    world.sql("DELETE FROM bank_holidays WHERE day >= '2027-01-01'")
    world.at("2026-07-01 12:00")
    return ByItself(world.refresh_holidays, says=["31 Dec 2026"])


@alert("calendar_broken")
def lost_holidays_are_stored_again(world):
    world.sql("DELETE FROM bank_holidays")
    return ByItself(world.refresh_holidays)


@alert("task_failed")
def a_task_succeeds_again(world):
    failure = tasks.failure("dag.task", "Modulr is down.")
    tasks.report_failure(partial(connect, world.engine), failure, dict)
    return ByItself(partial(tasks.report_success, world.db, "dag.task"), says=["Modulr is down."])


@alert("check_failed")
def a_check_can_run_again(world):
    world.sql("ALTER TABLE selection_runs RENAME TO mislaid")
    return ByItself(partial(world.sql, "ALTER TABLE mislaid RENAME TO selection_runs"))
