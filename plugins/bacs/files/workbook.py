"""Reads the one sheet of an XLSX workbook that holds mandates."""

import re
import warnings
from collections.abc import Generator, Iterator, Sequence
from contextlib import ExitStack, closing, contextmanager
from datetime import date
from decimal import Decimal
from functools import lru_cache
from itertools import islice
from pathlib import Path
from typing import Any, cast
from unicodedata import category
from zipfile import ZipFile

from openpyxl import Workbook, load_workbook
from openpyxl.cell.read_only import ReadOnlyCell
from openpyxl.utils import get_column_letter
from openpyxl.xml.constants import MAX_ROW

from bacs.core.errors import BacsError
from bacs.files.formulas import neutralise
from bacs.files.header import COLUMNS, TEXT_COLUMNS, Header, best_header, likeliest_header
from bacs.files.problems import quote
from bacs.files.table import BATCH_ROWS, Batch, Number, Progress

MAX_UNPACKED_BYTES = 250_000_000
# A spreadsheet keeps this many digits of a number. Any beyond are noise from binary arithmetic.
_PRECISION = 15

_Cells = Sequence[ReadOnlyCell]


class WorkbookTable:
    comma_separated = False

    def __init__(self, path: Path) -> None:
        self._path = path
        _check_archive(path)
        with _open(path) as book:
            # Read before `_sheet_rows` discards them. They are good enough for a progress bar.
            lengths = {sheet.title: sheet.max_row for sheet in book.worksheets}
            self._sheet, self.header = _choose_sheet(book)
        self._length = lengths[self._sheet]
        self._places = self.header.places()

    def batches(self, on_progress: Progress | None = None) -> Generator[Batch, None, None]:
        with closing(self._rows()) as rows:
            while batch := list(islice(rows, BATCH_ROWS)):
                numbers = [number for number, _, _ in batch]
                columns = [[texts.get(name, "") for _, texts, _ in batch] for name in COLUMNS]
                yield Batch(numbers, columns, {at: faults for at, _, faults in batch if faults})
                if on_progress and self._length:
                    on_progress(min(numbers[-1] / self._length, 1.0))

    def _rows(self) -> Generator[tuple[int, dict[str, str], dict[str, str]], None, None]:
        """Each row's number, and its texts and its faults by column."""
        width = self.header.width
        with ExitStack() as stack:
            rows = _sheet_rows(stack.enter_context(_open(self._path)), self._sheet)
            # openpyxl gives formulas or their results, never both, and a missing result looks
            # like an empty cell. So a second pass follows this one, as far as there are formulas.
            result_rows = enumerate(stack.enter_context(closing(self._result_rows())), 1)
            for number, cells in islice(enumerate(rows, 1), self.header.row, None):
                results = cells
                if any(cell.data_type == "f" for cell in cells):
                    results = next(row for at, row in result_rows if at == number)
                texts, faults = self._read(cells, results)
                for place, cell in enumerate(results[width:], width + 1):
                    if shown := _shown(cell):
                        column = f"column {get_column_letter(place)}"
                        faults[column] = f"{quote(shown)} has no heading; add one, or delete it"
                if faults or any(map(_shown, results)):
                    yield number, texts, faults

    def _result_rows(self) -> Generator[_Cells, None, None]:
        with _open(self._path, results=True) as book:
            yield from _sheet_rows(book, self._sheet)

    def _read(self, cells: _Cells, results: _Cells) -> tuple[dict[str, str], dict[str, str]]:
        texts, faults = {}, {}
        for column, place in self._places.items():
            if place >= len(cells):
                continue
            result = results[place]
            if cells[place].data_type == "f" and result.value is None and result.data_type == "n":
                faults[column] = (
                    "is a formula with no saved result; open the workbook in a spreadsheet "
                    "and save it again"
                )
                continue
            try:
                texts[column] = _text(result, column)
            except ValueError as error:
                faults[column] = str(error)
        return texts, faults


def _check_archive(path: Path) -> None:
    with _explaining_damage(), ZipFile(path) as archive:
        parts = {part.filename: part.file_size for part in archive.infolist()}
    if "xl/workbook.xml" not in parts:
        raise BacsError("The file is an archive but not an XLSX workbook. Save it as XLSX or CSV.")
    if sum(parts.values()) > MAX_UNPACKED_BYTES:
        raise BacsError(
            f"The workbook unpacks to more than the limit of {MAX_UNPACKED_BYTES // 10**6} MB. "
            "Save the mandates as CSV."
        )


