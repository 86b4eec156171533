import random
from datetime import date, timedelta

import pytest
from typer.testing import CliRunner

from bacs.cli import app
from bacs.core.calendar import MonthEndPolicy
from bacs.core.mandates import MONTHS, Frequency
from bacs.steps import collections, forecast
from bacs.steps.mandates import amending, changes, moving, skips
from tests.support.world import ORGANISATION


def rebuilt(world):
    forecast.rebuild(world.db)
    return world.sql(
        "SELECT organisation, collection_date, receipt_date, collections, amount_pence"
        " FROM reporting.forecast ORDER BY 1, 2"
    )


def days_and_pence(world):
    return [(str(line.collection_date), line.amount_pence) for line in rebuilt(world)]


def random_terms(rng, today):
    frequency = rng.choice(list(Frequency))
    start = today + timedelta(days=rng.randint(-400, 60))
    end = max(start, today) + timedelta(days=rng.randint(0, 120))
    day = rng.choice([1, 15, 28, 29, 30, 31])
    if MONTHS.get(frequency, 0) > 1:
        day = max(day, start.day)
    return {
        "amount": f"{rng.randint(1, 3000)}.{rng.randint(0, 99):02}",
        "frequency": frequency,
        "start_date": start,
        "collection_day": day if frequency in MONTHS else "",
        "end_date": rng.choice(["", end]),
        "month_end_policy": rng.choice(["", *MonthEndPolicy]),
    }


@pytest.mark.parametrize(
    ("seed", "first"), [(1, "2026-05-26"), (2, "2026-12-23"), (3, "2027-01-30")]
)
def test_the_forecast_is_what_selection_later_records(world, seed, first):
    rng, today = random.Random(seed), date.fromisoformat(first)
    world.at(f"{today} 06:00")
    world.add_organisation(
        "slow-lets", "A200", month_end_policy="last_working_day", receipt_days=5, window_days=10
    )
    for number in range(400):
        world.mandate(
            f"G{number}",
            load=False,
            organisation=rng.choice([ORGANISATION, "slow-lets"]),
            status=rng.choice(["active"] * 8 + ["pending", "suspended"]),
            **random_terms(rng, today),
        )
    world.import_book()
    world.select()
    for number in range(100):
        world.mandate(f"G{number}", load=False, **random_terms(rng, today))
    world.import_book()

    predicted = rebuilt(world)
    last_day = today + timedelta(days=forecast.DAYS_AHEAD)
    for days in range(7, 98, 7):
        world.at(f"{today + timedelta(days=days)} 06:00").select()

    assert len(predicted) > 100
    assert predicted == world.sql(
        "SELECT organisation, collection_date, receipt_date, count(*), sum(amount_pence)"
        " FROM reporting.collections WHERE status = 'scheduled' AND collection_date <= %s"
        " GROUP BY 1, 2, 3 ORDER BY 1, 2",
        last_day,
    )


def test_an_instalment_whose_days_are_covered_is_not_forecast(world):
    world.mandate(start_date="2026-06-01", collection_day=31, end_date="2026-07-15")
    world.at("2026-06-26 06:00").select()
    world.mandate(collection_day=1)

    assert days_and_pence(world) == [("2026-07-01", 950_00)]
    world.select()
    assert world.statuses() == ["scheduled"]


@pytest.mark.parametrize(
    ("suspended_at", "expected"),
    [("2026-05-28 15:29", []), ("2026-05-28 15:30", [("2026-06-01", 950_00)])],
)
def test_a_suspension_removes_only_what_can_still_be_cancelled(world, suspended_at, expected):
    world.mandate()
    world.at("2026-05-27 06:00").collect()

    changes.suspend(world.at(suspended_at).db, "G1", "Asha")

    assert days_and_pence(world) == expected


def test_it_stops_where_the_calendar_does(world):
    world.at("2026-12-10 06:00").mandate(start_date="2026-12-16", frequency="weekly")
    world.sql("DELETE FROM bank_holidays WHERE day >= '2027-01-01'")

    # Wed 30 Dec is a known day, but its receipt date is not.
    assert days_and_pence(world) == [("2026-12-16", 950_00), ("2026-12-23", 950_00)]

    world.sql("DELETE FROM bank_holidays")
    assert days_and_pence(world) == []


def test_each_command_that_changes_the_book_rebuilds_it(world, monkeypatch):
    monkeypatch.setenv("BACS_DATABASE_URL", world.url)
    world.mandate(end_date="2026-06-30")
    file = str(world.folder / "mandates.csv")

    def receipts_after(*arguments):
        assert CliRunner().invoke(app, arguments, catch_exceptions=False).exit_code == 0
        return [str(day) for (day,) in world.sql("SELECT receipt_date FROM reporting.forecast")]

    assert receipts_after("mandates", "import", file, "--dry-run") == []
    assert receipts_after("mandates", "import", file) == ["2026-06-04"]
    assert receipts_after("mandates", "suspend", "G1") == []
    assert receipts_after("mandates", "resume", "G1") == ["2026-06-04"]
    assert receipts_after("organisations", "set", ORGANISATION, "--receipt-days=4") == [
        "2026-06-05"
    ]
    assert receipts_after("mandates", "cancel", "G1") == []


def test_a_change_to_one_mandate_leaves_it_as_a_rebuild_would(world):
    world.add_organisation("other", "A2100009", receipt_days=4)
    world.mandates(2)
    world.mandate("G3", frequency="weekly")
    world.mandate("G4", status="pending")
    world.mandate("G5", start_date="2026-07-15", replaces="G2")
    world.at("2026-05-27 06:00").collect()
    db, july, stored = world.db, date(2026, 7, 1), "SELECT * FROM reporting.forecast ORDER BY 1, 2"
    forecast.rebuild(db)

    for change in (
        lambda: changes.suspend(db, "G3", "sam"),
        lambda: changes.resume(db, "G3", "sam"),
        lambda: amending.amend(db, "G1", july, "sam", amount_pence=1000_00, day=20),
        lambda: amending.withdraw_change(db, "G1", july, "sam"),
        lambda: collections.amend(db, world.collection().collection_id, "sam", amount_pence=900_00),
        lambda: collections.add_one_off(db, "G1", 50_00, date(2026, 6, 10), "KEYS", "sam"),
        lambda: skips.skip(db, "G2", july, date(2026, 8, 20), "sam"),
        lambda: moving.move(db, "G3", "other", "sam"),
    ):
        before = world.sql(stored)
        skips.skip(db, "G4", july, None, "sam")
        change()
        adjusted = world.sql(stored)
        forecast.rebuild(db)
        assert before != adjusted == world.sql(stored)
