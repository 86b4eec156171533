"""Named SQL: `selection/record` is the statement `record` in include/sql/statements/selection.sql.

The files are in aiosql's format, and aiosql reads them. SQLAlchemy binds and runs the statements.
"""

import dataclasses
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache
from operator import itemgetter
from typing import Any, NamedTuple, TypeVar, cast

import psycopg
import sqlalchemy
from aiosql.adapters.generic import GenericAdapter
from aiosql.query_loader import QueryLoader
from pydantic_core import to_json

from bacs.core.folders import SQL_FOLDER

STATEMENTS = SQL_FOLDER / "statements"

# A row that is only shown to someone. One that decides anything is read into a record.
Row = sqlalchemy.Row[*tuple[Any, ...]]
# A NamedTuple or a dataclass, whose fields are filled from the columns of the same names.
Record = TypeVar("Record")


class Statement(NamedTuple):
    purpose: str
    clause: sqlalchemy.TextClause


@cache
def statements_in(group: str) -> dict[str, Statement]:
    loader = QueryLoader(GenericAdapter(), None, mandatory_parameters=False)  # type: ignore[no-untyped-call]
    found = loader.load_query_data_from_file(STATEMENTS / f"{group}.sql", encoding="utf-8")
    return {it.query_name: Statement(it.doc_comments, sqlalchemy.text(it.sql)) for it in found}


def statement(name: str) -> sqlalchemy.TextClause:
    group, _, member = name.partition("/")
    return statements_in(group)[member].clause


def records(items: Iterable[object]) -> str:
    """Dicts or dataclasses as one parameter, for a statement to read with json_to_recordset."""
    return to_json(list(items)).decode()


def driver_of(connection: sqlalchemy.Connection) -> psycopg.Connection[Any]:
    return cast(psycopg.Connection[Any], connection.connection.driver_connection)


class Transaction:
    def __init__(self, connection: sqlalchemy.Connection) -> None:
        self.connection = connection

    def run(self, name: str, /, **parameters: object) -> int:
        """Returns the number of rows changed."""
        return self._execute(name, parameters).rowcount

    def rows_as(self, record: type[Record], name: str, /, **parameters: object) -> list[Record]:
        result = self._execute(name, parameters)
        return list(map(_reader(record, result), result.all()))

    def row_as(self, record: type[Record], name: str, /, **parameters: object) -> Record | None:
        result = self._execute(name, parameters)
        read, row = _reader(record, result), result.one_or_none()
        return None if row is None else read(row)

    def one_as(self, record: type[Record], name: str, /, **parameters: object) -> Record:
        result = self._execute(name, parameters)
        return _reader(record, result)(result.one())

    def grouped(
        self, record: type[Record], name: str, /, **parameters: object
    ) -> dict[Any, list[Record]]:
        """Records, listed under the value in the statement's first column."""
        result = self._execute(name, parameters)
        read, groups = _reader(record, result), defaultdict(list)
        for row in result.all():
            groups[row[0]].append(read(row))
        return dict(groups)

    def stream_as(
        self, record: type[Record], name: str, /, **parameters: object
    ) -> Iterator[Record]:
        with self._open_cursor(name, parameters) as result:
            yield from map(_reader(record, result), result)

    def rows(self, name: str, /, **parameters: object) -> Sequence[Row]:
        return self._execute(name, parameters).all()

    def row(self, name: str, /, **parameters: object) -> Row | None:
        return self._execute(name, parameters).one_or_none()

    def one(self, name: str, /, **parameters: object) -> Row:
        return self._execute(name, parameters).one()

    def column(self, name: str, /, **parameters: object) -> list[Any]:
        return list(self._execute(name, parameters).scalars())

    def value(self, name: str, /, **parameters: object) -> Any:
        return self._execute(name, parameters).scalar()

    def stream(self, name: str, /, **parameters: object) -> Iterator[Row]:
        with self._open_cursor(name, parameters) as result:
            yield from result

    def copy(self, name: str, types: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
        """Feed rows to a binary `COPY ... FROM STDIN` statement."""
        driver = driver_of(self.connection)
        with driver.cursor() as cursor, cursor.copy(statement(name).text.encode()) as copy:
            copy.set_types(types)
            for row in rows:
                copy.write_row(row)

    def _execute(self, name: str, parameters: dict[str, object]) -> sqlalchemy.CursorResult[Any]:
        bound = {key: _as_array_literal(value) for key, value in parameters.items()}
        return self.connection.execute(statement(name), bound)

    def _open_cursor(
        self, name: str, parameters: dict[str, object]
    ) -> sqlalchemy.CursorResult[Any]:
        """A cursor on the server, for results too large to hold."""
        return self.connection.execute(
            statement(name), parameters, execution_options={"yield_per": 5000}
        )


def _reader(record: type[Record], result: sqlalchemy.CursorResult[Any]) -> Callable[[Row], Record]:
    """Match fields to columns by name, once for the whole result."""
    columns, fields = list(result.keys()), _fields_of(record)
    if missing := [field for field in fields if field not in columns]:
        raise TypeError(f"{record.__name__} needs columns that the statement lacks: {missing}")
    # One more than is needed, because itemgetter gives a lone item bare, and not in a tuple.
    pick = itemgetter(*map(columns.index, fields), 0)
    return lambda row: record(*pick(row)[:-1])


def _fields_of(record: Any) -> Sequence[str]:
    if dataclasses.is_dataclass(record):
        return [field.name for field in dataclasses.fields(record)]
    return cast(Sequence[str], record._fields)


def _as_array_literal(value: object) -> object:
    """psycopg writes an array item by item, which is slow for a long one.

    Where no item needs escaping, a JSON array differs from Postgres's only in its brackets.
    """
    if isinstance(value, list) and len(value) > 100 and b"\\" not in (items := to_json(value)):
        return "{" + items[1:-1].decode() + "}"
    return value
