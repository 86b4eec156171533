import re
from dataclasses import dataclass
from datetime import date
from typing import NamedTuple

import psycopg
import pytest
import sqlalchemy
from sqlalchemy.dialects.postgresql.psycopg import dialect

from bacs.db import Transaction, engine_for
from bacs.db.statements import STATEMENTS, statements_in
from bacs.steps.reports import DATED_BY
from tests.schema.generate import ROOT, SCHEMA, schema_of

GROUPS = sorted(path.stem for path in STATEMENTS.glob("*.sql"))
ALL = {f"{group}/{name}": it for group in GROUPS for name, it in statements_in(group).items()}
SOURCE = "\n".join(path.read_text() for path in (ROOT / "plugins").rglob("*.py"))


def test_schema_sql_is_up_to_date(postgres, database_url):
    assert SCHEMA.read_text() == schema_of(postgres, database_url), "Run `make schema`."


def test_every_statement_is_used_and_every_one_that_is_used_exists():
    # A name is the first text given to one of a transaction's methods, or begins with a group.
    called = r"tx\.\w+\(\s*(?:\w+,\s*)?\"(\w+/\w+)\""
    mentioned = rf"\"((?:{'|'.join(GROUPS)})/\w+)\""
    used = {*re.findall(called, SOURCE), *re.findall(mentioned, SOURCE)}
    used |= {f"reports/{view}" for view in DATED_BY}

    assert used == {name for name in ALL if not name.startswith("examples/")}


def test_every_statement_says_what_it_is_for_and_no_name_is_given_twice():
    assert [name for name, it in ALL.items() if not it.purpose] == []
    assert len(ALL) == sum(path.read_text().count("-- name:") for path in STATEMENTS.iterdir())


def test_every_statement_fits_the_schema(database_url):
    # Those in `airflow` are for Airflow's own database, and the demo's tests run them there.
    ours = {name: it.clause for name, it in ALL.items() if not name.startswith("airflow/")}
    # Last, as other groups read the tables that it drops.
    ours["importing/clear_up"] = ours.pop("importing/clear_up")
    faults = {}
    with psycopg.connect(database_url) as connection, connection.transaction():
        for name, clause in ours.items():
            compiled = clause.compile(dialect=dialect())
            # A null has no type of its own, so Postgres takes the one that the statement implies.
            text = compiled.string % dict.fromkeys(compiled.params, "NULL")
            try:
                with connection.transaction():
                    _check(connection, text)
            except psycopg.Error as error:
                faults[name] = str(error).splitlines()[0]
    assert faults == {}


def _check(connection, text):
    if text.startswith("COPY"):
        with connection.cursor().copy(text):
            pass
    elif text.startswith(("SELECT", "WITH", "INSERT", "UPDATE", "DELETE")):
        connection.execute(f"PREPARE it AS {text}")
        connection.execute("DEALLOCATE it")
    elif not text.startswith("SET LOCAL transaction_isolation"):
        # Postgres cannot prepare these. Some make temporary tables that later statements read.
        connection.execute(text)


class Span(NamedTuple):
    last_day: date
    first_day: date


@dataclass
class Start:
    first_day: date


def test_a_record_is_filled_by_column_name_and_not_by_position(database_url):
    with engine_for(database_url).begin() as connection:
        tx = Transaction(connection)
        connection.execute(
            sqlalchemy.text(
                "INSERT INTO selection_runs"
                " VALUES ('2026-06-01', 0, now()), ('2026-06-02', 0, now())"
            )
        )
        span = Span(first_day=date(2026, 6, 1), last_day=date(2026, 6, 2))

        assert tx.one_as(Span, "page/selection_span") == span
        assert list(tx.stream_as(Span, "page/selection_span")) == [span]
        assert tx.rows_as(Start, "page/selection_span") == [Start(date(2026, 6, 1))]
        with pytest.raises(TypeError, match=r"Start needs columns .* \['first_day'\]"):
            tx.row_as(Start, "database/version")
