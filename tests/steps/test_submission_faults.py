"""Whatever goes wrong between us and Modulr, an instalment is debited once."""

from concurrent.futures import ThreadPoolExecutor
from datetime import date

import pytest

from bacs.db import connect
from bacs.providers.http import ProviderError
from bacs.providers.modulr import Modulr
from bacs.steps import selection, submission
from bacs.steps.monitor.watcher import watch
from tests.support.operator import Operator
from tests.support.world import CREATE_SCHEDULE, MODULR_KEY, World

ONCE = [("2026-06-01", 950_00)]
FAULTS = ("500", "503", "403", "429", "html", "html502", "drop", "timeout")


@pytest.fixture
def due(world):
    """G1 is selected and unsent, and Modulr offers no protection of its own."""
    world.sim.modulr.honours_nonces = False
    world.timeout = 0.5
    world.mandate()
    world.at("2026-05-27 06:00").select()
    return world


def submit_with_no_answer(world, when="after"):
    """Modulr goes dark just after it books the request, or just before."""
    world.sim.faults.inject("drop", "POST", when=when)
    world.sim.faults.on_request = lambda method, path, stage: (
        (method, stage) == ("POST", when) and world.sim.faults.inject("503", "GET", times=None)
    )
    with pytest.raises(ProviderError, match="Modulr is down"):
        world.submit()
    world.sim.faults.clear()


@pytest.mark.parametrize("when", ["before", "after"])
@pytest.mark.parametrize("fault", FAULTS)
def test_an_unknown_outcome_is_settled_within_the_run(due, fault, when):
    due.sim.faults.inject(fault, "POST", when=when)
    due.submit()
    assert (due.statuses(), due.debits()) == (["submitted"], ONCE)


def test_an_answer_lost_until_the_nonce_has_expired_and_the_payer_is_renamed(due):
    due.sim.modulr.honours_nonces = True
    submit_with_no_answer(due)
    assert due.statuses() == ["scheduled"]
    due.mandate(payer_name="Married Name")

    due.at("2026-05-29 09:00").collect()

    assert (due.statuses(), due.debits()) == (["submitted"], ONCE)


@pytest.mark.parametrize(
    ("when", "status", "debits"), [("after", "collected", ONCE), ("before", "missed", [])]
)
def test_an_unanswered_request_is_not_called_missed_until_a_look_up_says_so(
    due, when, status, debits
):
    submit_with_no_answer(due, when)
    due.sim.faults.inject("503", "GET", times=None)
    with pytest.raises(ProviderError):
        due.at("2026-06-04 06:00").submit()
    watch(due.db, {})

    assert due.statuses() == ["scheduled"]
    alerts = {it.kind: it.message for it in due.alerts()}
    assert "missed" not in alerts
    assert "may be debited all the same" in alerts["unsent"]

    due.sim.faults.clear()
    due.run_until("2026-06-08")
    assert (due.statuses(), due.debits(), due.exceptions()) == ([status], debits, [])


@pytest.mark.parametrize(
    ("when", "status", "raised"),
    [("after", "collected", ["too_late_to_cancel"]), ("before", "cancelled", [])],
)
def test_nor_is_it_called_cancelled_if_it_is_withdrawn(due, when, status, raised):
    submit_with_no_answer(due, when)
    Operator(due).runs("mandates suspend G1")
    due.sim.faults.inject("503", "GET", times=None)
    with pytest.raises(ProviderError):
        due.at("2026-06-04 06:00").submit()
    assert due.statuses() == ["scheduled"]

    due.sim.faults.clear()
    due.run_until("2026-06-08")
    assert (due.statuses(), [it.kind for it in due.exceptions()]) == ([status], raised)


@pytest.mark.parametrize("stop", ["suspend", "cancel"])
@pytest.mark.parametrize(
    ("when", "status", "debits"), [("after", "collected", ONCE), ("before", "missed", [])]
)
def test_a_stop_after_its_last_date_does_not_withdraw_it(due, stop, when, status, debits):
    submit_with_no_answer(due, when)

    Operator(due.at("2026-06-08 09:00")).runs(f"mandates {stop} G1")

    due.run_until("2026-06-11")
    assert (due.statuses(), due.debits(), due.exceptions()) == ([status], debits, [])


