"""The model against cases worked out on paper, so that it cannot merely agree with the product."""

from dataclasses import replace
from datetime import date, datetime, time
from pathlib import Path

import pytest

from tests.simulation.model import cover, submitting
from tests.simulation.model.days import LONDON, Days, between, runs_of
from tests.simulation.model.mandate import Mandate
from tests.simulation.model.terms import Terms

DAYS = Days({date(2026, 8, 31)})
RENT = Terms(950_00, "monthly", 1, "first_of_next_month", date(2026, 6, 1))


def on(text):
    return date.fromisoformat(f"2026-{text}")


def at(day):
    return datetime.combine(on(day), time(6), LONDON)


def after_a_change(terms, changed_on, change):
    """Imported on 26 May, and run every working day until September."""
    mandate = Mandate("G1", "quay-lets", terms, DAYS, datetime(2026, 5, 26, tzinfo=LONDON))
    for day in filter(DAYS.working, between(on("05-26"), on("08-28"))):
        now = datetime.combine(day, time(6), LONDON)
        mandate.select(now)
        submitting.submit(mandate, now, submitting.Unhindered())
        if day == on(changed_on):
            change(mandate, now)
    debits = [f"{day:%m-%d}" for day, _ in sorted(mandate.booked.values(), key=lambda it: it[0])]
    gaps = [
        f"rent_gap {first:%m-%d} {last:%m-%d} {cover.sum_for_gap(mandate, first, last, now)}"
        for first, last in runs_of(cover.unpaid_days(mandate, now))
    ]
    overlaps = [
        f"rent_overlap {first:%m-%d} {last:%m-%d} {mandate.history.price(first, last)}"
        for first, last in runs_of(cover.overpaid_days(mandate, now))
    ]
    return debits, gaps + overlaps


@pytest.mark.parametrize(
    ("before", "changed_on", "after", "debits", "told"),
    [
        ({"day": 30}, "06-25", {"day": 1}, ["06-30", "08-03"], ["rent_gap 07-30 07-31 6247"]),
        ({"day": 25}, "07-08", {"day": 8}, ["06-25", "08-10"], ["rent_gap 07-25 08-07 43726"]),
        ({"day": 25}, "06-26", {"day": 24}, ["06-25", "07-24"], ["rent_overlap 07-24 07-24 3123"]),
        ({"day": 10}, "06-12", {"day": 28}, ["06-10", "07-28"], ["rent_gap 07-10 07-27 56219"]),
        ({}, "05-27", {"start": on("06-15"), "day": 15}, ["06-15", "07-15"], []),
        ({}, "06-05", {"start": on("08-01")}, ["06-01", "08-03"], ["rent_gap 07-01 07-31 96822"]),
        (
            {"start": on("06-25"), "day": 25},
            "06-26",
            {"frequency": "weekly", "day": None, "pence": 220_00},
            ["06-25", "07-23"],
            ["rent_overlap 07-23 07-24 6268"],
        ),
    ],
)
def test_a_change_with_no_date_gives_the_worked_debits_and_sums(
    before, changed_on, after, debits, told
):
    terms = replace(RENT, **before)

    found = after_a_change(
        terms, changed_on, lambda m, now: m.read_row(replace(terms, **after), now)
    )

    assert (found[0][:2], found[1]) == (debits, told)


def test_a_dated_frequency_counts_its_periods_from_that_date():
    weekly = replace(RENT, pence=220_00, frequency="weekly", day=None, start=on("06-22"))

    debits, told = after_a_change(
        weekly, "06-24", lambda m, now: m.amend(on("07-01"), now, frequency="monthly", pence=950_00)
    )

    assert debits == ["06-22", "06-29", "07-01", "08-03", "09-01"]
    assert told == ["rent_overlap 07-01 07-05 15616"]


def test_an_earlier_day_does_not_shift_the_months_of_a_dated_frequency():
    def change(mandate, now):
        mandate.amend(on("06-27"), now, frequency="quarterly", pence=2850_00)
        mandate.amend(on("07-03"), now, day=25)

    debits, told = after_a_change(replace(RENT, day=27), "06-01", change)

    assert (debits, told) == (["06-29"], ["rent_overlap 09-25 09-26 6247"])


def test_an_instalment_whose_day_was_moved_is_dropped_with_its_new_days():
    mandate = Mandate("G1", "quay-lets", replace(RENT, day=5), DAYS, at("05-26"))
    mandate.select(at("06-02"))
    mandate.amend(on("06-05"), at("06-02"), day=26)
    mandate.set_status(at("06-10"), own="suspended")
    mandate.set_status(at("06-25"), own="active")

    assert cover.sum_for_gap(mandate, on("06-26"), on("07-25"), at("06-25")) == 950_00


def test_an_instalment_that_is_amended_to_cover_nothing_leaves_its_days_unpaid():
    def change(mandate, now):
        mandate.amend_collection("2026-07-01-1M", now, pence=20_00, covers=frozenset())

    debits, told = after_a_change(RENT, "06-01", change)

    assert (debits[:3], told) == (["06-01", "07-01", "08-03"], ["rent_gap 07-01 07-31 96822"])


def test_a_late_debit_whose_request_is_unanswered_keeps_its_date_from_the_next():
    class Unanswered(submitting.Unhindered):
        def booked(self, instalment, day):
            return False

    weekly = replace(RENT, pence=220_00, frequency="weekly", day=None, start=on("06-29"))
    mandate = Mandate("G1", "quay-lets", weekly, DAYS, at("05-26"))
    mandate.amend(on("07-01"), at("06-01"), frequency="monthly", pence=950_00)
    mandate.amend_collection("2026-06-29-1W", at("06-01"), moved_to=on("06-30"))

    # Nothing runs until the 30th, when 2 July is the earliest date for both.
    mandate.select(at("06-30"))
    submitting.submit(mandate, at("06-30"), Unanswered())

    assert (mandate.booked, mandate.lapsed) == ({}, {"2026-07-01-1M": "missed"})


def test_the_model_imports_nothing_of_the_product():
    sources = [path.read_text() for path in (Path(__file__).parent / "model").glob("*.py")]

    assert len(sources) > 1
    assert not [text for text in sources if "from bacs" in text or "import bacs" in text]
