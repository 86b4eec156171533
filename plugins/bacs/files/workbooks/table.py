"""Chooses the one sheet of a workbook that holds mandates, and reads it."""

from collections import defaultdict
from collections.abc import Generator, Iterator
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from bacs.core.errors import BacsError
from bacs.files.header import Header, best_header, likeliest_header
from bacs.files.problems import quote
from bacs.files.reading import Reading, ReadOptions
from bacs.files.table import MAX_COLUMNS, Batch, Progress, tidy, too_wide
from bacs.files.workbooks import ods, xls, xlsx
from bacs.files.workbooks.archive import Archive
from bacs.files.workbooks.sheet import Merge, Row, Sheet, explaining_damage

_BATCH_ROWS = 250
_OTHER_ARCHIVES = {
    "xl/workbook.bin": "a binary Excel workbook (.xlsb)",
    "Index/Document.iwa": "an Apple Numbers or Pages document",
    "word/document.xml": "a Word document",
}


class _Candidate(NamedTuple):
    sheet: Sheet
    merges: dict[int, list[Merge]]
    header: Header
    has_rows: bool

    @property
    def holds_mandates(self) -> bool:
        return self.has_rows and not self.header.missing

    @property
    def nearly_holds_mandates(self) -> bool:
        """A list of contacts or of arrears shares a few headings with a rent roll, but no more."""
        missing = set(self.header.missing) - {"organisation"}
        as_wide = self.header.width >= 6 and missing != {"amount", "start_date"}
        return self.has_rows and len(missing) <= (2 if as_wide else 1)


class WorkbookTable:
    typed = True
    british = True

    def __init__(self, path: Path, options: ReadOptions, reading: Reading, *, zipped: bool) -> None:
        with explaining_damage():
            sheets = _zipped_sheets(path) if zipped else xls.sheets(path)
            self._sheet, self._merges, self.header, _ = _choose(sheets, options, reading)
        reading.sheet = self._sheet.name
        amount = self.header.places.get("amount")
        for row, merges in sorted(self._merges.items()):
            if row > self.header.row and any(merge.place == amount for merge in merges):
                reading.warn("A merged amount is collected in full from each of its rows", row)

    def batches(self, on_progress: Progress | None = None) -> Generator[Batch, None, None]:
        used = set(self.header.places.values())
        rows = _rows(self._sheet, self._merges, on_progress)
        below = (row for row in rows if row.number > self.header.row)
        while batch := list(islice(map(_within_limit, below), _BATCH_ROWS)):
            width = max(self.header.width, *(max(row.cells) + 1 for row in batch))
            yield Batch(
                [row.number for row in batch],
                [[row.cells.get(place, "") for row in batch] for place in range(width)],
                {},
                {row.number for row in batch if row.hidden},
                {row.number for row in batch if not used.isdisjoint(row.struck_through)},
            )


def _zipped_sheets(path: Path) -> list[Sheet]:
    archive = Archive(path)
    if main := xlsx.main_part(archive):
        return xlsx.sheets(archive, main)
    if ods.is_spreadsheet(archive):
        return ods.sheets(archive)
    kinds = (kind for part, kind in _OTHER_ARCHIVES.items() if part in archive)
    kind = next(kinds, "an archive but not an XLSX or ODS workbook")
    raise BacsError(f"The file is {kind}. Save the mandates as XLSX or CSV.")


def _choose(sheets: list[Sheet], options: ReadOptions, reading: Reading) -> _Candidate:
    if options.sheet is not None:
        named = [sheet for sheet in sheets if tidy(sheet.name) == tidy(options.sheet)]
        if not named:
            raise BacsError(
                f"The workbook has no sheet {quote(options.sheet)}. It has {_names(sheets)}."
            )
        exact = [sheet for sheet in named if sheet.name == options.sheet]
        return _nearest([_examine((exact or named)[0], options)])
    candidates = [_examine(sheet, options) for sheet in sheets]
    visible = [one for one in candidates if not one.sheet.hidden]
    hidden = [one.sheet for one in candidates if one.sheet.hidden and one.holds_mandates]
    holding = [one for one in visible if one.holds_mandates]
    nearly = [one for one in visible if one.nearly_holds_mandates and not one.holds_mandates]
    if len(holding) > 1:
        raise BacsError(
            f"Several sheets hold mandates: {_names([one.sheet for one in holding])}. "
            "Choose one with --sheet NAME."
        )
    if holding and nearly:
        raise BacsError(
            f"The sheet {quote(holding[0].sheet.name)} holds mandates, and so may "
            f"{quote(nearly[0].sheet.name)}, though it has no column for "
            f"{', '.join(nearly[0].header.missing)}. Choose one with --sheet NAME."
        )
    if hidden and not holding and not nearly:
        raise BacsError(
            f"Only a hidden sheet holds mandates: {_names(hidden)}. If that is the one to import, "
            "ask for it with --sheet NAME."
        )
    for sheet in hidden:
        reading.warn(f"The hidden sheet {quote(sheet.name)} holds mandates too, and was not read")
    return _nearest(holding or nearly or visible)


def _nearest(candidates: list[_Candidate]) -> _Candidate:
    best = best_header(one.header for one in candidates)
    return next(one for one in candidates if one.header is best)


def _examine(sheet: Sheet, options: ReadOptions) -> _Candidate:
    merges = defaultdict(list)
    for merge in sheet.merges():
        merges[merge.first_row].append(merge)
    top = (
        (row.number, [row.cells.get(place, "") for place in range(max(row.cells) + 1)])
        for row in _rows(sheet, merges)
    )
    header = likeliest_header(top, options)
    has_rows = header.row > 0 and any(row.number > header.row for row in _rows(sheet, {}))
    return _Candidate(sheet, merges, header, has_rows)


def _rows(
    sheet: Sheet, merges: dict[int, list[Merge]], on_progress: Progress | None = None
) -> Iterator[Row]:
    """The sheet's rows, with each merged cell repeated in every row that it covers."""
    carried: dict[int, tuple[int, str]] = {}
    with explaining_damage():
        for row in sheet.rows(on_progress):
            if carried:
                carried = {p: held for p, held in carried.items() if held[0] >= row.number}
                row = row._replace(cells=row.cells | {p: held[1] for p, held in carried.items()})
            for merge in merges.get(row.number, ()):
                if merge.place in row.cells:
                    carried[merge.place] = (merge.last_row, row.cells[merge.place])
            yield row


def _within_limit(row: Row) -> Row:
    if max(row.cells) >= MAX_COLUMNS:
        raise too_wide(row.number)
    return row


def _names(sheets: list[Sheet]) -> str:
    return ", ".join(quote(sheet.name) for sheet in sheets[:30])
