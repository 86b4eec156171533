"""Books that do not add up, and money that is short, stuck or more than was expected."""

import shlex
from collections import Counter
from collections.abc import Iterator
from datetime import date, datetime, time, timedelta
from typing import NamedTuple

from bacs.core import london
from bacs.core.london import say_day, say_instant
from bacs.core.money import say_pounds, to_pounds
from bacs.db import Transaction
from bacs.steps.cures import adjust, from_agent, mark_transfer, name_payers
from bacs.steps.funds.balances import moved_by_hand
from bacs.steps.monitor.findings import Finding, Today, count, some_of

# By these times, bacs_reconcile and bacs_move_funds have each had two scheduled runs.
_POLLED_BY = time(10)
_MOVED_BY = time(11)


class _Exceptions(NamedTuple):
    kind: str
    organisation: str | None
    exceptions: int
    amount_pence: int | None
    payers: list[str] | None
    latest_detail: str
    latest_id: int


class _Stuck(NamedTuple):
    reference: str
    organisation: str
    kind: str
    amount_pence: int
    state: str
    changed_at: datetime
    payers: list[str]


class _Reserve(NamedTuple):
    organisation: str
    free_pence: int
    required_pence: int
    # What the reserve will be when the rent that is still at Modulr has been swept.
    once_swept_pence: int
    has_swept: bool
    collateral_owed_pence: int
    settled_claims: int


class _Unforwardable(NamedTuple):
    organisation: str
    lacking_pence: int
    spare_pence: int


class _Forecast(NamedTuple):
    organisation: str
    collection_date: date
    amount_pence: int
    daily_threshold_pence: int | None
    weekly_threshold_pence: int | None


def exceptions(tx: Transaction, today: Today) -> Iterator[Finding]:
    for it in tx.rows_as(_Exceptions, "watch_books/exceptions"):
        what = f"{count(it.exceptions, f'{it.kind} exception')} to look into"
        what += f" for {it.organisation}" if it.organisation else ""
        what += f", concerning {name_payers(it.payers)}" if it.payers else ""
        what += f", {say_pounds(it.amount_pence)} in all" if it.amount_pence else ""
        which = str(it.latest_id)
        if it.exceptions > 1:
            which += f" --all {it.kind} --organisation {shlex.quote(it.organisation or '')}"
        yield Finding(
            "exceptions",
            f"{what}. The latest: {it.latest_detail} `bacs report exceptions` gives the cure for "
            f"each. To leave {'them' if it.exceptions > 1 else 'it'} open without this alert, run "
            f"`bacs exceptions acknowledge {which}`.",
            it.organisation,
            about=it.kind,
            newest_item=it.latest_id,
        )


def reconciliation_idle(tx: Transaction, today: Today) -> Iterator[Finding]:
    day = today.last_working_day_past(_POLLED_BY)
    if names := tx.column("watch_books/unpolled", day=day):
        yield Finding(
            "reconciliation_idle",
            f"Modulr was not polled on {say_day(day)} for {some_of(names)}, so unpaid items may go "
            "unseen and nothing new can be swept. Unpause and trigger bacs_reconcile, and read "
            "its log.",
        )


def funds_idle(tx: Transaction, today: Today) -> Iterator[Finding]:
    day = today.last_working_day_past(_MOVED_BY)
    if names := tx.column("watch_books/funds_idle", since=london.at(day, time.min)):
        yield Finding(
            "funds_idle",
            f"Nothing looked for funds to move on {say_day(day)} for {some_of(names)}, so rent is "
            "not reaching the agent. Unpause and trigger bacs_move_funds, and read its log.",
        )


def stuck_transfers(tx: Transaction, today: Today) -> Iterator[Finding]:
    for it in tx.rows_as(_Stuck, "watch_books/stuck_transfers", before=_a_working_day_ago(today)):
        bank = "Modulr" if it.kind == "sweep" and it.state != "paid" else "Griffin"
        whose = f", rent from {name_payers(it.payers)}" if it.payers else ""
        yield Finding(
            "transfer_stuck",
            f"A {it.kind} of {say_pounds(it.amount_pence)} for {it.organisation} ({it.reference}"
            f"{whose}) has been {it.state} since {say_instant(it.changed_at)} and has not arrived. "
            "Do not pay it by hand. Trigger bacs_move_funds, and if that does not settle it, ask "
            f"{bank}. {mark_transfer(it.reference, it.state)}",
            it.organisation,
            about=it.reference,
            amount_pence=it.amount_pence,
        )


