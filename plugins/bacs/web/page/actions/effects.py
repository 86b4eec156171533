"""What an action does, learnt by running its step and looking before and after."""

import re
from collections.abc import Iterator, Sequence
from datetime import date, datetime
from typing import NamedTuple

from bacs.core.debits import Debit
from bacs.core.instalments import idempotency_key
from bacs.core.money import say_pounds
from bacs.db import Database, Transaction
from bacs.steps.mandates.debits import coming_debits
from bacs.steps.plans.consequences import Consequences
from bacs.steps.plans.loading import load_agreement
from bacs.web.page.actions.action import Action, Given
from bacs.web.page.actions.subjects import Subject

# Each account of the ledger, with the sign that makes its balance read as its name says.
_ACCOUNTS = {
    "modulr": ("At Modulr", 1),
    "in_transit": ("In transit", 1),
    "holding": ("Held at Griffin", 1),
    "agent": ("Owed to the agent", -1),
    "claims": ("Kept back for claims", -1),
    "collateral": ("Owed for claims", -1),
    "other": ("Not rent", -1),
}
# How many debits that stay the same are shown before the first that does not.
_LEAD_IN = 2


class DebitChange(NamedTuple):
    day: date
    before_pence: int
    after_pence: int


class Effect(NamedTuple):
    lines: list[str]
    # Each figure that changes: its name, its old value and its new one.
    figures: list[tuple[str, str, str]]
    # None unless it is about one payer.
    debits: list[DebitChange] | None
    # The last action on that payer's mandate, so that a change since the preview makes it stale.
    last_action: int | None
    # Whether the submitter may now have something to do before a cut-off.
    is_pressing: bool


class _Standing(NamedTuple):
    status: str
    organisation: str
    arrears_pence: int
    last_action: int | None


class _Balance(NamedTuple):
    account: str
    balance_pence: int


class _NewCollection(NamedTuple):
    collection_id: int
    mandate_id: str
    instalment: str


class _Snapshot(NamedTuple):
    figures: dict[str, str]
    debits: list[Debit]
    last_action: int | None


def carry_out(
    db: Database, tx: Transaction, action: Action, subject: Subject, given: Given
) -> Effect:
    """Call it inside `as_one_transaction`, and then keep or undo what it has done."""
    now, newest = db.now(), tx.value("page_actions/newest_collection")
    before = _look(tx, subject, now)
    said = action.run(db, given) or action.outcome
    after = _look(tx, subject, now)
    if isinstance(said, Consequences):
        said = [said.summary, *said.lines()]
    lines = said.splitlines() if isinstance(said, str) else list(said)
    figures = [
        (name, old, after.figures[name])
        for name, old in before.figures.items()
        if old != after.figures[name]
    ]
    if not subject.mandate_id:
        return Effect(lines, figures, None, None, is_pressing=action.frees_debits)
    for new in tx.rows_as(_NewCollection, "page_actions/collections_after", id=newest):
        lines = list(_without_id(lines, new))
    today = load_agreement(tx, subject.mandate_id, now).today
    days = (it.collection_date for it in (*before.debits, *after.debits))
    return Effect(
        lines,
        figures,
        compare(before.debits, after.debits),
        before.last_action,
        is_pressing=any(today.earliest <= day <= today.window_end for day in days),
    )


def compare(before: Sequence[Debit], after: Sequence[Debit]) -> list[DebitChange]:
    """What is debited on each day, from just before the first day that differs."""

    def on(day: date, debits: Sequence[Debit]) -> int:
        return sum(it.amount_pence for it in debits if it.collection_date == day)

    days = sorted({it.collection_date for it in (*before, *after)})
    rows = [DebitChange(day, on(day, before), on(day, after)) for day in days]
    first = next((n for n, it in enumerate(rows) if it.before_pence != it.after_pence), 0)
    return rows[max(0, first - _LEAD_IN) :]


def _look(tx: Transaction, subject: Subject, now: datetime) -> _Snapshot:
    balances = dict(
        tx.rows_as(_Balance, "page_actions/balances", organisation=subject.organisation)
    )
    figures = {
        name: say_pounds(sign * balances.get(account, 0))
        for account, (name, sign) in _ACCOUNTS.items()
    }
    if not subject.mandate_id:
        return _Snapshot(figures, [], None)
    it = tx.one_as(_Standing, "page_actions/standing", id=subject.mandate_id)
    own = {
        "Status": it.status.capitalize(),
        "Organisation": it.organisation,
        "Arrears": say_pounds(it.arrears_pence),
    }
    return _Snapshot(own | figures, coming_debits(tx, subject.mandate_id, now), it.last_action)


def _without_id(lines: list[str], new: _NewCollection) -> Iterator[str]:
    """The id that a preview draws is never used again, so it must not be shown or compared."""
    key, number = idempotency_key(new.mandate_id, new.instalment), new.collection_id
    for line in lines:
        line = re.sub(rf"(bacs collections [a-z]+) {number}\b", lambda it: f"{it[1]} {key}", line)
        line = re.sub(rf"Collection {number}\b", "A new collection", line)
        yield re.sub(rf"collection {number}\b", "the new collection", line)
