"""Printing listings. Users' text is never read as markup, formula or terminal control."""

import sys
from collections.abc import Iterable, Sequence
from enum import StrEnum
from itertools import islice

from pydantic_core import to_json
from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from bacs.files.exports import write_csv

_TABLE_ROWS = 1000


class Format(StrEnum):
    TABLE = "table"
    CSV = "csv"
    JSON = "json"


def show(columns: Sequence[str], rows: Iterable[Sequence[object]], form: Format) -> None:
    if form is Format.CSV:
        write_csv(sys.stdout, columns, rows)
    elif form is Format.JSON:
        print("[", end="")
        for number, row in enumerate(rows):
            item = to_json(dict(zip(columns, row, strict=True))).decode()
            print(",\n " if number else "", item, sep="", end="")
        print("]")
    else:
        _show_table(columns, rows)


def say(line: str) -> None:
    """Print a line that has users' text in it."""
    print(printable(line))


def _show_table(columns: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    table = Table(
        *columns, box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, padding=(0, 1, 0, 0)
    )
    remaining = iter(rows)
    for row in islice(remaining, _TABLE_ROWS):
        table.add_row(*(Text(printable(value)) for value in row))
    # An id or an amount that is wrapped or cut short is worse than a long line.
    Console(width=10_000).print(table)
    if next(remaining, None) is not None:
        print(f"Only the first {_TABLE_ROWS:,} are shown. Use --format csv for them all.")


def printable(value: object) -> str:
    text = "" if value is None else str(value)
    return "".join(character if character.isprintable() else " " for character in text)
