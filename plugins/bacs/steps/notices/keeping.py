"""Keep each notice as it was given, and move the debits to which it gave a later date."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date, datetime
from typing import NamedTuple

from bacs.core import notice
from bacs.core.errors import BacsError
from bacs.core.mandates import MONTHS, WEEKS
from bacs.core.notice import Draft, Single
from bacs.db import Transaction, records
from bacs.providers.mail import Mail
from bacs.steps.collections.editing import Edit
from bacs.steps.holidays import load_calendar
from bacs.steps.plans.loading import load_agreements
from bacs.steps.plans.replanning import replan
from bacs.steps.plans.revisions import Revision, store_revisions

_CAUSE = "Moved, to give the payer notice"


class Sent(NamedTuple):
    mail: Mail
    sender: str
    message_id: str


@dataclass(frozen=True, slots=True)
class Given:
    """A row of `notices`, with its lines and its mail. `reporting.notices` explains the columns."""

    organisation: str
    mandate_id: str
    kind: str
    summary: str
    amount_pence: int
    collection_date: date | None
    recorded_at: datetime
    given_on: date | None
    recorded_by: str | None = None
    collection_id: int | None = None
    presentation: int | None = None
    draft: Draft | None = None
    sent: Sent | None = None


def keep(tx: Transaction, given: Sequence[Given]) -> None:
    if not given:
        return
    numbered = list(zip(tx.column("notices/next_ids", count=len(given)), given, strict=True))
    columns = [name for name in Given.__dataclass_fields__ if name not in ("draft", "sent")]
    tx.run(
        "notices/keep",
        notices=records(
            {"notice_id": key} | {name: getattr(it, name) for name in columns}
            for key, it in numbered
        ),
        lines=records(
            {"notice_id": key} | line
            for key, it in numbered
            if it.draft
            for line in _lines(it.draft)
        ),
        mails=records(
            {"notice_id": key, "sender": it.sent.sender, "message_id": it.sent.message_id}
            | it.sent.mail._asdict()
            for key, it in numbered
            if it.sent
        ),
    )


def _lines(draft: Draft) -> Iterator[dict[str, object]]:
    yield from (Single.of(it)._asdict() for it in draft.debits)
    for it, _ in draft.series:
        every = MONTHS.get(it.frequency) or 7 * WEEKS[it.frequency]
        yield it._asdict() | {"day": it.next_nominal, "every": every}


def make_moves(tx: Transaction, given: Sequence[Given], now: datetime) -> int:
    """Returns how many. A debit that has changed since its notice was drafted is left alone.

    That notice does not list it as it now is, so it waits for another.
    """
    wanted = {it.mandate_id: it.draft.moves for it in given if it.draft and it.draft.moves}
    if not wanted:
        return 0
    calendar, revisions = load_calendar(tx), []
    agreements = load_agreements(tx, wanted, calendar, now)
    for mandate_id, moves in wanted.items():
        it = agreements[mandate_id]
        last = max(move.to for move in moves)
        unsent = notice.unsent(it.tenancy.recorded, it.tenancy.planned, it.today, last)
        unchanged = {Single.of(debit) for debit in unsent}
        for debit, day in (move for move in moves if Single.of(move.debit) in unchanged):
            edit = Edit(tx, it, debit.instalment, "the notice", None, now)
            was = edit.recorded or edit.add(
                debit.due_date, day, debit.amount_pence, debit.covers, "Recorded for its notice"
            )._replace(collection_date=debit.collection_date)
            moved = was._replace(collection_date=day, released_for=day)
            revisions.append(Revision(was, moved, it.mandate.receipt_days))
    store_revisions(tx, revisions, calendar, now, _CAUSE)
    replan(tx, wanted, calendar, now, _CAUSE)
    return len(revisions)


class Kept(NamedTuple):
    notice_id: int
    mandate_id: str
    kind: str
    summary: str
    recorded_at: datetime
    given_on: date | None
    # Set if a person recorded it. The rest are set if it was mailed.
    recorded_by: str | None
    recipient: str | None
    sender: str | None
    message_id: str | None
    subject: str | None
    text_body: str | None
    html_body: str | None
    # When a person recorded that the mail came back.
    returned_at: datetime | None


def notices_of(tx: Transaction, mandate_id: str) -> list[Kept]:
    """As they were sent, the oldest first."""
    return tx.rows_as(Kept, "notices/kept", mandate_id=mandate_id, notice_id=None)


def notice_numbered(tx: Transaction, notice_id: int) -> Kept:
    found = tx.row_as(Kept, "notices/kept", mandate_id=None, notice_id=notice_id)
    if found is None:
        raise BacsError(f"There is no notice {notice_id}. See `bacs report notices`.")
    return found
