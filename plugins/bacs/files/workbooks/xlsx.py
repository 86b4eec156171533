"""The sheets of an XLSX workbook, Strict or not."""

import posixpath
import re
from collections.abc import Iterator
from functools import lru_cache, partial, reduce
from string import digits
from xml.etree.ElementTree import Element

from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH, from_ISO8601

from bacs.core.errors import BacsError
from bacs.files.cells import Error, Moment, Struck, Unsaved
from bacs.files.table import MAX_CELLS, MAX_COLUMNS, Progress, too_wide
from bacs.files.workbooks import excel
from bacs.files.workbooks.archive import Archive, attributes
from bacs.files.workbooks.sheet import MAX_ROW, Merge, Row, Sheet

_MAX_STRINGS = 3_000_000
_MAX_MERGES = 500_000
_TRUE = ("1", "true")
_PLAIN = excel.Style()
_ESCAPE = re.compile("_x([0-9A-Fa-f]{4})_")
_MERGE = re.compile(rb"""mergeCell\s+ref=["']([A-Z]{1,3})([0-9]+):[A-Z]{1,3}([0-9]+)["']""")
# Formatting can leave millions of empty cells, which are far quicker to cut out than to parse.
# One is cut only where what follows it gives its own position.
_EMPTY_CELL = rb'<c r="[^>]*+(?:(?<=/)>|></c>)'
_EMPTY_CELLS = re.compile(rb'%s(?:%s)*(?=<c r="|</row>)' % (_EMPTY_CELL, _EMPTY_CELL))
_EMPTY_ROW = re.compile(rb'<row r="[^>]*+(?:(?<=/)>|></row>)(?=<row r=")')


def main_part(archive: Archive) -> str | None:
    """Where the workbook is, if the archive is one."""
    links = _links(archive, "").values()
    named = [target for kind, target in links if kind == "officeDocument"]
    found = (part for part in (*named, "xl/workbook.xml") if part in archive)
    return next((part for part in found if re.search(r"(?i)workbook\d*\.xml$", part)), None)


def sheets(archive: Archive, main: str) -> list[Sheet]:
    root, links = archive.whole(main), _links(archive, main)
    settings = root.find("{*}workbookPr")
    from_1904 = settings is not None and settings.get("date1904") in _TRUE
    book = _Book(archive, dict(links.values()), from_1904=from_1904)
    found = []
    for sheet in map(attributes, root.iterfind("{*}sheets/{*}sheet")):
        kind, part = links.get(sheet.get("id", ""), ("", ""))
        if kind == "worksheet":
            hidden = sheet.get("state", "visible") != "visible"
            rows, merges = partial(book.rows, part), partial(book.merges, part)
            columns = partial(book.hidden_columns, part)
            found.append(Sheet(_unescape(sheet["name"]), hidden, rows, merges, columns))
    return found


class _Book:
    def __init__(self, archive: Archive, parts: dict[str, str], *, from_1904: bool) -> None:
        self._archive = archive
        self._epoch = MAC_EPOCH if from_1904 else WINDOWS_EPOCH
        self._styles = _styles(archive, parts.get("styles", "xl/styles.xml"))
        self._strings = _strings(archive, parts.get("sharedStrings", "xl/sharedStrings.xml"))

    def rows(self, part: str, on_progress: Progress | None) -> Iterator[Row]:
        number = 0
        tags = {"row", "sheetData"}
        for tag, row in self._archive.records(part, tags, thin=_thin, on_progress=on_progress):
            if tag == "sheetData":
                return
            number = int(float(row.get("r", number + 1)))
            if number > MAX_ROW:
                raise ValueError("more rows than a sheet can have")
            if (found := self._row(number, row)).cells:
                yield found

    def merges(self, part: str) -> set[Merge]:
        """They are listed after the rows, so they are searched for without parsing those."""
        found: set[Merge] = set()
        tail = b""
        for chunk in self._archive.chunks(part):
            for column, first, last in _MERGE.findall(tail + chunk):
                if int(last) > int(first):
                    found.add(Merge(int(first), int(last), _place(column.decode())))
            if len(found) > _MAX_MERGES:
                raise BacsError(f"The sheet has over {_MAX_MERGES:,} merged cells. Unmerge them.")
            tail = chunk[-100:]
        return found

    def hidden_columns(self, part: str) -> set[int]:
        """They are listed before the rows."""
        found: set[int] = set()
        for tag, column in self._archive.records(part, {"col", "row"}, thin=_thin):
            if tag == "row":
                break
            if column.get("hidden") in _TRUE or column.get("width") == "0":
                last = min(int(column.get("max", 0)), MAX_COLUMNS)
                found.update(range(int(column.get("min", 1)) - 1, last))
        return found

    def _row(self, number: int, row: Element) -> Row:
        namespace = row.tag.removesuffix("row")
        cells, struck_through = {}, set()
        place = -1
        for cell in row:
            position = cell.get("r")
            place = _place(position.rstrip(digits)) if position else place + 1
            if place >= MAX_CELLS:
                raise too_wide(number)
            if not len(cell):
                continue
            style = self._styles.get(cell.get("s", "0"), _PLAIN)
            if value := self._value(cell, style, namespace):
                cells[place] = value
                if style.struck_through or isinstance(value, Struck):
                    struck_through.add(place)
        hidden = row.get("hidden") in _TRUE or row.get("ht") == "0"
        return Row(number, cells, hidden, struck_through)

    def _value(self, cell: Element, style: excel.Style, namespace: str) -> str:
        kind, saved = cell.get("t", "n"), cell.findtext(namespace + "v")
        if kind == "inlineStr":
            inline = cell.find(namespace + "is")
            return "" if inline is None else _text(inline, namespace)
        if kind == "n":
            formula = cell.findtext(namespace + "f")
            if not saved:
                return "" if formula is None else Unsaved(f"={formula}")
            calculated = formula is not None
            return excel.number_cell(float(saved), style, self._epoch, calculated=calculated)
        if not saved:
            return ""
        match kind:
            case "s":
                return self._strings[int(saved)]
            case "e":
                return Error(saved)
            case "b":
                return str(saved in _TRUE)
            case "d":
                return Moment(from_ISO8601(saved))
        return _unescape(saved).strip()


