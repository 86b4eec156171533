"""Streams the mandates in a CSV, TSV, XLSX, ODS or XLS file."""

import re
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from itertools import islice
from pathlib import Path
from stat import S_ISREG

from bacs.core.errors import BacsError
from bacs.core.mandates import MandateRow
from bacs.files.captions import check_titles
from bacs.files.delimited import DelimitedTable
from bacs.files.doubts import Doubts
from bacs.files.encoding import evident_encoding
from bacs.files.evidence import DateOrder, LeadingZeros, SwappedDateCells, check_blank_frequencies
from bacs.files.headings import TEXT_COLUMNS
from bacs.files.layout import Layout
from bacs.files.parser import Parser
from bacs.files.problems import Problems
from bacs.files.reading import Reading, ReadOptions
from bacs.files.skipping import without_other_rows
from bacs.files.table import Batch, Progress, Table

# Room for two million rows, even in UTF-16.
MAX_FILE_BYTES = 500_000_000

_ZIP, _OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_OTHER_FORMATS = {
    b"%PDF": "a PDF",
    b"\x1f\x8b": "compressed with gzip",
    b"\x89PNG": "an image",
    b"\xff\xd8\xff": "an image",
}
# Letting software often gives these the extension .xls, because Excel opens them.
_MARKUP = {
    r"\s*<\?xml.*(?:office:spreadsheet|Excel\.Sheet)": "an XML spreadsheet",
    r"\s*(?:(?=<).*<(?:!doctype html|html|table)\b|MIME-Version:)": "a web page (HTML)",
    r"\s*<\?xml": "XML",
}


def read_mandates(
    path: Path,
    problems: Problems,
    on_progress: Progress | None = None,
    *,
    options: ReadOptions | None = None,
    reading: Reading | None = None,
) -> Iterator[MandateRow]:
    """Yield the valid rows, add every fault of the others to `problems`, and fill in `reading`.

    Act on nothing until `problems.raise_if_any()` has passed: a late row can show that earlier
    ones were misread, as a month-first date does. A fault of the whole file raises `BacsError`.
    """
    reading = reading or Reading()
    with _explaining_access(path):
        table = _open(path, options or ReadOptions(), reading)
        table.header.check(reading.sheet)
        reader = None
        with closing(table.batches(on_progress)) as batches:
            for batch in batches:
                if batch.numbers or batch.faults:
                    reader = reader or _Reader(table, batch, problems, reading)
                    yield from reader.valid_rows(batch)
    if not reader or not (reading.mandates or reader.found_faults):
        raise BacsError("The file has a header but no mandates. Add a row for each.")
    reader.conclude()
    if on_progress:
        on_progress(1.0)


def first_organisation(path: Path, options: ReadOptions) -> str | None:
    """The organisation in the file's first rows, which can be told before its other columns."""
    with suppress(BacsError, OSError, KeyError):
        table = _open(path, options, Reading())
        place = table.header.places["organisation"]
        with closing(table.batches()) as batches:
            cells = (cell.strip() for batch in islice(batches, 1) for cell in batch.columns[place])
            return next(filter(None, cells), None)
    return None


class _Reader:
    """Takes each batch through the parser, and past the checks that span the whole file."""

    def __init__(self, table: Table, sample: Batch, problems: Problems, reading: Reading) -> None:
        self._problems = problems
        self._reading = reading
        self._layout = Layout(table.header, sample)
        self._layout.describe(reading)
        check_titles(self._layout, sample, reading)
        self._warn_of_hidden_columns(table)
        self._parser = Parser(table, self._layout, reading)
        self._doubts = Doubts(self._layout, problems, reading)
        self._date_order = DateOrder()
        self._swaps = SwappedDateCells()
        self._zeros = LeadingZeros()
        self.found_faults = False

    def valid_rows(self, batch: Batch) -> list[MandateRow]:
        batch, rows = self._parse(batch)
        self._doubts.check(batch, rows)
        cells = self._layout.cells(batch)
        self._date_order.watch(cells, rows)
        self._date_order.watch_others(batch, self._layout)
        check_blank_frequencies(cells, rows, self._layout, self._problems, self._reading)
        self._swaps.watch(cells, rows)
        self._zeros.watch(cells, rows)
        self._reading.mandates += len(rows)
        for row in rows if batch.hidden or batch.struck_through else ():
            if row.row in batch.hidden:
                self._reading.hidden.add(row.row, row.mandate_id)
            if row.row in batch.struck_through:
                self._reading.struck_through.add(row.row, row.mandate_id)
        return rows

    def conclude(self) -> None:
        self._date_order.conclude(self._problems, self._reading)
        self._swaps.conclude(self._reading)
        self._zeros.conclude(self._reading)

    def _warn_of_hidden_columns(self, table: Table) -> None:
        for column, place in self._layout.places.items():
            if place in table.hidden_columns and column not in TEXT_COLUMNS:
                self._reading.warn(
                    f"The {table.header.label(place)} is hidden, and is read as {column} even so"
                )

    def _parse(self, batch: Batch) -> tuple[Batch, list[MandateRow]]:
        """The batch's valid rows, as cells and as mandates."""
        if not batch.faults:
            with suppress(ValueError):
                return batch, self._parser.parse(batch)
        batch = without_other_rows(batch, self._layout, self._reading)
        if not batch.faults:
            with suppress(ValueError):
                return batch, self._parser.parse(batch)
        faults = self._parser.faults(batch)
        for number, causes in batch.faults.items():
            faults[number] = faults.get(number, {}) | causes
        for number, causes in faults.items():
            self.found_faults = True
            for column, cause in causes.items():
                self._problems.add(number, column, cause)
        batch = batch.without(faults.keys())
        return batch, self._parser.parse(batch)


@contextmanager
def _explaining_access(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise BacsError(
            f"Cannot read {str(path)!r}: {error.strerror}. Check the path and its permissions."
        ) from None


def _open(path: Path, options: ReadOptions, reading: Reading) -> Table:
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
        start = file.read(4096)
    if start.startswith((_ZIP, _OLD_EXCEL)):
        from bacs.files.workbooks.table import WorkbookTable  # It is slow to load.

        return WorkbookTable(path, options, reading, zipped=start.startswith(_ZIP))
    _refuse_other_formats(start)
    if options.sheet is not None:
        raise BacsError("The file is text, such as CSV, and has no sheets. Leave out --sheet.")
    return DelimitedTable(path, options, reading)


def _refuse_other_formats(start: bytes) -> None:
    for signature, kind in _OTHER_FORMATS.items():
        if start.startswith(signature):
            raise BacsError(f"The file is {kind}. Save the mandates as plain CSV or XLSX.")
    text = start.decode(evident_encoding(start) or "utf-8", "replace")
    for pattern, kind in _MARKUP.items():
        if re.match(pattern, text, re.IGNORECASE | re.DOTALL):
            raise BacsError(
                f"The file is {kind}, whatever its name says. Open it in a spreadsheet, and save "
                "it as XLSX or CSV."
            )
