"""Read the bounces, and what is to become of each."""

from datetime import date, datetime

from bacs.core import london, retries
from bacs.core.calendar import Calendar
from bacs.core.debits import Debit
from bacs.core.retries import Bounce, Outlook, Prospect
from bacs.db import Transaction


def load_outlooks(
    tx: Transaction,
    now: datetime,
    calendar: Calendar,
    *,
    mandate_id: str | None = None,
    connection: str | None = None,
    since: date | None = None,
    retriable: bool = False,
) -> list[Outlook]:
    """Oldest first, settled ones included. With no `since`, those recent enough for a retry.

    `retriable` leaves out those that nobody has asked to retry, where retries are off.
    """
    today = london.day_of(now)
    since = since or today - retries.RECENT
    # Most mandates have no bounce, and the full statement is slow to plan.
    if not tx.value("unpaid/has_bounced", since=since, mandate_id=mandate_id):
        return []
    bounces = tx.rows_as(
        Bounce,
        "unpaid/bounces",
        today=today,
        since=since,
        retriable=retriable,
        mandate_id=mandate_id,
        connection=connection,
    )
    return list(retries.outlooks(bounces, now, calendar))


def load_outlook(
    tx: Transaction, mandate_id: str, collection_id: int, now: datetime, calendar: Calendar
) -> Outlook | None:
    """None unless Modulr's API has listed it as unpaid, and it has not been collected since."""
    found = load_outlooks(tx, now, calendar, mandate_id=mandate_id, since=date.min)
    return next((it for it in found if it.bounce.collection_id == collection_id), None)


def coming_retries(
    tx: Transaction, mandate_id: str, now: datetime, calendar: Calendar
) -> list[Debit]:
    return [
        Debit(
            it.bounce.due_date,
            it.debit_on,
            it.bounce.amount_pence,
            it.bounce.instalment,
            covers=None,
            status="planned" if it.prospect is Prospect.PLANNED else "submitted",
            collection_id=it.bounce.collection_id,
            is_retry=True,
        )
        for it in load_outlooks(tx, now, calendar, mandate_id=mandate_id)
        if it.debit_on and it.is_coming(now, calendar)
    ]
