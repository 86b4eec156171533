"""What followed a collection's coming back unpaid: retries, and a settlement."""

from collections.abc import Iterator
from contextlib import suppress
from datetime import UTC, date, datetime
from typing import NamedTuple

from bacs.core.calendar import OutsideCalendarError
from bacs.core.london import say_day
from bacs.core.reasons import without_bank_details
from bacs.core.retries import State
from bacs.db import Transaction
from bacs.db.clock import read_clock
from bacs.steps.holidays import load_calendar
from bacs.steps.timeline.events import Event, sentence, with_reason
from bacs.steps.timeline.records import Collection
from bacs.steps.unpaid.bounces import load_outlook

_ANSWERS = {
    State.WAITING: "The request did nothing.",
    State.IN_DOUBT: "There is no answer yet. It will be looked up before it is asked for again.",
    State.SENT: "Modulr accepted it.",
    State.REFUSED: "It was not made.",
    State.CANCELLED: "We have since cancelled it.",
}


class _Call(NamedTuple):
    state: State
    called_at: datetime
    expected_on: date
    refusal: str | None


class _Decision(NamedTuple):
    action: str
    detail: str
    reason: str | None
    done_by: str
    done_at: datetime


def unpaid_events(tx: Transaction, collection_id: int) -> Iterator[Event]:
    for it in tx.rows_as(_Decision, "collection_story/decisions", id=collection_id):
        kind = it.action.removeprefix("collections ")
        title = f"{kind.capitalize()}, by {it.done_by}"
        yield Event(it.done_at, kind, title, with_reason(it.detail, it.reason))
    for call in tx.rows_as(_Call, "collection_story/retries", id=collection_id):
        why = f" {sentence(without_bank_details(call.refusal))}" if call.refusal else ""
        title = f"Retry sent to Modulr, for {say_day(call.expected_on)}"
        yield Event(call.called_at, "retry", title, _ANSWERS[call.state] + why)


def what_comes_next(tx: Transaction, it: Collection) -> str:
    """A sentence to follow the summary of an unpaid collection. Empty for any other."""
    if it.status in ("failed", "clawback"):
        with suppress(OutsideCalendarError):
            now = read_clock(sandbox=tx.value("database/is_sandbox")).astimezone(UTC)
            if outlook := load_outlook(tx, it.mandate_id, it.collection_id, now, load_calendar(tx)):
                return f" {outlook}"
    return ""
