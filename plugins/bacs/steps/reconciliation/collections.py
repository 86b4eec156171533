"""What Modulr says of a collection becomes a fact about one of ours."""

from collections.abc import Mapping, Sequence
from datetime import date, datetime, time, timedelta
from typing import NamedTuple

from bacs.core import london
from bacs.core.calendar import Calendar
from bacs.core.events import CollectionEvent
from bacs.core.mandate_reports import ReportedStatus
from bacs.core.mandates import MandateStatus
from bacs.core.money import say_pounds
from bacs.core.outcomes import UNPAID, Fact
from bacs.core.reasons import unpaid_reason, without_bank_details
from bacs.db import Transaction, records
from bacs.steps import cures
from bacs.steps.attention import PAYER, raise_exceptions
from bacs.steps.outcomes import update_outcomes
from bacs.steps.reconciliation import mandates
from bacs.steps.reconciliation.results import (
    APPLIED,
    DUPLICATE,
    IGNORED,
    Result,
    Results,
    cure_for,
    exception,
)

# An item may be presented again within a month. A date far beyond that is a mistake, and would
# hold its money back until then.
_LATEST_PRESENTATION = timedelta(days=92)
# Modulr refreshes its list at 10:30. By this time a poll has seen all of that day's returns.
_LIST_REFRESHED_BY = time(11)


class _Match(NamedTuple):
    schedule_id: str | None
    state: str | None
    cancel_requested: bool | None
    collection_id: int
    organisation: str
    mandate_id: str
    amount_pence: int
    collection_date: date
    modulr_account: str
    reconciled_at: datetime | None

    @property
    def is_dead(self) -> bool:
        """Its schedule has been cancelled, or is a second one that should be."""
        return self.state not in ("live", None)


class _Unanswered(NamedTuple):
    mandate_id: str
    collection_id: int


class _NewFact(NamedTuple):
    event_id: int
    status: str


def apply(
    tx: Transaction, events: Mapping[int, CollectionEvent], calendar: Calendar, now: datetime
) -> Results:
    schedule_ids = [event.schedule_id for event in events.values() if event.schedule_id]
    by_schedule = {
        it.schedule_id: it for it in tx.rows_as(_Match, "facts/by_schedule", ids=schedule_ids)
    }
    unknown = [schedule_id for schedule_id in schedule_ids if schedule_id not in by_schedule]
    void = set(tx.column("facts/unmatched_void", ids=unknown)) if unknown else set()
    unanswered = _unanswered(
        tx, [it for it in events.values() if it.schedule_id not in by_schedule]
    )
    results: Results = {}
    facts, matched = [], {}
    for event_id, event in events.items():
        ours = by_schedule.get(event.schedule_id) if event.schedule_id else _fall_back(tx, event)
        if ours is None:
            results[event_id] = _unmatched(
                event_id, event, unanswered.get(event.mandate_id), is_void=event.schedule_id in void
            )
        elif objection := _objection(tx, event_id, event, ours, calendar):
            results[event_id] = objection
        else:
            results[event_id], matched[event_id] = DUPLICATE, ours
            facts.append(
                {
                    "event_id": event_id,
                    "collection_id": ours.collection_id,
                    "schedule_id": ours.schedule_id,
                    "modulr_id": event.modulr_id,
                    "day": event.day,
                    "status": _status(event),
                    "polled": event.polled,
                    "reason_code": _reason_code(event),
                    "received_at": event.received_at,
                    "reported_from": _reported_from(event, ours),
                }
            )
    new = tx.rows_as(_NewFact, "facts/add", facts=records(facts))
    results |= {fact.event_id: APPLIED for fact in new}
    update_outcomes(tx, {matched[fact.event_id].collection_id for fact in new}, calendar, now)
    unpaid = [fact.event_id for fact in new if fact.status in UNPAID]
    reports = (_stop(event_id, events[event_id], matched[event_id]) for event_id in unpaid)
    cause = "A collection came back unpaid"
    mandates.record_reports(tx, [it for it in reports if it], calendar, now, cause)
    # Modulr may list an item only after its date, so a success can be the first sign of this.
    outlived = (
        _went_to_bacs(fact.event_id, events[fact.event_id], matched[fact.event_id]).discrepancy
        for fact in new
        if fact.status == "SUCCESS"
        and matched[fact.event_id].state == "withdrawn"
        and events[fact.event_id].polled
    )
    raise_exceptions(tx, filter(None, outlived), now)
    return results


