"""A collection's outcome is a function of the set of facts known, whatever order they came in."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import date
from typing import NamedTuple

from bacs.core.calendar import Calendar
from bacs.core.reasons import unpaid_reason

UNPAID = frozenset({"FAILED", "REPRESENTABLE", "REPRESENTED"})
IN_FLIGHT = frozenset({"SCHEDULED", "PROCESSING"})
STATUSES = UNPAID | IN_FLIGHT | {"SUCCESS", "CANCELLED"}


class Fact(NamedTuple):
    """One thing that Modulr has said of a collection, and what we know of its schedule."""

    day: date
    status: str
    polled: bool = False
    modulr_id: str | None = None
    reason_code: str | None = None
    schedule_state: str | None = "live"
    cancel_requested: bool | None = False
    schedule_id: str | None = None
    # Rises in the order in which facts landed.
    event_id: int = 0
    # For an unpaid item: the earliest day on which Modulr can have reported it, if we can tell.
    reported_from: date | None = None
    recorded_on: date | None = None
    # The date of our latest retry of the collection, of those expected by this fact's day.
    retried_for: date | None = None

    @property
    def is_of_dead_schedule(self) -> bool:
        return self.schedule_state not in ("live", None)

    @property
    def is_cancellation(self) -> bool:
        """Modulr reports a cancelled collection as CANCELLED, or as FAILED like an unpaid one."""
        if self.status != "FAILED":
            return self.status == "CANCELLED"
        if self.schedule_state == "withdrawn":
            return True
        # A polled row has only a free-text message, which may describe the cancellation itself.
        bounced = unpaid_reason(self.reason_code) if self.polled else self.reason_code
        return not bounced and (bool(self.cancel_requested) or self.schedule_state == "void")


@dataclass(slots=True)
class Presentation:
    """One presentation of an item to Bacs. An unpaid item may be presented again."""

    day: date
    succeeded: bool = False
    # Modulr's API has listed it as a success, and has not since listed it as unpaid.
    confirmed: bool = False
    unpaid: bool = False
    retried: bool = False
    reason_code: str | None = None
    modulr_ids: set[str] = field(default_factory=set)
    facts: list[Fact] = field(default_factory=list)

    @property
    def unpaid_confirmed(self) -> bool:
        return any(fact.polled and fact.status in UNPAID for fact in self.facts)

    @property
    def unconfirmed_events(self) -> list[int]:
        """The webhooks that report an outcome which Modulr's API has not.

        The API shows only an item's latest status, so a late return accounts for a success too.
        """
        if self.unpaid_confirmed:
            disproved = (it for it in self.facts if it.status == "SUCCESS" and not self.succeeded)
            return [fact.event_id for fact in disproved]
        return [
            fact.event_id
            for fact in self.facts
            if not fact.polled and (fact.status in UNPAID or not self.confirmed)
        ]

    @property
    def decided(self) -> bool:
        return self.succeeded or self.unpaid

    @property
    def paid(self) -> bool:
        return self.succeeded and not self.unpaid


def presentations(
    facts: Sequence[Fact], collection_date: date, calendar: Calendar
) -> list[Presentation]:
    found = [Presentation(collection_date)]
    cancelled = {(it.modulr_id, it.day) for it in facts if it.polled and it.is_cancellation}
    in_order = sorted(
        (it for it in facts if _is_of_a_presentation(it, cancelled)), key=_reading_order
    )
    for fact in in_order:
        _add_fact(_presentation_of(fact, found, calendar), fact, calendar)
    returns = [fact for fact in in_order if fact.polled and fact.status in UNPAID]
    for presentation in found:
        presentation.confirmed = any(_confirms(fact, returns) for fact in presentation.facts)
        if presentation.unpaid:
            presentation.succeeded = _succeeded_first(presentation, calendar)
    return found


def outcome(decided: Sequence[Presentation], *, claimed: bool) -> str | None:
    """The latest presentation decides, unless a claim that still stands overrules it."""
    if claimed:
        return "clawback"
    if not decided:
        return None
    if decided[-1].paid:
        return "collected"
    return "clawback" if decided[-1].succeeded else "failed"


def _is_of_a_presentation(fact: Fact, cancelled: set[tuple[str | None, date]]) -> bool:
    if fact.status in IN_FLIGHT:
        is_gone = fact.is_of_dead_schedule or (fact.modulr_id, fact.day) in cancelled
        return fact.polled and not is_gone
    return not fact.is_cancellation


def _confirms(fact: Fact, returns: Sequence[Fact]) -> bool:
    """A success that the API went on to list as unpaid proves nothing, whatever date it bears."""
    if not (fact.polled and fact.status == "SUCCESS"):
        return False
    return not any(it.modulr_id == fact.modulr_id and it.event_id > fact.event_id for it in returns)


def _succeeded_first(presentation: Presentation, calendar: Calendar) -> bool:
    """Returns come on Bacs day 4, and Modulr calls whatever is left a success on day 5.

    So one that the API listed by day 4 never succeeded, whatever a webhook says. One that was
    first reported after day 4 followed a success, even if we never heard of it.
    """
    day_four = calendar.add_working_days(presentation.day, 1)
    returns = [fact for fact in presentation.facts if fact.status in UNPAID]
    if any(fact.polled and fact.status == "SUCCESS" for fact in presentation.facts):
        return True
    if any(it.polled and it.recorded_on and it.recorded_on <= day_four for it in returns):
        return False
    # REPRESENTED tells of a later retry, so its time says nothing of the return.
    timed = [it for it in returns if not it.polled and it.status != "REPRESENTED"]
    if not timed and any(fact.status in IN_FLIGHT for fact in presentation.facts):
        timed = [it for it in returns if it.polled]
    first = min((fact.reported_from or date.min for fact in timed), default=date.min)
    return presentation.succeeded or first > day_four


def _reading_order(fact: Fact) -> tuple[date, bool, bool, str, str, str]:
    # REPRESENTED speaks of the earlier presentation, even when it bears the later one's date.
    return (
        fact.day,
        fact.status != "REPRESENTED",
        fact.polled,
        fact.status,
        fact.modulr_id or "",
        fact.reason_code or "",
    )


def _presentation_of(fact: Fact, found: list[Presentation], calendar: Calendar) -> Presentation:
    latest = found[-1]
    if fact.polled and fact.modulr_id not in latest.modulr_ids:
        for earlier in found:
            if fact.modulr_id in earlier.modulr_ids:
                return earlier
    if latest.unpaid and _is_well_after(fact.day, latest.day, calendar):
        # A polled row's date may be that of its last activity. So a later date alone does not
        # show a new presentation: the row must also be another item, or follow a retry.
        another_row = (
            bool(latest.modulr_ids and fact.modulr_id) and fact.modulr_id not in latest.modulr_ids
        )
        after_retry = _follows_a_retry(fact, latest) and fact.status != "REPRESENTED"
        if not fact.polled or another_row or after_retry or fact.status in IN_FLIGHT:
            found.append(Presentation(fact.day))
    return found[-1]


def _follows_a_retry(fact: Fact, latest: Presentation) -> bool:
    if latest.retried or (fact.retried_for or date.min) > latest.day:
        return True
    # Only a retry turns an item that the API has listed as unpaid into a success.
    returns = [it.event_id for it in latest.facts if it.polled and it.status in UNPAID]
    return fact.status == "SUCCESS" and bool(returns) and fact.event_id > max(returns)


def _is_well_after(day: date, earlier: date, calendar: Calendar) -> bool:
    """Whether the day is too late to be the earlier one, moved by a bank holiday."""
    return day > earlier and day > calendar.add_working_days(calendar.collection_date(earlier), 1)


def _add_fact(presentation: Presentation, fact: Fact, calendar: Calendar) -> None:
    presentation.facts.append(fact)
    if fact.modulr_id:
        presentation.modulr_ids.add(fact.modulr_id)
    if fact.status in IN_FLIGHT:
        return
    if fact.day > presentation.day and not presentation.decided:
        # A polled success is dated up to day 5. Beyond that, it was presented later than we think.
        day_five = calendar.add_working_days(presentation.day, 2)
        if not fact.polled or (fact.status == "SUCCESS" and fact.day > day_five):
            presentation.day = fact.day
    if fact.status == "SUCCESS":
        presentation.succeeded = True
        return
    presentation.unpaid = True
    presentation.retried |= fact.status == "REPRESENTED"
    if fact.reason_code and (presentation.reason_code is None or not fact.polled):
        presentation.reason_code = fact.reason_code
