"""Amendments and one-offs through lost answers and an awkward Modulr."""

from contextlib import suppress
from datetime import date

import pytest

from bacs import BacsError
from bacs.db import connect
from bacs.steps import collections
from tests.rent.faults import AMEND, ends_with, lose_the_answer_to_a_cancellation

pytestmark = pytest.mark.usefixtures("_no_nonces")


@pytest.mark.parametrize("status", ["CANCELLED", "FAILED"])
@pytest.mark.parametrize("item_goes_too", [True, False])
def test_what_modulr_holds_is_cancelled_and_sent_again_under_the_same_key(
    sent, world, status, item_goes_too
):
    world.sim.modulr.cancellation_status = status
    world.sim.modulr.cancels_items_with_schedule = item_goes_too
    sent.runs(f"{AMEND} --date 2026-06-02")

    ends_with(sent, [("06-02", 590_00)])
    assert [it.external_reference for it in world.sim.modulr.schedules] == ["G1-2026-06-01-1M"] * 2


@pytest.mark.parametrize("when", ["before", "after"])
@pytest.mark.parametrize(
    "call",
    ["collectionschedules/.*/cancel", "collections/.*/cancel", "mandates/.*/collectionschedules"],
)
def test_an_amendment_is_debited_once_whichever_answer_is_lost(sent, world, call, when):
    world.sim.modulr.cancels_items_with_schedule = False
    sent.runs(AMEND)
    world.sim.faults.inject("500", "POST", path=call, when=when)
    ends_with(sent, [("06-01", 590_00)])


@pytest.mark.parametrize(("to_cancel", "to_send"), [(1, 1), (2, 0), (0, 2)])
def test_two_failed_calls_do_not_leave_an_amended_debit_for_the_next_run(
    sent, world, to_cancel, to_send
):
    sent.runs(AMEND)
    for path, times in (("/cancel$", to_cancel), ("/collectionschedules$", to_send)):
        if times:
            world.sim.faults.inject("500", "POST", path=path, times=times)
    world.submit()

    assert sent.debits() == [("06-01", 590_00)]


def test_a_third_failed_call_fails_the_run_though_the_cancellation_got_through(sent, world):
    sent.runs(AMEND)
    world.sim.faults.inject("500", "POST", path="/cancel$", times=2)
    world.sim.faults.inject("500", "POST", path="/collectionschedules$")
    with pytest.raises(BacsError, match="The outcome of 1 more is unknown"):
        world.submit()

    ends_with(sent, [("06-01", 590_00)])


@pytest.mark.parametrize("lost", ["/cancel$", "/collectionschedules$"])
def test_a_look_up_settles_the_doubt_about_a_debit_that_has_to_wait(operator, world, lost):
    """Modulr does not hold it for its new date, so that date's cut-off does not fix it."""
    operator.imports()
    if lost == "/cancel$":
        operator.on("05-27")
        world.sim.faults.inject("drop", "POST", path=lost, when="after")
    else:
        world.sim.faults.inject("500", "POST", path=lost, times=None)
        with pytest.raises(BacsError, match="unknown"):
            operator.on("05-27")
        world.sim.faults.clear()
    operator.runs("collections amend G1-2026-06-01-1M --date 2026-06-09")
    world.submit()

    world.at("2026-06-08 11:30")

    assert operator.plan("06-30") == [("06-10", 950_00)]
    assert "too late" not in operator.runs("mandates suspend G1")
    assert operator.sees_debited("06-30") == []


@pytest.mark.parametrize("answer_is_lost", [True, False])
def test_an_item_that_is_listed_late_is_cancelled_while_its_debit_waits(
    sent, world, answer_is_lost
):
    world.sim.modulr.cancels_items_with_schedule = world.sim.modulr.lists_changes_at_once = False
    sent.runs(f"{AMEND} --date 2026-06-04")
    if answer_is_lost:
        world.sim.faults.inject("drop", "POST", path="/cancel$", when="after")
    world.submit()

    world.at("2026-05-27 11:00")

    ends_with(sent, [("06-04", 590_00)])


