"""The cures of what a change of terms can raise."""

from functools import partial

from bacs.steps.mandates import changes
from tests.cures.cure import ByItself, Command, alert, exception


def debited(world, until, *expected):
    world.run_until(until)
    assert world.debits()[-len(expected) :] == list(expected)


def day_moved_later(world):
    world.mandate()
    world.run_until("2026-06-05").mandate(collection_day=3)
    return ["Payer G1", "£62.47"]


@exception("rent_gap")
def a_gap_is_collected(world):
    paid = partial(debited, world, "2026-07-08", ("2026-07-01", 62_47), ("2026-07-03", 950_00))
    return Command("bacs collections add", says=day_moved_later(world), then=paid)


@exception("rent_gap")
def a_gap_is_waived(world):
    return Command("bacs mandates skip", says=day_moved_later(world))


@exception("rent_gap")
def an_instalment_that_a_suspension_passed_over_is_released(world):
    world.mandate()
    changes.suspend(world.db, "G1", "ops")
    changes.resume(world.at("2026-05-29 10:00").db, "G1", "ops")
    paid = partial(debited, world, "2026-06-17", ("2026-06-12", 950_00))
    return Command("bacs collections release", says=["Payer G1", "£950.00"], then=paid)


@exception("rent_gap")
def a_month_recorded_as_a_year_is_shortened(world):
    world.mandate(frequency="annually")
    world.run_until("2026-06-05").mandate(frequency="monthly")
    return Command("bacs collections amend", says=["Payer G1", "£10,463.01"])


@exception("rent_overlap")
def an_overlap_is_taken_off_the_second_debit(world):
    world.mandate(collection_day=3)
    world.run_until("2026-06-08").mandate(collection_day=1)
    paid = partial(debited, world, "2026-07-06", ("2026-07-01", 887_53))
    return Command("bacs collections amend", says=["Payer G1", "£62.47"], then=paid)


@exception("rent_overlap")
def an_overlap_that_was_debited_is_refunded(world):
    world.mandate(collection_day=3)
    world.run_until("2026-06-08").mandate(collection_day=1)
    world.run_until("2026-07-06")
    return Command("bacs collections amend", says=["Payer G1", "£62.47", "Refund it"])


def a_hundredfold_rent(world):
    world.mandate()
    world.mandate(amount="95000")
    return ["Payer G1", "£95,000.00", "£950.00"]


@alert("approval_needed")
def an_unusual_amount_is_approved(world):
    paid = partial(debited, world, "2026-06-08", ("2026-06-01", 95_000_00))
    return Command("bacs mandates approve", says=a_hundredfold_rent(world), then=paid)


@alert("approval_needed")
def an_unusual_amount_is_corrected(world):
    return ByItself(lambda: world.mandate(amount="950"), says=a_hundredfold_rent(world))
