"""Bring a database up to date: its tables through Alembic, and its views from their definitions."""

from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path

import sqlalchemy
from alembic import command, op
from alembic.config import Config
from psycopg.errors import LockNotAvailable
from sqlalchemy.exc import DBAPIError

from bacs.core.errors import BacsError
from bacs.core.folders import SQL_FOLDER
from bacs.core.holidays import bundled_holidays
from bacs.db.database import MIGRATIONS, open_connection
from bacs.db.locks import Limits, table_is_busy, write_lock
from bacs.db.statements import Transaction, records

VERSION_TABLE = "bacs_version"
VIEWS = SQL_FOLDER / "views"


def migrate(engine: sqlalchemy.Engine, *, sandbox: bool = False) -> str:
    """Bring the database up to date in one transaction, and return its revision."""
    limits = Limits.from_environment()
    # While it waits for a table it holds up every writer, so it waits no longer than a stall.
    limits = replace(limits, lock_wait=min(limits.lock_wait, limits.stall))
    try:
        return _migrate(engine, limits, sandbox=sandbox)
    except DBAPIError as error:
        if isinstance(error.orig, LockNotAvailable):
            raise table_is_busy(limits) from None
        raise


def _migrate(engine: sqlalchemy.Engine, limits: Limits, *, sandbox: bool) -> str:
    with open_connection(engine) as connection, write_lock(connection, limits) as tx:
        was = tx.value("database/version") if tx.value("database/has_version") else ""
        config = Config(attributes={"connection": connection})
        scripts = str(Path(__file__).with_name("alembic"))
        config.set_main_option("script_location", scripts.replace("%", "%%"))
        command.upgrade(config, "head")
        _replace_views(tx)
        # A column that a view used to read can be dropped only now.
        last_steps = sorted(MIGRATIONS.glob("*/after_views/*.sql"))
        _run_scripts(connection, (path for path in last_steps if path.parts[-3] > was))
        if sandbox and not was:
            tx.run("database/mark_sandbox")
        elif sandbox and not tx.value("database/is_sandbox"):
            raise BacsError("This database was not created as a sandbox, and cannot become one.")
        tx.run("holidays/seed", holidays=records(h._asdict() for h in bundled_holidays()))
        return str(tx.value("database/version"))


def run_sql_files(revision: str) -> None:
    """The body of every Alembic revision: the scripts in its folder, in order of name."""
    _run_scripts(op.get_bind(), sorted((MIGRATIONS / revision).glob("*.sql")))


def _replace_views(tx: Transaction) -> None:
    """In place, so that other people's views and grants on them survive."""
    reporting = sorted((VIEWS / "reporting").glob("*.sql"))
    _run_scripts(tx.connection, [*sorted(VIEWS.glob("*.sql")), *reporting])
    # One by one, because the schema may also hold views that belong to someone else.
    for path in reporting:
        tx.connection.exec_driver_sql(f"GRANT SELECT ON reporting.{path.stem} TO bacs_reader")


def _run_scripts(connection: sqlalchemy.Connection, paths: Iterable[Path]) -> None:
    # With no parameters psycopg takes a whole script, and leaves its percent signs alone.
    for path in paths:
        script = path.read_text(encoding="utf-8")
        connection.exec_driver_sql(script, execution_options={"no_parameters": True})
