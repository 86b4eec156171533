"""The sheets of an Excel 97-2003 workbook."""

import io
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import Any

import xlrd
from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH

from bacs.core.errors import BacsError
from bacs.files.cells import Error
from bacs.files.table import Progress
from bacs.files.workbooks import excel
from bacs.files.workbooks.sheet import Merge, Row, Sheet, explaining_damage

# The whole workbook is held in memory.
MAX_XLS_BYTES = 50_000_000
_NOT_READABLE = (
    "The file has a password, or is an old Excel workbook (.xls) that is damaged, or is no "
    "workbook. Save the mandates as CSV or XLSX, with no password."
)


def sheets(path: Path) -> list[Sheet]:
    if path.stat().st_size > MAX_XLS_BYTES:
        raise BacsError(
            f"The file is larger than the limit of {MAX_XLS_BYTES // 10**6} MB for an old Excel "
            "workbook (.xls). Save the mandates as CSV or XLSX."
        )
    content = path.read_bytes()
    with explaining_damage(_NOT_READABLE):
        book = xlrd.open_workbook(
            file_contents=content, formatting_info=True, ragged_rows=True, logfile=io.StringIO()
        )
    formats = {code.format_key: code.format_str for code in book.format_list}
    struck = {index for index, font in enumerate(book.font_list) if font.struck_out}
    styles = [
        excel.style(xf.format_key, formats, struck_through=xf.font_index in struck)
        for xf in book.xf_list
    ]
    return [
        Sheet(
            one.name,
            bool(one.visibility),
            partial(_rows, one, styles),
            partial(_merges, one),
            partial(_hidden_columns, one),
        )
        for one in book.sheets()
    ]


def _rows(sheet: Any, styles: list[excel.Style], _: Progress | None) -> Iterator[Row]:
    epoch = MAC_EPOCH if sheet.book.datemode else WINDOWS_EPOCH
    for index in range(sheet.nrows):
        cells, struck_through = {}, set()
        for place, value in enumerate(sheet.row_values(index)):
            if value == "":
                continue
            style = styles[sheet.cell_xf_index(index, place)]
            match sheet.cell_type(index, place):
                case xlrd.XL_CELL_NUMBER | xlrd.XL_CELL_DATE:
                    value = excel.number_cell(value, style, epoch)
                case xlrd.XL_CELL_ERROR:
                    value = Error(xlrd.error_text_from_code.get(value, "#VALUE!"))
                case xlrd.XL_CELL_BOOLEAN:
                    value = str(bool(value))
                case _:
                    value = value.strip()
            if value:
                cells[place] = value
                if style.struck_through:
                    struck_through.add(place)
        if cells:
            hidden = index in sheet.rowinfo_map and bool(sheet.rowinfo_map[index].hidden)
            yield Row(index + 1, cells, hidden, struck_through)


def _merges(sheet: Any) -> list[Merge]:
    return [Merge(top + 1, end, left) for top, end, left, _ in sheet.merged_cells if end > top + 1]


def _hidden_columns(sheet: Any) -> set[int]:
    return {place for place, column in sheet.colinfo_map.items() if column.hidden}
