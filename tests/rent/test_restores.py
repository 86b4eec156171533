"""Changes of rent, and the debits sent for them, that a restore has forgotten."""

from datetime import date

import pytest

from tests.rent.faults import AMEND, ends_with, lose_the_answer_to_a_cancellation

pytestmark = pytest.mark.usefixtures("_no_nonces")


def test_a_second_amendment_is_sent_though_a_restore_forgot_the_first(operator, world):
    rise = "mandates amend G1 --from 2026-06-01 --amount 990"
    operator.imports()
    backup = world.back_up()
    operator.on("05-27").runs(rise)
    world.submit()
    world.restore(backup)
    operator.runs(rise)
    world.at("2026-05-27 12:00").reconcile()
    world.collect()

    operator.runs("collections amend G1-2026-06-01-1M --amount 600")

    ends_with(operator, [("06-01", 600_00)])


@pytest.mark.parametrize("first", ["submit", "reconcile"])
def test_an_amendment_that_a_restore_forgot_is_still_what_is_debited(sent, world, first):
    backup = world.back_up()
    sent.runs(AMEND)
    world.submit()
    world.restore(backup)
    getattr(world, first)()
    ends_with(sent, [("06-01", 590_00)], ["schedule_differs"])


@pytest.mark.parametrize(
    ("flags", "debit"), [("", ("06-01", 590_00)), ("--date 2026-06-05", ("06-05", 590_00))]
)
def test_an_amendment_after_a_restore_replaces_the_send_that_it_forgot(
    operator, world, flags, debit
):
    operator.imports()
    world.at("2026-05-27 06:00").select()
    backup = world.back_up()
    world.submit()
    world.restore(backup)

    operator.runs(f"{AMEND} {flags}")

    ends_with(operator, [debit])


@pytest.mark.parametrize("added_again", ["never", "at once", "after a poll"])
def test_a_one_off_that_a_restore_forgot_is_debited_once(operator, world, added_again):
    add = "collections add G1 --amount 120 --date 2026-06-01 --reference arrears"
    operator.imports(start_date="2026-09-01")
    backup = world.back_up()
    operator.runs(add)
    operator.on("05-27")
    world.restore(backup)

    if added_again == "after a poll":
        world.reconcile()
    if added_again != "never":
        operator.runs(add)

    ends_with(operator, [("06-01", 120_00)])


def test_a_last_rent_due_on_the_saturday_that_ends_the_tenancy_survives_a_restore(operator, world):
    operator.imports(start_date="2026-06-06", end_date="2026-06-06")
    backup = operator.on("06-02").world.back_up()
    operator.on("06-03")
    world.restore(backup)
    world.reconcile()

    world.run_until("2026-06-12")

    assert (operator.debits(), world.statuses()) == ([("06-08", 950_00)], ["collected"])


@pytest.mark.parametrize("first", ["collect", "reconcile"])
def test_a_cancellation_at_modulr_that_a_restore_forgot_goes_to_a_person(operator, world, first):
    operator.imports()
    backup = world.back_up()
    operator.on("05-27")
    with world.modulr() as modulr:
        modulr.cancel_schedule(world.sim.modulr.schedules[0].id)
    world.restore(backup)

    getattr(world, first)()

    ends_with(operator, [], ["cancelled_at_modulr"])


def test_a_cancellation_that_a_restore_forgot_does_not_undo_a_later_release(operator, world):
    operator.imports()
    backup = world.back_up()
    operator.on("05-27").runs("mandates suspend G1")
    world.submit()
    world.restore(backup)
    operator.runs("mandates suspend G1")
    operator.on("05-29").runs("mandates resume G1")

    operator.runs("collections release G1-2026-06-01-1M --date 2026-06-03")

    ends_with(operator, [("06-03", 950_00)])


def test_a_lost_debit_keeps_its_days_when_the_day_changes_before_it_is_taken(operator, world):
    operator.imports(start_date="2026-05-30")
    operator.runs("mandates amend G1 --from 2026-06-01 --day 9")
    backup = world.back_up()
    operator.on("05-27")
    world.restore(backup)

    world.reconcile()

    assert operator.debits() == [("06-01", 950_00)]
    assert world.collection().due_date == date(2026, 5, 30)
    assert operator.mismatches() == [("rent_gap", "06-30", "07-08", 281_10)]


