"""Rent that is not on its way to being collected."""

from collections import defaultdict
from collections.abc import Iterator
from datetime import date, time, timedelta
from typing import NamedTuple

from bacs.core import notice
from bacs.core.calendar import LEAD_DAYS
from bacs.core.instalments import Recurrence, last_nominal_due_by
from bacs.core.london import say_day, say_instant
from bacs.core.mandates import Frequency
from bacs.core.money import say_pounds
from bacs.db import Transaction
from bacs.steps.cures import name_payers
from bacs.steps.monitor.findings import Finding, Today, count
from bacs.steps.plans.loading import load_agreement

# An hour after selection is scheduled to run.
_SELECTED_BY = time(7)
# 09:30 on the day of the cut-off: the submitter has run at 08:00, and has three runs left.
_CUT_OFF_NEARS = timedelta(hours=6)

_NOT_COLLECTED = {
    "missed": "could not be sent in time",
    "rejected": "could not be booked at Modulr, so first mend the cause",
}


class _LastSelection(NamedTuple):
    business_day: date | None
    needed: bool


class _Undone(NamedTuple):
    collection_date: date
    status: str
    collections: int
    in_doubt: bool
    amount_pence: int
    payers: list[str]


class _NotCollected(NamedTuple):
    organisation: str
    status: str
    collections: int
    amount_pence: int
    payers: list[str]
    first_id: int
    first_mandate_id: str
    newest_item: int


class _Pending(NamedTuple):
    """Pending mandates whose next instalments share a date."""

    organisation: str
    next_nominal: date
    frequency: Frequency
    collection_day: int | None
    policy: str
    last_due: date
    mandates: int
    example: str
    amount_pence: int
    payers: list[str]
    newest_item: int


class _Stopped(NamedTuple):
    organisation: str
    mandates: int
    amount_pence: int
    payers: list[str]
    latest_id: str
    newest_item: int


def no_selection(tx: Transaction, today: Today) -> Iterator[Finding]:
    """Each selection also covers the days missed before it, so only the latest day matters."""
    last = tx.one_as(_LastSelection, "watch_rent/last_selection")
    day = today.last_working_day_past(_SELECTED_BY)
    if last.needed and (last.business_day is None or last.business_day < day):
        since = (
            f"The last was for {say_day(last.business_day)}"
            if last.business_day
            else "There has never been one"
        )
        yield Finding(
            "no_selection",
            f"No collections were selected on {say_day(day)}, a working day. {since}. Unpause "
            "and trigger bacs_select_collections: one run also covers the days it missed.",
        )


def unsent(tx: Transaction, today: Today) -> Iterator[Finding]:
    first_safe = today.calendar.earliest_collection_date(today.now + _CUT_OFF_NEARS)
    for it in tx.rows_as(_Undone, "watch_rent/unsent", last_day=first_safe - timedelta(days=1)):
        cut_off = today.calendar.cut_off(it.collection_date)
        what = (
            f"{count(it.collections, 'collection')} for {say_day(it.collection_date)}, "
            f"{say_pounds(it.amount_pence)} from {name_payers(it.payers)}"
        )
        if it.status == "scheduled":
            kind, trouble = "unsent", f"Modulr has yet to accept {what}."
            if it.in_doubt:
                trouble += (
                    " A request went unanswered, so the rent may be debited all the same: do not "
                    "ask for it any other way."
                )
        else:
            kind, trouble = "uncancelled", f"Modulr has yet to confirm that it cancelled {what}."
        yield Finding(
            kind,
            f"{trouble} The cut-off {'is' if today.now < cut_off else 'was'} "
            f"{say_instant(cut_off)}. Unpause and trigger bacs_submit_collections now, and read "
            "its log.",
            about=it.collection_date,
            amount_pence=it.amount_pence,
        )


def not_collected(tx: Transaction, today: Today) -> Iterator[Finding]:
    for it in tx.rows_as(_NotCollected, "watch_rent/not_collected"):
        day = _date_to_offer(tx, it.first_mandate_id, today)
        listing = f"bacs collections list --organisation {it.organisation} --status {it.status}"
        yield Finding(
            it.status,
            f"{count(it.collections, 'collection')} of {it.organisation}, "
            f"{say_pounds(it.amount_pence)} from {name_payers(it.payers)}, "
            f"{_NOT_COLLECTED[it.status]}. Give {name_payers(it.payers[:1])} notice of a new date, "
            f"such as {say_day(day)}, then run `bacs collections release {it.first_id} --date "
            f"{day}`. `{listing}` shows {'them all' if it.collections > 1 else 'it'}.",
            it.organisation,
            amount_pence=it.amount_pence,
            newest_item=it.newest_item,
        )


def _date_to_offer(tx: Transaction, mandate_id: str, today: Today) -> date:
    """The first that allows for notice, and on which the mandate has no other debit."""
    taken = {it.collection_date for it in load_agreement(tx, mandate_id, today.now).debits()}
    day = today.calendar.add_working_days(today.day, notice.USUAL_DAYS)
    while day in taken:
        day = today.calendar.add_working_days(day, 1)
    return day


def pending_mandates(tx: Transaction, today: Today) -> Iterator[Finding]:
    """From the working day before the cut-off."""
    calendar = today.calendar
    last_due = calendar.add_working_days(today.day, LEAD_DAYS + 1)
    waiting: dict[tuple[str, date], list[_Pending]] = defaultdict(list)
    for it in tx.rows_as(
        _Pending,
        "watch_rent/pending_mandates",
        last_due=last_due,
        last_nominal=last_nominal_due_by(last_due, calendar),
    ):
        recurrence = Recurrence(it.frequency, it.collection_day, it.policy)
        due = recurrence.instalment(it.next_nominal, calendar).due_date
        if due <= it.last_due:
            waiting[it.organisation, calendar.collection_date(due)].append(it)
    for (name, day), groups in sorted(waiting.items()):
        pence = sum(it.amount_pence for it in groups)
        payers = name_payers(sorted({payer for it in groups for payer in it.payers}))
        yield Finding(
            "mandate_pending",
            f"{name} has {count(sum(it.mandates for it in groups), 'mandate')} still pending "
            f"(such as {min(it.example for it in groups)}) with {say_pounds(pence)} to collect "
            f"from {payers} on {say_day(day)}, for which the cut-off is "
            f"{say_instant(calendar.cut_off(day))}. Ask Modulr why, and warn the payer that the "
            "debit may be late. This clears when none of them is pending.",
            name,
            about=day,
            amount_pence=pence,
            newest_item=max(it.newest_item for it in groups),
        )


def stopped_mandates(tx: Transaction, today: Today) -> Iterator[Finding]:
    for it in tx.rows_as(_Stopped, "watch_rent/stopped_mandates"):
        yield Finding(
            "mandate_stopped",
            f"Modulr or an unpaid item has stopped {count(it.mandates, 'mandate')} of "
            f"{it.organisation}, most recently {it.latest_id}, so rent of "
            f"{say_pounds(it.amount_pence)} an instalment is not being collected from "
            f"{name_payers(it.payers)}. Ask the payer for a new mandate and run `bacs mandates "
            f"cancel {it.latest_id}`, or have a suspension lifted at Modulr and run `bacs mandates "
            f"resume {it.latest_id}`. See `bacs report mandate-history`.",
            it.organisation,
            amount_pence=it.amount_pence,
            newest_item=it.newest_item,
        )
