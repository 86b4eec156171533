"""Rent that is not on its way to being collected."""

from collections import defaultdict
from collections.abc import Iterator
from datetime import date, time, timedelta

from bacs.core.calendar import LEAD_DAYS
from bacs.core.instalments import Rhythm, last_anchor_due_by
from bacs.core.london import say_day, say_instant
from bacs.core.money import say_pounds
from bacs.db import Row, Transaction
from bacs.steps.monitor.findings import Finding, Moment, count

# An hour after selection's slot.
_SELECTED_BY = time(7)
# From 09:30 on the day: the morning's run has had its turn, and three more are to come.
_CUT_OFF_NEARS = timedelta(hours=6)

_NOT_COLLECTED = {
    "missed": "could not be sent in time. Give each payer fresh notice",
    "rejected": "could not be booked at Modulr. Mend the cause and give each payer fresh notice",
}


def no_selection(tx: Transaction, at: Moment) -> Iterator[Finding]:
    """Any run heals the days before it, so only the latest working day matters."""
    last, needed = tx.one("watch_rent/last_selection")
    day = at.last_working_day_past(_SELECTED_BY)
    if needed and (last is None or last < day):
        since = f"The last was for {say_day(last)}" if last else "There has never been one"
        yield Finding(
            "no_selection",
            f"No collections were selected on {say_day(day)}, a working day. {since}. Unpause "
            "and trigger bacs_select_collections: one run also covers the days it missed.",
        )


def unsent(tx: Transaction, at: Moment) -> Iterator[Finding]:
    first_safe = at.calendar.earliest_collection_date(at.now + _CUT_OFF_NEARS)
    for day, to_send, pence, to_cancel in tx.rows(
        "watch_rent/unsent", last_day=first_safe - timedelta(days=1)
    ):
        cut_off = at.calendar.cut_off(day)
        advice = (
            f"The cut-off {'is' if at.now < cut_off else 'was'} {say_instant(cut_off)}. Unpause "
            "and trigger bacs_submit_collections now, and read its log."
        )
        if to_send:
            what = f"{count(to_send, 'collection')} for {say_day(day)}, {say_pounds(pence)}"
            yield Finding("unsent", f"Modulr has yet to accept {what}. {advice}", about=day)
        if to_cancel:
            what = f"{count(to_cancel, 'collection')} for {say_day(day)}"
            message = f"Modulr still holds {what} whose mandate has stopped. {advice}"
            yield Finding("uncancelled", message, about=day)


def not_collected(tx: Transaction, at: Moment) -> Iterator[Finding]:
    for name, status, collections, pence, newest_item in tx.rows("watch_rent/not_collected"):
        yield Finding(
            status,
            f"{count(collections, 'collection')} of {name}, {say_pounds(pence)}, "
            f"{_NOT_COLLECTED[status]}, then run `bacs collections release ID --date DATE`. "
            f"List them with `bacs collections list --organisation {name} --status {status}`.",
            name,
            newest_item=newest_item,
        )


def pending_mandates(tx: Transaction, at: Moment) -> Iterator[Finding]:
    """From the working day before the cut-off."""
    calendar = at.calendar
    last_due = calendar.add_working_days(at.today, LEAD_DAYS + 1)
    waiting: dict[tuple[str, date], list[Row]] = defaultdict(list)
    for row in tx.rows(
        "watch_rent/pending_mandates",
        last_due=last_due,
        last_anchor=last_anchor_due_by(last_due, calendar),
    ):
        rhythm = Rhythm(row.frequency, row.collection_day, row.policy)
        due = rhythm.instalment(row.next_anchor, calendar).due_date
        if due <= row.last_due:
            waiting[row.organisation, calendar.collection_date(due)].append(row)
    for (name, day), rows in sorted(waiting.items()):
        yield Finding(
            "mandate_pending",
            f"{name} has {count(sum(row.mandates for row in rows), 'mandate')} still pending "
            f"(such as {min(row.example for row in rows)}) with rent to collect on {say_day(day)}, "
            f"for which the cut-off is {say_instant(calendar.cut_off(day))}. Ask Modulr why, and "
            "warn the payer that the debit may be late.",
            name,
            about=day,
        )


def stopped_mandates(tx: Transaction, at: Moment) -> Iterator[Finding]:
    for name, mandates, newest_item, latest in tx.rows("watch_rent/stopped_mandates"):
        yield Finding(
            "mandate_stopped",
            f"Modulr or an unpaid item has stopped {count(mandates, 'mandate')} of {name}, most "
            f"recently {latest}, so their rent is not being collected. Ask each payer for a new "
            "mandate and run `bacs mandates cancel ID`, or have a suspension lifted at Modulr and "
            "run `bacs mandates resume ID`. See `bacs report mandate-history`.",
            name,
            newest_item=newest_item,
        )