def test_an_amendment_made_while_the_first_request_is_out(operator, world):
    def amend(method, path, when):
        if method == "POST":
            world.sim.faults.on_request = None
            with connect(world.engine) as db:
                collections.amend(db, 1, "ops", amount_pence=590_00)

    operator.imports()
    world.sim.faults.on_request = amend
    ends_with(operator.on("05-27"), [("06-01", 590_00)])


def test_an_amendment_that_is_put_back_before_the_submitter_runs_cancels_nothing(sent, world):
    sent.runs(AMEND)
    sent.runs("collections amend 1 --amount 950")
    ends_with(sent, [("06-01", 950_00)])
    assert len(world.sim.modulr.schedules) == 1


@pytest.mark.parametrize("last_by_us", [True, False])
def test_only_the_latest_cancellation_decides_whether_it_is_sent_again(sent, world, last_by_us):
    def someone_cancels():
        with world.modulr() as modulr:
            modulr.cancel_schedule(world.sim.modulr.schedules[-1].id)
        world.reconcile()

    def we_cancel():
        sent.runs(AMEND)
        world.submit()

    world.sim.modulr.cancels_items_with_schedule = True
    if last_by_us:
        someone_cancels()
        sent.runs("collections release 1 --date 2026-06-01")
        world.submit()
        we_cancel()
        ends_with(sent, [("06-01", 590_00)])
    else:
        we_cancel()
        someone_cancels()
        ends_with(sent, [], ["cancelled_at_modulr"])


def test_a_debit_in_doubt_that_new_terms_withdrew_is_not_sent_late(operator, world):
    operator.imports()
    world.sim.faults.inject("500", "POST", when="before", times=None)
    with pytest.raises(BacsError):
        operator.on("05-27")
    operator.runs("mandates amend G1 --from 2026-05-28 --frequency weekly --amount 220")
    world.sim.faults.clear()
    world.at("2026-05-28 16:00")
    operator.runs("mandates amend G1 --from 2026-09-01 --amount 230")

    assert operator.on("06-08").debits() == [("06-08", 220_00)]
    assert [it.kind for it in world.exceptions()] == ["rent_gap"]


def test_an_amendment_that_the_submitter_reaches_too_late_is_reported(sent, world):
    sent.runs(AMEND)
    world.at("2026-05-28 15:30")
    assert sent.plan("06-01") == [("06-01", 950_00)]
    ends_with(sent, [("06-01", 950_00)], ["too_late_to_cancel"])


@pytest.mark.parametrize("removed_on", ["2026-05-28", "2026-06-05"])
def test_a_holiday_that_is_added_by_mistake_and_removed_leaves_no_trace(sent, world, removed_on):
    sent.runs("holidays add 2026-06-01 --title Mistake")
    world.reconcile()
    assert str(world.collection().collection_date) == "2026-06-02"
    world.run_until(removed_on)

    sent.runs("holidays remove 2026-06-01")

    ends_with(sent, [("06-01", 950_00)])
    assert str(world.collection().receipt_date) == "2026-06-04"


@pytest.mark.parametrize("polled_first", [True, False])
def test_a_timely_stop_that_the_submitter_sees_only_after_the_debit_is_reported(
    sent, world, polled_first
):
    sent.runs("mandates suspend G1")
    world.at("2026-06-04 12:00")
    if polled_first:
        world.reconcile()
    ends_with(sent, [("06-01", 950_00)], ["too_late_to_cancel"])


def test_a_stop_after_the_collection_date_was_never_meant_for_it(sent, world):
    sent.on("06-02").runs("mandates suspend G1")
    ends_with(sent, [("06-01", 950_00)])