@pytest.mark.parametrize(("day", "amended"), [("06-02", False), ("06-08", True)])
def test_a_stop_does_withdraw_one_that_could_still_be_sent(due, day, amended):
    submit_with_no_answer(due, "before")
    if amended:
        Operator(due).runs("collections amend 1 --date 2026-06-15")

    Operator(due.at(f"2026-{day} 05:00")).runs("mandates suspend G1")

    due.submit()
    due.run_until("2026-06-16")
    assert (due.statuses(), due.debits()) == (["cancelled"], [])


@pytest.mark.parametrize(
    ("steps", "warning"),
    [
        ([submit_with_no_answer], "may already have been debited"),
        ([World.submit], "may already have been debited"),
        ([World.submit, lambda it: it.at("2026-06-04 12:00").reconcile()], "was already debited"),
    ],
    ids=["unanswered", "no outcome yet", "collected"],
)
def test_a_skip_after_the_day_says_that_it_refunds_nothing(due, steps, warning):
    for step in steps:
        step(due)

    said = Operator(due.at("2026-06-08 09:00")).runs("mandates skip G1 --from 2026-06-01")

    assert f"£950.00 {warning} on Mon 1 Jun 2026. A skip does not refund it." in said


def test_nobody_is_told_to_pay_out_a_debit_that_may_be_an_unanswered_one(due):
    submit_with_no_answer(due)
    due.sim.faults.inject("503", "GET", "collectionschedules", times=None)

    due.at("2026-06-04 12:00").reconcile()

    (unmatched,) = (it for it in due.exceptions() if it.kind == "unmatched")
    assert "It may be collection 1" in unmatched.detail
    assert "Pay nothing out" in unmatched.detail
    due.sim.faults.clear()
    due.reconcile()
    assert (due.statuses(), due.exceptions()) == (["collected"], [])


def test_a_webhook_that_beats_our_own_commit_is_matched_later(due):
    submit_with_no_answer(due)
    due.at("2026-06-03 12:00").apply_landed()
    assert [e.kind for e in due.exceptions()] == ["unmatched"]

    due.submit()
    due.apply_landed()

    assert (due.statuses(), due.exceptions(), due.debits()) == (["collected"], [], ONCE)


def test_a_day_run_twice_then_twice_at_once_then_again_days_later(world):
    world.sim.modulr.honours_nonces = False
    world.sim.modulr.latency = 0.01
    ids = world.mandates(40)
    world.at("2026-05-27 06:00")

    def run_the_day(_):
        with connect(world.engine) as db, world.modulr() as modulr:
            selection.select(db, date(2026, 5, 27))
            submission.submit(db, modulr)

    with ThreadPoolExecutor(4) as pool:
        list(pool.map(run_the_day, range(4)))
    run_the_day(world)
    run_the_day(world.at("2026-06-01 09:00"))

    assert [world.debits(mandate_id) for mandate_id in ids] == [ONCE] * 40
    assert world.requests("POST", CREATE_SCHEDULE) == 40


def test_a_first_try_that_lands_after_the_resend_is_cancelled(due):
    due.sim.faults.inject("drop", "POST")
    due.submit()
    (ours,) = due.sim.modulr.schedules
    with due.modulr() as modulr:
        modulr.create_schedule("G1", ours.date, ours.pence, key=ours.external_reference, nonce="n")
    assert len(due.debits()) == 2

    due.at("2026-05-27 08:00").submit()

    due.run_until("2026-06-05")
    assert (due.statuses(), due.debits(), due.exceptions()) == (["collected"], ONCE, [])


