"""One line of a story."""

from collections.abc import Iterable, Iterator
from datetime import date, datetime, time
from typing import NamedTuple

from bacs.core import london


class Event(NamedTuple):
    # Modulr gives only a day for what happens to a claim.
    when: datetime | date
    kind: str
    title: str
    detail: str

    @property
    def day(self) -> date:
        return london.day_of(self.when) if isinstance(self.when, datetime) else self.when

    @property
    def at(self) -> datetime | None:
        return self.when.astimezone(london.LONDON) if isinstance(self.when, datetime) else None

    @property
    def instant(self) -> datetime:
        return self.at or london.at(self.day, time.min)


class PastException(NamedTuple):
    kind: str
    detail: str
    raised_at: datetime
    resolved_at: datetime | None
    acknowledged_at: datetime | None
    acknowledged_by: str | None
    note: str | None


def in_order(events: Iterable[Event]) -> list[Event]:
    """By time. All that one run does has the same time, so ties keep the order given."""
    return sorted(events, key=lambda event: event.instant)


def sentence(text: str) -> str:
    return text if text.endswith(".") else f"{text}."


def with_reason(detail: str, reason: str | None) -> str:
    return sentence(detail) + (f" Reason: {sentence(reason)}" if reason else "")


def exception_events(exceptions: Iterable[PastException]) -> Iterator[Event]:
    for it in exceptions:
        name = it.kind.replace("_", " ")
        yield Event(it.raised_at, "exception", f"Exception: {name}", sentence(it.detail))
        if it.acknowledged_at:
            title = f"Acknowledged by {it.acknowledged_by}: {name}"
            yield Event(it.acknowledged_at, "acknowledged", title, it.note or "")
        if it.resolved_at:
            yield Event(it.resolved_at, "resolved", f"Resolved: {name}", "")
