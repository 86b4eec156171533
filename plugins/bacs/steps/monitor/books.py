"""Books that do not add up, and money that is short, stuck or more than was expected."""

from collections import Counter
from collections.abc import Iterator
from datetime import date, datetime, time, timedelta

from bacs.core import london
from bacs.core.london import say_day, say_instant
from bacs.core.money import say_pounds
from bacs.db import Transaction
from bacs.steps.monitor.findings import Finding, Moment, count, some_of

# By each of these times, the DAG has had two of its slots.
_POLLED_BY = time(10)
_MOVED_BY = time(11)


def exceptions(tx: Transaction, at: Moment) -> Iterator[Finding]:
    for kind, name, number, newest_item, latest in tx.rows("watch_books/exceptions"):
        yield Finding(
            "exceptions",
            f"{count(number, f'{kind} exception')} to look into{f' for {name}' if name else ''}. "
            f"The latest: {latest} See `bacs report exceptions`, and acknowledge each on the Bacs "
            "page once it is explained.",
            name,
            about=kind,
            newest_item=newest_item,
        )


def reconciliation_idle(tx: Transaction, at: Moment) -> Iterator[Finding]:
    day = at.last_working_day_past(_POLLED_BY)
    if names := tx.column("watch_books/unpolled", day=day):
        yield Finding(
            "reconciliation_idle",
            f"Modulr was not polled on {say_day(day)} for {some_of(names)}, so unpaid items may go "
            "unseen and nothing new can be swept. Unpause and trigger bacs_reconcile, and read "
            "its log.",
        )


def funds_idle(tx: Transaction, at: Moment) -> Iterator[Finding]:
    day = at.last_working_day_past(_MOVED_BY)
    if names := tx.column("watch_books/funds_idle", since=london.at(day, time.min)):
        yield Finding(
            "funds_idle",
            f"Nothing looked for funds to move on {say_day(day)} for {some_of(names)}, so rent is "
            "not reaching the agent. Unpause and trigger bacs_move_funds, and read its log.",
        )


def stuck_transfers(tx: Transaction, at: Moment) -> Iterator[Finding]:
    for it in tx.rows("watch_books/stuck_transfers", before=_a_working_day_ago(at)):
        bank = "Modulr" if it.kind == "sweep" and it.state != "paid" else "Griffin"
        yield Finding(
            "transfer_stuck",
            f"A {it.kind} of {say_pounds(it.amount_pence)} for {it.organisation} ({it.reference}) "
            f"has been {it.state} since {say_instant(it.changed_at)} and has not arrived. Trigger "
            f"bacs_move_funds. If that does not settle it, ask {bank}. Do not pay it by hand.",
            it.organisation,
            about=it.reference,
        )


def reserves(tx: Transaction, at: Moment) -> Iterator[Finding]:
    for it in tx.rows("watch_books/reserves"):
        name = it.organisation
        if it.free_pence < 0:
            yield Finding(
                "shortfall",
                f"Clawbacks have taken {say_pounds(-it.free_pence)} more than the reserve of "
                f"{name} held. Forwards are withheld until later rent makes it good. If none is "
                "coming, ask the agent for it. See `bacs report clawbacks`.",
                name,
            )
        # The requirement rises on the day of collection, days before that rent can be swept.
        elif it.has_swept and it.once_swept_pence < (it.required_pence or 0):
            yield Finding(
                "low_reserve",
                f"The reserve of {name} is {say_pounds(it.free_pence)}, and should be "
                f"{say_pounds(it.required_pence)}. Tell the agent that forwards are withheld until "
                "later rent makes it good. See `bacs report reserves`.",
                name,
            )
        if it.collateral_owed_pence > 0:
            yield Finding(
                "collateral_owed",
                f"{name} owes the collateral account {say_pounds(it.collateral_owed_pence)} for "
                f"settled indemnity claims. Pay it in, then record it with `bacs funds top-up "
                f"{name}`.",
                name,
                newest_item=it.settled_claims,
            )


def thresholds(tx: Transaction, at: Moment) -> Iterator[Finding]:
    totals: Counter[tuple[str, str, date, int | None]] = Counter()
    for name, day, pence, daily, weekly in tx.rows("watch_books/thresholds"):
        totals[name, "daily", day, daily] += pence
        totals[name, "weekly", day - timedelta(days=day.weekday()), weekly] += pence
    for (name, period, day, threshold), pence in totals.items():
        if threshold is not None and pence > threshold:
            when = "on" if period == "daily" else "in the week from"
            yield Finding(
                f"{period}_threshold",
                f"{name} is forecast to collect {say_pounds(pence)} {when} {say_day(day)}, above "
                f"its {period} threshold of {say_pounds(threshold)}. Check the amounts and its "
                f"limit with Modulr, or run `bacs organisations set {name} --{period}-threshold`.",
                name,
                about=day,
            )


def _a_working_day_ago(at: Moment) -> datetime:
    """The clock stands still on days when nothing runs."""
    working = at.calendar.is_working_day(at.today)
    clock = at.now.astimezone(london.LONDON).time() if working else time.min
    return london.at(at.calendar.subtract_working_days(at.today, 1), clock)
