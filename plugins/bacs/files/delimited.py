"""Reads CSV, and its relations with tabs, semicolons or bars."""

import csv
import re
from collections import deque
from collections.abc import Generator, Iterable, Iterator, Set
from contextlib import suppress
from itertools import islice
from pathlib import Path
from typing import TextIO

from bacs.files.dates import date_or_none
from bacs.files.encoding import MAX_LINE_BYTES, detect_encoding
from bacs.files.header import best_header, likeliest_header
from bacs.files.problems import quote
from bacs.files.reading import Reading, ReadOptions
from bacs.files.table import MAX_CELLS, MAX_COLUMNS, Batch, Progress, too_wide

# Enough to spread the cost of a batch, and few enough to stay in the processor's cache.
_BATCH_CHARACTERS = 20_000
_MAX_TOP_CHARACTERS = 4 * MAX_LINE_BYTES
_SEPARATORS = ",;\t|"
_DOS_END_OF_FILE = "\x1a"
_DITTO = '"'
_DECLARED_SEPARATOR = re.compile(r'"?sep=([^\w"\r\n])', re.IGNORECASE)
_SPLIT_AMOUNT = re.compile(r"\D*\d{1,3},\d{1,3}(\.\d+)?[a-zA-Z/\s]*")
# With two digits at most, so that 950 beside a deposit of 500 is not taken for one.
_SPLIT_THOUSANDS = re.compile(r"\D*\d{1,2},\d{3}(\.\d+)?\s*(p[./]?c?[./]?[amw]\.?)?", re.I)
_UNREADABLE = (
    'a quotation mark (") is out of place or never closed, or a cell has over '
    f"{csv.field_size_limit():,} characters, or the row over {MAX_COLUMNS} columns; "
    "later rows were not read"
)

_Faults = dict[int, dict[str, str]]


