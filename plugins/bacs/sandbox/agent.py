"""What an agent does in a demo of the generated book. A person's own book is left as it is."""

from collections.abc import Iterator, Sequence
from datetime import date, timedelta

from bacs.core.mandates import Frequency, MandateRow, MandateStatus
from bacs.db import Database
from bacs.sandbox.book import SENDS_NOTICES
from bacs.steps import organisations
from bacs.steps.mandates.amending import amend
from bacs.steps.mandates.debits import coming_debits
from bacs.steps.notices.by_hand import record_notice

_BY = "demo"
# Ten working days of notice, and some to spare.
_DAYS_BEFORE_THE_RISE = 13


def prepare(db: Database, book: Sequence[MandateRow], days: Sequence[date]) -> None:
    """Call it at the start of the first day, with the book imported."""
    for name in {row.organisation for row in book}:
        organisations.change(db, name, by=_BY, retries=1)
    record_notice(db, SENDS_NOTICES, _BY, reason="Told when each tenancy began")
    organisations.change(
        db,
        SENDS_NOTICES,
        by=_BY,
        notices="email",
        collector_name="Hilltop Homes",
        contact="lettings@example.com",
    )
    row, due = next(_due_between(db, book, days[_DAYS_BEFORE_THE_RISE], days[-5]))
    risen = round(row.amount_pence * 1.04, -2)
    amend(db, row.mandate_id, due, _BY, amount_pence=int(risen), reason="Annual review")

    # Pence typed as pounds, which waits for approval.
    others = [it for it in book if it.mandate_id != row.mandate_id]
    row, due = next(_due_between(db, others, days[-1] + timedelta(weeks=3), date.max))
    amend(db, row.mandate_id, due, _BY, amount_pence=row.amount_pence * 100, reason="Renewal")


def _due_between(
    db: Database, book: Sequence[MandateRow], first: date, last: date
) -> Iterator[tuple[MandateRow, date]]:
    wanted = (SENDS_NOTICES, Frequency.MONTHLY, MandateStatus.ACTIVE)
    for row in (it for it in book if (it.organisation, it.frequency, it.status) == wanted):
        with db.reading() as tx:
            debits = coming_debits(tx, row.mandate_id, db.now())
        yield from ((row, it.due_date) for it in debits if first <= it.due_date <= last)
