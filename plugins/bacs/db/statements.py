"""Named SQL: `selection/record` is the file `include/sql/selection/record.sql`."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from typing import Any, cast

import psycopg
import sqlalchemy
from pydantic_core import to_json

from bacs.core.folders import SQL_FOLDER

Row = sqlalchemy.Row[*tuple[Any, ...]]


@cache
def statement(name: str) -> sqlalchemy.TextClause:
    return sqlalchemy.text((SQL_FOLDER / f"{name}.sql").read_text(encoding="utf-8"))


def records(items: Iterable[object]) -> str:
    """Dicts or dataclasses as one parameter, for a statement to read with json_to_recordset."""
    return to_json(list(items)).decode()


class Transaction:
    def __init__(self, connection: sqlalchemy.Connection) -> None:
        self.connection = connection

    def run(self, name: str, /, **parameters: object) -> int:
        """Returns the number of rows changed."""
        return self._execute(name, parameters).rowcount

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
        """Rows from a server-side cursor, for results too large to hold."""
        with self.connection.execute(
            statement(name), parameters, execution_options={"yield_per": 5000}
        ) as result:
            yield from result

    def copy(self, name: str, types: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
        """Feed rows to a binary `COPY ... FROM STDIN` statement."""
        driver = cast(psycopg.Connection[Any], self.connection.connection.driver_connection)
        with driver.cursor() as cursor, cursor.copy(statement(name).text.encode()) as copy:
            copy.set_types(types)
            for row in rows:
                copy.write_row(row)

    def _execute(self, name: str, parameters: dict[str, object]) -> sqlalchemy.CursorResult[Any]:
        bound = {key: _quickly(value) for key, value in parameters.items()}
        return self.connection.execute(statement(name), bound)


def _quickly(value: object) -> object:
    """psycopg writes an array item by item, in Python. Without escapes, JSON's is the same."""
    if isinstance(value, list) and len(value) > 100 and b"\\" not in (items := to_json(value)):
        return "{" + items[1:-1].decode() + "}"
    return value
