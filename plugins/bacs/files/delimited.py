"""Reads CSV, and its relations with tabs, semicolons or bars."""

import csv
import re
from collections.abc import Generator, Iterable, Iterator
from contextlib import suppress
from io import TextIOWrapper
from itertools import islice
from operator import itemgetter
from pathlib import Path

from bacs.files.encoding import detect_encoding
from bacs.files.header import COLUMNS, best_header, likeliest_header
from bacs.files.problems import quote
from bacs.files.table import PROGRESS_EVERY_ROWS, Progress, Row

_SEPARATORS = ",;\t|"
_DECLARED_SEPARATOR = re.compile(r'"?sep=([^\w"\r\n])', re.IGNORECASE)
_SPLIT_AMOUNT = re.compile(r"\D*\d{1,3},\d{1,3}(\.\d+)?\s*")


class DelimitedTable:
    def __init__(self, path: Path) -> None:
        self._path = path
        self._size = path.stat().st_size
        self._encoding = detect_encoding(path)
        with self._open() as file:
            declared = _DECLARED_SEPARATOR.match(file.readline())
        headers = []
        separators = declared[1] if declared else _SEPARATORS
        for separator in separators:
            with self._open() as file:
                headers.append(likeliest_header(_top_rows(file, separator)))
        self._header = best_header(headers)
        self._places = self._header.places()
        self._separator = separators[headers.index(self._header)]
        self.comma_separated = self._separator == ","

    def rows(self, on_progress: Progress | None = None) -> Generator[Row, None, None]:
        # An absent column is read from a blank cell put on the end of each row.
        pick = itemgetter(*(self._places.get(column, -1) for column in COLUMNS))
        width, number = self._header.width, self._header.row
        with self._open() as file:
            list(islice(_top_rows(file, self._separator), number))
            # Strict, or a quotation mark left open would quietly swallow the rows after it.
            reader = csv.reader(file, delimiter=self._separator, skipinitialspace=True, strict=True)
            try:
                for cells in reader:
                    number += 1
                    if on_progress and not number % PROGRESS_EVERY_ROWS:
                        on_progress(file.buffer.tell() / self._size)
                    if not (cells and cells[0].strip()) and not "".join(cells).strip():
                        continue
                    if len(cells) != width:
                        if faults := self._misalignment(cells, width):
                            yield number, (), faults
                            continue
                        cells += [""] * (width - len(cells))
                    cells.append("")
                    yield number, pick(cells), None
            except csv.Error:
                cause = (
                    'a quotation mark (") is out of place or never closed, or a cell has over '
                    f"{csv.field_size_limit():,} characters; later rows were not read"
                )
                yield number + 1, (), {"whole row": cause}

    def _misalignment(self, cells: list[str], width: int) -> dict[str, str] | None:
        """Why a row of the wrong length cannot be trusted. Blanks at its end are harmless."""
        if self.comma_separated and len(cells) != len(self._header.headings):
            place = self._places["amount"]
            amount = ",".join(cells[place : place + 2])
            if len(cells) > width and _SPLIT_AMOUNT.fullmatch(amount):
                return {
                    "amount": f"the row has more cells than headings, and {quote(amount)} may be "
                    "one amount split at its comma; put it in quotation marks"
                }
        for place, cell in enumerate(cells[width:], width + 1):
            if cell.strip():
                return {
                    f"column {place}": f"{quote(cell)} has no heading; if a value in this row "
                    f"contains {self._separator!r}, put it in quotation marks"
                }
        return None

    def _open(self) -> TextIOWrapper:
        return self._path.open(encoding=self._encoding, errors="replace", newline="")


def _top_rows(lines: Iterable[str], separator: str) -> Iterator[list[str]]:
    """Rows read leniently, since a title need not be good CSV and the separator may be wrong."""
    with suppress(csv.Error):
        yield from csv.reader(lines, delimiter=separator, skipinitialspace=True)
