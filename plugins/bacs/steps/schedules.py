"""Bring our records into line with the schedules that a look-up found at Modulr."""

from collections.abc import Mapping, Sequence
from datetime import date, datetime
from typing import NamedTuple

from sqlalchemy.exc import IntegrityError

from bacs.core import london
from bacs.core.calendar import Calendar
from bacs.core.instalments import Days, Instalment, Recurrence, label_in_key, period_named
from bacs.core.money import say_pounds
from bacs.core.submission import Schedule
from bacs.core.terms import Terms, Timeline
from bacs.db import Transaction
from bacs.steps import cures
from bacs.steps.attention import PAYER, Discrepancy, raise_exceptions
from bacs.steps.outcomes import update_outcomes
from bacs.steps.plans.loading import load_agreement
from bacs.steps.plans.replanning import replan


class _Ours(NamedTuple):
    """What we have under a key. The collection's fields are null if we have no record of it."""

    mandate_id: str
    organisation: str
    receipt_days: int
    collection_id: int | None
    collection_date: date | None
    amount_pence: int | None
    outcome: str | None
    notified_date: date | None
    has_live_schedule: bool
    has_amendment: bool


def record_found(
    tx: Transaction, found: Mapping[str, Sequence[Schedule]], calendar: Calendar, now: datetime
) -> int:
    """Adopt each schedule that carries one of our keys. Returns how many were new to us."""
    ours = [
        (mandate_id, label, schedule)
        for mandate_id, held in found.items()
        # Newest first: of two under one key, the older is the likelier to have been cancelled.
        for schedule in reversed(held)
        if (label := label_in_key(mandate_id, schedule.external_reference))
    ]
    if not ours:
        return 0
    known = set(tx.column("schedules/known", ids=[s.schedule_id for _, _, s in ours]))
    touched = set(tx.column("schedules/void", ids=[s.schedule_id for _, _, s in ours if s.is_void]))
    new = [item for item in ours if item[2].schedule_id not in known]
    for mandate_id, label, schedule in new:
        try:
            with tx.connection.begin_nested():
                touched.update(_record(tx, mandate_id, label, schedule, calendar, now))
        except IntegrityError:
            raise_exceptions(tx, [_same_date(tx, mandate_id, label, schedule)], now)
    for _, _, schedule in new:
        if schedule.is_void and schedule.status.upper() == "CANCELLED":
            tx.run(
                "schedules/was_sent_after_all",
                schedule_id=schedule.schedule_id,
                amount_pence=schedule.amount_pence,
                first_date=schedule.first_date,
                now=now,
            )
    update_outcomes(tx, touched, calendar, now)
    replan(tx, {mandate_id for mandate_id, _, _ in new}, calendar, now, "Modulr was looked up")
    return len(new)


def _record(
    tx: Transaction,
    mandate_id: str,
    label: str,
    schedule: Schedule,
    calendar: Calendar,
    now: datetime,
) -> list[int]:
    ours = tx.one_as(_Ours, "schedules/instalment", mandate_id=mandate_id, instalment=label)
    collection_id = ours.collection_id
    is_twin = ours.has_live_schedule and not schedule.is_void
    if schedule.is_void or (is_twin and not _is_earlier(schedule, ours, calendar)):
        state = "void" if schedule.is_void else "surplus"
    else:
        tx.run("schedules/make_surplus", id=collection_id)
        state, collection_id = "live", _adopt(tx, ours, label, schedule, calendar, now)
    if collection_id is None:
        return []
    tx.run("schedules/add", schedule_id=schedule.schedule_id, id=collection_id, state=state)
    if is_twin:
        tx.run("schedules/queue_collection", id=collection_id)
    return [collection_id]


def _is_earlier(schedule: Schedule, ours: _Ours, calendar: Calendar) -> bool:
    """Of two under one key the earlier stands, as the later is the likelier to be cancellable."""
    if ours.outcome or not (schedule.first_date and ours.collection_date):
        return False
    return calendar.collection_date(schedule.first_date) < ours.collection_date