def test_a_debit_whose_day_becomes_a_holiday_can_be_changed_until_its_new_cut_off(operator, world):
    operator.imports()
    world.sim.faults.inject("503", "POST", times=None)
    with pytest.raises(BacsError):
        operator.on("05-27")
    world.sim.faults.clear()
    world.sim.govuk.add_holiday(date(2026, 6, 1))
    world.refresh_holidays()

    world.at("2026-05-28 10:00")
    operator.runs(AMEND)

    ends_with(operator, [("06-02", 590_00)])


@pytest.mark.parametrize(("fails", "day"), [("before", "06-10"), ("after", "06-08")])
def test_an_unanswered_debit_displaces_its_replacement_only_if_modulr_has_it(
    operator, world, fails, day
):
    operator.imports(frequency="weekly")
    world.run_until("2026-06-02")
    world.sim.faults.inject("503", "POST", when=fails, times=None)
    with suppress(BacsError):
        operator.on("06-03")
    operator.imports(frequency="weekly", start_date="2026-06-09")
    world.at("2026-06-04 06:00").select()
    world.sim.faults.clear()

    world.at("2026-06-08 06:00").collect()

    assert operator.debits() == [("06-01", 950_00), (day, 950_00)]


def test_a_debit_whose_cancellation_went_unanswered_does_not_displace_its_replacement(
    operator, world
):
    operator.imports(frequency="weekly")
    operator.on("06-03").imports(frequency="weekly", start_date="2026-06-09")
    lose_the_answer_to_a_cancellation(world.at("2026-06-04 06:00"))

    world.at("2026-06-08 06:00").collect()

    assert operator.debits() == [("06-01", 950_00), ("06-10", 950_00)]
    assert operator.mismatches() == [("rent_gap", "06-08", "06-08", 135_34)]


def test_an_amendment_outlasts_its_cut_off_while_its_cancellation_is_in_doubt(sent, world):
    sent.runs(f"{AMEND} --date 2026-06-04")
    lose_the_answer_to_a_cancellation(world)
    world.sim.faults.inject("503", times=None)
    with pytest.raises(BacsError):
        world.at("2026-05-29 06:00").collect()
    world.sim.faults.clear()

    ends_with(sent, [("06-04", 590_00)])


@pytest.mark.parametrize("down_until", ["06-04", "06-12"])
def test_an_amendment_outlasts_look_ups_that_fail_after_its_old_debit_has_gone(
    sent, world, down_until
):
    sent.runs(f"{AMEND} --date 2026-06-10")
    lose_the_answer_to_a_cancellation(world)
    world.sim.faults.inject("500", "GET", path="collectionschedules", times=None)
    for day in ("05-28", "06-03", down_until):
        for step in (world.reconcile, world.collect):
            with suppress(BacsError):
                world.at(f"2026-{day} 11:00")
                step()
    world.sim.faults.clear()

    if down_until == "06-12":
        assert world.statuses() == ["scheduled"]
        world.submit()
        assert world.statuses() == ["missed"]
        sent.runs("collections release 1 --date 2026-06-18")

    day = "06-10" if down_until == "06-04" else "06-18"
    assert sent.on("06-19").debits() == [(day, 590_00)]


@pytest.mark.parametrize("polled_first", [True, False])
@pytest.mark.parametrize("change", [f"{AMEND} --date 2026-06-08", "mandates suspend G1"])
def test_an_item_that_outlives_an_unanswered_cancellation_is_reported(
    sent, world, change, polled_first
):
    world.sim.modulr.cancels_items_with_schedule = False
    sent.runs(change)
    lose_the_answer_to_a_cancellation(world)

    world.at("2026-05-29 11:00")
    if polled_first:
        world.reconcile()

    ends_with(sent, [("06-01", 950_00)], ["too_late_to_cancel"])