def reserves(tx: Transaction, today: Today) -> Iterator[Finding]:
    for it in tx.rows_as(_Reserve, "watch_books/reserves"):
        name = it.organisation
        if it.free_pence < 0:
            yield Finding(
                "shortfall",
                f"Clawbacks have taken {say_pounds(-it.free_pence)} more than the reserve of "
                f"{name} held.{_latest_clawbacks(tx, name)} Forwards are withheld until later rent "
                "makes it good, which clears this. If none is coming, ask the agent for it, and "
                f"when it is paid run {from_agent(name, -it.free_pence)}. See `bacs report "
                "clawbacks`.",
                name,
                amount_pence=-it.free_pence,
            )
        # The requirement rises on the day of collection, days before that rent can be swept, so
        # the reserve is low only if it will still be short after the sweep.
        elif it.has_swept and it.once_swept_pence < it.required_pence:
            yield Finding(
                "low_reserve",
                f"The reserve of {name} is {say_pounds(it.free_pence)}, and should be "
                f"{say_pounds(it.required_pence)}.{_latest_clawbacks(tx, name)} Tell the agent "
                "that forwards are withheld until later rent makes it good, which clears this. "
                "See `bacs report reserves`.",
                name,
                amount_pence=it.required_pence - it.free_pence,
            )
        if it.collateral_owed_pence > 0:
            yield _collateral_owed(tx, it)


def unforwardable(tx: Transaction, today: Today) -> Iterator[Finding]:
    """Money that the agent is owed, and that no later run will send."""
    for it in tx.rows_as(_Unforwardable, "watch_books/unforwardable"):
        name, moved = it.organisation, moved_by_hand(tx, it.organisation)
        if (pence := min(it.lacking_pence, -moved.holding_adjusted_pence)) > 0:
            yield Finding(
                "forward_short",
                f"{say_pounds(pence)} of rent for {name} is not in its holding account, and stays "
                "owed to the agent. If a fee took it, pay it into that account and run "
                f"{adjust(name, 'holding', pence)}. If a refund or a payment to the agent was "
                "recorded as an adjustment, undo that with `bacs funds undo` and record it afresh.",
                name,
                amount_pence=pence,
            )
        if (pence := min(it.spare_pence, moved.from_agent_pence)) > 0:
            yield Finding(
                "agent_in_credit",
                f"{say_pounds(pence)} that {name} paid in is no longer needed for a clawback or "
                "for its reserve. It is not rent, so no forward will carry it. Pay it back by "
                f"hand, and run {from_agent(name, -pence)}.",
                name,
                amount_pence=pence,
            )


def thresholds(tx: Transaction, today: Today) -> Iterator[Finding]:
    totals: Counter[tuple[str, str, date, int | None]] = Counter()
    for it in tx.rows_as(_Forecast, "watch_books/thresholds"):
        day = it.collection_date
        monday = day - timedelta(days=day.weekday())
        totals[it.organisation, "daily", day, it.daily_threshold_pence] += it.amount_pence
        totals[it.organisation, "weekly", monday, it.weekly_threshold_pence] += it.amount_pence
    # Every alert gives the same command, so that following one cannot undo another's.
    highest: Counter[tuple[str, str]] = Counter()
    for (name, period, _, _), pence in totals.items():
        highest[name, period] = max(highest[name, period], pence)
    for (name, period, day, threshold), pence in totals.items():
        if threshold is not None and pence > threshold:
            when = "on" if period == "daily" else "in the week from"
            yield Finding(
                f"{period}_threshold",
                f"{name} is forecast to collect {say_pounds(pence)} {when} {say_day(day)}, above "
                f"its {period} threshold of {say_pounds(threshold)}. Check the amounts, and its "
                "limit with Modulr. If both are right, allow the highest that is forecast with "
                f"`bacs organisations set {name} --{period}-threshold "
                f"{to_pounds(highest[name, period])}`.",
                name,
                about=day,
                amount_pence=pence,
            )


def _collateral_owed(tx: Transaction, it: _Reserve) -> Finding:
    name, pence = it.organisation, it.collateral_owed_pence
    payers = tx.column("watch_books/claimants", organisation=name)
    # Each reference is recorded once, so this one changes with every claim and part payment.
    reference = f"CLAIMS-{it.settled_claims}-{pence}"
    return Finding(
        "collateral_owed",
        f"{name} owes the collateral account {say_pounds(pence)} for settled indemnity claims"
        f"{f', most recently by {name_payers(payers)}' if payers else ''}. Pay it in with the "
        f"reference {reference}, then run `bacs funds top-up {name} --amount {to_pounds(pence)} "
        f"--reference {reference} --from other`. If you paid from its collection or holding "
        "account, end with modulr or holding instead.",
        name,
        amount_pence=pence,
        newest_item=it.settled_claims,
    )


def _latest_clawbacks(tx: Transaction, organisation: str) -> str:
    payers = tx.column("watch_books/clawed_back_from", organisation=organisation)
    return f" The latest clawbacks were of rent from {name_payers(payers)}." if payers else ""


def _a_working_day_ago(today: Today) -> datetime:
    """The same time on the last working day. A weekend or holiday counts as its own midnight."""
    working = today.calendar.is_working_day(today.day)
    clock = today.now.astimezone(london.LONDON).time() if working else time.min
    return london.at(today.calendar.subtract_working_days(today.day, 1), clock)
