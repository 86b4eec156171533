"""Decide what each collection needs, and write that down before Modulr is called."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import date, datetime

from bacs.core import london
from bacs.core import submission as rules
from bacs.core.calendar import Calendar
from bacs.core.instalments import Rhythm
from bacs.core.submission import Queued, Why
from bacs.db import Row, Transaction, records
from bacs.steps.attention import Discrepancy, raise_exceptions
from bacs.steps.submission.calls import Found, Refused


@dataclass(frozen=True, slots=True)
class Closure:
    """The submitter has finished with a collection. No `submission` leaves it as it stands."""

    collection_id: int
    submission: str | None = None
    reason: Why | None = None
    cause: str | None = None


@dataclass
class Intents:
    sends: list[Queued] = field(default_factory=list)
    cancels: list[Queued] = field(default_factory=list)
    closures: list[Closure] = field(default_factory=list)
    # Changed since it was read, so that it now needs a look-up.
    deferred: int = 0


def commit_intents(
    tx: Transaction,
    batch: Sequence[Queued],
    looked_up: Mapping[str, Found | Refused],
    calendar: Calendar,
    now: datetime,
    *,
    timeout: float,
) -> Intents:
    intents = Intents()
    for collection in batch:
        found = looked_up.get(collection.mandate_id)
        if found is None:
            if rules.is_ordinary(collection, now, calendar):
                intents.sends.append(collection)
            else:
                intents.deferred += 1
        elif collection.status == "scheduled":
            decision = _decide_unsent(tx, collection, found, calendar, now)
            if isinstance(decision, Closure):
                intents.closures.append(decision)
            elif decision:
                intents.sends.append(decision)
        else:
            collection = _spare_what_must_stand(tx, collection, calendar, now)
            if collection.schedules:
                intents.cancels.append(collection)
            elif collection.status == "missed" and collection.already_covered:
                intents.closures.append(_already_covered(collection))
            else:
                intents.closures.append(Closure(collection.collection_id))
    close(tx, intents.closures, now)
    tx.run(
        "submission/intend",
        ids=[collection.collection_id for collection in intents.sends + intents.cancels],
        schedule_ids=[s for collection in intents.cancels for s in collection.schedules],
        seconds=timeout,
    )
    return intents


def close(tx: Transaction, closures: Sequence[Closure], now: datetime) -> None:
    if closures:
        tx.run("submission/close", closures=records(closures), now=now)


def too_late_to_cancel(collection: Queued, schedule_ids: Sequence[str]) -> Discrepancy:
    surplus = set(schedule_ids) & set(collection.surplus_schedules)
    kind = "second_debit" if surplus else "too_late_to_cancel"
    why = "Modulr holds it twice" if surplus else "Its mandate has stopped"
    return Discrepancy(
        kind,
        f"{kind}:{min(surplus or schedule_ids)}",
        f"Collection {collection.collection_id}: {why}, but it is too late to cancel "
        f"{', '.join(schedule_ids)}. Expect a debit on "
        f"{london.say_day(collection.collection_date)}, and tell the payer.",
        collection.organisation,
        collection.mandate_id,
        collection.collection_id,
    )


def later_collection_dates(around: Row, until: date, calendar: Calendar) -> list[date]:
    """Of the mandate's later instalments: all those recorded, and the rest as far as `until`."""
    rhythm = Rhythm(around.frequency, around.collection_day, around.policy)
    last_due = min(until, around.end_date or until)
    upcoming = rhythm.due_by(around.next_anchor, last_due, calendar) if around.next_anchor else ()
    return [*around.later_dates, *(calendar.collection_date(i.due_date) for i in upcoming)]


def _spare_what_must_stand(
    tx: Transaction, collection: Queued, calendar: Calendar, now: datetime
) -> Queued:
    """The collection with only those schedules that are to be cancelled.

    A surplus one is always tried, since it may be for a later date than the collection's.
    """
    if not collection.wanted and now < calendar.cut_off(collection.collection_date):
        return collection
    still_to_come = collection.collection_date >= london.day_of(now)
    if collection.live_schedules and still_to_come and not collection.wanted:
        raise_exceptions(tx, [too_late_to_cancel(collection, collection.live_schedules)], now)
    return replace(collection, live_schedules=())


def _decide_unsent(
    tx: Transaction, collection: Queued, found: Found | Refused, calendar: Calendar, now: datetime
) -> Queued | Closure | None:
    """The collection as it should be sent, or its closure, or None while it is too early."""
    identity, today = collection.collection_id, london.day_of(now)
    if not collection.wanted:
        return Closure(identity, "cancelled", Why.MANDATE_STOPPED, "Withdrawn: its mandate stopped")
    if collection.already_covered:
        return _already_covered(collection)
    if isinstance(found, Refused):
        return Closure(identity, "rejected", Why.REFUSED, found.words)
    if rival := rules.rival_schedule(collection, found.held, today, calendar):
        cause = f"Another schedule, {rival.schedule_id}, is live on this mandate at Modulr"
        return Closure(identity, "rejected", Why.OTHER_SCHEDULE, cause)
    day = rules.attainable_date(collection, now, calendar)
    if day is None:
        cause = "Too late to collect within 3 working days of the date that the payer was told"
        return Closure(identity, "missed", Why.TOO_LATE, cause)
    if day != collection.collection_date and not _redate(tx, collection, day, calendar, now):
        cause = "Its earliest date would run into another collection of this mandate"
        return Closure(identity, "missed", Why.DATE_TAKEN, cause)
    if today < rules.window_opens(collection, day, calendar):
        return None
    return replace(collection, collection_date=day)


def _already_covered(collection: Queued) -> Closure:
    cause = "Modulr already holds an instalment for this period, under the mandate's other terms"
    return Closure(collection.collection_id, "cancelled", Why.ALREADY_COVERED, cause)


def _redate(
    tx: Transaction, collection: Queued, day: date, calendar: Calendar, now: datetime
) -> bool:
    around = tx.one("submission/neighbours", id=collection.collection_id)
    later = later_collection_dates(around, day, calendar)
    # An operator may release an old instalment for a date after newer ones.
    overtakes = not collection.released_for and any(day >= other for other in later)
    if overtakes or day in later or day in around.earlier_dates:
        return False
    late = day > calendar.collection_date(collection.notified_date)
    tx.run(
        "submission/redate",
        id=collection.collection_id,
        collection_date=day,
        receipt_date=calendar.receipt_date(day, collection.receipt_days),
        cause=f"Moved from {london.say_day(collection.collection_date)}: "
        + ("its cut-off had passed" if late else "the bank holidays changed"),
        now=now,
    )
    return True