def test_another_change_leaves_the_replacement_of_an_unanswered_debit_alone(operator, world):
    operator.imports(frequency="weekly")
    operator.on("06-03").imports(frequency="weekly", start_date="2026-06-09")
    lose_the_answer_to_a_cancellation(world.at("2026-06-04 06:00"))
    world.at("2026-06-08 05:00")

    operator.runs("mandates amend G1 --from 2026-09-01 --amount 960")

    world.at("2026-06-08 06:00").collect()
    assert operator.debits() == [("06-01", 950_00), ("06-10", 950_00)]
    assert operator.mismatches() == [("rent_gap", "06-08", "06-08", 135_34)]


def test_an_amended_debit_that_is_sent_late_is_recorded_for_the_day_it_is_taken(operator, world):
    operator.imports()
    world.at("2026-05-27 06:00").select()
    operator.runs(AMEND)

    world.at("2026-05-29 06:00").collect()

    assert world.collection().collection_date == date(2026, 6, 2)
    ends_with(operator, [("06-02", 590_00)])


@pytest.mark.parametrize("polled_first", [True, False])
def test_an_item_that_outlives_its_schedule_displaces_its_replacement(
    operator, world, polled_first
):
    world.sim.modulr.cancels_items_with_schedule = False
    operator.imports(frequency="weekly")
    operator.on("06-03").imports(frequency="weekly", start_date="2026-06-10")
    lose_the_answer_to_a_cancellation(world.at("2026-06-04 06:00"))
    world.at("2026-06-05 06:00")
    if polled_first:
        world.reconcile()

    world.collect()

    assert operator.sees_debited("06-12") == [("06-01", 950_00), ("06-08", 950_00)]


@pytest.mark.parametrize(("added_on", "day"), [("05-29", "06-03"), ("06-02", "06-05")])
def test_a_look_up_for_a_one_off_leaves_an_outliving_item_standing(sent, world, added_on, day):
    world.sim.modulr.cancels_items_with_schedule = False
    sent.runs(f"{AMEND} --date 2026-06-08")
    lose_the_answer_to_a_cancellation(world)
    world.at("2026-05-29 06:00").collect()
    world.at(f"2026-{added_on} 07:00")
    sent.runs(f"collections add G1 --amount 50 --date 2026-{day} --reference keys")

    world.submit()

    assert world.statuses() == ["submitted", "submitted"]
    ends_with(sent, [("06-01", 950_00), (day, 50_00)], ["too_late_to_cancel"])


def test_a_debit_whose_cancellation_went_unanswered_is_no_overlap(operator, world):
    operator.imports(frequency="weekly")
    operator.on("06-03").imports(frequency="weekly", start_date="2026-06-09")
    lose_the_answer_to_a_cancellation(world.at("2026-06-04 06:00"))
    world.at("2026-06-08 05:00")

    operator.runs("mandates amend G1 --from 2026-09-01 --amount 960")

    assert "rent_overlap" not in [kind for kind, *_ in operator.mismatches()]


def test_a_stale_list_does_not_prove_that_an_amendment_came_too_late(operator, world):
    world.sim.modulr.lists_changes_at_once = False
    operator.imports()
    operator.on("05-28", "14:00").runs(f"{AMEND} --date 2026-06-04")
    lose_the_answer_to_a_cancellation(world)

    world.at("2026-05-29 06:00").collect()

    assert world.exceptions() == []
    world.at("2026-05-29 11:00")
    ends_with(operator, [("06-04", 590_00)])


@pytest.mark.parametrize(
    ("amendment", "advice"),
    [
        ("--amount 590", "`bacs funds refund 1 --amount 360.00 "),
        ("--amount 990", "That is £40.00 too little"),
        ("--date 2026-06-10", "nothing is to be refunded"),
    ],
)
def test_an_amendment_that_was_not_made_in_time_leaves_only_the_difference(
    sent, world, amendment, advice
):
    sent.runs(f"collections amend 1 {amendment}")

    world.at("2026-05-29 06:00").collect()

    (late,) = world.exceptions()
    assert advice in late.detail
    assert "--amount 950" not in late.detail
