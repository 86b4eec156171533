"""Reads CSV, and its relations with tabs, semicolons or bars."""

import csv
import re
from collections.abc import Generator, Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import islice
from pathlib import Path
from typing import TextIO

from bacs.files.encoding import detect_encoding
from bacs.files.header import COLUMNS, best_header, likeliest_header
from bacs.files.problems import quote
from bacs.files.table import BATCH_ROWS, Batch, Progress

_SEPARATORS = ",;\t|"
_DECLARED_SEPARATOR = re.compile(r'"?sep=([^\w"\r\n])', re.IGNORECASE)
_SPLIT_AMOUNT = re.compile(r"\D*\d{1,3},\d{1,3}(\.\d+)?\s*")
# With two digits at most, so that 950 beside a deposit of 500 is not taken for one.
_SPLIT_THOUSANDS = re.compile(r"\D*\d{1,2},\d{3}(\.\d+)?\s*")
_UNREADABLE = (
    'a quotation mark (") is out of place or never closed, or a cell has over '
    f"{csv.field_size_limit():,} characters; later rows were not read"
)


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
        self.header = best_header(headers)
        self._places = self.header.places()
        self._separator = separators[headers.index(self.header)]
        self.comma_separated = self._separator == ","

    def batches(self, on_progress: Progress | None = None) -> Generator[Batch, None, None]:
        first = self.header.row + 1
        with self._open() as file:
            list(islice(_top_rows(file, self._separator), self.header.row))
            # Strict, or a quotation mark left open would quietly swallow the rows after it.
            reader = csv.reader(file, delimiter=self._separator, skipinitialspace=True, strict=True)
            while True:
                rows: list[list[str]] = []
                try:
                    rows.extend(islice(reader, BATCH_ROWS))
                except csv.Error:
                    batch = self._mended_batch(first, rows)
                    batch.faults[first + len(rows)] = {"whole row": _UNREADABLE}
                    yield batch
                    return
                if not rows:
                    return
                batch = self._regular_batch(first, rows) or self._mended_batch(first, rows)
                self._find_spilt_amounts(batch, first, rows)
                yield batch
                first += len(rows)
                if on_progress:
                    on_progress(file.buffer.tell() / self._size)

    def _regular_batch(self, first: int, rows: list[list[str]]) -> Batch | None:
        """The usual case: no row is empty, and each has just the header's cells."""
        if set(map(len, rows)) != {len(self.header.headings)}:
            return None
        columns = list(zip(*rows, strict=True))
        ids = columns[self._places["mandate_id"]]
        if not all(map(str.strip, ids)) or any(map(any, columns[self.header.width :])):
            return None
        return Batch(range(first, first + len(rows)), self._arrange(columns, len(rows)), {})

    def _mended_batch(self, first: int, rows: list[list[str]]) -> Batch:
        width = self.header.width
        kept, faults = {}, {}
        for number, cells in enumerate(rows, first):
            if len(cells) > width and (fault := self._overflow(cells)):
                faults[number] = fault
            elif "".join(cells).strip():
                kept[number] = cells[:width] + [""] * (width - len(cells))
        columns = list(zip(*kept.values(), strict=True)) or [()] * width
        return Batch(list(kept), self._arrange(columns, len(kept)), faults)

    def _find_spilt_amounts(self, batch: Batch, first: int, rows: list[list[str]]) -> None:
        """In a column that is ignored, the second half of an unquoted 1,275.50 raises no error."""
        place = self._places["amount"]
        ignored = place + 1 < self.header.width and place + 1 not in self._places.values()
        if not (self.comma_separated and ignored):
            return
        for number, cells in enumerate(rows, first):
            if _SPLIT_THOUSANDS.fullmatch(amount := ",".join(cells[place : place + 2])):
                cause = (
                    f"{quote(amount)} may be one amount split at its comma; put it in quotation "
                    "marks, or give the amount two decimal places"
                )
                batch.faults.setdefault(number, {"amount": cause})

    def _arrange(self, columns: Sequence[Sequence[str]], length: int) -> list[Sequence[str]]:
        places = self._places
        return [columns[places[name]] if name in places else [""] * length for name in COLUMNS]

    def _overflow(self, cells: list[str]) -> dict[str, str] | None:
        """Why a row that runs past the last heading cannot be trusted, if it cannot."""
        if self.comma_separated and len(cells) != len(self.header.headings):
            place = self._places["amount"]
            amount = ",".join(cells[place : place + 2])
            if _SPLIT_AMOUNT.fullmatch(amount):
                return {
                    "amount": f"the row has more cells than headings, and {quote(amount)} may be "
                    "one amount split at its comma; put it in quotation marks"
                }
        for place, cell in enumerate(cells[self.header.width :], self.header.width + 1):
            if cell.strip():
                return {
                    f"column {place}": f"{quote(cell)} has no heading; if a value in this row "
                    f"contains {self._separator!r}, put it in quotation marks"
                }
        return None

    def _open(self) -> TextIO:
        return self._path.open(encoding=self._encoding, errors="replace", newline="")


def _top_rows(lines: Iterable[str], separator: str) -> Iterator[list[str]]:
    """Rows read leniently, since a title need not be good CSV and the separator may be wrong."""
    with suppress(csv.Error):
        yield from csv.reader(lines, delimiter=separator, skipinitialspace=True)