def _links(archive: Archive, part: str) -> dict[str, tuple[str, str]]:
    """The kind and the name of each part that this one refers to, by the id that it uses."""
    folder, name = posixpath.split(part)
    listing = posixpath.join(folder, "_rels", f"{name}.rels")
    return {
        link.attrib["Id"]: (
            posixpath.basename(link.attrib["Type"]),
            posixpath.normpath(posixpath.join(folder, link.attrib["Target"])).lstrip("/"),
        )
        for link in (archive.whole(listing) if listing in archive else ())
    }


def _styles(archive: Archive, part: str) -> dict[str, excel.Style]:
    if part not in archive:
        return {}
    root = archive.whole(part)
    formats = {
        int(code.attrib["numFmtId"]): code.get("formatCode", "")
        for code in root.iterfind("{*}numFmts/{*}numFmt")
    }
    struck = {
        str(index)
        for index, font in enumerate(root.iterfind("{*}fonts/{*}font"))
        if _strikes(font, "{*}strike")
    }
    return {
        str(index): excel.style(
            int(xf.get("numFmtId", 0)), formats, struck_through=xf.get("fontId") in struck
        )
        for index, xf in enumerate(root.iterfind("{*}cellXfs/{*}xf"))
    }


def _strings(archive: Archive, part: str) -> list[str]:
    strings = []
    for _, item in archive.records(part, {"si"}) if part in archive else ():
        strings.append(_text(item, item.tag.removesuffix("si")))
        if len(strings) > _MAX_STRINGS:
            raise BacsError(
                f"The workbook has over {_MAX_STRINGS:,} different texts. Save the mandates as CSV."
            )
    return strings


def _text(item: Element, namespace: str) -> str:
    """Plain text, or the runs of text that is formatted in parts."""
    runs = item.findall(namespace + "r")
    text = _unescape("".join(run.findtext(namespace + "t", "") for run in (item, *runs))).strip()
    return Struck(text) if runs and any(_strikes(run, "{*}rPr/{*}strike") for run in runs) else text


def _strikes(element: Element, path: str) -> bool:
    return any(strike.get("val", "1") in _TRUE for strike in element.iterfind(path))


def _unescape(text: str) -> str:
    """Excel writes a character that XML cannot hold as its code, such as _x000D_."""
    if "_x" not in text:
        return text
    text = _ESCAPE.sub(lambda code: chr(int(code[1], 16)), text)
    return text.encode("utf-16", "surrogatepass").decode("utf-16", "replace")


@lru_cache(maxsize=MAX_CELLS)
def _place(letters: str) -> int:
    """Column A is at 0."""
    return reduce(lambda total, letter: total * 26 + int(letter, 36) - 9, letters, 0) - 1


def _thin(xml: bytes) -> bytes:
    return _EMPTY_ROW.sub(b"", _EMPTY_CELLS.sub(b"", xml))
