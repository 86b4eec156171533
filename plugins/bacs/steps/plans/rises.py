"""A dated rise for a whole book, without making each mandate's plan afresh.

For a mandate with one series and nothing else going on, all that a new amount does to the plan is
to split that series in two. An import adds such rises to the terms in one statement, and so stays
all or nothing. The series are split afterwards, a batch at a time, so that nobody waits long for
the write lock. If the import is killed before that is over, the next selection finishes it. Only
rises beyond the window are taken this way, so no collection is recorded at the old amount.
"""

from collections.abc import Collection, Iterable, Iterator
from contextlib import suppress
from datetime import date, datetime, timedelta
from typing import NamedTuple

from bacs.core import debits, london
from bacs.core.approval import STEEP_RISE_PERCENT
from bacs.core.calendar import Calendar, OutsideCalendarError
from bacs.core.instalments import DAY, Recurrence
from bacs.core.mandates import Frequency
from bacs.core.revising import FURTHEST_AHEAD
from bacs.core.tenancy import Series, Today
from bacs.db import Database, Transaction, records
from bacs.steps.plans.loading import A_YEAR, today_for

_BATCH = 20_000


class Raised(NamedTuple):
    mandates: int = 0
    year_before_pence: int = 0
    year_after_pence: int = 0


class _Kind(NamedTuple):
    """A million rises share a few thousand of these, so dates are worked out once for each."""

    next_nominal: date
    frequency: Frequency
    collection_day: int | None
    policy: str
    effective_from: date
    window_days: int
    last_due: date


def accept_rises(
    tx: Transaction,
    columns: Collection[str],
    calendar: Calendar,
    now: datetime,
    *,
    shown: int,
    source: str,
    by: str,
) -> Raised:
    """Take the plain rises out of a staged file, all but the first `shown`."""
    today = london.day_of(now)
    if "effective_from" not in columns or tx.value("rises/dated_rows", today=today) <= shown:
        return Raised()
    tx.run("rises/allow_nested_loops", allowed="off")
    tx.run(
        "rises/candidates",
        given=sorted(columns),
        today=today,
        earliest=calendar.earliest_collection_date(now),
        steep_percent=STEEP_RISE_PERCENT,
        shown=shown,
    )
    tx.run("rises/analyse_candidates")
    far_off = today + FURTHEST_AHEAD + timedelta(days=2 * 366)
    splits = records(_splits(tx.rows_as(_Kind, "rises/kinds", far_off=far_off), calendar, now))
    raised = tx.one_as(
        Raised, "rises/accept", splits=splits, far_off=far_off, source=source, by=by, now=now
    )
    tx.run("rises/allow_nested_loops", allowed="on")
    return raised


def plan_rises(db: Database) -> None:
    """Bring the stored plans up to date with every rise that has been accepted."""
    while True:
        with db.reading() as tx:
            mandate_ids = tx.column("rises/unplanned", limit=_BATCH)
        if not mandate_ids:
            return
        with db.writing() as tx:
            tx.run("rises/plan", ids=mandate_ids)


def _splits(kinds: Iterable[_Kind], calendar: Calendar, now: datetime) -> Iterator[object]:
    """A kind that is left out has its mandates planned one by one."""
    for it in kinds:
        with suppress(OutsideCalendarError):
            if split := _split(it, today_for(now, it.window_days, calendar)):
                yield it._asdict() | split


def _split(it: _Kind, today: Today) -> dict[str, object] | None:
    calendar, until = today.calendar, today.day + A_YEAR
    recurrence = Recurrence(it.frequency, it.collection_day, it.policy)
    first_nominal, old_until = it.next_nominal, None
    for old in recurrence.due_by(it.next_nominal, it.effective_from - DAY, calendar):
        first_nominal, old_until = old.covers.last + DAY, max(old.covers.first, old.due_date)
    first_due = recurrence.instalment(first_nominal, calendar).due_date
    if first_due <= today.window_end:
        return None
    whole = Series(it.next_nominal, it.frequency, it.collection_day, it.policy, 0, it.last_due)
    return {
        "first_nominal": first_nominal if first_due <= it.last_due else None,
        "old_until": old_until,
        "debits_in_a_year": debits.count_due(whole, until, calendar),
        "raised_in_a_year": debits.count_due(
            whole._replace(next_nominal=first_nominal), until, calendar
        ),
    }
