"""Webhooks that Modulr's API contradicts, or has still not listed, two working days later."""

from datetime import date, datetime, time, timedelta
from typing import NamedTuple

from bacs.core import london
from bacs.core.calendar import Calendar
from bacs.core.money import say_pounds
from bacs.db import Transaction
from bacs.steps import cures
from bacs.steps.attention import PAYER, Discrepancy, track_exceptions
from bacs.steps.outcomes import update_outcomes

_WORKING_DAYS_ALLOWED = 2

# By what the webhook was about.
_REPORTED = {
    "outcome": "collection {collection_id}, {sum} from {payer}, as {status} for {day}",
    "claim": "indemnity claim {id}, for {sum} by {payer}, as {status}",
    "payment": "payment {id}, {sum} of type {status}, as paid in on {day}",
    "mandate": "mandate {id}, for {sum} from {payer}, as {status} on {day}",
}


class _Overdue(NamedTuple):
    about: str
    id: str
    event_id: int | None
    status: str
    day: date
    amount_pence: int
    mandate_id: str | None
    collection_id: int | None


def track(tx: Transaction, organisation: str, calendar: Calendar, now: datetime) -> None:
    """Call it only after a complete poll: until then, the API has not had its say."""
    today = calendar.roll_back(london.day_of(now))
    last_day = calendar.subtract_working_days(today, _WORKING_DAYS_ALLOWED)
    scope = {
        "organisation": organisation,
        "before": london.at(last_day + timedelta(days=1), time.min),
    }
    update_outcomes(tx, tx.column("unconfirmed/collections", **scope), calendar, now)
    overdue = tx.rows_as(_Overdue, "unconfirmed/overdue", **scope)
    found = [_discrepancy(it, organisation) for it in overdue]
    track_exceptions(tx, "unconfirmed", organisation, found, now)


def subject_of(cause_key: str) -> tuple[str, str]:
    """What an `unconfirmed` exception is about, and that thing's id."""
    _, about, its_id = cause_key.split(":", 2)
    return about, its_id


def _discrepancy(it: _Overdue, organisation: str) -> Discrepancy:
    reported = _REPORTED[it.about].format(
        collection_id=it.collection_id,
        id=cures.plain(it.id),
        sum=say_pounds(it.amount_pence),
        payer=PAYER,
        status=it.status,
        day=london.say_day(it.day),
    )
    return Discrepancy(
        "unconfirmed",
        f"unconfirmed:{it.about}:{it.id}",
        f"A webhook reported {reported}. Two working days later, Modulr's API does not agree. Pay "
        "nothing on its word. This clears by itself if the API confirms it. If Modulr does not "
        f"stand by it, run {cures.DISCARD}.",
        organisation,
        it.mandate_id,
        it.collection_id,
        it.event_id,
        it.amount_pence,
    )
