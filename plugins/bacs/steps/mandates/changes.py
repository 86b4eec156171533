"""What follows when a mandate is stopped, resumed or given new terms, whoever did it."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import date, datetime
from functools import lru_cache

from bacs.core import london
from bacs.core.calendar import Calendar
from bacs.core.errors import BacsError
from bacs.core.instalments import Rhythm, take_up
from bacs.core.mandate_reports import STOPPED
from bacs.core.mandates import MandateStatus
from bacs.db import Database, Row, Transaction, records
from bacs.steps.holidays import load_calendar

_BATCH = 5000

_take_up = lru_cache(maxsize=50_000)(take_up)


@dataclass
class Consequences:
    withdrawn: int = 0
    reopened: int = 0
    # Recorded under the old terms, and so still going ahead, though the mandate now starts later.
    before_start: int = 0
    # The dates of those that Modulr may already hold, each with its cut-off if that is to come.
    to_cancel: dict[date, datetime | None] = field(default_factory=dict)
    passed_over: set[date] = field(default_factory=set)


def suspend(db: Database, mandate_id: str, by: str) -> Consequences:
    return _set_status(db, mandate_id, MandateStatus.SUSPENDED, f"Suspended by {by}")


def resume(db: Database, mandate_id: str, by: str) -> Consequences:
    return _set_status(db, mandate_id, MandateStatus.ACTIVE, f"Resumed by {by}")


def reinstate(db: Database, mandate_id: str, by: str) -> Consequences:
    """The payer's bank has undone a cancellation. If it has not, the next poll puts it back."""
    now = db.now()
    with db.writing() as tx:
        if not tx.run("mandates/reinstate", mandate_id=mandate_id, now=now):
            raise BacsError(f"{mandate_id} is not a mandate that Modulr alone has cancelled.")
        return follow_changes(tx, load_calendar(tx), now, f"Reinstated by {by}")


def cancel(db: Database, mandate_id: str, by: str) -> Consequences:
    return _set_status(db, mandate_id, MandateStatus.CANCELLED, f"Cancelled by {by}")


def _set_status(db: Database, mandate_id: str, status: MandateStatus, cause: str) -> Consequences:
    now = db.now()
    with db.writing() as tx:
        current = tx.value("mandates/status", mandate_id=mandate_id)
        if current is None:
            raise BacsError(f"There is no mandate {mandate_id!r}.")
        if current in ("cancelled", "failed") and status != MandateStatus.CANCELLED:
            raise BacsError(f"{mandate_id} is {current}. The payer needs a new mandate.")
        if current == "pending" and status == MandateStatus.ACTIVE:
            raise BacsError(f"{mandate_id} is pending, not suspended. Modulr will activate it.")
        tx.run("mandates/set_own_status", mandate_id=mandate_id, status=status.value, now=now)
        return follow_changes(tx, load_calendar(tx), now, cause)


def follow_changes(tx: Transaction, calendar: Calendar, now: datetime, cause: str) -> Consequences:
    """Bring collections and next instalments into line with every mandate that has changed."""
    consequences = Consequences()
    while changed := tx.rows("mandates/changed", limit=_BATCH):
        ids = [mandate.mandate_id for mandate in changed]
        for submission, day in tx.rows("mandates/withdraw", ids=ids, cause=cause, now=now):
            if submission == "cancelled":
                consequences.withdrawn += 1
            elif day >= london.day_of(now):
                cut_off = calendar.cut_off(day)
                consequences.to_cancel[day] = cut_off if now < cut_off else None
        earliest = calendar.earliest_collection_date(now)
        consequences.reopened += tx.run(
            "mandates/reopen", ids=ids, earliest=earliest, cause=cause, now=now
        )
        consequences.before_start += tx.value(
            "mandates/before_start", ids=ids, today=london.day_of(now)
        )
        positions = [_reposition(mandate, calendar, now) for mandate in changed]
        tx.run("mandates/follow", positions=records(positions), cause=cause, now=now)
        consequences.passed_over.update(day for p in positions for day in p.passed_over)
    return consequences


@dataclass(slots=True)
class _NewPosition:
    mandate_id: str
    next_anchor: date | None
    ours_since: datetime
    passed_over: Sequence[date] = ()
    passed_over_until: date | None = None


def _reposition(mandate: Row, calendar: Calendar, now: datetime) -> _NewPosition:
    resumed = mandate.followed_status in STOPPED and mandate.status not in STOPPED
    if not (resumed or mandate.terms_changed):
        return _NewPosition(mandate.mandate_id, mandate.next_anchor, mandate.ours_since)
    ours_since = now if resumed else mandate.ours_since
    covered_until = mandate.covered_until
    if resumed and covered_until is None and mandate.next_anchor:
        # Nothing was ever collected, so all since its first instalment is to be reported.
        covered_until = min(mandate.next_anchor, london.day_of(now))
    anchor, gone = _take_up(
        Rhythm(mandate.frequency, mandate.collection_day, mandate.policy),
        mandate.start_date,
        mandate.end_date,
        covered_until,
        calendar.earliest_collection_date(ours_since),
        calendar,
    )
    until = gone[-1].period.end if gone else None
    return _NewPosition(mandate.mandate_id, anchor, ours_since, [i.due_date for i in gone], until)
