"""What should have happened by now, and what the banks should be holding."""

from datetime import date, datetime

from bacs.core import london
from bacs.core.calendar import Calendar
from bacs.core.funds import last_cleared_date
from bacs.core.money import say_pounds
from bacs.db import Database, Transaction
from bacs.providers.modulr import Modulr
from bacs.steps.attention import Discrepancy, track_exceptions
from bacs.steps.funds.balances import compare_balance, funds_lock
from bacs.steps.organisations import Organisation

# The collection date is Bacs day 3, and the last returns come on day 6.
_OUTCOME_WORKING_DAYS = 3
_DAYS_COMPARED = 10


def follow_calendar(tx: Transaction, calendar: Calendar, now: datetime) -> None:
    """Bacs takes what was sent for a day that became a holiday on the next working day."""
    for organisation, days, collection_date, receipt_date in tx.rows("checks/awaited_dates"):
        moved = (
            calendar.collection_date(collection_date),
            calendar.receipt_date(collection_date, days),
        )
        if moved != (collection_date, receipt_date):
            tx.run(
                "checks/move_awaited",
                organisation=organisation,
                old_date=collection_date,
                collection_date=moved[0],
                receipt_date=moved[1],
                now=now,
            )


def check_overdue(tx: Transaction, calendar: Calendar, now: datetime) -> None:
    today = london.day_of(now)
    day_six_gone = calendar.subtract_working_days(today, _OUTCOME_WORKING_DAYS + 1)
    tx.run("checks/track_no_outcome", last_date=day_six_gone, now=now)
    tx.run("checks/mark_overdue_notices", today=today)


def check_money(
    db: Database, modulr: Modulr, organisation: Organisation, calendar: Calendar
) -> None:
    """Only worth doing straight after a poll, when our facts are as fresh as Modulr's."""
    name = organisation.organisation
    with db.exclusively(funds_lock(name)):
        reported = modulr.balance(organisation.modulr_account)
        with db.writing() as tx:
            now = db.now()
            today = london.day_of(now)
            expected = tx.one(
                "checks/modulr_in_flight",
                organisation=name,
                today=today,
                returns_from=last_cleared_date(today, calendar),
            )
            compare_balance(tx, name, "Modulr", reported, expected.lowest, expected.highest, now)
            _check_days(tx, name, calendar.subtract_working_days(today, _DAYS_COMPARED), now)
            tx.run("checks/note_reconciled", organisation=name, now=now)


def _check_days(tx: Transaction, organisation: str, since: date, now: datetime) -> None:
    still_open = tx.column("checks/open_differences", organisation=organisation)
    since = min([since, *(date.fromisoformat(key.rpartition(":")[2]) for key in still_open)])
    days = tx.rows(
        "checks/differing_days",
        organisation=organisation,
        since=since,
        today=london.day_of(now),
    )
    found = [
        Discrepancy(
            "daily_difference",
            f"daily_difference:{organisation}:{day}",
            f"For {london.say_day(day)}, {say_pounds(presented)} was presented and Modulr paid in "
            f"{say_pounds(paid_in)}"
            + ("." if announced is None else f", having announced {say_pounds(announced)}."),
            organisation,
        )
        for day, presented, announced, paid_in in days
    ]
    track_exceptions(tx, "daily_difference", organisation, found, now)
