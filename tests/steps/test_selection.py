from datetime import date

import psycopg
import pytest

from bacs.steps import organisations
from bacs.steps.mandates import changes


def due_dates(world, mandate_id="G1"):
    return [str(collection.due_date) for collection in world.collections(mandate_id)]


def test_an_instalment_is_recorded_three_working_days_ahead_and_once(world):
    world.mandate()
    assert world.select().collections == 0

    assert str(world.at("2026-05-27 06:00").select()) == "1 selected, £950.00, on Wed 27 May 2026"
    assert world.select().collections == 0
    it = world.collection()
    assert (it.status, it.collection_date, it.receipt_date) == (
        "scheduled",
        date(2026, 6, 1),
        date(2026, 6, 4),
    )


def test_no_run_looks_past_the_real_today(world):
    world.mandate()
    assert world.select("2026-07-15") == (date(2026, 5, 26), 0, 0)


def test_the_window_and_receipt_date_are_the_organisations(world):
    organisations.change(world.db, "quay-lets", window_days=4, receipt_days=5)
    world.mandate()
    world.select()
    assert world.collection().receipt_date == date(2026, 6, 8)


@pytest.mark.parametrize(
    ("policy", "june", "february"),
    [
        ("first_of_next_month", "2026-07-01", "2027-03-01"),
        ("last_day", "2026-06-30", "2027-02-28"),
        ("last_working_day", "2026-06-30", "2027-02-26"),
    ],
)
def test_day_31_gives_twelve_instalments_a_year_and_never_drifts(world, policy, june, february):
    world.mandate(start_date="2026-05-31", month_end_policy=policy)
    world.at("2027-05-10 06:00").select()
    due = due_dates(world)
    assert (len(due), due[1], due[2], due[9], due[10]) == (
        *(12, june, "2026-07-31"),
        *(february, "2027-03-31"),
    )


def test_a_month_end_that_rolls_back_enters_the_window_in_time(world):
    world.mandate(start_date="2027-01-30", month_end_policy="last_working_day")
    world.at("2027-02-23 06:00").select()
    assert due_dates(world) == ["2027-01-30", "2027-02-26"]


@pytest.mark.parametrize(
    ("frequency", "second"),
    [
        ("weekly", "2026-06-08"),
        ("fortnightly", "2026-06-15"),
        ("four-weekly", "2026-06-29"),
        ("monthly", "2026-07-01"),
        ("quarterly", "2026-09-01"),
        ("half-yearly", "2026-12-01"),
        ("annually", "2027-06-01"),
    ],
)
def test_each_frequency_runs_to_its_end_date(world, frequency, second):
    world.mandate(frequency=frequency, end_date=second)
    world.at("2028-07-03 06:00").select()
    assert due_dates(world) == ["2026-06-01", second]


@pytest.mark.parametrize("status", ["suspended", "pending", "cancelled", "failed"])
def test_only_an_active_mandate_is_selected(world, status):
    world.mandate(status=status)
    assert world.at("2026-05-27 06:00").select().collections == 0


def test_an_instalment_whose_cut_off_had_gone_at_import_is_shown_and_not_recorded(world):
    (line,) = world.at("2026-05-28 15:30").mandate().lines
    assert (line.passed_over, line.next_collection) == (date(2026, 6, 1), date(2026, 7, 1))

    world.mandate(collection_day=20)  # the previous system may well have taken June's
    world.at("2026-07-20 06:00").select()
    assert due_dates(world) == ["2026-07-20"]


def test_a_new_start_date_can_replace_an_instalment_that_was_passed_over(world):
    world.at("2026-06-02 09:00").mandate()
    world.mandate(start_date="2026-06-20")
    world.at("2026-06-19 06:00").select()
    assert due_dates(world) == ["2026-06-20"]


def test_resuming_passes_over_what_fell_due_meanwhile(world):
    world.mandate()
    changes.suspend(world.db, "G1", "ops")
    world.at("2026-07-10 09:00").select()

    resumed = changes.resume(world.db, "G1", "ops")

    assert resumed.passed_over == {date(2026, 6, 1), date(2026, 7, 1)}
    world.at("2026-07-31 06:00").select()
    assert due_dates(world) == ["2026-08-01"]


def test_new_terms_wait_for_the_recorded_period_to_end(world):
    world.mandate()
    world.at("2026-05-27 06:00").select()
    world.mandate(collection_day=15, amount="1000")
    world.at("2026-07-15 06:00").select()
    assert [(str(c.due_date), c.amount_pence) for c in world.collections()] == [
        ("2026-06-01", 950_00),
        ("2026-07-15", 1000_00),
    ]


def test_a_weekly_day_moved_from_friday_to_monday_is_not_debited_three_days_later(world):
    world.mandate(frequency="weekly", start_date="2026-05-29")
    world.at("2026-05-26 06:00").collect()
    world.at("2026-05-27 15:30").mandate(start_date="2026-06-01")
    world.run_until("2026-06-04")
    assert [day for day, _ in world.debits()] == ["2026-05-29", "2026-06-08"]


def test_a_new_day_never_puts_two_instalments_on_one_date(world):
    world.mandate(start_date="2026-06-01", collection_day=31)
    world.at("2026-06-26 06:00").collect()
    world.mandate(collection_day=1)
    world.collect()
    assert (world.statuses(), world.debits()) == (["submitted"], [("2026-07-01", 950_00)])


@pytest.mark.parametrize(
    ("instalment", "day", "constraint"),
    [
        ("instalment", "collection_date + 1", "one_collection_per_instalment"),
        ("'2026-07-01-1M'", "collection_date", "one_live_collection_per_date"),
        ("'2026-07-01-1M'", "due_date - 3", "never_early"),
    ],
)
def test_the_database_refuses_a_second_or_an_early_collection(world, instalment, day, constraint):
    world.mandate()
    world.at("2026-05-27 06:00").select()
    same = (
        "organisation, mandate_id, covers_from, covers_until, due_date, amount_pence, receipt_date,"
        " selected_on, cause, changed_at"
    )
    with pytest.raises(psycopg.IntegrityError, match=constraint):
        world.sql(
            f"INSERT INTO collections ({same}, instalment, collection_date)"
            f" SELECT {same}, {instalment}, {day} FROM collections"
        )


def test_a_recorded_amount_is_frozen(world):
    world.mandate()
    world.at("2026-05-27 06:00").select()
    with pytest.raises(psycopg.IntegrityError, match="frozen"):
        world.sql("UPDATE collections SET amount_pence = 1")