def _fall_back(tx: Transaction, event: CollectionEvent) -> _Match | None:
    """Match a payload that has no schedule id. One with an unknown id may be a second debit."""
    if known := tx.row_as(_Match, "facts/by_modulr_id", modulr_id=event.modulr_id):
        return known
    found = tx.rows_as(
        _Match,
        "facts/by_mandate_and_date",
        mandate_id=event.mandate_id,
        days=[event.day, event.original_day or event.day],
        modulr_id=event.modulr_id,
    )
    # A one-off may share its date with an instalment. If nothing here tells them apart, the event
    # stays unmatched until a poll links Modulr's id for the item to its schedule.
    found = [it for it in found if it.amount_pence == event.amount_pence] or found
    found = [it for it in found if it.state == "live"] or found
    found += _retried(tx, event, guess=event.polled and not found)
    return found[0] if len(found) == 1 else None


def _retried(tx: Transaction, event: CollectionEvent, *, guess: bool) -> list[_Match]:
    """The unpaid collections that this item is likeliest to be presenting again.

    With `guess`, even one with no retry on record, since a restore may have lost that.
    """
    return tx.rows_as(
        _Match,
        "facts/by_retry",
        mandate_id=event.mandate_id,
        pence=event.amount_pence,
        day=event.day,
        guess=guess,
    )


def _unanswered(tx: Transaction, events: Sequence[CollectionEvent]) -> dict[str | None, int]:
    """By mandate, the first collection that Modulr may hold without our knowing its schedule."""
    ids = [it.mandate_id for it in events if it.mandate_id]
    return dict(tx.rows_as(_Unanswered, "facts/unanswered", ids=ids)) if ids else {}


def _unmatched(
    event_id: int, event: CollectionEvent, unanswered: int | None, *, is_void: bool
) -> Result:
    """`is_void`: a look-up has shown its schedule to be cancelled, as after a restore."""
    if event.polled and event.status == "CANCELLED":
        return IGNORED
    if is_void and (_took_no_money(event) or event.status == "SCHEDULED"):
        return IGNORED
    about, day = event.schedule_id or event.modulr_id, event.original_day or event.day
    found = (
        f"Modulr has a collection of {say_pounds(event.amount_pence)} from {PAYER}, on mandate "
        f"{event.mandate_id} ({about or 'no id'}, {london.say_day(day)}), that we have no record "
        "of. If it is ours, the next reconciliation finds it. "
    )
    if _took_no_money(event):
        found += "It was cancelled or failed, so took no money."
        cure = f"If it stays, run {cures.CLOSE}."
    elif unanswered:
        found += f"It may be collection {unanswered}, whose request Modulr never answered."
        cure = "Pay nothing out until a look-up has settled that. This then clears, or says more."
    else:
        found += "If not, it may be a second debit."
        cure = cures.REPAY_AND_CLOSE
    return exception(
        event_id,
        "unmatched",
        found,
        cure_for(event.polled, cure),
        about=about and f"{about}:{day}",
        mandate_id=event.mandate_id,
        pence=event.amount_pence,
    )


def _objection(
    tx: Transaction,
    event_id: int,
    event: CollectionEvent,
    ours: _Match,
    calendar: Calendar,
) -> Result | None:
    """Why this event cannot be a fact about that collection, or None if it can."""
    cure = cure_for(event.polled)
    if event.account_id not in (None, ours.modulr_account):
        kind, found = "wrong_account", f"account {event.account_id}, not {ours.modulr_account}"
        cure = mandates.wrong_account_cure(tx, event, ours.mandate_id)
    elif event.mandate_id not in (None, ours.mandate_id):
        kind, found = "wrong_mandate", f"mandate {event.mandate_id}, not {ours.mandate_id}"
    elif ours.is_dead and _is_second_debit(tx, event, ours):
        kind = "second_debit"
        found = f"a second debit of {say_pounds(event.amount_pence)}, schedule {ours.schedule_id}"
        cure = cure_for(event.polled, cures.REPAY_AND_CLOSE)
    elif ours.state == "surplus" and event.status != "CANCELLED":
        return IGNORED
    elif ours.state == "withdrawn" and event.status == "PROCESSING":
        return _went_to_bacs(event_id, event, ours)
    elif ours.is_dead and _never_went_to_bacs(event, ours):
        # The collection's amount and date may have been amended since, so they are not compared.
        return None
    elif event.amount_pence != ours.amount_pence:
        kind, found = "wrong_amount", say_pounds(event.amount_pence)
        cure = cure_for(
            event.polled,
            f"Its money stays at Modulr until you book that amount with {cures.ACCEPT}. Then "
            "refund any excess, or collect what is short.",
        )
    elif event.day - ours.collection_date > _LATEST_PRESENTATION:
        kind, found = "wrong_date", f"{event.day}, but we asked for {ours.collection_date}"
    elif _is_premature(event, ours, calendar):
        # It has an exception of its own, and is never tried again: by its date it would pass.
        found = f"{event.status} for {london.say_day(event.day)}, before that could be known"
        return _about(event_id, event, ours, "wrong_date", found, cure, once=True)
    else:
        return None
    return _about(event_id, event, ours, kind, found, cure)