def _adopt(
    tx: Transaction,
    ours: _Ours,
    label: str,
    schedule: Schedule,
    calendar: Calendar,
    now: datetime,
) -> int | None:
    """Mark the collection submitted, rebuilding its record if the database has lost it."""
    asked_for = schedule.first_date or ours.collection_date
    pence = schedule.amount_pence or ours.amount_pence
    if asked_for is None or pence is None:
        return None
    day = calendar.collection_date(asked_for)
    due, covers = (day, None) if ours.collection_id else _lost(tx, ours, label, day, now)
    booked = {
        "mandate_id": ours.mandate_id,
        "instalment": label,
        "collection_date": day,
        "now": now,
    }
    tx.run("schedules/clear_date", **booked)
    collection_id: int = tx.value(
        "schedules/adopt",
        due_date=due,
        covers_from=covers and covers.first,
        covers_until=covers and covers.last,
        amount_pence=pence,
        receipt_date=calendar.receipt_date(day, ours.receipt_days),
        today=london.day_of(now),
        cause=f"Found at Modulr as schedule {schedule.schedule_id}",
        **booked,
    )
    # With an amendment waiting, the submitter goes on to replace what Modulr holds.
    notified = None if ours.has_amendment else ours.notified_date
    if notified and (
        pence != ours.amount_pence
        or not notified <= day <= calendar.latest_collection_date(notified)
    ):
        detail = (
            f"{PAYER} ({ours.mandate_id}): Modulr holds {say_pounds(pence)} for "
            f"{london.say_day(day)}, where we had recorded {say_pounds(ours.amount_pence or 0)} "
            f"due on {london.say_day(notified)}. Our record now follows Modulr's. Check what the "
            f"payer was told, amend collection {collection_id} if there is time, and run "
            f"{cures.CLOSE}."
        )
        key = f"schedule_differs:{collection_id}"
        about = (ours.organisation, ours.mandate_id, collection_id)
        found = Discrepancy("schedule_differs", key, detail, *about, amount_pence=pence)
        raise_exceptions(tx, [found], now)
    return collection_id


def _lost(
    tx: Transaction, ours: _Ours, label: str, day: date, now: datetime
) -> tuple[date, Days | None]:
    """The due date and cover of a collection of which only its key and its date are left."""
    period = period_named(label)
    if period is None or period.frequency is None:
        return day, None
    frequency = period.frequency
    agreement = load_agreement(tx, ours.mandate_id, now)
    calendar, tenancy = agreement.today.calendar, agreement.tenancy
    timeline = Timeline(tenancy.changes)

    in_its_month = day.replace(day=1) == period.start

    def under(terms: Terms) -> Instalment:
        monthly = terms.collection_day or (day.day if in_its_month else 31)
        day_of_month = None if period.unit == "W" else monthly
        policy = terms.month_end_policy or agreement.mandate.usual_policy
        recurrence = Recurrence(frequency, day_of_month, policy)
        return recurrence.instalment(recurrence.step(period.start, 0), calendar)

    planned = {it.due_date for each in tenancy.planned for it in each.due_by(day, calendar)}

    def unlikeliness(terms: Terms) -> tuple[bool, bool, bool]:
        """Another frequency fits only if that change was lost too.

        Next, the restored plan may show which was to be sent. Failing that, most go on time.
        """
        due = under(terms).due_date
        is_on_time = due <= day and calendar.collection_date(due) == day
        return terms.frequency != frequency, due not in planned, not is_on_time

    # The terms can change between a due date and its debit, as over a weekend.
    for span, terms in sorted(timeline.spans(), key=lambda it: unlikeliness(it[1])):
        _, due, covers = under(terms)
        if span.has(due) and due <= day <= calendar.latest_collection_date(due):
            return due, covers
    terms = timeline.on(day)
    put_back_for_notice = agreement.told and under(terms).due_date < day
    if period.unit == "M" and in_its_month and not put_back_for_notice:
        # It was sent under terms that the restore has lost as well.
        terms = terms._replace(collection_day=day.day)
    _, due, covers = under(terms)
    return min(due, day), covers


def _same_date(tx: Transaction, mandate_id: str, label: str, schedule: Schedule) -> Discrepancy:
    ours = tx.one_as(_Ours, "schedules/instalment", mandate_id=mandate_id, instalment=label)
    detail = (
        f"{PAYER} ({mandate_id}): Modulr holds schedule {schedule.schedule_id}, for "
        f"{say_pounds(schedule.amount_pence or 0)}, on the same date as another of this mandate's "
        f"collections. Check that both are owed, and then run {cures.CLOSE}."
    )
    key = f"second_debit:{schedule.schedule_id}"
    about = (ours.organisation, mandate_id)
    return Discrepancy("second_debit", key, detail, *about, amount_pence=schedule.amount_pence)
