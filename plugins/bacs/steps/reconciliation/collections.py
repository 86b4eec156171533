"""What Modulr says of a collection becomes a fact about one of ours."""

from collections.abc import Mapping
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
from bacs.steps.outcomes import update_outcomes
from bacs.steps.reconciliation import mandates
from bacs.steps.reconciliation.results import (
    APPLIED,
    DUPLICATE,
    IGNORED,
    Result,
    Results,
    exception,
)

# An item may be presented again within a month. A date far beyond that is a mistake, and would
# hold its money back until then.
_LATEST_PRESENTATION = timedelta(days=92)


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

    @property
    def is_dead(self) -> bool:
        """Its schedule has been cancelled, or is a second one that should be."""
        return self.state not in ("live", None)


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
    results: Results = {}
    facts, matched = [], {}
    for event_id, event in events.items():
        ours = by_schedule.get(event.schedule_id) if event.schedule_id else _fall_back(tx, event)
        if ours is None:
            results[event_id] = _unmatched(event_id, event)
        elif objection := _objection(tx, event_id, event, ours):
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
                    "status": _status(event, now),
                    "polled": event.polled,
                    "reason_code": _reason_code(event),
                }
            )
    new = tx.rows_as(_NewFact, "facts/add", facts=records(facts), now=now)
    results |= {fact.event_id: APPLIED for fact in new}
    update_outcomes(tx, {matched[fact.event_id].collection_id for fact in new}, calendar, now)
    unpaid = [(events[f.event_id], matched[f.event_id]) for f in new if f.status in UNPAID]
    _stop_mandates(tx, unpaid, calendar, now)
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
    return found[0] if len(found) == 1 else None


def _unmatched(event_id: int, event: CollectionEvent) -> Result:
    if event.polled and event.status == "CANCELLED":
        return IGNORED
    about = event.schedule_id or event.modulr_id
    detail = (
        f"Modulr has a collection of {say_pounds(event.amount_pence)} on mandate {event.mandate_id}"
        f" ({about or 'no id'}, {london.say_day(event.original_day or event.day)}) that we have no"
        " record of. "
    )
    if _took_no_money(event):
        detail += "It was cancelled or failed, so took no money. After a restore it may be ours."
    else:
        detail += "It may be a second debit."
    return exception(event_id, "unmatched", detail, about=about, mandate_id=event.mandate_id)


def _objection(
    tx: Transaction, event_id: int, event: CollectionEvent, ours: _Match
) -> Result | None:
    """Why this event cannot be a fact about that collection, or None if it can."""
    if event.account_id not in (None, ours.modulr_account):
        kind, detail = "wrong_account", f"account {event.account_id}, not {ours.modulr_account}"
    elif event.mandate_id not in (None, ours.mandate_id):
        kind, detail = "wrong_mandate", f"mandate {event.mandate_id}, not {ours.mandate_id}"
    elif ours.is_dead and _is_second_debit(tx, event, ours):
        kind, detail = "second_debit", f"a second debit, under schedule {ours.schedule_id}"
    elif ours.state == "surplus" and event.status != "CANCELLED":
        return IGNORED
    elif ours.state == "withdrawn" and event.status == "PROCESSING":
        kind, detail = "too_late_to_cancel", "that it went to Bacs although we cancelled it"
    elif ours.is_dead and _never_went_to_bacs(event, ours):
        # The collection's amount and date may have been amended since, so they are not compared.
        return None
    elif event.amount_pence != ours.amount_pence:
        kind = "wrong_amount"
        detail = (
            f"{say_pounds(event.amount_pence)}, but we asked for {say_pounds(ours.amount_pence)}"
        )
    elif event.day - ours.collection_date > _LATEST_PRESENTATION:
        kind, detail = "wrong_date", f"{event.day}, but we asked for {ours.collection_date}"
    else:
        return None
    return exception(
        event_id,
        kind,
        f"For collection {ours.collection_id}, Modulr reports {detail}.",
        about=ours.schedule_id,
        organisation=ours.organisation,
        mandate_id=ours.mandate_id,
        collection_id=ours.collection_id,
    )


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


def _status(event: CollectionEvent, now: datetime) -> str:
    """No bank can return an item before its collection date, so such a FAILED is a cancellation."""
    if event.status == "FAILED" and (event.polled or not _reason_code(event)):
        reported = now if event.polled else event.event_time or now
        if london.day_of(reported) < max(event.day, event.original_day or event.day):
            return "CANCELLED"
    return event.status


def _reason_code(event: CollectionEvent) -> str | None:
    if event.status not in UNPAID or event.reason_code:
        return event.reason_code
    known = unpaid_reason(event.reason_text)
    return known.code if known else without_bank_details(event.reason_text or "")[:200] or None


def _stop_mandates(
    tx: Transaction, unpaid: list[tuple[CollectionEvent, _Match]], calendar: Calendar, now: datetime
) -> None:
    """Do as Modulr does for each reason. An unknown code suspends, until a person has looked."""
    reports = []
    for event, ours in unpaid:
        known = unpaid_reason(event.reason_code) or unpaid_reason(event.reason_text)
        unknown_code = MandateStatus.SUSPENDED if event.reason_code else None
        status = known.mandate_becomes if known else unknown_code
        if status and ours.state != "withdrawn":
            at = event.event_time or london.at(event.day, time.min)
            reports.append(mandates.MandateReport(ours.mandate_id, ReportedStatus(status, at)))
    mandates.record_reports(tx, reports, calendar, now, "A collection came back unpaid")
