"""Streams the mandates in a CSV, TSV or XLSX file."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import closing, suppress
from datetime import date
from functools import lru_cache
from itertools import compress
from pathlib import Path
from stat import S_ISREG
from typing import TypeVar

from bacs.core.errors import BacsError
from bacs.core.mandates import WEEKS, Frequency, MandateRow
from bacs.files import fields
from bacs.files.amounts import Amounts
from bacs.files.dates import WEEKDAYS, day_of_month, names_day, parse_date
from bacs.files.delimited import DelimitedTable
from bacs.files.header import COLUMNS
from bacs.files.problems import Problems, quote
from bacs.files.reading import Reading, ReadOptions
from bacs.files.table import Batch, Progress, Table

# Room for two million rows, even in UTF-16.
MAX_FILE_BYTES = 500_000_000
# A book repeats its dates and organisations endlessly, so each is parsed once.
_CACHED_VALUES = 32_768

_OTHER_FORMATS = {
    b"%PDF": "a PDF",
    b"\xd0\xcf\x11\xe0": "an old Excel workbook (.xls), or one with a password",
    b"\x1f\x8b": "compressed with gzip",
    b"\x89PNG": "an image",
    b"\xff\xd8\xff": "an image",
}

Value = TypeVar("Value")


def read_mandates(
    path: Path,
    problems: Problems,
    on_progress: Progress | None = None,
    *,
    options: ReadOptions | None = None,
    reading: Reading | None = None,
) -> Iterator[MandateRow]:
    """Yield the valid rows, and add every fault of the others to `problems`.

    Act on nothing until `problems.raise_if_any()` has passed: a late row can show that earlier
    ones were misread, as a month-first date does. A fault of the whole file raises `BacsError`.
    """
    empty = True
    try:
        table = _open(path)
        if reading:
            places = table.header.places()
            reading.used = {c: quote(table.header.headings[p]) for c, p in places.items()}
            named = {"amount_pence" if column == "amount" else column for column in places}
            reading.fields = frozenset(named - {"currency"})
        parser = _Parser(table, problems)
        with closing(table.batches(on_progress)) as batches:
            for batch in batches:
                empty = empty and not (batch.numbers or batch.faults)
                yield from parser.valid_rows(batch)
    except OSError as error:
        raise BacsError(
            f"Cannot read {str(path)!r}: {error.strerror}. Check the path and its permissions."
        ) from None
    if empty:
        raise BacsError("The file has a header but no mandates. Add a row for each.")
    if on_progress:
        on_progress(1.0)


def _open(path: Path) -> Table:
    stat = path.stat()
    if not S_ISREG(stat.st_mode):
        raise BacsError(f"{str(path)!r} is a folder or a stream. Give a saved CSV or XLSX file.")
    if stat.st_size > MAX_FILE_BYTES:
        raise BacsError(
            f"The file is larger than the limit of {MAX_FILE_BYTES // 10**6} MB. "
            "Split it, and import each part."
        )
    if not stat.st_size:
        raise BacsError("The file is empty. Save or export it again.")
    with path.open("rb") as file:
        start = file.read(4)
    for signature, kind in _OTHER_FORMATS.items():
        if start.startswith(signature):
            raise BacsError(f"The file is {kind}. Save the mandates as plain CSV or XLSX.")
    if start == b"PK\x03\x04":
        from bacs.files.workbook import WorkbookTable  # openpyxl is slow to load.

        return WorkbookTable(path)
    return DelimitedTable(path)


class _Parser:
    """Parses a batch in one go, and only if that fails goes row by row to find every fault."""

    def __init__(self, table: Table, problems: Problems) -> None:
        place = COLUMNS.index("amount")
        self._amounts = Amounts(
            lambda: (cell for batch in table.batches() for cell in batch.columns[place]),
            comma_separated=table.comma_separated,
        )
        self._problems = problems

    def valid_rows(self, batch: Batch) -> list[MandateRow]:
        if not batch.faults:
            with suppress(ValueError):
                return self._parse(batch.numbers, batch.columns)
        faults = dict(batch.faults)
        for number, *cells in zip(batch.numbers, *batch.columns, strict=True):
            if found := self._faults(dict(zip(COLUMNS, cells, strict=True))):
                faults[number] = found | faults.get(number, {})
        for number, causes in faults.items():
            for column, cause in causes.items():
                self._problems.add(number, column, cause)
        valid = [number not in faults for number in batch.numbers]
        return self._parse(
            list(compress(batch.numbers, valid)),
            [list(compress(column, valid)) for column in batch.columns],
        )

    def _parse(self, numbers: Sequence[int], columns: Sequence[Sequence[str]]) -> list[MandateRow]:
        if not numbers:
            return []
        column = dict(zip(COLUMNS, columns, strict=True))
        for currency in set(column["currency"]):
            fields.currency(currency)
        frequencies = _each(_frequency, column["frequency"])
        starts = list(map(_date, column["start_date"]))
        rows = zip(
            numbers,
            fields.mandate_ids(column["mandate_id"]),
            _each(_organisation, column["organisation"]),
            fields.references(column["reference"]),
            fields.texts(column["payer_name"]),
            self._amounts.all_pence(column["amount"]),
            frequencies,
            map(_collection_day, column["collection_day"], frequencies, starts),
            starts,
            map(_end_date, column["end_date"], starts),
            _each(fields.status, column["status"]),
            _each(fields.month_end_policy, column["month_end_policy"]),
            _each(_optional_date, column["effective_from"]),
            _each(fields.replaces, column["replaces"]),
            _each(fields.email, column["payer_email"]),
            [frozenset[str]()] * len(numbers),
            strict=True,
        )
        return list(map(MandateRow._make, rows))

    def _faults(self, row: dict[str, str]) -> dict[str, str]:
        faults = {}

        def check(column: str, parse: Callable[[str], Value]) -> Value | None:
            try:
                return parse(row[column])
            except ValueError as error:
                faults[column] = str(error)
                return None

        check("mandate_id", fields.mandate_id)
        check("organisation", _organisation)
        check("reference", fields.reference)
        check("payer_name", fields.text)
        check("amount", self._amounts.pence)
        check("currency", fields.currency)
        frequency = check("frequency", _frequency)
        start = check("start_date", _date)
        if frequency and (start or frequency not in WEEKS):
            check("collection_day", lambda day: _collection_day(day, frequency, start or date.min))
        check("end_date", lambda end: _end_date(end, start or date.min))
        check("status", fields.status)
        check("month_end_policy", fields.month_end_policy)
        check("effective_from", _optional_date)
        check("replaces", fields.replaces)
        check("payer_email", fields.email)
        return faults


_organisation = lru_cache(_CACHED_VALUES)(fields.text)
_date = lru_cache(_CACHED_VALUES)(parse_date)


def _each(parse: Callable[[str], Value], cells: Sequence[str]) -> list[Value]:
    """Parse a column that has only a few different values."""
    values = {cell: parse(cell) for cell in set(cells)}
    return list(map(values.__getitem__, cells))


def _optional_date(cell: str) -> date | None:
    return _date(cell) if cell.strip() else None


def _frequency(cell: str) -> Frequency:
    return fields.frequency(cell) or Frequency.MONTHLY


@lru_cache(_CACHED_VALUES)
def _collection_day(cell: str, frequency: Frequency, start: date) -> int | None:
    if frequency in WEEKS:
        if cell.strip() and not names_day(cell, start):
            raise ValueError(
                f"{quote(cell)} does not agree with the start date, a "
                f"{WEEKDAYS[start.weekday()].title()}: weekly mandates follow the start date's "
                "weekday, so leave this empty or change start_date"
            )
        return None
    if day := day_of_month(cell):
        return day
    if cell.strip():
        raise ValueError(f"{quote(cell)} is not a day of the month, from 1 to 31")
    return start.day


@lru_cache(_CACHED_VALUES)
def _end_date(cell: str, start: date) -> date | None:
    if not cell.strip():
        return None
    end = _date(cell)
    if end < start:
        raise ValueError(f"{quote(cell)} is before the start date, {start}")
    return end
