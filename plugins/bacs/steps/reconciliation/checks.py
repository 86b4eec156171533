"""What should have happened by now, and what the banks should be holding."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from datetime import date, datetime, timedelta
from typing import NamedTuple

from bacs.core import london
from bacs.core.calendar import Calendar, OutsideCalendarError
from bacs.core.errors import BacsError
from bacs.core.funds import last_cleared_date
from bacs.core.money import say_pounds
from bacs.db import Database, Transaction, records
from bacs.providers.modulr import Modulr
from bacs.steps import cures
from bacs.steps.attention import PAYER, Discrepancy, raise_exceptions, track_exceptions
from bacs.steps.each_organisation import contained
from bacs.steps.funds.balances import compare_balance, funds_lock
from bacs.steps.organisations import Organisation
from bacs.steps.outcomes import update_outcomes
from bacs.steps.reconciliation import unconfirmed

# The collection date is Bacs day 3, and the last returns come on day 6.
_OUTCOME_WORKING_DAYS = 3
_DAYS_COMPARED = 10
_HOLIDAYS_UNDONE_WITHIN = timedelta(days=92)


class _BalanceRange(NamedTuple):
    lowest: int
    highest: int


class _NoOutcome(NamedTuple):
    collection_id: int
    organisation: str
    mandate_id: str
    amount_pence: int
    collection_date: date


class _DifferingDay(NamedTuple):
    collection_date: date
    presented_pence: int
    announced_pence: int | None
    paid_in_pence: int


class _Booked(NamedTuple):
    organisation: str
    receipt_days: int
    booked_for: date
    collection_date: date
    receipt_date: date


def follow_calendar(tx: Transaction, calendar: Calendar, now: datetime) -> None:
    """Bacs takes what was sent for a day that became a holiday on the next working day.

    If the holiday is removed again, so is the move.
    """
    since = london.day_of(now) - _HOLIDAYS_UNDONE_WITHIN
    for it in tx.rows_as(_Booked, "checks/awaited_dates", since=since):
        # One organisation's receipt date can run past the calendar. The monitor reports that.
        with suppress(OutsideCalendarError):
            day = calendar.collection_date(it.booked_for)
            receipt_date = calendar.receipt_date(day, it.receipt_days)
            if (day, receipt_date) != (it.collection_date, it.receipt_date):
                moved = tx.column(
                    "checks/move_awaited",
                    organisation=it.organisation,
                    booked_for=it.booked_for,
                    old_date=it.collection_date,
                    collection_date=day,
                    receipt_date=receipt_date,
                    now=now,
                )
                update_outcomes(tx, moved if day < it.collection_date else (), calendar, now)


def check_overdue(tx: Transaction, calendar: Calendar, now: datetime) -> None:
    today = london.day_of(now)
    day_six_gone = calendar.subtract_working_days(today, _OUTCOME_WORKING_DAYS + 1)
    tx.run("checks/resolve_overtaken", now=now)
    overdue = tx.rows_as(_NoOutcome, "checks/no_outcome", last_date=day_six_gone)
    raise_exceptions(tx, map(_no_outcome, overdue), now)
    tx.run("checks/mark_overdue_notices", today=today)


def check_money(
    db: Database, modulr: Modulr, organisation: Organisation, calendar: Calendar
) -> None:
    """Compare the books with Modulr's balance and daily totals. Call it straight after a poll."""
    name = organisation.organisation
    with db.exclusively(funds_lock(name)):
        reported = modulr.balance(organisation.modulr_account)
        with db.writing() as tx:
            now = db.now()
            today = london.day_of(now)
            expected = tx.one_as(
                _BalanceRange,
                "checks/modulr_in_flight",
                organisation=name,
                today=today,
                returns_from=last_cleared_date(today, calendar),
            )
            compare_balance(tx, name, "Modulr", reported, expected.lowest, expected.highest, now)
            _check_days(tx, name, calendar.subtract_working_days(today, _DAYS_COMPARED), now)


def record_results(
    db: Database, compared: Sequence[str], failures: dict[str, BacsError], calendar: Calendar
) -> None:
    """Note whose books were checked, since only their funds may move. Adds to `failures`."""
    for name in compared:
        try:
            with db.writing() as tx:
                now = db.now()
                polled_at = tx.value("checks/polled_at", organisation=name)
                if polled_at and london.day_of(polled_at) == london.day_of(now):
                    unconfirmed.track(tx, name, calendar, now)
                    tx.run("checks/note_reconciled", organisation=name, now=now)
                else:
                    tx.run("checks/note_unpolled", organisation=name)
        except Exception as error:
            failures[name] = contained(error)
    if failures:
        with db.writing() as tx:
            note_unchecked(tx, failures)


def note_unchecked(tx: Transaction, failures: Mapping[str, BacsError]) -> None:
    reasons = ({"organisation": name, "reason": str(why)} for name, why in failures.items())
    tx.run("checks/note_unchecked", reasons=records(reasons))


def _no_outcome(it: _NoOutcome) -> Discrepancy:
    return Discrepancy(
        "no_outcome",
        f"no_outcome:{it.collection_id}",
        f"Collection {it.collection_id}, {say_pounds(it.amount_pence)} from {PAYER} on "
        f"{london.say_day(it.collection_date)}, has no outcome after Bacs day 6. Ask Modulr what "
        "became of it. This clears by itself once Modulr reports an outcome. If Modulr says that "
        f"it never went to Bacs, run {cures.NOT_PRESENTED}.",
        it.organisation,
        it.mandate_id,
        it.collection_id,
        amount_pence=it.amount_pence,
    )


def _check_days(tx: Transaction, organisation: str, since: date, now: datetime) -> None:
    still_open = tx.column("checks/open_differences", organisation=organisation)
    since = min([since, *(date.fromisoformat(key.rpartition(":")[2]) for key in still_open)])
    days = tx.rows_as(
        _DifferingDay,
        "checks/differing_days",
        organisation=organisation,
        since=since,
        today=london.day_of(now),
    )
    found = [_daily_difference(organisation, day) for day in days]
    track_exceptions(tx, "daily_difference", organisation, found, now)


def _daily_difference(organisation: str, day: _DifferingDay) -> Discrepancy:
    announced = day.announced_pence
    detail = (
        f"For {london.say_day(day.collection_date)}, {say_pounds(day.presented_pence)} was "
        f"presented and Modulr paid in {say_pounds(day.paid_in_pence)}"
        + ("." if announced is None else f", having announced {say_pounds(announced)}.")
        + " This clears by itself if the figures come to agree. If another exception, or Modulr, "
        f"explains the difference, run {cures.CLOSE}."
    )
    gap = (day.paid_in_pence - day.presented_pence) or (announced or 0) - day.paid_in_pence
    key = f"daily_difference:{organisation}:{day.collection_date}"
    return Discrepancy("daily_difference", key, detail, organisation, amount_pence=gap)
