"""One connection to the Bacs database, with its transactions, locks and clock."""

import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from datetime import datetime
from functools import lru_cache

import sqlalchemy
from psycopg.errors import LockNotAvailable
from sqlalchemy.exc import ArgumentError, DBAPIError, OperationalError, SQLAlchemyError

from bacs.core.errors import BacsError
from bacs.core.folders import SQL_FOLDER
from bacs.db.clock import read_clock
from bacs.db.locks import (
    BusyError,
    DroppedError,
    Limits,
    TransientError,
    locking,
    milliseconds,
    table_is_busy,
    write_lock,
)
from bacs.db.pooling import refuse_shared_sessions
from bacs.db.statements import Transaction, driver_of

MIGRATIONS = SQL_FOLDER / "migrations"
_LOST = "The connection to the Bacs database was lost, and what was not yet committed is undone"


class UnreachableError(TransientError):
    pass


class Database:
    """Every write queues behind one lock, so no two transactions can deadlock or act on each
    other's half-made changes. They are kept short, and none waits on a provider or a person.

    Postgres drops a client that holds any lock and leaves a transaction idle for `limits.stall`.
    """

    def __init__(self, connection: sqlalchemy.Connection, limits: Limits | None = None) -> None:
        self._connection = connection
        self.limits = limits or Limits.from_environment()
        # Keeps the thread that pings from using the connection during a transaction.
        self._in_use = threading.RLock()
        self._named_locks = 0
        self._shared: Transaction | None = None
        self._last_heard = time.monotonic()
        # Any thread may be the first to find the connection gone, and all must say the same.
        self._loss = f"{_LOST}."
        prepare_session(self._connection, self.limits)
        with self.reading() as tx:
            _require_migrated(tx)
            self.sandbox: bool = tx.value("database/is_sandbox")

    def now(self) -> datetime:
        return read_clock(sandbox=self.sandbox)

    @contextmanager
    def reading(self) -> Iterator[Transaction]:
        if self._shared:
            yield self._shared
            return
        with self._using_connection(), self._connection.begin():
            yield Transaction(self._connection)

    @contextmanager
    def writing(self) -> Iterator[Transaction]:
        if self._shared:
            yield self._shared
            return
        with self._using_connection(), write_lock(self._connection, self.limits) as tx:
            yield tx

    @contextmanager
    def as_one_transaction(self) -> Iterator[Transaction]:
        """Whatever steps are called inside share one write, which an exception undoes whole.

        It lets a caller see what a step did before deciding to keep it. It is only for steps that
        are quick and call no provider.
        """
        with self.writing() as tx:
            outer, self._shared = self._shared, tx
            try:
                yield tx
            finally:
                self._shared = outer

    @contextmanager
    def writing_one_row(self) -> Iterator[Transaction]:
        """Without the write lock, for a row that no money or debit depends on.

        A transaction that locks only one row cannot be part of a deadlock.
        """
        with self.reading() as tx:
            tx.run("database/limit_silence", stall=milliseconds(self.limits.stall))
            yield tx

    @contextmanager
    def exclusively(self, name: str) -> Iterator[None]:
        """Wait for a named lock, and hold it across transactions.

        It is held by the connection that does the work, so whoever loses it cannot commit. A thread
        pings Postgres between transactions: it runs while we wait on a bank, and stops if this
        process is frozen.
        """
        if self._shared:
            # Its holder may be waiting for the write lock, which we have.
            if not self._shared.value("database/try_lock", name=name):
                raise BusyError(f"A run is busy {name}. Try again in a moment.")
            yield
            return
        wait = self.limits.run_wait or self.limits.lock_wait
        with (
            self._using_connection(),
            locking(self._connection, "database/lock", name, self.limits, wait),
        ):
            self._named_locks += 1
        finished = threading.Event()
        pinging = threading.Thread(target=self._ping_until, args=(finished,), daemon=True)
        try:
            pinging.start()
            yield
        finally:
            finished.set()
            with self._in_use:
                self._named_locks -= 1
                self._unlock(name)

    def wait_for_locks(self, seconds: float) -> None:
        """From now on, wait this long at most for any lock."""
        self.limits = Limits(self.limits.stall, lock_wait=seconds)
        with self._in_use:
            prepare_session(self._connection, self.limits)

    def still_holds_its_locks(self) -> bool:
        """Ask just before a request to a bank: a process that was frozen may have been replaced.

        Any thread may ask. It errs towards no.
        """
        silent_for = time.monotonic() - self._last_heard
        return not self._connection.invalidated and silent_for < self.limits.stall

    def _ping_until(self, finished: threading.Event) -> None:
        with suppress(TransientError, SQLAlchemyError):
            while not finished.wait(self.limits.stall / 5):
                with self._in_use:
                    if not finished.is_set():
                        with self.reading() as tx:
                            tx.run("database/ping")

    def _unlock(self, name: str) -> None:
        if not self._connection.invalidated:
            with self.reading() as tx:
                tx.run("database/unlock", name=name)
                if not self._named_locks:
                    tx.run("database/allow_silence")

    @contextmanager
    def _using_connection(self) -> Iterator[None]:
        with self._in_use:
            if self._connection.invalidated:
                # SQLAlchemy would connect again, and the work would go on without its lock.
                if self._named_locks:
                    raise DroppedError(self._loss)
                prepare_session(self._connection, self.limits)
            try:
                yield
            except DBAPIError as error:
                if isinstance(error.orig, LockNotAvailable):
                    raise table_is_busy(self.limits) from None
                if error.connection_invalidated:
                    self._loss = self._explain_loss(error)
                    raise DroppedError(self._loss) from None
                raise
            self._last_heard = time.monotonic()

    def _explain_loss(self, error: DBAPIError) -> str:
        if time.monotonic() - self._last_heard >= self.limits.stall:
            return (
                f"{_LOST}. Postgres drops a client that stalls for {self.limits.stall:g} s while "
                "it holds a lock. Run it again."
            )
        return (
            f"{_LOST} ({cause_of(error)}). A task can be run again. Before repeating a command, "
            "check whether it was committed just in time."
        )


