"""Advisory locks that nobody waits for without end, and that a stalled client cannot keep.

Postgres drops a holder that falls silent. It has no such time-out for a client that stops in the
middle of a statement, as in a COPY, so whoever is waiting drops that one.
"""

import logging
import math
import os
import time
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager
from dataclasses import dataclass
from typing import NamedTuple, Self

import sqlalchemy
from psycopg.errors import InsufficientPrivilege, LockNotAvailable
from sqlalchemy.exc import DBAPIError

from bacs.core.errors import BacsError
from bacs.db.statements import Transaction

log = logging.getLogger(__name__)


class TransientError(BacsError):
    """Nothing needs mending: the same work may well succeed if it is tried again."""


class BusyError(TransientError):
    pass


class DroppedError(TransientError):
    pass


@dataclass(frozen=True)
class Limits:
    """All in seconds."""

    # How long the holder of a lock may be silent before it is dropped.
    stall: float = 20
    # How long to wait for the write lock or a table's, while its holder is at work.
    lock_wait: float = 120
    # The same for a named lock, which lasts for a whole run. None means as long as lock_wait.
    run_wait: float | None = None

    @classmethod
    def from_environment(cls) -> Self:
        return cls(
            _seconds("BACS_STALL_SECONDS", cls.stall),
            _seconds("BACS_LOCK_WAIT_SECONDS", cls.lock_wait),
        )


class _Holder(NamedTuple):
    pid: int
    who: str
    awaits_client: bool
    # Changes with each statement, and as a COPY flows.
    progress: str


@contextmanager
def locking(
    connection: sqlalchemy.Connection, statement: str, name: str, limits: Limits, wait: float
) -> Iterator[Transaction]:
    """A transaction that begins by taking a lock. It waits in turns, to look at the holder."""
    deadline = time.monotonic() + wait
    holder, unchanged_since = None, 0.0
    while True:
        with connection.begin() as attempt:
            tx = Transaction(connection)
            turn = min(limits.stall / 10, deadline - time.monotonic())
            if _take(tx, statement, name, limits, turn):
                yield tx
                return
            attempt.rollback()
        with connection.begin():
            before, holder = holder, tx.row_as(_Holder, "database/lock_holder", name=name)
        if holder is None or holder != before or not holder.awaits_client:
            unchanged_since = time.monotonic()
        elif time.monotonic() - unchanged_since >= limits.stall:
            _drop(tx, holder, name)
        if time.monotonic() >= deadline:
            whose = f" ({holder.who})" if holder else ""
            raise BusyError(
                f"Gave up after {wait:.3g} s of waiting for another run or command{whose} to "
                f"finish {name}. Try again when it has."
            )


def write_lock(
    connection: sqlalchemy.Connection, limits: Limits
) -> AbstractContextManager[Transaction]:
    return locking(connection, "database/lock_for_writing", "writing", limits, limits.lock_wait)


def table_is_busy(limits: Limits) -> BusyError:
    return BusyError(
        f"Gave up after {limits.lock_wait:.3g} s of waiting for a table or row that another "
        "session has locked. Find that session in pg_stat_activity, and try again once it ends."
    )


def milliseconds(seconds: float) -> str:
    """As Postgres's settings take them, where 0 would mean no limit."""
    return str(max(1, round(seconds * 1000)))


def _take(tx: Transaction, statement: str, name: str, limits: Limits, turn: float) -> bool:
    try:
        tx.run(
            statement,
            name=name,
            turn=milliseconds(turn),
            stall=milliseconds(limits.stall),
            lock_wait=milliseconds(limits.lock_wait),
        )
    except DBAPIError as error:
        if isinstance(error.orig, LockNotAvailable):
            return False
        raise
    return True


def _drop(tx: Transaction, holder: _Holder, name: str) -> None:
    log.warning("Dropping a client that stalled while %s: %s", name, holder.who)
    try:
        with tx.connection.begin():
            tx.run("database/drop_client", pid=holder.pid)
    except DBAPIError as error:
        if not isinstance(error.orig, InsufficientPrivilege):
            raise


def _seconds(variable: str, default: float) -> float:
    try:
        seconds = float(os.environ.get(variable) or default)
    except ValueError:
        seconds = math.nan
    if not 0.1 <= seconds <= 86_400:
        raise BacsError(f"{variable} must be a number of seconds from 0.1 to 86400.")
    return seconds
