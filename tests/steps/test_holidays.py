from datetime import date

import httpx
import pytest

from bacs.core.holidays import BadFeedError
from bacs.steps import holidays
from tests.support.cli import run_bacs


def feed_without(world, keep):
    feed = httpx.get(f"{world.sim.govuk_url}/bank-holidays.json").json()
    for division in feed.values():
        division["events"] = [event for event in division["events"] if keep(event["date"])]
    return feed


def stored(world):
    return world.sql("SELECT * FROM bank_holidays ORDER BY division, day")


def test_migration_seeds_all_three_divisions_and_the_view_agrees_with_the_calendar(world):
    assert world.value("SELECT count(DISTINCT division) FROM bank_holidays") == 3
    days, calendar = world.sql("SELECT day, is_working_day FROM reporting.calendar"), world.calendar
    assert {day.year for day, _ in days} == calendar.years
    assert [day for day, working in days if working != calendar.is_working_day(day)] == []


def test_a_moved_holiday_frees_its_old_date(world):
    world.sim.govuk.remove_holiday(date(2026, 8, 31))
    world.sim.govuk.add_holiday(date(2026, 9, 4))

    summary = world.refresh_holidays()

    assert summary.endswith("added Fri 4 Sep 2026, removed Mon 31 Aug 2026")
    assert world.calendar.is_working_day(date(2026, 8, 31))
    assert not world.calendar.is_working_day(date(2026, 9, 4))


def test_years_that_the_feed_drops_are_kept(world):
    world.sim.govuk.feed = feed_without(world, lambda day: day >= "2024")
    world.refresh_holidays()
    assert not world.calendar.is_working_day(date(2022, 9, 19))


@pytest.mark.parametrize(
    "feed",
    [
        lambda world: {},
        lambda world: [],
        lambda world: "<html>Sorry</html>",
        lambda world: "[" * 100_000,
        lambda world: " " * 2_000_000,
        lambda world: feed_without(world, lambda day: False),
        lambda world: feed_without(world, lambda day: not "2027-01-05" < day < "2028"),
    ],
)
def test_a_bad_feed_changes_nothing(world, feed):
    before = stored(world)
    world.sim.govuk.feed = feed(world)
    with pytest.raises(BadFeedError, match="holiday feed"):
        world.refresh_holidays()
    assert stored(world) == before


def test_an_operators_holiday_outlives_a_refresh(world):
    holidays.add(world.db, date(2026, 6, 1), "State occasion", "ops")
    world.refresh_holidays()
    assert not world.calendar.is_working_day(date(2026, 6, 1))

    holidays.remove(world.db, date(2026, 6, 1))
    assert world.calendar.is_working_day(date(2026, 6, 1))


def test_a_holiday_added_after_submission_moves_the_debit_and_makes_no_other(world):
    world.mandate()
    world.run_until("2026-05-28")
    world.sim.govuk.add_holiday(date(2026, 6, 1))
    world.refresh_holidays()

    world.run_until("2026-06-08")

    assert world.debits() == [("2026-06-02", 950_00)]
    collection = world.collection()
    assert (collection.status, collection.collection_date) == ("collected", date(2026, 6, 2))
    assert collection.receipt_date == date(2026, 6, 5)
    assert world.exceptions() == []


def test_a_result_dated_after_a_holiday_that_we_never_heard_of_still_matches(world):
    world.mandate()
    world.run_until("2026-05-28")
    world.sim.govuk.add_holiday(date(2026, 6, 1))
    world.run_until("2026-06-08")
    assert (world.statuses(), len(world.debits())) == (["collected"], 1)


def test_a_holiday_added_before_submission_redates(world):
    world.mandate()
    world.at("2026-05-27 06:00").select()
    world.sim.govuk.add_holiday(date(2026, 6, 1))
    world.refresh_holidays()

    world.submit()

    assert world.collection().collection_date == date(2026, 6, 2)
    assert world.debits() == [("2026-06-02", 950_00)]


def test_a_holiday_removed_before_submission_redates(world):
    world.mandate(start_date="2026-08-31")
    world.at("2026-08-26 06:00").select()
    assert world.collection().collection_date == date(2026, 9, 1)
    world.sim.govuk.remove_holiday(date(2026, 8, 31))
    world.refresh_holidays()

    world.submit()

    assert world.debits() == [("2026-08-31", 950_00)]


@pytest.mark.parametrize(
    ("command", "debited_on"),
    [
        ("mandates resume G1", "2026-06-02"),
        ("collections release 1 --date 2026-06-05", "2026-06-05"),
    ],
)
def test_a_debit_that_is_sent_again_forgets_the_holiday_that_moved_it(world, command, debited_on):
    world.mandate()
    world.at("2026-05-27 06:00").collect()
    holidays.add(world.db, date(2026, 6, 1), "State occasion", "ops")
    world.reconcile()
    run_bacs(world, "mandates", "suspend", "G1")
    world.submit()
    if "release" in command:
        run_bacs(world.at("2026-05-29 09:00"), "mandates", "resume", "G1")
    run_bacs(world, *command.split())
    world.submit()

    holidays.remove(world.db, date(2026, 6, 1))
    world.run_until("2026-06-10")

    assert world.debits() == [(debited_on, 950_00)]
    assert (world.statuses(), world.exceptions()) == (["collected"], [])
    assert str(world.collection().collection_date) == debited_on
