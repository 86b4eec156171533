"""Streams the mandates in a CSV, TSV or XLSX file."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import closing
from datetime import date
from functools import lru_cache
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
from bacs.files.table import Progress, Table

# Room for two million rows, even in UTF-16.
MAX_FILE_BYTES = 500_000_000
# A book repeats its dates, rents and organisations endlessly, so each is parsed once.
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
    path: Path, problems: Problems, on_progress: Progress | None = None
) -> Iterator[MandateRow]:
    """Yield the valid rows, and add every fault of the others to `problems`.

    Act on nothing until `problems.raise_if_any()` has passed: a late row can show that earlier
    ones were misread, as a month-first date does. A fault of the whole file raises `BacsError`.
    """
    empty = True
    try:
        table = _open(path)
        parser = _RowParser(table)
        with closing(table.rows(on_progress)) as rows:
            for number, cells, faults in rows:
                empty = False
                if not faults and (mandate := parser.parse(number, cells)):
                    yield mandate
                    continue
                for column, cause in parser.faults(cells, faults or {}).items():
                    problems.add(number, column, cause)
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


class _RowParser:
    """Parses a row in one go, and only if that fails goes back to find everything wrong with it."""

    def __init__(self, table: Table) -> None:
        place = COLUMNS.index("amount")
        amounts = Amounts(
            lambda: (cells[place] for _, cells, _ in table.rows() if cells),
            comma_separated=table.comma_separated,
        )
        self._pence = lru_cache(_CACHED_VALUES, typed=True)(amounts.pence)

    def parse(self, number: int, cells: Sequence[str]) -> MandateRow | None:
        id_, org, reference, payer, amount, start, every, day, end, status, policy, currency = cells
        try:
            if currency:
                fields.currency(currency)
            frequency = fields.frequency(every) or Frequency.MONTHLY
            start_date = _date(start)
            return MandateRow(
                number,
                fields.mandate_id(id_),
                _organisation(org),
                fields.reference(reference),
                fields.text(payer),
                self._pence(amount),
                frequency,
                _collection_day(day, frequency, start_date),
                start_date,
                _end_date(end, start_date) if end else None,
                fields.status(status),
                fields.month_end_policy(policy),
            )
        except ValueError:
            return None

    def faults(self, cells: Sequence[str], known: Mapping[str, str]) -> dict[str, str]:
        faults = dict(known)
        if not cells:
            return faults
        row = dict(zip(COLUMNS, cells, strict=True))

        def check(column: str, parse: Callable[[str], Value]) -> Value | None:
            try:
                return parse(row[column])
            except ValueError as error:
                faults.setdefault(column, str(error))
                return None

        check("mandate_id", fields.mandate_id)
        check("organisation", _organisation)
        check("reference", fields.reference)
        check("payer_name", fields.text)
        check("amount", self._pence)
        check("currency", fields.currency)
        frequency = check("frequency", fields.frequency) or Frequency.MONTHLY
        start = check("start_date", _date)
        if "frequency" not in faults and (start or frequency not in WEEKS):
            check("collection_day", lambda day: _collection_day(day, frequency, start or date.min))
        check("end_date", lambda end: _end_date(end, start or date.min))
        check("status", fields.status)
        check("month_end_policy", fields.month_end_policy)
        return faults


_organisation = lru_cache(_CACHED_VALUES)(fields.text)
_date = lru_cache(_CACHED_VALUES)(parse_date)
_day_of_month = lru_cache(_CACHED_VALUES)(day_of_month)
_names_day = lru_cache(_CACHED_VALUES)(names_day)


def _collection_day(cell: str, frequency: Frequency, start: date) -> int | None:
    if frequency in WEEKS:
        if cell.strip() and not _names_day(cell, start):
            raise ValueError(
                f"{quote(cell)} does not agree with the start date, a "
                f"{WEEKDAYS[start.weekday()].title()}: weekly mandates follow the start date's "
                "weekday, so leave this empty or change start_date"
            )
        return None
    if day := _day_of_month(cell):
        return day
    if cell.strip():
        raise ValueError(f"{quote(cell)} is not a day of the month, from 1 to 31")
    return start.day


def _end_date(cell: str, start: date) -> date | None:
    if not cell.strip():
        return None
    end = _date(cell)
    if end < start:
        raise ValueError(f"{quote(cell)} is before the start date, {start}")
    return end
