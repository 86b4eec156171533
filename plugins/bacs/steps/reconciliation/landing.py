"""Work through the landing table, so that one bad row never blocks another."""

import gc
import logging
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from datetime import datetime, timedelta
from operator import attrgetter
from traceback import format_tb
from typing import Any, NamedTuple

from sqlalchemy.exc import DBAPIError, OperationalError

from bacs.core import events
from bacs.core.calendar import Calendar
from bacs.core.errors import BacsError
from bacs.core.events import LARGEST_PAYLOAD_BYTES
from bacs.core.money import say_pounds
from bacs.db import Database, Transaction, TransientError, records
from bacs.steps.attention import PAYER, raise_exceptions
from bacs.steps.holidays import load_calendar
from bacs.steps.reconciliation import claims, collections, credits, mandates
from bacs.steps.reconciliation.plain_successes import apply_plain_successes
from bacs.steps.reconciliation.results import (
    IGNORED,
    Result,
    Results,
    cure_for,
    exception,
    wrong_currency,
)

log = logging.getLogger(__name__)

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
    # How long ago it landed.
    age: timedelta
    # None if it is too large to read.
    payload: str | None

    @property
    def polled(self) -> bool:
        return self.source != "webhook"


class _Faulty(NamedTuple):
    """What can be told of a row that cannot be read or applied."""

    event_id: int
    polled: bool
    mandate_id: str | None = None
    pence: int | None = None

    def exception(self, kind: str, fault: str) -> Result:
        about = f" for {say_pounds(self.pence)}" if self.pence else ""
        about += f" about {PAYER}" if self.mandate_id else ""
        return exception(
            self.event_id,
            kind,
            f"Landed row {self.event_id}{f',{about},' if about else ''} {fault}",
            cure_for(self.polled),
            mandate_id=self.mandate_id,
            pence=self.pence,
        )


class _Pending(NamedTuple):
    event_id: int
    # The exception that it raised when it was last tried.
    exception_key: str | None


def apply_landed(db: Database) -> Counter[str]:
    """Returns how many rows ended as applied, duplicate, ignored or a new exception."""
    with _garbage_collection_paused():
        counts = +Counter(applied=apply_plain_successes(db))
    after = 0
    while True:
        with _garbage_collection_paused():
            with db.reading() as tx:
                rows = tx.rows_as(
                    _Landed,
                    "landing/pending",
                    after=after,
                    limit=_BATCH,
                    largest=LARGEST_PAYLOAD_BYTES,
                )
            if not rows:
                return counts
            counts += _apply_batch(db, rows)
        after = rows[-1].event_id


def set_aside(tx: Transaction, webhook_ids: Sequence[int | None], now: datetime) -> None:
    """Never try these again, and close the exceptions that only they raised."""
    if ids := [event_id for event_id in webhook_ids if event_id]:
        keys = tx.column("landing/set_aside", ids=ids)
        tx.run("landing/resolve_cured", cause_keys=keys, now=now)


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


def _apply_batch(db: Database, rows: Sequence[_Landed]) -> Counter[str]:
    # Read before the write lock is taken, so that nobody waits for it.
    now = db.now()
    read = {row.event_id: _read(row, now) for row in rows}
    with db.writing() as tx:
        now, span = db.now(), {"first": rows[0].event_id, "last": rows[-1].event_id}
        pending = tx.rows_as(_Pending, "landing/still_pending", **span)
        earlier = {it.event_id: it.exception_key for it in pending if it.event_id in read}
        read = {event_id: it for event_id, it in read.items() if event_id in earlier}
        results = {event_id: it for event_id, it in read.items() if isinstance(it, Result)}
        readable = [(event_id, it) for event_id, it in read.items() if not isinstance(it, Result)]
        results |= _apply_or_split(tx, readable, load_calendar(tx), now)
        # Where a webhook and a polled row raise the same exception, the polled row's words stand.
        in_order = sorted(
            (row for row in rows if row.event_id in earlier), key=attrgetter("polled")
        )
        return _mark(tx, {row.event_id: results[row.event_id] for row in in_order}, earlier, now)


def _read(row: _Landed, now: datetime) -> events.Event | Result:
    try:
        if row.payload is None:
            raise events.InvalidEventError(f"it is over {LARGEST_PAYLOAD_BYTES:,} bytes")
        event = events.read_event(row.source, row.payload, now - row.age)
    except events.InvalidEventError as error:
        about = _Faulty(row.event_id, row.polled, *events.salvage(row.payload or ""))
        return about.exception("invalid", f"makes no sense: {error}.")._replace(pending=False)
    except Exception as error:
        return _unprocessable(_Faulty(row.event_id, row.polled), error)
    if event is None:
        return IGNORED
    return wrong_currency(row.event_id, event) or event


def _apply_or_split(
    tx: Transaction, batch: Sequence[tuple[int, events.Event]], calendar: Calendar, now: datetime
) -> Results:
    try:
        with tx.connection.begin_nested():
            return _apply(tx, batch, calendar, now)
    except (OperationalError, TransientError):
        # The database is in trouble, and no row is to blame.
        raise
    except Exception as error:
        if len(batch) > 1:
            halves = batch[: len(batch) // 2], batch[len(batch) // 2 :]
            first, second = (_apply_or_split(tx, half, calendar, now) for half in halves)
            return first | second
        ((event_id, event),) = batch
        known = getattr(event, "mandate_id", None), getattr(event, "amount_pence", None)
        return {event_id: _unprocessable(_Faulty(event_id, event.polled, *known), error)}


def _apply(
    tx: Transaction, batch: Sequence[tuple[int, events.Event]], calendar: Calendar, now: datetime
) -> Results:
    results: Results = {}
    by_kind: dict[type[events.Event], dict[int, events.Event]] = defaultdict(dict)
    for event_id, event in batch:
        by_kind[type(event)][event_id] = event
    for kind, handler in _HANDLERS.items():
        if kind in by_kind:
            results |= handler(tx, by_kind[kind], calendar, now)
    return results


def _unprocessable(row: _Faulty, error: Exception) -> Result:
    # Any other error's own words could quote the payload, so only its type and place are kept.
    cause = str(error)
    if not isinstance(error, BacsError):
        original = error.orig if isinstance(error, DBAPIError) else error
        cause = f"an unexpected {type(original).__name__}."
        place = "".join(format_tb(error.__traceback__))
        log.error("Landed row %s raised %s\n%s", row.event_id, cause, place)
    fault = f"cannot be applied, and every run tries it again: {cause}"
    return row.exception("unprocessable", fault)


def _mark(
    tx: Transaction, results: Results, earlier: Mapping[int, str | None], now: datetime
) -> Counter[str]:
    marks, cured, counts = [], set(), Counter[str]()
    for event_id, result in results.items():
        earlier_key = earlier[event_id]
        key = result.discrepancy.cause_key if result.discrepancy else None
        if earlier_key and earlier_key == key and result.pending:
            continue
        if earlier_key:
            cured.add(earlier_key)
        counts[result.outcome] += 1
        marks.append(
            {"id": event_id, "outcome": result.outcome, "again": result.pending, "key": key}
        )
    found = [result.discrepancy for result in results.values() if result.discrepancy]
    tx.run("landing/mark", marks=records(marks))
    tx.run(
        "landing/resolve_cured", cause_keys=list(cured - {it.cause_key for it in found}), now=now
    )
    raise_exceptions(tx, found, now)
    return counts
