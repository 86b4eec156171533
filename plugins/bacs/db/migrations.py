"""Alembic runs each folder of `include/sql/migrations` as one revision."""

from pathlib import Path

import sqlalchemy
from alembic import command, op
from alembic.config import Config

from bacs.core.errors import BacsError
from bacs.core.holidays import bundled_holidays
from bacs.db.database import MIGRATIONS, open_connection
from bacs.db.statements import Transaction, records

VERSION_TABLE = "bacs_version"


def migrate(engine: sqlalchemy.Engine, *, sandbox: bool = False) -> str:
    """Bring the database up to date in one transaction, and return its revision."""
    with open_connection(engine) as connection, connection.begin():
        tx = Transaction(connection)
        tx.run("database/lock_for_writing")
        is_new = not tx.value("database/has_version")
        config = Config(attributes={"connection": connection})
        scripts = str(Path(__file__).with_name("alembic"))
        config.set_main_option("script_location", scripts.replace("%", "%%"))
        command.upgrade(config, "head")
        if sandbox and is_new:
            tx.run("database/mark_sandbox")
        elif sandbox and not tx.value("database/is_sandbox"):
            raise BacsError("This database was not created as a sandbox, and cannot become one.")
        tx.run("holidays/seed", holidays=records(h._asdict() for h in bundled_holidays()))
        return str(tx.value("database/version"))


def run_sql_files(revision: str) -> None:
    # With no parameters psycopg takes a whole script, and leaves its percent signs alone.
    connection = op.get_bind()
    for path in sorted((MIGRATIONS / revision).glob("*.sql")):
        script = path.read_text(encoding="utf-8")
        connection.exec_driver_sql(script, execution_options={"no_parameters": True})
