"""Writes listings as CSV or XLSX, in which users' text stays text."""

import codecs
import csv
import re
import shutil
from collections.abc import Iterable, Mapping, Sequence
from contextlib import closing
from datetime import date, datetime
from decimal import Decimal
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING, Any, NamedTuple, TextIO

from bacs.core.errors import BacsError
from bacs.core.london import LONDON
from bacs.files.formulas import neutralise

if TYPE_CHECKING:
    from openpyxl import Workbook

# A sheet's 1,048,576 rows, less the header.
MAX_SHEET_ROWS = 1_048_575
_MAX_SHEET_NAME = 31
# A spreadsheet would round a number with more than 15 digits.
_EXACT_BELOW = 10**15
_ILLEGAL_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_ILLEGAL_IN_SHEET_NAME = re.compile(r"[\\/*?:\[\]'\x00-\x1f]")

Rows = Iterable[Sequence[object]]


class Sheet(NamedTuple):
    name: str
    columns: Sequence[str]
    rows: Rows
    # In characters, for columns counted from 0 that the usual width does not suit.
    widths: Mapping[int, int] = {}


def write_csv(out: TextIO, columns: Sequence[str], rows: Rows) -> int:
    """Write the rows under a header, and return how many. Open a file with `newline=""`."""
    writer = csv.writer(out)
    writer.writerow(map(neutralise, columns))
    count = 0
    for row in rows:
        writer.writerow(map(_csv_value, row))
        count += 1
    return count


def mark_as_utf8(path: Path) -> None:
    """Give a CSV file the byte-order mark without which Excel garbles its accents.

    A file of plain ASCII is left as it is, since not every program expects the mark.
    """
    marked = path.with_name(f"{path.name}.marked")
    with path.open("rb") as source:
        if all(map(bytes.isascii, source)):
            return
        source.seek(0)
        with marked.open("wb") as target:
            target.write(codecs.BOM_UTF8)
            shutil.copyfileobj(source, target)
    marked.replace(path)


def write_xlsx(path: Path, sheet: str, columns: Sequence[str], rows: Rows) -> int:
    return write_workbook(path, [Sheet(sheet, columns, rows)])


def write_workbook(path: Path, sheets: Iterable[Sheet]) -> int:
    """Write it whole or not at all, and return how many rows it has."""
    from openpyxl import Workbook  # It is slow to load.

    book = Workbook(write_only=True)
    try:
        with TemporaryDirectory(dir=path.parent, prefix=".export-") as folder:
            count = sum(_add_sheet(book, *sheet) for sheet in sheets)
            draft = Path(folder, "draft.xlsx")
            book.save(draft)
            draft.replace(path)
    except OSError as error:
        raise BacsError(f"Cannot write {str(path)!r}: {error.strerror}.") from error
    return count


def _csv_value(value: object) -> object:
    match value:
        case str():
            return neutralise(value)
        case bool():
            return "true" if value else "false"
        case Decimal():
            return format(value, "f")
        case datetime():
            return value.astimezone(LONDON).isoformat()
        case None | int() | date():
            return value
    return neutralise(str(value))


def _add_sheet(
    book: "Workbook", name: str, columns: Sequence[str], rows: Rows, widths: Mapping[int, int]
) -> int:
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter

    def cell_for(value: object) -> Any:
        content, style = _xlsx_value(value)
        cell = WriteOnlyCell(sheet, content)
        if isinstance(content, str):
            # openpyxl would otherwise take "=..." for a formula and "#N/A" for an error.
            cell.data_type = "s"
        if style:
            cell.number_format = style
        return cell

    sheet = book.create_sheet(_ILLEGAL_IN_SHEET_NAME.sub(" ", name)[:_MAX_SHEET_NAME])
    sheet.freeze_panes = "A2"
    header = [cell_for(column) for column in columns]
    for place, cell in enumerate(header, 1):
        cell.font = Font(bold=True)
        # A timestamp in a narrower column shows as ####.
        width = widths.get(place - 1, max(len(cell.value) + 2, 20))
        sheet.column_dimensions[get_column_letter(place)].width = width
    count = 0
    with closing(sheet):
        sheet.append(header)
        for count, row in enumerate(rows, 1):
            if count > MAX_SHEET_ROWS:
                raise BacsError(
                    f"A sheet holds {MAX_SHEET_ROWS:,} rows and there are more, so nothing was "
                    "written. Export fewer rows, or use CSV."
                )
            sheet.append([None if value is None else cell_for(value) for value in row])
    return count


def _xlsx_value(value: object) -> tuple[Any, str | None]:
    """What to store in the cell, and its number format."""
    match value:
        case bool():
            return value, None
        case int() if abs(value) < _EXACT_BELOW:
            return value, "0"
        case Decimal() if value.is_finite() and abs(value) < _EXACT_BELOW:
            places = len(format(value, "f").partition(".")[2])
            return value, f"0.{'0' * places}" if places else "0"
        case datetime():
            return value.astimezone(LONDON).replace(tzinfo=None), "yyyy-mm-dd hh:mm:ss"
        case date():
            return value, "yyyy-mm-dd"
    # The text format keeps it text even after someone edits the cell.
    return _ILLEGAL_IN_XML.sub("\N{REPLACEMENT CHARACTER}", str(value)), "@"
