"""Writes the same sheets as XLSX, Strict XLSX, XLS or ODS.

A sheet is a `Tab`, or just its rows. A cell is a value, or a value and its number format.
"""

import io
from dataclasses import dataclass
from datetime import date
from xml.sax.saxutils import escape
from zipfile import ZipFile

import xlwt
from openpyxl import Workbook
from openpyxl.styles import Font
from openpyxl.utils import get_column_letter


@dataclass
class Tab:
    rows: list
    name: str = ""
    hidden: bool = False
    hidden_rows: tuple = ()
    hidden_columns: tuple = ()
    struck_rows: tuple = ()
    merges: tuple = ()  # each a first row, a last row and a column, all from 1

    def cells(self):
        for row, values in enumerate(self.rows, 1):
            for column, value in enumerate(values, 1):
                yield row, column, *(value if isinstance(value, tuple) else (value, None))


def _tabs(sheets):
    for index, sheet in enumerate(sheets, 1):
        tab = sheet if isinstance(sheet, Tab) else Tab(sheet)
        yield tab.name or f"Tab {index}", tab


def _saved(book):
    out = io.BytesIO()
    book.save(out)
    return out.getvalue()


def edited(content, old, new):
    """Write XML that openpyxl will not."""
    out = io.BytesIO()
    with ZipFile(io.BytesIO(content)) as source, ZipFile(out, "w") as target:
        assert any(old in source.read(name) for name in source.namelist())
        for name in source.namelist():
            target.writestr(name, source.read(name).replace(old, new))
    return out.getvalue()


def xlsx(*sheets):
    book = Workbook()
    for name, tab in _tabs(sheets):
        sheet = book.create_sheet(name)
        sheet.sheet_state = "hidden" if tab.hidden else "visible"
        for row, column, value, style in tab.cells():
            cell = sheet.cell(row, column, value)
            cell.number_format = style or cell.number_format
            if row in tab.struck_rows:
                cell.font = Font(strike=True)
        for row in tab.hidden_rows:
            sheet.row_dimensions[row].hidden = True
        for column in tab.hidden_columns:
            sheet.column_dimensions[get_column_letter(column)].hidden = True
        for first, last, column in tab.merges:
            sheet.merge_cells(None, first, column, last, column)
    return _saved(book)


def strict(*sheets):
    usual, iso = b"http://schemas.openxmlformats.org/", b"http://purl.oclc.org/ooxml/"
    content = edited(xlsx(*sheets), usual + b"spreadsheetml/2006/", iso + b"spreadsheetml/")
    return edited(content, usual + b"officeDocument/2006/", iso + b"officeDocument/")


def xls(*sheets):
    book = xlwt.Workbook(style_compression=2)
    for name, tab in _tabs(sheets):
        sheet = book.add_sheet(name)
        sheet.visibility = int(tab.hidden)
        for row, column, value, code in tab.cells():
            style = xlwt.easyxf(
                f"font: struck_out {row in tab.struck_rows}",
                code or ("dd/mm/yyyy" if isinstance(value, date) else "General"),
            )
            if value == "#N/A":
                sheet.row(row - 1).set_cell_error(column - 1, "#N/A!")
            else:
                sheet.write(row - 1, column - 1, value, style)
        for row in tab.hidden_rows:
            sheet.row(row - 1).hidden = True
        for column in tab.hidden_columns:
            sheet.col(column - 1).hidden = True
        for first, last, column in tab.merges:
            sheet.merged_ranges.append((first - 1, last - 1, column - 1, column - 1))
    return _saved(book)


_ODS = """<office:document-content {namespaces} xmlns:calcext="urn:calcext">
<office:automatic-styles>
<style:style style:name="hidden"><style:table-properties table:display="false"/></style:style>
<style:style style:name="struck">
<style:text-properties style:text-line-through-style="solid"/></style:style>
</office:automatic-styles>
<office:body><office:spreadsheet>{tables}</office:spreadsheet></office:body>
</office:document-content>"""
# LibreOffice pads a sheet to its full size.
_ODS_PADDING = (
    '<table:table-row table:number-rows-repeated="1048000">'
    '<table:table-cell table:number-columns-repeated="16384"/></table:table-row>'
)


def ods(*sheets):
    namespaces = " ".join(
        f'xmlns:{prefix}="urn:oasis:names:tc:opendocument:xmlns:{prefix}:1.0"'
        for prefix in ("office", "style", "table", "text")
    )
    tables = "".join(_ods_table(name, tab) for name, tab in _tabs(sheets))
    out = io.BytesIO()
    with ZipFile(out, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("content.xml", _ODS.format(namespaces=namespaces, tables=tables))
    return out.getvalue()


def _ods_table(name, tab):
    heights = {(first, column): last - first + 1 for first, last, column in tab.merges}
    rows = [""] * len(tab.rows)
    for row, column, value, style in tab.cells():
        kind, shown = _ods_value(value, style)
        lines = "".join(f"<text:p>{escape(line)}</text:p>" for line in shown.splitlines())
        rows[row - 1] += (
            f'<table:table-cell {kind} table:number-rows-spanned="{heights.get((row, column), 1)}" '
            f'table:style-name="{"struck" * (row in tab.struck_rows)}">{lines}</table:table-cell>'
        )
    body = "".join(
        f'<table:table-row table:visibility="{"filter" if row in tab.hidden_rows else "visible"}">'
        f"{cells}</table:table-row>"
        for row, cells in enumerate(rows, 1)
    )
    opening = f'<table:table table:name="{name}" table:style-name="{"hidden" * tab.hidden}">'
    columns = "".join(
        f'<table:table-column table:visibility="{"collapse" if hidden else "visible"}"/>'
        for hidden in (column in tab.hidden_columns for column in range(1, 10))
    )
    return f"{opening}{columns}{body}{_ODS_PADDING}</table:table>"


def _ods_value(value, style):
    match value:
        case None:
            return "", ""
        case "#N/A":
            return 'table:formula="of:=NA()" calcext:value-type="error"', value
        case str():
            return 'office:value-type="string"', value
        case date():
            return f'office:value-type="date" office:date-value="{value}"', f"{value:%d/%m/%y}"
    shown = {None: "{}", "£0.00": "£{:.2f}", "€0.00": "€{:.2f}", "0000000000": "{:010}"}[style]
    return f'office:value-type="float" office:value="{value}"', shown.format(value)


WRITERS = (xlsx, strict, xls, ods)