def test_a_lost_debit_is_not_rebuilt_under_terms_of_another_frequency(operator, world):
    operator.imports(start_date="2026-06-05")
    operator.runs("mandates amend G1 --from 2026-06-08 --frequency quarterly --day 9 --amount 1400")
    backup = operator.on("06-03").world.back_up()
    operator.on("06-04")
    world.restore(backup)

    world.reconcile()

    assert operator.debits() == [("06-05", 950_00), ("06-09", 1400_00)]
    assert [it.due_date for it in world.collections()] == [date(2026, 6, 5), date(2026, 6, 9)]


def test_a_lost_debit_keeps_its_days_when_its_frequency_is_lost_too(operator, world):
    operator.imports(start_date="2026-07-01")
    operator.on("06-29")
    world.at("2026-07-06 12:00").reconcile()
    backup = world.at("2026-07-20 10:00").back_up()
    operator.runs("mandates amend G1 --from 2026-08-01 --frequency quarterly --amount 2850")
    world.at("2026-07-29 06:00").collect()
    world.restore(backup)

    world.at("2026-07-29 11:00").reconcile()

    lost = world.collections()[-1]
    assert (lost.covers_from, lost.covers_until) == (date(2026, 8, 1), date(2026, 10, 31))


@pytest.mark.parametrize("polled_first", [True, False])
def test_a_lost_debit_whose_item_outlived_its_schedule_is_found(operator, world, polled_first):
    world.sim.modulr.cancels_items_with_schedule = False
    operator.imports(frequency="weekly")
    world.run_until("2026-06-02")
    backup = world.back_up()
    operator.on("06-03", "14:00").imports(frequency="weekly", start_date="2026-06-10")
    lose_the_answer_to_a_cancellation(world)
    world.at("2026-06-05 09:00").restore(backup)
    operator.imports(frequency="weekly", start_date="2026-06-10")
    if polled_first:
        world.reconcile()

    world.collect()

    world.run_until("2026-06-11")
    assert operator.debits() == [("06-01", 950_00), ("06-08", 950_00)]
    assert "unmatched" not in [it.kind for it in world.exceptions()]


def test_a_lost_debit_for_a_months_end_is_rebuilt_in_that_month(operator, world):
    world.at("2026-09-25 10:00")
    operator.imports(frequency="fortnightly", start_date="2026-10-03")
    world.run_until("2026-10-09")
    backup = world.back_up()
    change = "mandates amend G1 --from 2026-10-31 --frequency monthly --day 31 --amount 2000"
    operator.runs(change)
    operator.on("10-28").world.restore(backup)

    world.reconcile()
    operator.runs(change)

    assert operator.mismatches() == []


def test_the_days_before_a_lost_first_debit_that_was_moved_are_a_gap(operator, world):
    operator.imports()
    backup = world.back_up()
    operator.runs("collections amend G1-2026-06-01-1M --date 2026-06-09")
    operator.on("06-04").world.restore(backup)

    world.reconcile()

    gap, overlap = operator.mismatches()
    assert (gap[:3], overlap[:3], gap[3]) == (
        ("rent_gap", "06-01", "06-08"),
        ("rent_overlap", "07-01", "07-08"),
        overlap[3],
    )


def test_a_lost_debit_is_rebuilt_under_the_terms_that_give_its_very_date(operator, world):
    """The debit of Wed 3 June could also be the earlier terms' rent for Mon 1 June, sent late."""
    operator.imports(frequency="weekly", amount="220")
    operator.on("05-27").imports(frequency="monthly", collection_day="1")
    operator.runs("mandates amend G1 --from 2026-06-02 --day 3")
    backup = world.back_up()
    operator.on("05-29")
    before = [(it.due_date, it.status) for it in world.collections()], operator.mismatches()

    world.restore(backup)
    world.reconcile()

    assert before[0][-1] == (date(2026, 6, 3), "submitted")
    assert (
        [(it.due_date, it.status) for it in world.collections()],
        operator.mismatches(),
    ) == before


def test_but_one_that_was_sent_late_is_rebuilt_as_the_plan_had_it(operator, world):
    operator.imports()
    operator.obeys(operator.runs("mandates amend G1 --from 2026-06-02 --day 3"))
    backup = world.back_up()
    world.at("2026-06-01 06:00").collect()

    world.restore(backup)
    world.reconcile()

    assert (operator.debits(), operator.mismatches()) == ([("06-03", 950_00)], [])
