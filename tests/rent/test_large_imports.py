"""The short cuts that a large file takes must end where planning each mandate would."""

import random
from datetime import date, timedelta

import pytest

from bacs.core.calendar import MonthEndPolicy
from bacs.core.mandates import MONTHS, Frequency
from bacs.steps import organisations
from bacs.steps.collections import amending, one_offs
from bacs.steps.mandates import changes, importing, repeats, skips
from bacs.steps.plans.loading import load_agreements
from bacs.steps.plans.rises import plan_rises
from tests.support.world import ORGANISATION

TABLES = {
    "terms": "mandate_id, amount_pence, frequency, collection_day, month_end_policy, start_date,"
    " end_date, counted_from, fields, effective_from, overrides_until, source, given_at",
    "coming_terms": "*",
    "mandate_history": "mandate_id, status, cause, passed_over, changed_at",
    "collections": "mandate_id, instalment, amount_pence, collection_date, status",
    "exceptions": "cause_key, detail, resolved_at",
    "approvals": "mandate_id, subject, amount_pence",
}


def state(world):
    calendar = world.calendar
    with world.db.reading() as tx:
        found = load_agreements(tx, world.book, calendar, world.db.now())
    tables = {
        table: sorted(map(str, world.sql(f"SELECT {columns} FROM {table}")))
        for table, columns in TABLES.items()
    }
    return tables | {key: it.debits() for key, it in found.items()}


def summary(it):
    totals = (it.changed, it.unchanged, it.year_before_pence, it.year_after_pence)
    return totals, sorted(it.consequences.notes)


def varied_book(world, rng):
    for number in range(120):
        frequency = rng.choice([*Frequency, *[Frequency.MONTHLY] * 5])
        start = date(2026, 3, 1) + timedelta(days=rng.randrange(130))
        if frequency in MONTHS and rng.random() < 0.3:
            start = date(2026, rng.choice([3, 5, 7]), rng.choice([29, 30, 31]))
        ends = start + timedelta(days=rng.randrange(100, 500))
        world.mandate(
            f"G{number}",
            load=False,
            frequency=frequency,
            start_date=start,
            end_date=rng.choice(["", ends]),
            month_end_policy=rng.choice(["", *MonthEndPolicy]),
            status=rng.choice(["active"] * 9 + ["pending"]),
        )
    world.mandate("W", load=False, frequency="weekly", status="active")
    world.mandate("R", load=False, start_date="2026-08-01", replaces="G0", status="active")
    world.import_book()
    world.at("2026-05-27 06:00").select()
    changes.suspend(world.db, "G1", "sam")
    skips.skip(world.db, "W", date(2026, 7, 6), None, "sam")
    one_offs.add_one_off(world.db, "G2", 50_00, date(2026, 9, 1), "KEYS", "sam")
    amending.amend(world.db, world.collection("W").collection_id, "sam", amount_pence=900_00)
    world.mandate("G3", amount="960", effective_from="2026-12-01")
    organisations.change(world.db, ORGANISATION, approve_above_pence=1_100_00)
    for row in world.book.values():
        del row["status"]


@pytest.mark.parametrize("seed", [1, 2])
def test_rises_taken_together_end_as_they_do_one_by_one(world, seed, monkeypatch):
    rng = random.Random(seed)
    varied_book(world, rng)
    for row in world.book.values():
        month_ends = [date(2026, 6, 30), date(2026, 7, 1), date(2026, 10, 1), date(2026, 10, 31)]
        any_day = date(2026, 5, 27) + timedelta(days=rng.randrange(200))
        row["effective_from"] = rng.choice([*month_ends, any_day, any_day])
        row["amount"] = rng.choice(["1000"] * 8 + ["900", "950", "1150", "1300", "95000"])
        if rng.random() < 0.1:
            row["payer_name"] += " Jr"
    backup = world.back_up()

    one_by_one = summary(world.import_book(show=1000)), state(world)
    world.restore(backup)
    waiting_at_each_call = []

    def count_and_plan(db):
        waiting_at_each_call.append(world.value("SELECT count(*) FROM unplanned_rises"))
        plan_rises(db)

    monkeypatch.setattr(importing, "plan_rises", count_and_plan)
    imported = world.import_book(show=0)

    assert (summary(imported), state(world)) == one_by_one
    assert waiting_at_each_call[-1] > 50


def test_selection_finishes_a_rise_whose_import_was_killed(world, monkeypatch):
    world.mandates(2)
    for row in world.book.values():
        row |= {"amount": "1000", "effective_from": "2026-07-01"}
    monkeypatch.setattr(importing, "plan_rises", lambda db: None)
    world.import_book(show=0)
    assert world.value("SELECT count(*) FROM unplanned_rises") == 2

    skips.skip(world.db, "G2", date(2026, 6, 1), None, "sam")
    world.at("2026-05-27 06:00").collect()
    world.at("2026-06-26 06:00").collect()

    taken = [
        (it.mandate_id, it.amount_pence) for it in world.collections() if it.status != "cancelled"
    ]
    assert sorted(taken) == [("G1", 950_00), ("G1", 1000_00), ("G2", 1000_00)]


@pytest.mark.parametrize("in_one_file", [True, False])
def test_a_mandate_can_be_replaced_before_its_rise_is_planned(world, monkeypatch, in_one_file):
    world.mandate("OLD")
    world.book["OLD"] |= {"amount": "1000", "effective_from": "2026-07-01"}
    if not in_one_file:
        with monkeypatch.context() as killed:
            killed.setattr(importing, "plan_rises", lambda db: None)
            world.import_book(show=0)
        monkeypatch.setattr(importing, "plan_rises", lambda db: None)
    world.mandate("NEW", load=False, amount="1000", start_date="2026-08-01", replaces="OLD")
    world.import_book(None if in_one_file else ["NEW"], show=0)

    for day in ("05-27", "06-26", "07-29"):
        world.at(f"2026-{day} 06:00").collect()

    assert world.debits("OLD") == [("2026-06-01", 950_00), ("2026-07-01", 1000_00)]
    assert world.debits("NEW") == [("2026-08-03", 1000_00)]


def test_rows_given_before_are_set_aside_with_the_same_warnings(world, monkeypatch):
    world.mandates(4)
    original = {key: dict(row) for key, row in world.book.items()}
    for key in original:
        world.mandate(key, amount="1000", effective_from="2026-08-01")
    world.book = original
    world.book["G4"]["payer_name"] = "Renamed"
    under_the_lock = summary(world.import_book(dry_run=True))
    monkeypatch.setattr(repeats, "BATCH", 2)
    reviewed, review = [], importing.review
    monkeypatch.setattr(
        importing, "review", lambda it, *rest: reviewed.append(it) or review(it, *rest)
    )

    imported = world.import_book()

    assert summary(imported) == under_the_lock
    assert (imported.changed, imported.unchanged, len(imported.consequences.notes)) == (1, 3, 4)
    assert [it.mandate.mandate_id for it in reviewed] == ["G4"]