def test_bad_mandates_do_not_stop_the_rest(world):
    world.timeout = 0.5
    world.mandates(29)
    world.sim.modulr.set_mandate_status("G1", "SUSPENDED")
    world.sim.faults.inject("500", "POST", r"/G[2-9]/", times=None)
    world.book["GONE"] = world.book["G10"] | {"mandate_id": "GONE", "reference": "UNKNOWN THERE"}
    world.import_book(["GONE"])

    with pytest.raises(ProviderError, match="outcome of 8 more is unknown"):
        world.at("2026-05-27 06:00").collect()

    statuses = world.statuses()
    assert [statuses.count(s) for s in ("rejected", "scheduled", "submitted")] == [2, 8, 20]
    assert world.collection().reason_code == "REFUSED_BY_MODULR"


@pytest.mark.parametrize("month", ["first", "ordinary"])
@pytest.mark.parametrize("trouble", ["outage", "credentials"])
def test_an_outage_or_bad_credentials_stop_early_and_reject_nothing(world, trouble, month):
    world.mandates(200)
    world.at("2026-05-27 06:00")
    if month == "ordinary":
        world.collect()
        world.at("2026-06-26 06:00")
    world.select()
    world.sim.requests.clear()
    secret = "wrong" if trouble == "credentials" else MODULR_KEY[1]
    if trouble == "outage":
        world.sim.faults.inject("503", times=None)

    with (
        Modulr(world.sim.modulr_url, MODULR_KEY[0], secret, timeout=0.5) as modulr,
        pytest.raises(ProviderError, match="down or does not accept our credentials"),
    ):
        submission.submit(world.db, modulr)

    assert world.sim.requests.total() < 100
    assert world.statuses().count("scheduled") == 200
    world.sim.faults.clear()
    world.submit()
    assert set(world.statuses()) == {"submitted"}


@pytest.mark.parametrize(
    ("first", "frequency", "payments", "expected"),
    [
        (date(2026, 6, 1), "ONCE", 1, "rejected"),
        (date(2026, 6, 15), "MONTHLY", 12, "rejected"),
        (date(2026, 5, 28), "ONCE", 1, "submitted"),
    ],
)
def test_a_previous_systems_schedule_blocks_ours_until_it_is_spent(
    world, first, frequency, payments, expected
):
    world.mandate(start_date="2026-06-03")
    theirs = world.sim.modulr.add_foreign_schedule("G1", first, 950_00, frequency, payments)

    world.at("2026-05-29 06:00").collect()

    assert world.statuses() == [expected]
    assert (theirs.id in world.collection().cause) == (expected == "rejected")
    assert len(world.sim.modulr.schedules) == (1 if expected == "rejected" else 2)


def test_each_modulr_connection_sends_only_its_own_organisations(world):
    world.add_organisation("other", "A200", modulr_connection="modulr_other")
    world.mandate("G1")
    world.mandate("G2", organisation="other")
    world.at("2026-05-27 06:00").collect()
    assert world.statuses() == ["submitted", "scheduled"]
    assert submission.modulr_connections(world.db) == ["modulr", "modulr_other"]


def test_a_run_of_mandates_that_cannot_be_looked_up_does_not_hide_those_behind_it(world):
    world.timeout = 0.5
    world.mandates(80, start_date="2026-05-29")
    world.mandate("GOOD")
    world.sim.faults.inject("403", "GET", "/collectionschedules", times=80 * 3)
    world.at("2026-05-27 06:00").select()

    world.submit(requests_per_second=300)

    assert world.debits("GOOD") == ONCE


def test_of_two_schedules_under_one_key_the_later_is_cancelled(world):
    world.mandate(start_date="2026-06-03")
    world.at("2026-05-29 06:00").collect()
    key = world.sim.modulr.schedules[0].external_reference
    with world.modulr() as modulr:
        modulr.create_schedule("G1", date(2026, 6, 2), 950_00, key=key, nonce="forgotten")

    world.at("2026-06-01 09:00").reconcile()
    world.submit()
    world.run_until("2026-06-05")

    assert (world.statuses(), world.debits()) == (["collected"], [("2026-06-02", 950_00)])
