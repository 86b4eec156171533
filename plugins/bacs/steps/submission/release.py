"""An operator gives a collection a new date, once the payer has had fresh notice of it."""

from datetime import date

from bacs.core.errors import BacsError
from bacs.core.london import say_day
from bacs.db import Database
from bacs.steps.holidays import load_calendar
from bacs.steps.submission.intents import later_collection_dates


def release(db: Database, collection_id: int, day: date, by: str) -> None:
    """Queue it again. The submitter looks it up at Modulr before it sends anything."""
    now = db.now()
    with db.writing() as tx:
        calendar = load_calendar(tx)
        it = tx.row("submission/neighbours", id=collection_id)
        if it is None:
            raise BacsError(f"There is no collection {collection_id}.")
        cancelled_by_others = it.status == "cancelled" and it.reason == "CANCELLED_AT_MODULR"
        if it.status not in ("missed", "rejected") and not cancelled_by_others:
            raise BacsError(
                f"Collection {collection_id} is {it.status}. Only one that is missed, rejected or "
                "was cancelled by someone at Modulr can be released."
            )
        if it.mandate_status != "active":
            raise BacsError(f"Its mandate is {it.mandate_status}, so nothing can be collected.")
        if not it.wanted:
            raise BacsError(f"Its mandate ended on {say_day(it.end_date)}, before it fell due.")
        if not calendar.is_working_day(day):
            raise BacsError(f"{say_day(day)} is not a Bacs working day.")
        earliest = max(
            calendar.earliest_collection_date(now), calendar.collection_date(it.due_date)
        )
        if day < earliest:
            raise BacsError(f"{say_day(day)} is too soon. The earliest is {say_day(earliest)}.")
        if day in (*it.earlier_dates, *later_collection_dates(it, day, calendar)):
            raise BacsError(f"This mandate has another collection on {say_day(day)}.")
        tx.run(
            "submission/release",
            id=collection_id,
            collection_date=day,
            receipt_date=calendar.receipt_date(day, it.receipt_days),
            cause=f"Released by {by} for {say_day(day)}",
            now=now,
        )
