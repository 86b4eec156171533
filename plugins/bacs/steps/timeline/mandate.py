"""One mandate's story: what it has collected, what was passed over, and what comes next."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import NamedTuple

from bacs.core.calendar import Calendar, OutsideCalendarError
from bacs.core.instalments import Rhythm
from bacs.core.london import say_day
from bacs.core.upcoming import Dates, resolve
from bacs.db import Row, Transaction
from bacs.steps.holidays import load_calendar
from bacs.steps.timeline.events import Event, PastException, exception_events, in_order, sentence

_UPCOMING = 3


class MandateStory(NamedTuple):
    mandate: Row
    summary: str
    events: list[Event]
    collections: Sequence[Row]
    # Instalments that selection has yet to record.
    upcoming: list[Dates]


def mandate_story(tx: Transaction, mandate_id: str) -> MandateStory | None:
    mandate = tx.row("mandate_story/mandate", id=mandate_id)
    if mandate is None:
        return None
    history = tx.rows("mandate_story/history", id=mandate_id)
    exceptions = tx.rows_as(PastException, "mandate_story/exceptions", id=mandate_id)
    upcoming: list[Dates] = []
    summary = "Active, but its next instalment is past the known bank holidays. Refresh them."
    with suppress(OutsideCalendarError):
        for dates in _upcoming(mandate, load_calendar(tx)):
            upcoming.append(dates)
        summary = "It has ended, so no more instalments will be selected."
    if mandate.status != "active":
        summary = _why_stopped(mandate)
    elif upcoming:
        summary = (
            f"Active. The next instalment to be selected is due on {say_day(upcoming[0].due_date)}."
        )
    return MandateStory(
        mandate,
        summary,
        in_order([*_changes(mandate, history), *exception_events(exceptions)]),
        tx.rows("mandate_story/collections", id=mandate_id),
        upcoming,
    )


def _why_stopped(mandate: Row) -> str:
    at_modulr = mandate.provider_status == mandate.status
    match mandate.status:
        case "pending":
            return "Pending. Its instalments wait until Modulr activates it, and may turn late."
        case "suspended" if at_modulr:
            return "Suspended at Modulr. Nothing is collected until it is reinstated there."
        case "suspended":
            return "Suspended. Nothing is collected until an operator resumes it."
        case _:
            where = " at Modulr" if at_modulr else ""
            return f"{mandate.status.capitalize()}{where}. The payer needs a new mandate."


def _upcoming(mandate: Row, calendar: Calendar) -> Iterator[Dates]:
    if mandate.next_anchor is None or mandate.status not in ("active", "pending"):
        return
    rhythm = Rhythm(mandate.frequency, mandate.collection_day, mandate.policy)
    for periods in range(_UPCOMING):
        due = rhythm.instalment(rhythm.step(mandate.next_anchor, periods), calendar).due_date
        if mandate.end_date and due > mandate.end_date:
            return
        receipt_date = calendar.receipt_date(due, mandate.receipt_days)
        yield resolve(due, calendar)._replace(receipt_date=receipt_date)


def _changes(mandate: Row, history: Sequence[Row]) -> Iterator[Event]:
    # An import writes no history. Its instant is known until a resumption takes its place.
    if all(change.changed_at != mandate.ours_since for change in history):
        detail = "Instalments whose cut-off came after this are ours to collect."
        yield Event(mandate.ours_since, "imported", "Imported", detail)
    passed_over = {mandate.passed_over_due: mandate.ours_since} if mandate.passed_over_due else {}
    for change in history:
        title = change.status.capitalize()
        yield Event(change.changed_at, change.status, title, sentence(change.cause))
        passed_over |= dict.fromkeys(change.passed_over, change.changed_at)
    for due, noticed_at in sorted(passed_over.items()):
        yield Event(
            noticed_at,
            "passed_over",
            f"Passed over the instalment due on {say_day(due)}",
            "Its cut-off had gone when the mandate was imported or resumed, so it was not debited.",
        )
