"""The sheets of an OpenDocument spreadsheet, as LibreOffice saves them."""

import re
from collections.abc import Iterator
from xml.etree.ElementTree import Element

from bacs.core.errors import BacsError
from bacs.files.cells import Error, Moment, Unsaved, number
from bacs.files.table import MAX_CELLS, MAX_COLUMNS, Progress, too_wide
from bacs.files.workbooks.archive import Archive, attributes, local
from bacs.files.workbooks.sheet import Merge, Row, Sheet

# All the sheets are in one part, so they are read once and held in memory.
MAX_FILLED_CELLS = 1_000_000
_OFFICE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}"
_SPACES = {"s": " ", "tab": "\t", "line-break": "\n"}


def is_spreadsheet(archive: Archive) -> bool:
    return "mimetype" in archive and b"spreadsheet" in next(archive.chunks("mimetype"), b"")


def sheets(archive: Archive) -> list[Sheet]:
    hiding: set[str] = set()
    striking: set[str] = set()
    tables: list[_Table] = []
    filled = 0
    tags = {"style", "table-column", "table-row"}
    for tag, element in archive.records("content.xml", tags, opening={"table"}):
        given = attributes(element)
        if tag == "style":
            settings = {k: v for child in element for k, v in attributes(child).items()}
            if settings.get("display") == "false":
                hiding.add(given["name"])
            if settings.get("text-line-through-style", "none") != "none":
                striking.add(given["name"])
        elif tag == "table":
            tables.append(
                _Table(given.get("name", ""), given.get("style-name") in hiding, striking)
            )
        elif tag == "table-column":
            tables[-1].add_columns(given)
        else:
            filled += tables[-1].add_rows(element, room=MAX_FILLED_CELLS - filled)
    return [
        Sheet(table.name, table.hidden, table.rows, table.merges.copy, table.hidden_columns.copy)
        for table in tables
    ]


class _Table:
    def __init__(self, name: str, hidden: bool, striking: set[str]) -> None:
        self.name = name
        self.hidden = hidden
        self.merges: list[Merge] = []
        self.hidden_columns: set[int] = set()
        self._striking = striking
        self._column_styles: list[str] = []
        self._rows: list[Row] = []
        self._length = 0

    def rows(self, _: Progress | None) -> Iterator[Row]:
        return iter(self._rows)

    def add_columns(self, given: dict[str, str]) -> None:
        count = min(int(given.get("number-columns-repeated", 1)), MAX_COLUMNS)
        if given.get("visibility", "visible") != "visible":
            first = len(self._column_styles)
            self.hidden_columns.update(range(first, first + count))
        self._column_styles += [given.get("default-cell-style-name", "")] * count
        del self._column_styles[MAX_COLUMNS:]

    def add_rows(self, element: Element, room: int) -> int:
        """Add a row as often as it is repeated, and return how many cells that filled."""
        given = attributes(element)
        first, count = self._length + 1, int(given.get("number-rows-repeated", 1))
        self._length += count
        row = self._row(first, element, hidden=given.get("visibility", "visible") != "visible")
        if len(row.cells) * count > room:
            raise BacsError(
                f"The workbook has over {MAX_FILLED_CELLS:,} filled cells, which is the limit for "
                "ODS. Save the mandates as CSV or XLSX."
            )
        if row.cells:
            self._rows += [row._replace(number=at) for at in range(first, first + count)]
        return len(row.cells) * count

    def _row(self, at: int, element: Element, *, hidden: bool) -> Row:
        cells: dict[int, str] = {}
        struck_through: set[int] = set()
        end = 0
        for cell in element:
            given = attributes(cell)
            start, end = end, end + int(given.get("number-columns-repeated", 1))
            if end > MAX_CELLS:
                raise too_wide(at)
            # A covered cell may keep what it held before it was merged, but shows nothing.
            if local(cell.tag) != "table-cell" or not (value := _value(cell, given)):
                continue
            cells |= dict.fromkeys(range(start, end), value)
            column_style = "".join(self._column_styles[start : start + 1])
            if given.get("style-name", column_style) in self._striking:
                struck_through.update(range(start, end))
            if (height := int(given.get("number-rows-spanned", 1))) > 1:
                self.merges.append(Merge(at, at + height - 1, start))
        return Row(at, cells, hidden, frozenset(struck_through))


def _value(cell: Element, given: dict[str, str]) -> str:
    kind = cell.get(f"{_OFFICE}value-type")
    shown = "\n".join(_text(line) for line in cell if local(line.tag) == "p").strip()
    # LibreOffice marks an error in a value-type attribute of its own.
    if "error" in cell.attrib.values() and "formula" in given:
        return Error(shown or "#VALUE!")
    if kind in ("float", "currency", "percentage"):
        # The figure as it is shown, such as £950.00, stands in for its number format.
        style = re.sub("[0-9]", "0", shown) or "General"
        if (currency := given.get("currency", "GBP")) != "GBP":
            style = f"{style} {currency}"
        return number(float(given["value"]), style, calculated="formula" in given)
    if kind == "date":
        return Moment(given["date-value"])
    if kind is None and not len(cell) and "formula" in given:
        return Unsaved(given["formula"])
    return shown or given.get("string-value", "").strip()


def _text(element: Element) -> str:
    parts = [element.text or ""]
    for child in element:
        parts += [_SPACES.get(local(child.tag)) or _text(child), child.tail or ""]
    return "".join(parts)