def _went_to_bacs(event_id: int, event: CollectionEvent, ours: _Match) -> Result:
    cure = cure_for(event.polled, cures.refund_or_close(ours.collection_id, event.amount_pence))
    found = "that it went to Bacs although we cancelled it"
    return _about(event_id, event, ours, "too_late_to_cancel", found, cure)._replace(pending=False)


def _about(
    event_id: int,
    event: CollectionEvent,
    ours: _Match,
    kind: str,
    found: str,
    cure: str,
    *,
    once: bool = False,
) -> Result:
    return exception(
        event_id,
        kind,
        f"For collection {ours.collection_id}, {say_pounds(ours.amount_pence)} from {PAYER}, "
        f"Modulr reports {found}.",
        cure,
        about=None if once else ours.schedule_id,
        organisation=ours.organisation,
        mandate_id=ours.mandate_id,
        collection_id=ours.collection_id,
        pence=event.amount_pence,
        try_again=not once,
    )


def _is_premature(event: CollectionEvent, ours: _Match, calendar: Calendar) -> bool:
    """A webhook says that it has gone to Bacs, or been paid or returned, before it could have."""
    now = event.received_at
    if event.polled or (status := _status(event)) in ("SCHEDULED", "CANCELLED"):
        return False
    if status == "PROCESSING":
        return now < calendar.cut_off(ours.collection_date)
    due = event.day if ours.is_dead else ours.collection_date
    if london.day_of(min(now, event.event_time or now)) < due:
        return True
    # REPRESENTED speaks of the earlier presentation, and may bear the date of the coming one.
    return status != "REPRESENTED" and london.day_of(now) < event.day


def _reported_from(event: CollectionEvent, ours: _Match) -> date | None:
    """The earliest day on which Modulr can have reported this return."""
    if event.status not in UNPAID:
        return None
    if not event.polled:
        return event.event_time and london.day_of(event.event_time)
    if ours.reconciled_at is None:
        return None
    # The last complete poll did not show it.
    day = london.day_of(ours.reconciled_at)
    refreshed = ours.reconciled_at >= london.at(day, _LIST_REFRESHED_BY)
    return day + timedelta(days=1) if refreshed else day


def _took_no_money(event: CollectionEvent) -> bool:
    return event.status == "CANCELLED" or (event.status == "FAILED" and not _reason_code(event))


def _never_went_to_bacs(event: CollectionEvent, ours: _Match) -> bool:
    if event.status == "FAILED":
        as_fact = Fact(event.day, "FAILED", event.polled, None, _reason_code(event), ours.state)
        return as_fact.is_cancellation
    return event.status in ("SCHEDULED", "CANCELLED")


def _is_second_debit(tx: Transaction, event: CollectionEvent, ours: _Match) -> bool:
    """A schedule that should be dead has gone to Bacs, beside the one that replaced it."""
    went = event.status not in ("SCHEDULED", "CANCELLED", "FAILED") or (
        event.status == "FAILED" and ours.state == "surplus" and not ours.cancel_requested
    )
    return went and bool(tx.value("schedules/has_live", id=ours.collection_id))


def _status(event: CollectionEvent) -> str:
    """No bank can return an item before its collection date, so such a FAILED is a cancellation."""
    if event.status == "FAILED" and (event.polled or not _reason_code(event)):
        reported = (None if event.polled else event.event_time) or event.received_at
        if london.day_of(reported) < max(event.day, event.original_day or event.day):
            return "CANCELLED"
    return event.status


def _reason_code(event: CollectionEvent) -> str | None:
    if event.status not in UNPAID or event.reason_code:
        return event.reason_code
    known = unpaid_reason(event.reason_text)
    return known.code if known else without_bank_details(event.reason_text or "")[:200] or None


def _stop(event_id: int, event: CollectionEvent, ours: _Match) -> mandates.MandateReport | None:
    """Do as Modulr does for each reason. An unknown code suspends, until a person has looked."""
    known = unpaid_reason(event.reason_code) or unpaid_reason(event.reason_text)
    unknown_code = MandateStatus.SUSPENDED if event.reason_code else None
    status = known.mandate_becomes if known else unknown_code
    if not status or ours.state == "withdrawn":
        return None
    reported = ReportedStatus(status, event.event_time or london.at(event.day, time.min))
    webhook_id = None if event.polled else event_id
    return mandates.MandateReport(
        ours.mandate_id, reported, event.received_at, None, webhook_id, by_unpaid_item=True
    )
