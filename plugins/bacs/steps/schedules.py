"""Bring our records into line with the schedules that a look-up found at Modulr."""

from collections.abc import Mapping, Sequence
from datetime import datetime

from sqlalchemy.exc import IntegrityError

from bacs.core import london
from bacs.core.calendar import Calendar
from bacs.core.instalments import Period, period_in_key
from bacs.core.money import say_pounds
from bacs.core.submission import Schedule
from bacs.db import Row, Transaction
from bacs.steps.attention import Discrepancy, raise_exceptions
from bacs.steps.outcomes import update_outcomes


def record_found(
    tx: Transaction, found: Mapping[str, Sequence[Schedule]], calendar: Calendar, now: datetime
) -> int:
    """Adopt each schedule that carries one of our keys. Returns how many were new to us."""
    ours = [
        (mandate_id, period, schedule)
        for mandate_id, held in found.items()
        # Newest first: of two under one key, the older is the likelier to have been cancelled.
        for schedule in reversed(held)
        if (period := period_in_key(mandate_id, schedule.external_reference))
    ]
    if not ours:
        return 0
    known = set(tx.column("schedules/known", ids=[s.schedule_id for _, _, s in ours]))
    touched = set(tx.column("schedules/void", ids=[s.schedule_id for _, _, s in ours if s.is_void]))
    new = [item for item in ours if item[2].schedule_id not in known]
    for mandate_id, period, schedule in new:
        try:
            with tx.connection.begin_nested():
                touched.update(_record(tx, mandate_id, period, schedule, calendar, now))
        except IntegrityError:
            detail = (
                f"Modulr holds schedule {schedule.schedule_id} for mandate {mandate_id} on the "
                "same date as another of its collections. Check that both are owed."
            )
            key = f"second_debit:{schedule.schedule_id}"
            raise_exceptions(tx, [Discrepancy("second_debit", key, detail, None, mandate_id)], now)
    update_outcomes(tx, touched, calendar, now)
    return len(new)


def _record(
    tx: Transaction,
    mandate_id: str,
    period: Period,
    schedule: Schedule,
    calendar: Calendar,
    now: datetime,
) -> list[int]:
    ours = tx.one("schedules/instalment", mandate_id=mandate_id, instalment=period.label)
    collection_id = ours.collection_id
    # Of two under one key the earlier stands, as the later is the likelier to be cancellable.
    is_twin = ours.has_live_schedule and not schedule.is_void
    earlier = (
        is_twin
        and ours.outcome is None
        and calendar.collection_date(schedule.first_date or ours.collection_date)
        < ours.collection_date
    )
    if schedule.is_void or (is_twin and not earlier):
        state = "void" if schedule.is_void else "surplus"
    else:
        tx.run("schedules/make_surplus", id=collection_id)
        state, collection_id = "live", _adopt(tx, ours, period, schedule, calendar, now)
    if collection_id is None:
        return []
    tx.run("schedules/add", schedule_id=schedule.schedule_id, id=collection_id, state=state)
    if is_twin:
        tx.run("schedules/queue_collection", id=collection_id)
    return [collection_id]


def _adopt(
    tx: Transaction,
    ours: Row,
    period: Period,
    schedule: Schedule,
    calendar: Calendar,
    now: datetime,
) -> int | None:
    """Mark the instalment submitted, rebuilding its record if the database has lost it."""
    asked_for = schedule.first_date or ours.collection_date
    pence = schedule.amount_pence or ours.amount_pence
    if asked_for is None or pence is None:
        return None
    day = calendar.collection_date(asked_for)
    booked = {
        "mandate_id": ours.mandate_id,
        "instalment": period.label,
        "collection_date": day,
        "now": now,
    }
    tx.run("schedules/clear_date", **booked)
    collection_id: int = tx.value(
        "schedules/adopt",
        period_start=period.start,
        period_end=period.end,
        amount_pence=pence,
        receipt_date=calendar.receipt_date(day, ours.receipt_days),
        today=london.day_of(now),
        cause=f"Found at Modulr as schedule {schedule.schedule_id}",
        **booked,
    )
    notified = ours.notified_date
    if notified and (
        pence != ours.amount_pence
        or not notified <= day <= calendar.latest_collection_date(notified)
    ):
        detail = (
            f"Modulr holds {say_pounds(pence)} for {london.say_day(day)}, where we had recorded "
            f"{say_pounds(ours.amount_pence)} due on {london.say_day(notified)}. Our record now "
            "follows Modulr's. Check what the payer was told."
        )
        key = f"schedule_differs:{collection_id}"
        about = (ours.organisation, ours.mandate_id, collection_id)
        raise_exceptions(tx, [Discrepancy("schedule_differs", key, detail, *about)], now)
    return collection_id
