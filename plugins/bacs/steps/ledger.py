"""The one place that writes to the ledger."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from datetime import datetime
from typing import NamedTuple

from bacs.core import london
from bacs.core.ledger import Entry
from bacs.db import Transaction

# The columns of the statement ledger/append. Postgres reads an enum's binary form as text.
_TYPES = ("text", "text", "int4", "timestamptz", "text", "text", "text", "int8", "date", "text")


class Subject(NamedTuple):
    """What entries are about, such as `collection 17`, and whose books they go in."""

    organisation: str
    name: str


class _Posted(NamedTuple):
    subject: str
    event: str
    # Even for a posting, and odd for the reversal of the one before.
    revision: int
    organisation: str
    debit: str
    credit: str
    amount_pence: int


def is_posted(tx: Transaction, subject: str) -> bool:
    """Whether any entry about it stands unreversed."""
    posted = tx.rows_as(_Posted, "ledger/entries_of", subjects=[subject])
    return any(revision % 2 == 0 for revision in {it.event: it.revision for it in posted}.values())


def reverse(tx: Transaction, subject: str, now: datetime) -> None:
    """Reverse every entry about it, each in the books that it was posted to."""
    post(tx, {Subject(organisation="", name=subject): []}, now)


def post(tx: Transaction, wanted: Mapping[Subject, Sequence[Entry]], now: datetime) -> None:
    """Append whatever makes each subject's standing entries equal the wanted ones.

    Callers say what the facts add up to and never what has changed. So nothing is posted twice,
    and balances do not depend on the order in which facts arrived.
    """
    if not wanted:
        return
    latest: dict[str, dict[str, _Posted]] = defaultdict(dict)
    for row in tx.rows_as(
        _Posted, "ledger/entries_of", subjects=[subject.name for subject in wanted]
    ):
        latest[row.subject][row.event] = row
    rows = [
        (organisation, subject.name, revision, now, *entry)
        for subject, entries in wanted.items()
        for organisation, revision, entry in _corrections(
            subject, entries, latest.get(subject.name, {}), now
        )
    ]
    if rows:
        tx.copy("ledger/append", _TYPES, rows)


def _corrections(
    subject: Subject, entries: Sequence[Entry], latest: Mapping[str, _Posted], now: datetime
) -> Iterator[tuple[str, int, Entry]]:
    missing = {entry.event: entry for entry in entries}
    revisions = {}
    for event, row in latest.items():
        revisions[event] = row.revision + 1
        if row.revision % 2:
            continue
        entry = missing.get(event)
        posted = (row.organisation, row.debit, row.credit, row.amount_pence)
        if entry and posted == (
            subject.organisation,
            entry.debit,
            entry.credit,
            entry.amount_pence,
        ):
            del missing[event]
            continue
        reversal = Entry(event, row.credit, row.debit, row.amount_pence, london.day_of(now))
        yield row.organisation, revisions[event], reversal
        revisions[event] += 1
    for event, entry in missing.items():
        yield subject.organisation, revisions.get(event, 0), entry
