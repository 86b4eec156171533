import os
from datetime import date

import pytest

from bacs import BacsError
from bacs.steps import submission
from tests.support.cli import run_bacs
from tests.support.world import CREATE_SCHEDULE, instant


@pytest.mark.parametrize(
    ("first_run", "debited_on"),
    [
        ("2026-05-28 15:29", "2026-06-01"),
        ("2026-05-28 15:30", "2026-06-02"),
        ("2026-06-02 15:29", "2026-06-04"),
        ("2026-06-02 15:30", None),
    ],
)
def test_a_late_collection_moves_up_to_three_working_days_and_no_more(world, first_run, debited_on):
    world.mandate()
    world.at(first_run).select("2026-05-27")
    world.submit()
    assert world.debits() == ([(debited_on, 950_00)] if debited_on else [])
    assert world.statuses() == ["submitted" if debited_on else "missed"]
    assert world.collection().due_date == date(2026, 6, 1)


def test_nothing_is_sent_on_a_day_that_is_not_a_working_day(world):
    world.mandate()
    world.at("2026-05-30 09:00").collect()
    assert (world.statuses(), world.sim.requests.total()) == (["scheduled"], 0)


def test_a_late_collection_never_lands_on_the_mandates_next_one(world):
    world.mandate(frequency="weekly", start_date="2026-12-24")
    world.at("2026-12-29 09:00").collect()
    assert [(c.status, c.reason_code) for c in world.collections()] == [
        ("missed", "DATE_TAKEN"),
        ("submitted", None),
    ]
    assert world.debits() == [("2026-12-31", 950_00)]


def test_the_cut_off_is_checked_as_each_request_is_sent(world):
    ids = world.mandates(40)
    world.at("2026-05-28 15:29").select()

    # Only our clock moves, so Modulr would still take whatever we sent for the first date.
    def strike_half_past(method, path, when):
        if world.requests("POST", CREATE_SCHEDULE) >= 5:
            os.environ["BACS_NOW"] = instant("2026-05-28 15:30").isoformat()

    world.sim.faults.on_request = strike_half_past
    world.submit()

    dates = [day for mandate_id in ids for day, _ in world.debits(mandate_id)]
    assert len(dates) == 40
    assert 5 <= dates.count("2026-06-01") < 25
    assert set(dates) == {"2026-06-01", "2026-06-02"}


def test_a_pending_mandates_instalment_waits_for_it_and_turns_late(world):
    world.mandate(status="pending")
    world.run_until("2026-05-28")
    assert world.collections() == []
    world.sim.modulr.set_mandate_status("G1", "ACTIVE")
    world.reconcile()
    world.run_until("2026-05-29")
    assert world.debits() == [("2026-06-02", 950_00)]


@pytest.fixture
def missed(world):
    world.mandate()
    world.at("2026-06-08 09:00").collect()
    return world.collection().collection_id


def test_a_release_is_sent_in_its_window_and_says_who_did_it(world, missed):
    submission.release(world.db, missed, date(2026, 6, 22), "priya")
    world.run_until("2026-06-16")
    assert world.debits() == []

    world.run_until("2026-06-25")

    assert (world.statuses(), world.debits()) == (["collected"], [("2026-06-22", 950_00)])
    history = world.sql(
        "SELECT status, cause FROM reporting.collection_history ORDER BY history_id"
    )
    assert [h.status for h in history] == [
        *("scheduled", "missed", "scheduled", "submitted", "collected")
    ]
    assert history[2].cause == "Released by priya for Mon 22 Jun 2026"


def test_a_rejected_collection_can_be_released_for_the_same_date(world):
    world.mandate()
    world.sim.modulr.set_mandate_status("G1", "SUSPENDED")
    world.at("2026-05-27 06:00").collect()
    world.sim.modulr.set_mandate_status("G1", "ACTIVE")

    submission.release(world.db, world.collection().collection_id, date(2026, 6, 1), "ops")
    world.submit()

    assert world.debits() == [("2026-06-01", 950_00)]


@pytest.mark.parametrize(
    ("day", "message"),
    [
        (date(2026, 6, 9), "too soon. The earliest is Wed 10 Jun"),
        (date(2026, 6, 13), "not a Bacs working day"),
        (date(2026, 7, 1), "another collection on Wed 1 Jul"),
    ],
)
def test_a_release_needs_a_date_that_can_be_met(world, missed, day, message):
    with pytest.raises(BacsError, match=message):
        submission.release(world.db, missed, day, "ops")
    assert world.statuses() == ["missed"]


def test_a_collection_cannot_be_released_twice(world, missed):
    submission.release(world.db, missed, date(2026, 6, 10), "ops")
    with pytest.raises(BacsError, match="is scheduled"):
        submission.release(world.db, missed, date(2026, 6, 11), "ops")


def test_a_late_collection_leaves_the_day_that_a_new_holiday_moves_another_to(world):
    world.mandate(frequency="weekly")
    run_bacs(world, "collections", "amend", "G1-2026-06-01-1W", "--date", "2026-06-09")
    world.sim.govuk.add_holiday(date(2026, 6, 9))
    world.refresh_holidays()

    world.at("2026-06-05 06:00").collect()

    assert world.statuses() == ["submitted", "missed"]
    assert world.debits() == [("2026-06-10", 950_00)]