def cause_of(error: DBAPIError) -> str:
    """The first line of what Postgres said. Later lines can quote a row, bank details included."""
    return str(error.orig).partition("\n")[0]


def engine_for(
    url: str | sqlalchemy.URL, *, connect_timeout: int | None = None
) -> sqlalchemy.Engine:
    try:
        parsed = sqlalchemy.make_url(url)
    except (ArgumentError, ValueError):
        parsed = None
    if parsed is None or not parsed.drivername.startswith("postgres"):
        raise BacsError("The database URL must look like postgresql://user:password@host/name.")
    patience = connect_timeout or parsed.query.get("connect_timeout", 10)
    return _engine(parsed.set(drivername="postgresql+psycopg"), patience)


@lru_cache(maxsize=8)
def _engine(url: sqlalchemy.URL, connect_timeout: object) -> sqlalchemy.Engine:
    """An engine keeps no connection, only what it has compiled and learnt of the server."""
    return sqlalchemy.create_engine(
        url,
        poolclass=sqlalchemy.NullPool,
        connect_args={"connect_timeout": connect_timeout},
        # Parameters include landed payloads, and those hold bank details.
        hide_parameters=True,
    )


@contextmanager
def open_connection(engine: sqlalchemy.Engine) -> Iterator[sqlalchemy.Connection]:
    try:
        connection = engine.connect()
    except OperationalError as error:
        raise UnreachableError(
            f"Cannot reach the Bacs database ({cause_of(error)}). Check that Postgres is running, "
            "and check BACS_DATABASE_URL or the bacs_db connection."
        ) from None
    with connection:
        # A plan prepared while a table was small would outlive the run that fills it.
        driver_of(connection).prepare_threshold = None
        yield connection


def prepare_session(connection: sqlalchemy.Connection, limits: Limits) -> None:
    with connection.begin():
        lock_wait = milliseconds(limits.lock_wait)
        Transaction(connection).run("database/prepare_session", lock_wait=lock_wait)


@contextmanager
def connect(engine: sqlalchemy.Engine, limits: Limits | None = None) -> Iterator[Database]:
    with open_connection(engine) as connection:
        refuse_shared_sessions(connection)
        yield Database(connection, limits)


def refuse_if_unmigrated(engine: sqlalchemy.Engine) -> None:
    """For a service that must be able to start while the database is down."""
    with suppress(UnreachableError), open_connection(engine) as connection:
        _require_migrated(Transaction(connection))


def _require_migrated(tx: Transaction) -> None:
    expected = max(folder.name for folder in MIGRATIONS.iterdir() if folder.is_dir())
    found = tx.value("database/version") if tx.value("database/has_version") else None
    if found is None or found < expected:
        raise BacsError("The Bacs database is not migrated. Run `bacs db migrate`.")
    if found > expected:
        raise BacsError("The Bacs database is from a later release. Upgrade bacs-airflow.")
