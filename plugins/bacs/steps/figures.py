"""Counts and amounts across every organisation, as they stand."""

from collections.abc import Iterator
from datetime import datetime, time, timedelta
from typing import NamedTuple

from bacs.core import london
from bacs.core.money import say_pounds
from bacs.core.statuses import CollectionStatus
from bacs.db import Database, Transaction

_RECENT = timedelta(days=7)


class Figure(NamedTuple):
    name: str
    items: int
    # None where the items have no sum between them.
    pence: int | None


def everything(db: Database) -> Iterator[Figure]:
    """Each is given even when it is zero, or a dashboard would go on showing its last value."""
    with db.reading() as tx:
        now = db.now()
        collections, attention = _collections(tx, now), tx.rows_as(Figure, "figures/attention")
        funds = _funds(tx, now)
    yield from (it._replace(name=f"collections.{it.name}") for it in collections)
    yield from (it._replace(name=f"funds.{it.name}") for it in funds)
    yield from attention


def say_collections(db: Database) -> str:
    with db.reading() as tx:
        found = [it for it in _collections(tx, db.now()) if it.items]
    words = ", ".join(f"{it.items:,} {it.name} ({say_pounds(it.pence or 0)})" for it in found)
    return f"Collections from {_RECENT.days} days ago on: {words or 'none'}"


def say_funds(db: Database) -> str:
    with db.reading() as tx:
        pounds = {it.name: say_pounds(it.pence or 0) for it in _funds(tx, db.now())}
    return (
        f"{pounds['swept_today']} swept and {pounds['forwarded_today']} forwarded today; "
        f"{pounds['to_sweep']} is still to sweep, and {pounds['to_forward']} to forward"
    )


def _collections(tx: Transaction, now: datetime) -> list[Figure]:
    found = tx.rows_as(Figure, "figures/collections", since=london.day_of(now) - _RECENT)
    by_status = {it.name: it for it in found}
    return [by_status.get(status, Figure(status, 0, 0)) for status in CollectionStatus]


def _funds(tx: Transaction, now: datetime) -> list[Figure]:
    return tx.rows_as(Figure, "figures/funds", midnight=london.at(london.day_of(now), time.min))
