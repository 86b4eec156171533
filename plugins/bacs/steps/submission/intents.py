"""Decide what each collection needs, and write that down before Modulr is called."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import date, datetime
from typing import NamedTuple

from bacs.core import london
from bacs.core import submission as rules
from bacs.core.calendar import Calendar
from bacs.core.instalments import is_one_off
from bacs.core.money import say_pounds
from bacs.core.submission import Queued, Why
from bacs.core.tenancy import Series
from bacs.db import Transaction, records
from bacs.steps import cures
from bacs.steps.approvals.judging import judge
from bacs.steps.attention import PAYER, Discrepancy, raise_exceptions
from bacs.steps.notices.told import mark_unnotified
from bacs.steps.plans.replanning import replan
from bacs.steps.schedules import record_found
from bacs.steps.submission.calls import Found, LookedUp, Refused, Unknown


@dataclass(frozen=True, slots=True)
class Closure:
    """The submitter has finished with a collection. No `submission` leaves it as it stands."""

    collection_id: int
    submission: str | None = None
    reason: str | None = None
    cause: str | None = None


@dataclass
class Intents:
    sends: list[Queued] = field(default_factory=list)
    cancels: list[Queued] = field(default_factory=list)
    closures: list[Closure] = field(default_factory=list)
    # Modulr has just been seen not to hold these, and it is too early to send them.
    waiting: list[Queued] = field(default_factory=list)
    adopted: int = 0
    # It has changed since it was read, or is waiting for a cancellation, so it needs another pass.
    deferred: int = 0
    # Why each look-up failed, of those that must be tried again.
    unknowns: list[str] = field(default_factory=list)


class _Neighbour(NamedTuple):
    collection_date: date
    is_later: bool


def commit_intents(
    tx: Transaction,
    batch: Sequence[Queued],
    looked_up: Mapping[str, LookedUp],
    calendar: Calendar,
    now: datetime,
    *,
    timeout: float,
) -> Intents:
    results = {
        it.mandate_id: looked_up[it.mandate_id] for it in batch if it.mandate_id in looked_up
    }
    held = {key: found.held for key, found in results.items() if isinstance(found, Found)}
    elsewhere = {
        key: schedules
        for found in results.values()
        if isinstance(found, Found)
        for key, schedules in found.elsewhere.items()
    }
    intents = Intents(adopted=record_found(tx, elsewhere | held, calendar, now))
    if seen := [it.collection_id for it in batch if it.mandate_id in held]:
        tx.run("collections/apply_amendments", ids=seen, looked_up=True, now=now)
    if moved := [it.mandate_id for it in batch if it.superseded and it.mandate_id in held]:
        earliest = calendar.first_open_date(now)
        freed = tx.column("submission/take_freed_dates", ids=moved, earliest=earliest, now=now)
        # That also makes an unusual one wait for approval again.
        intents.deferred += len(replan(tx, freed, calendar, now, "Another collection has moved"))
    # Read again under the lock: a mandate may have been suspended during the look-ups.
    current = tx.rows_as(Queued, "submission/queued", ids=[it.collection_id for it in batch])
    current = mark_unnotified(tx, current)
    for collection in current:
        _decide(tx, collection, results.get(collection.mandate_id), intents, calendar, now)
    close(tx, intents.closures, now)
    if settled := [{"id": it.collection_id} for it in intents.waiting if it.in_doubt]:
        tx.run("submission/doubt", doubts=records(settled))
    cancelling = {it.collection_id for it in intents.cancels if it.live_schedules}
    closed = {it.collection_id for it in intents.closures}
    # One that has been missed no longer waits for anyone.
    lapsed = {it.mandate_id for it in current if it.awaits_approval and it.collection_id in closed}
    judge(tx, lapsed, calendar, now)
    done_with = ({*seen} | closed) - cancelling
    if amended := [
        it.collection_id for it in current if it.amended and it.collection_id in done_with
    ]:
        # One that was given up unseen must still be released as it was amended.
        unseen = list(set(amended).difference(seen))
        tx.run("collections/apply_amendments", ids=unseen, looked_up=False, now=now)
        tx.run("collections/drop_amendments", ids=amended)
    tx.run(
        "submission/intend",
        ids=[collection.collection_id for collection in intents.sends + intents.cancels],
        schedule_ids=[s for collection in intents.cancels for s in collection.schedules],
        seconds=timeout,
    )
    # A plan counts on what it withdraws being cancelled in time, and these were not.
    surprises = {
        it.mandate_id
        for it in current
        if it.must_be_cancelled and it.collection_id in closed and it.status != "cancelled"
    }
    if replan(tx, surprises, calendar, now, "Another collection could not be cancelled"):
        # Nothing has been sent yet, so what the new plan has withdrawn is simply held back.
        _hold_back(tx, intents, surprises)
    return intents


def _hold_back(tx: Transaction, intents: Intents, mandate_ids: set[str]) -> None:
    held_back = [it for it in intents.sends if it.mandate_id in mandate_ids]
    intents.sends = [it for it in intents.sends if it.mandate_id not in mandate_ids]
    intents.deferred += len(held_back)
    doubts = ({"id": it.collection_id, "seconds": 0 if it.in_doubt else None} for it in held_back)
    tx.run("submission/doubt", doubts=records(doubts))


def close(tx: Transaction, closures: Sequence[Closure], now: datetime) -> None:
    if closures:
        tx.run("submission/close", closures=records(closures), now=now)


def too_late_to_cancel(collection: Queued, schedule_ids: Sequence[str]) -> Discrepancy:
    surplus = set(schedule_ids) & set(collection.surplus_schedules)
    kind = "second_debit" if surplus else "too_late_to_cancel"
    why = "was amended" if collection.superseded else "was withdrawn"
    cure = cures.REPAY_AND_CLOSE if surplus else _cure_for_late_change(collection)
    # A person who closes it over a difference must hear again if the whole debit is withdrawn.
    kept = 0 if surplus or collection.withdrawn_for else collection.amended_pence or 0
    return Discrepancy(
        kind,
        f"{kind}:{min(surplus or schedule_ids)}",
        f"{PAYER} ({collection.mandate_id}): collection {collection.collection_id} "
        f"{'is at Modulr twice' if surplus else why}, but it is too late to cancel "
        f"{', '.join(schedule_ids)}. Expect a debit of {say_pounds(collection.amount_pence)} on "
        f"{london.say_day(collection.collection_date)}. Tell the payer. {cure}",
        collection.organisation,
        collection.mandate_id,
        collection.collection_id,
        amount_pence=abs(collection.amount_pence - kept),
    )


def _cure_for_late_change(collection: Queued) -> str:
    """What an amendment asked for is still owed, so only the difference is in question."""
    identity, taken = collection.collection_id, collection.amount_pence
    wanted = collection.amended_pence
    if wanted is None or collection.withdrawn_for:
        cure = cures.refund_or_close(identity, taken)
        if wanted is None or wanted == taken:
            return cure
        return (
            f"{cure} But it had been amended to {say_pounds(wanted)}, so the debit is "
            f"{say_pounds(abs(taken - wanted))} too {'much' if taken > wanted else 'little'} even "
            "if that rent is owed."
        )
    if wanted == taken:
        return f"Only its date was to change, so nothing is to be refunded. Run {cures.CLOSE}."
    if wanted > taken:
        return (
            f"That is {say_pounds(wanted - taken)} too little. To collect the rest, give notice "
            f"and add a one-off with `bacs collections add`. Then run {cures.CLOSE}."
        )
    refund = cures.refund_or_close(identity, taken - wanted)
    return f"That is {say_pounds(taken - wanted)} more than the amendment asked for. {refund}"


def _decide(
    tx: Transaction,
    collection: Queued,
    found: LookedUp | None,
    intents: Intents,
    calendar: Calendar,
    now: datetime,
) -> None:
    decision: Queued | Closure | None = None
    is_unsent = False
    if found is None:
        decision = collection if rules.is_ordinary(collection, now, calendar) else None
        intents.deferred += decision is None
    elif isinstance(found, Unknown):
        decision = _give_up_if_too_late(tx, collection, found, calendar, now)
        intents.unknowns += [] if decision else [found.words]
    elif collection.status != "scheduled":
        collection = _spare_what_must_stand(tx, collection, calendar, now)
        if collection.schedules:
            intents.cancels.append(collection)
        else:
            decision = Closure(collection.collection_id)
    elif collection.is_held_up:
        intents.deferred += 1
    else:
        decision, is_unsent = _decide_unsent(tx, collection, found, calendar, now), True
    if isinstance(decision, Closure):
        intents.closures.append(decision)
    elif decision and not (collection.awaits_approval or collection.awaits_notice):
        intents.sends.append(decision)
    elif is_unsent:
        intents.waiting.append(collection)


def _give_up_if_too_late(
    tx: Transaction, collection: Queued, failure: Unknown, calendar: Calendar, now: datetime
) -> Closure | None:
    """One mandate that Modulr will not talk about must not stay in the queue for ever.

    If Modulr does hold it, a poll will say so, and a release is looked up before it is sent.
    """
    identity = collection.collection_id
    if collection.status != "scheduled":
        if now < calendar.cut_off(collection.collection_date):
            return None
        if (
            collection.status == "submitted"
            and collection.in_doubt
            and collection.must_be_cancelled
        ):
            # Its cancellation may have got through. A look-up or its outcome will show.
            return None
        _spare_what_must_stand(tx, collection, calendar, now)
        return None if collection.surplus_schedules else Closure(identity)
    # A request that went unanswered may have been debited, so only Modulr can say that it was not.
    # That goes for its own, and for one that was to give way to it.
    may_be_paid = collection.in_doubt or collection.is_held_up
    if may_be_paid or rules.attainable_date(collection, now, calendar):
        return None
    if collection.withdrawn_for:
        return Closure(identity, "cancelled", collection.withdrawn_for, "Withdrawn")
    cause = f"Too late to collect, as it could not be looked up: {failure.words}"
    return Closure(identity, "missed", Why.TOO_LATE, cause)


def _spare_what_must_stand(
    tx: Transaction, collection: Queued, calendar: Calendar, now: datetime
) -> Queued:
    """The collection with only those schedules that are to be cancelled.

    A surplus one is always tried, since it may be for a later date than the collection's.
    """
    if collection.must_be_cancelled and now < calendar.cut_off(collection.collection_date):
        return collection
    if collection.live_schedules and collection.must_be_cancelled:
        raise_exceptions(tx, [too_late_to_cancel(collection, collection.live_schedules)], now)
    return replace(collection, live_schedules=())


def _decide_unsent(
    tx: Transaction, collection: Queued, found: Found | Refused, calendar: Calendar, now: datetime
) -> Queued | Closure | None:
    """The collection as it should be sent, or its closure, or None while it is too early."""
    identity, today = collection.collection_id, london.day_of(now)
    if collection.withdrawn_for:
        cause = "Withdrawn, and Modulr holds nothing for it"
        return Closure(identity, "cancelled", collection.withdrawn_for, cause)
    if isinstance(found, Refused):
        return Closure(identity, "rejected", Why.REFUSED, found.words)
    if rival := rules.rival_schedule(collection, found.held, today, calendar):
        cause = f"Another schedule, {rival.schedule_id}, is live on this mandate at Modulr"
        return Closure(identity, "rejected", Why.OTHER_SCHEDULE, cause)
    standing = {it.schedule_id for it in found.held if it.item_stands}
    if survivors := standing.intersection(collection.dead_schedules):
        cause = f"Modulr still lists the item of schedule {min(survivors)}, which was cancelled"
        return Closure(identity, "rejected", Why.OTHER_SCHEDULE, cause)
    if collection.awaits_notice and not collection.awaits_approval:
        return None
    day = rules.attainable_date(collection, now, calendar)
    if day is None:
        cause = "Too late to collect within 3 working days of the date that the payer was told"
        return Closure(identity, "missed", Why.TOO_LATE, cause)
    if day != collection.collection_date and not _redate(tx, collection, day, calendar, now):
        cause = "Its earliest date would run into another collection of this mandate"
        return Closure(identity, "missed", Why.DATE_TAKEN, cause)
    if today < rules.window_opens(collection, day, calendar):
        return None
    if unproven := [found.unproven[s] for s in collection.dead_schedules if s in found.unproven]:
        cause = (
            "Its earlier debit may have outlived its cancelled schedule, and Modulr does not list "
            f"it yet. If it was not taken, release this on or after {london.say_day(max(unproven))}"
        )
        return Closure(identity, "rejected", Why.OTHER_SCHEDULE, cause)
    return replace(collection, collection_date=day)


def _redate(
    tx: Transaction, collection: Queued, day: date, calendar: Calendar, now: datetime
) -> bool:
    others = _neighbours(tx, collection, day, calendar, now)
    if late := day > calendar.collection_date(collection.notified_date):
        # A new holiday may be about to move another to this day, which then has the better claim.
        others = [_Neighbour(calendar.collection_date(on), is_later) for on, is_later in others]
    # An operator may release an old instalment for a date after newer ones.
    overtakes = not collection.released_for and any(
        it.is_later and day >= it.collection_date for it in others
    )
    if overtakes or any(day == it.collection_date for it in others):
        return False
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


def _neighbours(
    tx: Transaction, collection: Queued, until: date, calendar: Calendar, now: datetime
) -> list[_Neighbour]:
    """The mandate's other instalments: all that are recorded, and those planned up to `until`."""
    if is_one_off(collection.instalment):
        return []
    planned = [
        _Neighbour(calendar.collection_date(it.due_date), it.due_date > collection.due_date)
        for series in tx.rows_as(Series, "plans/series", ids=[collection.mandate_id])
        if not series.skipped
        for it in series.due_by(until, calendar)
    ]
    return planned + tx.rows_as(
        _Neighbour,
        "submission/neighbours",
        id=collection.collection_id,
        earliest=calendar.first_open_date(now),
    )
