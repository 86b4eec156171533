"""Work through the landing table, so that one bad row never blocks another."""

import gc
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from datetime import datetime
from typing import Any, NamedTuple

from sqlalchemy.exc import DataError, IntegrityError

from bacs.core import events
from bacs.core.calendar import Calendar, OutsideCalendarError
from bacs.core.events import LARGEST_PAYLOAD_BYTES
from bacs.db import Database, Transaction, records
from bacs.steps.attention import raise_exceptions
from bacs.steps.holidays import load_calendar
from bacs.steps.reconciliation import claims, collections, credits, mandates
from bacs.steps.reconciliation.results import IGNORED, Results, exception, wrong_currency

_BATCH = 2000

Handler = Callable[[Transaction, Mapping[int, Any], Calendar, datetime], Results]

# In this order: a cancelled mandate explains a cancelled collection, and a claim names
# collections by ids that only their own events reveal.
_HANDLERS: dict[type[events.Event], Handler] = {
    events.MandateEvent: mandates.apply,
    events.CollectionEvent: collections.apply,
    events.ClaimEvent: claims.apply,
    events.Announcement: credits.apply_announcements,
    events.CreditNotice: credits.apply_notices,
    events.Payin: credits.apply_payins,
}


class _Landed(NamedTuple):
    event_id: int
    source: str
    # None if it is too large to read.
    payload: str | None
    # The exception that it raised when it was last tried.
    exception_key: str | None


def apply_landed(db: Database) -> Counter[str]:
    """Returns how many rows ended as applied, duplicate, ignored or a new exception."""
    counts: Counter[str] = Counter()
    after = 0
    while True:
        with db.writing() as tx, _garbage_collection_paused():
            rows = tx.rows_as(
                _Landed, "landing/pending", after=after, limit=_BATCH, largest=LARGEST_PAYLOAD_BYTES
            )
            if not rows:
                return counts
            now = db.now()
            results = _apply_or_split(tx, rows, load_calendar(tx), now)
            counts += _mark(tx, rows, results, now)
        after = rows[-1].event_id


@contextmanager
def _garbage_collection_paused() -> Iterator[None]:
    """A batch is tens of thousands of short-lived objects, and hunting for cycles among them and
    all of Airflow's costs more than reading them does.
    """
    gc.disable()
    try:
        yield
    finally:
        gc.enable()


def _apply_or_split(
    tx: Transaction, rows: Sequence[_Landed], calendar: Calendar, now: datetime
) -> Results:
    try:
        with tx.connection.begin_nested():
            return _apply(tx, rows, calendar, now)
    except (DataError, IntegrityError, OutsideCalendarError) as error:
        if len(rows) > 1:
            halves = rows[: len(rows) // 2], rows[len(rows) // 2 :]
            first, second = (_apply_or_split(tx, half, calendar, now) for half in halves)
            return first | second
        # The database's own words could quote the payload.
        cause = error if isinstance(error, OutsideCalendarError) else type(error.orig).__name__
        event_id = rows[0].event_id
        return {event_id: exception(event_id, "unprocessable", f"It cannot be applied: {cause}")}


def _apply(tx: Transaction, rows: Sequence[_Landed], calendar: Calendar, now: datetime) -> Results:
    results: Results = {}
    by_kind: dict[type[events.Event], dict[int, events.Event]] = defaultdict(dict)
    for row in rows:
        event_id = row.event_id
        try:
            if row.payload is None:
                raise events.InvalidEventError(f"it is over {LARGEST_PAYLOAD_BYTES:,} bytes")
            event = events.read_event(row.source, row.payload)
        except events.InvalidEventError as error:
            detail = f"Landed row {event_id} makes no sense: {error}."
            results[event_id] = exception(event_id, "invalid", detail)
            continue
        if event is None:
            results[event_id] = IGNORED
        elif foreign := wrong_currency(event_id, event):
            results[event_id] = foreign
        else:
            by_kind[type(event)][event_id] = event
    for kind, handler in _HANDLERS.items():
        if kind in by_kind:
            results |= handler(tx, by_kind[kind], calendar, now)
    return results


def _mark(
    tx: Transaction, rows: Sequence[_Landed], results: Results, now: datetime
) -> Counter[str]:
    marks, cured, counts = [], [], Counter[str]()
    for row in rows:
        event_id, earlier_key = row.event_id, row.exception_key
        result = results[event_id]
        key = result.discrepancy.cause_key if result.discrepancy else None
        if earlier_key and earlier_key == key:
            continue
        if earlier_key:
            cured.append(earlier_key)
        counts[result.outcome] += 1
        marks.append(
            {"id": event_id, "outcome": result.outcome, "again": result.pending, "key": key}
        )
    tx.run("landing/mark", marks=records(marks))
    tx.run("landing/resolve_cured", cause_keys=cured, now=now)
    raise_exceptions(tx, (r.discrepancy for r in results.values() if r.discrepancy), now)
    return counts