@contextmanager
def _explaining_damage() -> Iterator[None]:
    try:
        yield
    except Exception as error:  # openpyxl passes on whatever the damage happens to cause.
        raise BacsError(
            "The workbook is damaged or incomplete. Save it again, as XLSX or CSV."
        ) from error


@contextmanager
def _open(path: Path, *, results: bool = False) -> Iterator[Workbook]:
    # Given a path, openpyxl would judge the file by its name.
    with path.open("rb") as file:
        with _explaining_damage(), warnings.catch_warnings(action="ignore"):
            book = load_workbook(file, read_only=True, data_only=results, keep_links=False)
        with closing(book):
            yield book


def _sheet_rows(book: Workbook, title: str) -> Iterator[_Cells]:
    sheet = cast(Any, book[title])
    # Some programs understate a sheet's size, and openpyxl would drop the rows beyond it.
    sheet.reset_dimensions()
    with _explaining_damage():
        for number, cells in enumerate(sheet.iter_rows(), 1):
            if number > MAX_ROW:
                raise ValueError("more rows than a sheet can have")
            yield cells


def _choose_sheet(book: Workbook) -> tuple[str, Header]:
    headers, holding = {}, []
    for sheet in book.worksheets:
        rows = ([_shown(cell) for cell in cells] for cells in _sheet_rows(book, sheet.title))
        header = headers[sheet.title] = likeliest_header(rows)
        if not header.missing and any(map(any, rows)):
            holding.append(sheet.title)
    if len(holding) > 1:
        raise BacsError(
            f"Several sheets hold mandates: {', '.join(map(quote, holding))}. "
            "Save the one to import as a file of its own."
        )
    if holding:
        return holding[0], headers[holding[0]]
    best = best_header(headers.values())
    return next(item for item in headers.items() if item[1] is best)


def _shown(cell: ReadOnlyCell) -> str:
    return "" if cell.value is None else str(cell.value).strip()


def _text(cell: ReadOnlyCell, column: str) -> str:
    """The cell as a CSV file would hold it, were nothing lost in the saving."""
    value, shown = cell.value, _shown(cell)
    if cell.data_type == "e":
        raise ValueError(f"{quote(shown)} is a spreadsheet error")
    if isinstance(value, int | float) and not isinstance(value, bool):
        with _explaining_damage():
            style = cell.number_format or "General"
        if column in TEXT_COLUMNS:
            return _digits(value, style)
        if column == "amount" and not _is_pounds(style):
            raise ValueError(f"{quote(shown)} has the format {quote(style)}, which is not pounds")
        return Number(format(Decimal(f"{value:.{_PRECISION}g}"), "f"))
    if column not in TEXT_COLUMNS:
        return shown
    if isinstance(value, date):
        raise ValueError(f"{quote(shown)} is a date; format the column as text and type it again")
    return neutralise(shown)


def _digits(value: float, style: str) -> str:
    """An id or reference that was stored as a number, with the zeros that its format shows."""
    padded = not style.strip("0")
    if not 0 <= value < 10**_PRECISION or value % 1 or not (padded or style in ("General", "@")):
        raise ValueError(
            f"{quote(str(value))} is stored as a number that may not be what was typed; "
            "format the column as text and type it again"
        )
    return str(int(value)).zfill(len(style) if padded else 0)


@lru_cache(maxsize=256)
def _is_pounds(style: str) -> bool:
    # "[$£-809]" shows £. Other brackets hold colours and conditions, and "_€" is only a gap.
    shown = re.sub(r"\[\$([^-\]]*)[^\]]*\]|\[[^\]]*\]|[_*].", r"\1", style)
    shown = re.sub(r"(?i)£|gbp|general|e[+-]|pcm|p[./]?[amw]\b|per \w+", "", shown)
    # A comma after the last digit shows the number in thousands.
    scaled = re.search(r"[0#],+(?![0#,])", shown)
    return not scaled and not any(c.isalpha() or c == "%" or category(c) == "Sc" for c in shown)
