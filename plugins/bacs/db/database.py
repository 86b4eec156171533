"""One connection to the Bacs database, with its transactions, locks and clock."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from datetime import datetime
from typing import Any, cast

import psycopg
import sqlalchemy
from sqlalchemy.exc import ArgumentError, OperationalError

from bacs.core.errors import BacsError
from bacs.core.folders import SQL_FOLDER
from bacs.db.clock import read_clock
from bacs.db.pooling import refuse_shared_sessions
from bacs.db.statements import Transaction

MIGRATIONS = SQL_FOLDER / "migrations"


class UnreachableError(BacsError):
    pass


class Database:
    """Every write queues behind one lock, so no two transactions can deadlock or act on each
    other's half-made changes. They are kept short, and none waits on a provider.
    """

    def __init__(self, connection: sqlalchemy.Connection) -> None:
        self._connection = connection
        with self.reading() as tx:
            tx.run("database/prepare_session")
            _require_migrated(tx)
            self.sandbox: bool = tx.value("database/is_sandbox")

    def now(self) -> datetime:
        return read_clock(sandbox=self.sandbox)

    @contextmanager
    def reading(self) -> Iterator[Transaction]:
        with self._connection.begin():
            yield Transaction(self._connection)

    @contextmanager
    def writing(self) -> Iterator[Transaction]:
        with self.reading() as tx:
            tx.run("database/lock_for_writing")
            yield tx

    @contextmanager
    def exclusively(self, name: str) -> Iterator[None]:
        """Wait for a named lock, and hold it across transactions.

        It is held by the connection that does the work, so whoever loses it cannot commit.
        """
        with self.reading() as tx:
            tx.run("database/lock", name=name)
        try:
            yield
        finally:
            if not self._connection.invalidated:
                with self.reading() as tx:
                    tx.run("database/unlock", name=name)


def engine_for(
    url: str | sqlalchemy.URL, *, connect_timeout: int | None = None
) -> sqlalchemy.Engine:
    try:
        parsed = sqlalchemy.make_url(url)
    except (ArgumentError, ValueError):
        parsed = None
    if parsed is None or not parsed.drivername.startswith("postgres"):
        raise BacsError("The database URL must look like postgresql://user:password@host/name.")
    return sqlalchemy.create_engine(
        parsed.set(drivername="postgresql+psycopg"),
        poolclass=sqlalchemy.NullPool,
        connect_args={
            "connect_timeout": connect_timeout or parsed.query.get("connect_timeout", 10)
        },
        # Parameters include landed payloads, and those hold bank details.
        hide_parameters=True,
    )


@contextmanager
def open_connection(engine: sqlalchemy.Engine) -> Iterator[sqlalchemy.Connection]:
    try:
        connection = engine.connect()
    except OperationalError as error:
        cause = str(error.orig).splitlines()[0]
        raise UnreachableError(
            f"Cannot reach the Bacs database ({cause}). Check that Postgres is running, and "
            "check BACS_DATABASE_URL or the bacs_db connection."
        ) from None
    with connection:
        # A plan prepared while a table was small would outlive the run that fills it.
        driver = cast(psycopg.Connection[Any], connection.connection.driver_connection)
        driver.prepare_threshold = None
        yield connection


@contextmanager
def connect(engine: sqlalchemy.Engine) -> Iterator[Database]:
    with open_connection(engine) as connection:
        refuse_shared_sessions(connection)
        yield Database(connection)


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
