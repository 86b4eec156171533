"""Import a mandate file: all of it, or nothing."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from datetime import date, datetime, timedelta
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from bacs.core.calendar import Calendar, OutsideCalendarError
from bacs.core.instalments import Rhythm, take_up
from bacs.core.mandates import Frequency, MandateRow
from bacs.db import Database, Row, Transaction
from bacs.files.mandates import read_mandates
from bacs.files.problems import Problems
from bacs.steps import organisations
from bacs.steps.actions import SOMEONE, record_action
from bacs.steps.holidays import load_calendar
from bacs.steps.mandates.changes import Consequences, follow_changes

# The columns of mandates/stage.sql.
_STAGED_TYPES = (
    *("int4", "text", "text", "text", "text", "int8", "text", "int4"),
    *("date", "date", "text", "text", "date", "date", "date"),
)
_LONG = (Frequency.QUARTERLY, Frequency.ANNUALLY)


class Line(NamedTuple):
    """One mandate that an import added, changed or declined to revive."""

    mandate_id: str
    payer_name: str
    amount_pence: int
    status: str
    change: str
    next_collection: date | None
    passed_over: date | None


@dataclass(frozen=True)
class Imported:
    added: int
    changed: int
    unchanged: int
    not_revived: int
    passed_over: int
    lines: list[Line]
    consequences: Consequences


def import_mandates(
    db: Database,
    path: Path,
    *,
    dry_run: bool = False,
    show: int = 50,
    on_progress: Callable[[float], None] | None = None,
) -> Imported:
    now = db.now()
    problems = Problems()
    with db.writing() as tx:
        calendar = load_calendar(tx)
        policies = {o.organisation: o.month_end_policy for o in organisations.load_all(tx)}
        rows = read_mandates(path, problems, on_progress)
        tx.run("importing/stage")
        staged = _positioned(rows, policies, calendar, now, problems)
        tx.copy("importing/copy_to_stage", _STAGED_TYPES, staged)
        tx.run("importing/analyse_stage")
        for row, column, cause in tx.stream("importing/staged_problems"):
            problems.add(row, column, cause)
        problems.raise_if_any()
        imported = _apply(tx, calendar, now, show, cause=f"Imported from {path.name}")
        detail = f"{path.name}: {imported.added:,} added, {imported.changed:,} changed"
        record_action(tx, "mandates import", detail, by=SOMEONE, now=now)
        if dry_run:
            tx.connection.rollback()
    return imported


def _positioned(
    rows: Iterable[MandateRow],
    policies: Mapping[str, str],
    calendar: Calendar,
    now: datetime,
    problems: Problems,
) -> Iterator[tuple[object, ...]]:
    """Each row with the place it would start from, should it turn out to be a new mandate."""
    earliest = calendar.earliest_collection_date(now)

    @lru_cache(maxsize=50_000)
    def position(
        frequency: Frequency, day: int | None, policy: str, start: date, end: date | None
    ) -> tuple[date, date | None, date | None]:
        anchor, gone = take_up(Rhythm(frequency, day, policy), start, end, None, earliest, calendar)
        return (anchor, gone[-1].due_date, gone[-1].period.end) if gone else (anchor, None, None)

    for row in rows:
        if row.organisation not in policies:
            cause = f"{row.organisation!r} is not known: add it with `bacs organisations add`"
            problems.add(row.row, "organisation", cause)
            continue
        if row.frequency in _LONG and _skips_its_first_period(row, earliest):
            cause = (
                f"day {row.collection_day} has gone by the start date, so it is not clear in which "
                f"month this {row.frequency} mandate is first due; make start_date that due date"
            )
            problems.add(row.row, "collection_day", cause)
            continue
        policy = row.month_end_policy or policies[row.organisation]
        # An end date still to come cannot matter here, and would only dilute the cache.
        end = row.end_date if row.end_date and row.end_date < earliest else None
        try:
            yield row + position(row.frequency, row.collection_day, policy, row.start_date, end)
        except OutsideCalendarError as error:
            problems.add(row.row, "start_date", str(error))


def _skips_its_first_period(row: MandateRow, earliest: date) -> bool:
    """Periods count from the start date's month, where the agent may have meant the next one."""
    recent = row.start_date > earliest - timedelta(days=31)
    return recent and (row.collection_day or 31) < row.start_date.day


def _apply(tx: Transaction, calendar: Calendar, now: datetime, show: int, cause: str) -> Imported:
    tx.run("importing/compare_staged")
    tx.run("importing/update_from_stage")
    added = tx.run("importing/add_from_stage", now=now)
    consequences = follow_changes(tx, calendar, now, cause)
    total, changed, not_revived, passed_over = tx.one("importing/totals")
    lines = [_line(row, calendar) for row in tx.rows("importing/lines", limit=show)]
    unchanged = total - added - changed
    return Imported(added, changed, unchanged, not_revived, passed_over, lines, consequences)


def _line(row: Row, calendar: Calendar) -> Line:
    return Line(
        row.mandate_id,
        row.payer_name,
        row.amount_pence,
        row.status,
        row.change,
        _next_collection(row, calendar),
        row.passed_over,
    )


def _next_collection(row: Row, calendar: Calendar) -> date | None:
    if row.next_anchor is None or row.status not in ("active", "pending"):
        return None
    rhythm = Rhythm(row.frequency, row.collection_day, row.policy)
    try:
        due = rhythm.instalment(row.next_anchor, calendar).due_date
        return None if row.end_date and due > row.end_date else calendar.collection_date(due)
    except OutsideCalendarError:
        return None