class DelimitedTable:
    typed = False
    hidden_columns: Set[int] = frozenset()

    def __init__(self, path: Path, options: ReadOptions, reading: Reading) -> None:
        self._path = path
        self._size = path.stat().st_size
        self._encoding = detect_encoding(path, reading)
        with self._open() as file:
            declared = _DECLARED_SEPARATOR.match(file.readline())
        headers = []
        separators = declared[1] if declared else _SEPARATORS
        for separator in separators:
            with self._open() as file:
                headers.append(likeliest_header(enumerate(_top_rows(file, separator), 1), options))
        self.header = best_header(headers)
        self._separator = separators[headers.index(self.header)]
        self.british = self._separator == ","

    def batches(self, on_progress: Progress | None = None) -> Generator[Batch, None, None]:
        first = self.header.row + 1
        with self._open() as file:
            deque(islice(_top_rows(file, self._separator), self.header.row), maxlen=0)
            while lines := file.readlines(_BATCH_CHARACTERS):
                lines[-1] = lines[-1].rstrip(_DOS_END_OF_FILE)
                rows: list[list[str]] = []
                faults: _Faults = {}
                try:
                    rows = self._plain_rows(lines)
                    if not rows:
                        rows.extend(self._awkward_rows(first, deque(lines), file, faults))
                except csv.Error:
                    faults[first + len(rows)] = {"whole row": _UNREADABLE}
                    yield self._mended_batch(first, rows, faults)
                    return
                batch = self._regular_batch(first, rows, faults)
                batch = batch or self._mended_batch(first, rows, faults)
                self._find_split_amounts(first, rows, faults)
                yield batch
                first += len(rows)
                if on_progress:
                    on_progress(file.buffer.tell() / self._size)

    def _read(self, lines: Iterable[str]) -> Iterator[list[str]]:
        # Strict, or a quotation mark left open would quietly swallow the rows after it.
        return csv.reader(lines, delimiter=self._separator, skipinitialspace=True, strict=True)

    def _plain_rows(self, lines: list[str]) -> list[list[str]]:
        """The usual case: good CSV, with one row on each line. Otherwise none."""
        with suppress(csv.Error):
            if len(rows := list(self._read(lines))) == len(lines):
                return rows
        return []

    def _awkward_rows(
        self, number: int, lines: deque[str], file: TextIO, faults: _Faults
    ) -> Iterator[list[str]]:
        """Rows with line breaks in their cells, or with quotation marks typed by hand."""
        while lines:
            taken: list[str] = []
            try:
                cells = next(self._read(_lines_of_a_row(lines, file, taken)))
            except csv.Error:
                cells = None
            swallowed = next(filter(self._is_mandate, taken[1:]), None)
            if (cells is None or swallowed) and (typed := self._as_typed(taken[0])):
                cells = typed
                lines.extendleft(reversed(taken[1:]))
                for column, place in self.header.places.items():
                    if place < len(cells) and cells[place].strip() == _DITTO:
                        faults.setdefault(number, {})[column] = "is a ditto mark; type the value"
            elif cells is None:
                raise csv.Error
            elif swallowed and self._is_mandate(taken[0]):
                faults[number] = {
                    "whole row": f'a quotation mark (") draws {quote(swallowed)} into one of its '
                    "cells; close the mark, or delete it"
                }
            yield cells
            number += 1

    def _as_typed(self, line: str) -> list[str] | None:
        """The line's cells, if its only stray quotation marks are dittos, or pairs in a cell."""
        separator = re.escape(self._separator)
        cell = rf'(?:^|{separator})(?: *"((?:[^"]|"")*+)" *(?={separator}|$)|([^{separator}]*))'
        found = list(islice(re.finditer(cell, line.rstrip("\r\n")), len(self.header.headings) + 1))
        bare = [match[2].strip() for match in found if match[2]]
        unclosed = (text for text in bare if text.startswith('"') and text.count('"') % 2)
        if len(found) != len(self.header.headings) or set(unclosed) - {_DITTO}:
            return None
        cells = [match[2] or (match[1] or "").replace('""', '"') for match in found]
        return cells if max(map(len, cells)) <= csv.field_size_limit() else None

    def _is_mandate(self, line: str) -> bool:
        """Whether the line, taken alone, has an amount and a start date where a mandate would."""
        places = self.header.places
        with suppress(csv.Error, LookupError):
            cells = next(csv.reader([line], delimiter=self._separator, skipinitialspace=True))
            has_amount = any(map(str.isdigit, cells[places["amount"]]))
            return has_amount and date_or_none(cells[places["start_date"]]) is not None
        return False

    def _regular_batch(self, first: int, rows: list[list[str]], faults: _Faults) -> Batch | None:
        """The usual case: no row is empty, and each has just the header's cells."""
        length, width = len(self.header.headings), self.header.width
        if set(map(len, rows)) != {length} or not width <= length <= MAX_COLUMNS:
            return None
        columns = list(zip(*rows, strict=True))
        ids = columns[self.header.places.get("mandate_id", 0)]
        if not all(map(str.strip, ids)) or any(map(any, columns[width:])):
            return None
        return Batch(range(first, first + len(rows)), columns[:width], faults)

    def _mended_batch(self, first: int, rows: list[list[str]], faults: _Faults) -> Batch:
        width = self.header.width
        kept = {}
        for number, cells in enumerate(rows, first):
            if len(cells) > MAX_CELLS or "".join(cells[MAX_COLUMNS:]).strip():
                raise too_wide(number)
            if len(cells) > width and (fault := self._overflow(cells[:MAX_COLUMNS], len(cells))):
                faults[number] = fault
            elif "".join(cells[:width]).strip().strip(_DOS_END_OF_FILE):
                kept[number] = cells[:width] + [""] * (width - len(cells))
        return Batch(list(kept), list(zip(*kept.values(), strict=True)) or [()] * width, faults)

    def _find_split_amounts(self, first: int, rows: list[list[str]], faults: _Faults) -> None:
        """In a column that is ignored, the second half of an unquoted 1,275.50 raises no error."""
        places = self.header.places
        place = places.get("amount", self.header.width)
        ignored = place + 1 < self.header.width and place + 1 not in places.values()
        if not (self.british and ignored):
            return
        for number, cells in enumerate(rows, first):
            if _SPLIT_THOUSANDS.fullmatch(amount := ",".join(cells[place : place + 2])):
                cause = (
                    f"{quote(amount)} may be one amount split at its comma; put it in quotation "
                    "marks, or give the amount two decimal places"
                )
                faults.setdefault(number, {"amount": cause})

    def _overflow(self, cells: list[str], length: int) -> dict[str, str] | None:
        """Why a row that runs past the last heading cannot be trusted, if it cannot."""
        place = self.header.places.get("amount")
        if place is not None and self.british and length != len(self.header.headings):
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


def _lines_of_a_row(lines: deque[str], file: TextIO, taken: list[str]) -> Iterator[str]:
    """Lines from those in hand and then from the file, up to the most that one row may have."""
    size = 0
    while size <= MAX_LINE_BYTES and (lines or (line := file.readline())):
        if lines:
            line = lines.popleft()
        taken.append(line)
        size += len(line)
        yield line


def _top_rows(file: TextIO, separator: str) -> Iterator[list[str]]:
    """Rows read leniently, since a title need not be good CSV and the separator may be wrong."""

    def lines() -> Iterator[str]:
        size = 0
        while size < _MAX_TOP_CHARACTERS and (line := file.readline()):
            size += len(line)
            yield line

    with suppress(csv.Error):
        yield from csv.reader(lines(), delimiter=separator, skipinitialspace=True)
