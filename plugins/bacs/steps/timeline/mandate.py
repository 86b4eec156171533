"""One mandate's story: how its terms have changed, what it has collected, and what comes next."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from datetime import UTC, date, datetime
from typing import NamedTuple

from bacs.core.calendar import OutsideCalendarError
from bacs.core.debits import Debit
from bacs.core.instalments import idempotency_key
from bacs.core.london import say_day
from bacs.core.money import say_pounds
from bacs.core.terms import Timeline, say_differences
from bacs.db import Row, Transaction
from bacs.db.clock import read_clock
from bacs.steps.mandates.debits import coming_debits
from bacs.steps.notices.keeping import Kept, notices_of
from bacs.steps.plans.loading import Agreement, load_agreement
from bacs.steps.timeline.events import (
    Event,
    PastException,
    exception_events,
    in_order,
    sentence,
    with_reason,
)

_UPCOMING = 3


class Upcoming(NamedTuple):
    due_date: date
    collection_date: date
    receipt_date: date
    cut_off: datetime
    amount_pence: int


class MandateStory(NamedTuple):
    mandate: Row
    summary: str
    events: list[Event]
    collections: Sequence[Row]
    # Instalments that selection has yet to record.
    upcoming: list[Upcoming]
    # Every debit of the next year, recorded or not.
    debits: list[Debit]


class _StatusChange(NamedTuple):
    status: str
    was: str | None
    cause: str
    passed_over: list[date]
    changed_at: datetime


class _PassedOver(NamedTuple):
    due_date: date
    instalment: str
    noticed_at: datetime


class _Action(NamedTuple):
    action: str
    detail: str
    reason: str | None
    collection_id: int | None
    done_by: str
    done_at: datetime


def mandate_story(tx: Transaction, mandate_id: str) -> MandateStory | None:
    mandate = tx.row("mandate_story/mandate", id=mandate_id)
    if mandate is None:
        return None
    history = tx.rows_as(_StatusChange, "mandate_story/history", id=mandate_id)
    events = [
        *_status_events(history),
        *_passed_over_events(tx, mandate_id, history),
        *map(_action_event, tx.rows_as(_Action, "mandate_story/actions", id=mandate_id)),
        *map(_notice_event, notices_of(tx, mandate_id)),
        *exception_events(tx.rows_as(PastException, "mandate_story/exceptions", id=mandate_id)),
    ]
    debits: list[Debit] = []
    upcoming: list[Upcoming] = []
    summary = "Its next instalment is past the known bank holidays. Refresh them."
    with suppress(OutsideCalendarError):
        now = read_clock(sandbox=tx.value("database/is_sandbox")).astimezone(UTC)
        agreement = load_agreement(tx, mandate_id, now)
        events = [*_terms_events(agreement), *events]
        debits = agreement.debits(date(max(agreement.today.calendar.years), 12, 31))
        for it in _upcoming(agreement, debits):
            upcoming.append(it)
        far_off, debits = debits, coming_debits(tx, mandate_id, now)
        summary = _summary(agreement, debits or far_off) or summary
    collections = tx.rows("mandate_story/collections", id=mandate_id)
    return MandateStory(mandate, summary, in_order(events), collections, upcoming, debits)


def _summary(agreement: Agreement, debits: Sequence[Debit]) -> str | None:
    if not debits:
        return _say_status(agreement)
    it = debits[0]
    debit = f"{say_pounds(it.amount_pence)} on {say_day(it.collection_date)}"
    booked = ", booked with Modulr" if it.status == "submitted" else ""
    status = "Active." if agreement.mandate.status == "active" else _say_status(agreement)
    if agreement.tenancy.stopped:
        return f"{status} It was too late to stop the debit of {debit}."
    return f"{status} The next debit is {'a retry of ' * it.is_retry}{debit}{booked}."


def _say_status(agreement: Agreement) -> str | None:
    mandate = agreement.mandate
    at_modulr = mandate.provider_status == mandate.status
    match mandate.status:
        case "active":
            goes_on = any(
                it.last_due is None or it.last_due >= it.next_nominal
                for it in agreement.tenancy.planned
            )
            return None if goes_on else "It has ended, so no more instalments will be selected."
        case "pending":
            return "Pending. Its instalments wait until Modulr activates it, and may turn late."
        case "suspended" if at_modulr:
            return "Suspended at Modulr. Nothing is collected until it is reinstated there."
        case "suspended":
            return "Suspended. Nothing is collected until an operator resumes it."
        case _:
            where = " at Modulr" if at_modulr else ""
            return f"{mandate.status.capitalize()}{where}. The payer needs a new mandate."


def _upcoming(agreement: Agreement, debits: Sequence[Debit]) -> Iterator[Upcoming]:
    calendar, receipt_days = agreement.today.calendar, agreement.mandate.receipt_days
    for it in [debit for debit in debits if debit.collection_id is None][:_UPCOMING]:
        day = it.collection_date
        receipt_date = calendar.receipt_date(day, receipt_days)
        yield Upcoming(it.due_date, day, receipt_date, calendar.cut_off(day), it.amount_pence)


def _terms_events(agreement: Agreement) -> Iterator[Event]:
    """Changes made by hand are told by their actions, which also have the reason."""
    first, changes = agreement.history[0], agreement.tenancy.changes
    detail = (
        f"{say_pounds(first.amount_pence)} {first.frequency} from {say_day(first.start_date)}, "
        f"by {first.given_by}. Instalments whose cut-off came after this are ours to collect."
    )
    yield Event(first.given_at, "imported", "Imported", detail)
    for index, it in enumerate(agreement.history[1:], 1):
        if it.source and (day := it.effective_from or it.overrides_until):
            # As they stood then: what has been withdrawn since must not rewrite this.
            earlier = [
                change._replace(
                    withdrawn=bool(row.withdrawn_at and row.withdrawn_at <= it.given_at)
                )
                for change, row in zip(changes[:index], agreement.history, strict=False)
            ]
            words = say_differences(Timeline(earlier).on(day), changes[index].terms)
            since = f"From {say_day(day)}: " if it.effective_from else ""
            detail = (
                f"{since}{words or 'the terms are restated'}. By {it.given_by}, in {it.source}."
            )
            yield Event(it.given_at, "terms", "Terms changed", detail)


def _status_events(history: Sequence[_StatusChange]) -> Iterator[Event]:
    for it in history:
        moved = f"{it.was.capitalize()} → {it.status}. " if it.was and it.was != it.status else ""
        yield Event(it.changed_at, it.status, it.status.capitalize(), moved + sentence(it.cause))


def _action_event(it: _Action) -> Event:
    title = f"{it.action.partition(' ')[2].capitalize()}, by {it.done_by}"
    if it.collection_id:
        title = f"Collection {it.collection_id}: {title[0].lower()}{title[1:]}"
    return Event(it.done_at, "action", title, with_reason(it.detail, it.reason))


def _notice_event(it: Kept) -> Event:
    title = f"Notice recorded by {it.recorded_by}" if it.recorded_by else "Notice mailed"
    return Event(it.recorded_at, "notice", title, sentence(it.summary))


def _passed_over_events(
    tx: Transaction, mandate_id: str, history: Sequence[_StatusChange]
) -> Iterator[Event]:
    stored = {
        it.due_date: it
        for it in tx.rows_as(_PassedOver, "mandate_story/passed_over", id=mandate_id)
    }
    noticed = {due: it.changed_at for it in reversed(history) for due in it.passed_over}
    noticed |= {due: it.noticed_at for due, it in stored.items()}
    for due, noticed_at in sorted(noticed.items()):
        detail = "Its cut-off had gone when the mandate was imported, resumed or changed."
        if due in stored:
            key = idempotency_key(mandate_id, stored[due].instalment)
            detail += f" If it is owed, run `bacs collections release {key} --date YYYY-MM-DD`."
        title = f"Passed over the instalment due on {say_day(due)}"
        yield Event(noticed_at, "passed_over", title, detail)
