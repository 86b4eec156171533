"""Whatever goes wrong between us and Modulr, an instalment is debited once."""

from concurrent.futures import ThreadPoolExecutor
from datetime import date

import pytest

from bacs.db import connect
from bacs.providers.http import ProviderError
from bacs.providers.modulr import Modulr
from bacs.steps import selection, submission
from tests.support.unanswered import submit_with_no_answer
from tests.support.world import CREATE_SCHEDULE, MODULR_KEY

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
