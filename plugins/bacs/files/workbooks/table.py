"""Chooses the one sheet of a workbook that holds mandates, and reads it."""

import re
from collections import defaultdict
from collections.abc import Callable, Generator, Iterator
from itertools import chain, islice
from pathlib import Path
from typing import NamedTuple

from bacs.core.errors import BacsError
from bacs.files import hints
from bacs.files.dates import date_or_none
from bacs.files.header import Header, best_header, likeliest_header
from bacs.files.headings import words
from bacs.files.problems import quote
from bacs.files.reading import Reading, ReadOptions
from bacs.files.table import BATCH_ROWS, MAX_COLUMNS, Batch, Progress, tidy, too_wide
from bacs.files.workbooks import ods, xls, xlsx
from bacs.files.workbooks.archive import Archive
from bacs.files.workbooks.sheet import Merge, Row, Sheet, explaining_damage

_OTHER_ARCHIVES = {
    "xl/workbook.bin": "a binary Excel workbook (.xlsb)",
    "Index/Document.iwa": "an Apple Numbers or Pages document",
    "word/document.xml": "a Word document",
}
_SAMPLE_ROWS = 5
_LEDGER = hints.any_word(r"arrears|balance|owed|owing|paid|received|receipts|deposits?|history")
# What a column would hold under a heading that is not recognised.
_STAND_INS: dict[str, Callable[[str], object]] = {
    "mandate_id": re.compile(r"(?=.*[A-Za-z].*[0-9]|[0-9]{6})[\w-]+").fullmatch,
    "amount": re.compile(r"£? ?[1-9][0-9,]{1,7}(?:\.[0-9]+)?(?: ?p\w+)?").fullmatch,
    "start_date": date_or_none,
}


class _Candidate(NamedTuple):
    sheet: Sheet
    merges: dict[int, list[Merge]]
    header: Header
    # The first few rows below the header.
    sample: list[Row]
    is_empty: bool = False

    @property
    def holds_mandates(self) -> bool:
        return bool(self.sample) and not self.header.missing

    @property
    def resembles_mandates(self) -> bool:
        return bool(self.sample) and len(set(self.header.missing) - {"organisation"}) <= 2

    @property
    def nearly_holds_mandates(self) -> bool:
        """A list of arrears or of deposits shares some headings with a rent roll, but no more."""
        if not self.resembles_mandates:
            return False
        header = self.header
        unknown = {
            place: words(heading)
            for place, heading in enumerate(header.headings[:MAX_COLUMNS])
            if heading and place not in header.places.values()
        }
        missing = set(header.missing) - {"organisation"}
        if len(missing) <= 1 and not any(map(_LEDGER, (words(self.sheet.name), *unknown.values()))):
            return len(header.missing) <= 1 or missing != {"mandate_id"}
        spare = [
            row.cells.get(place, "")
            for place, heading in unknown.items()
            if not (_LEDGER(heading) or hints.other_subject(heading))
            for row in self.sample
        ]
        return all(any(map(_STAND_INS.get(column, str.strip), spare)) for column in missing)


class WorkbookTable:
    typed = True
    british = True

    def __init__(self, path: Path, options: ReadOptions, reading: Reading, *, zipped: bool) -> None:
        with explaining_damage():
            sheets = _zipped_sheets(path) if zipped else xls.sheets(path)
            self._sheet, self._merges, self.header, *_ = _choose(sheets, options, reading)
            self.hidden_columns = self._sheet.hidden_columns()
        reading.sheet = self._sheet.name
        amount, identifier = map(self.header.places.get, ("amount", "mandate_id"))
        for row, merges in sorted(self._merges.items()):
            merged = {merge.place for merge in merges}
            if row > self.header.row and amount in merged and identifier not in merged:
                reading.warn("A merged amount is collected in full from each of its rows", row)

    def batches(self, on_progress: Progress | None = None) -> Generator[Batch, None, None]:
        used = set(self.header.places.values())
        rows = _rows(self._sheet, self._merges, on_progress)
        below = (row for row in rows if row.number > self.header.row)
        while batch := list(islice(map(_within_limit, below), BATCH_ROWS)):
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
    alike = [one for one in visible if one.resembles_mandates and not one.holds_mandates]
    for one in alike if holding else ():
        reading.warn(
            f"The sheet {quote(one.sheet.name)} was not read. It has no column for "
            f"{', '.join(one.header.missing)}"
        )
    if hidden and not holding and not alike:
        raise BacsError(
            f"Only a hidden sheet holds mandates: {_names(hidden)}. If that is the one to import, "
            "ask for it with --sheet NAME."
        )
    for sheet in hidden:
        reading.warn(f"The hidden sheet {quote(sheet.name)} holds mandates too, and was not read")
    chosen = _nearest(holding or alike or visible)
    others = (one for one in candidates if one is not chosen and not one.is_empty)
    reading.other_sheets = [one.sheet.name for one in others]
    return chosen


def _nearest(candidates: list[_Candidate]) -> _Candidate:
    best = best_header(one.header for one in candidates)
    return next(one for one in candidates if one.header is best)


def _examine(sheet: Sheet, options: ReadOptions) -> _Candidate:
    merges = defaultdict(list)
    for merge in sheet.merges():
        merges[merge.first_row].append(merge)
    rows = _rows(sheet, merges)
    if not (first := next(rows, None)):
        return _Candidate(sheet, merges, Header(0, (), options), [], is_empty=True)
    top = (
        (row.number, [row.cells.get(place, "") for place in range(max(row.cells) + 1)])
        for row in chain([first], rows)
    )
    header = likeliest_header(top, options)
    header = _with_subheadings(header, sheet, merges)
    below = (row for row in _rows(sheet, {}) if row.number > header.row)
    sample = list(islice(below, _SAMPLE_ROWS if header.missing else 1)) if header.row else []
    return _Candidate(sheet, merges, header, sample)


def _with_subheadings(header: Header, sheet: Sheet, merges: dict[int, list[Merge]]) -> Header:
    """Where the header's cells are merged with the row below, that row names the other columns."""
    spans = {merge.place: merge.last_row for merge in merges.get(header.row, ())}
    if header.missing or spans.get(header.places["amount"]) != header.row + 1:
        return header
    lower = next((row for row in _rows(sheet, merges) if row.number > header.row), None)
    if not lower or lower.number != header.row + 1:
        return header
    cells = dict(enumerate(header.headings))
    for place, text in lower.cells.items():
        if place not in spans:
            # Under "Deposit", which may span several columns, "Status" is not the mandate's.
            group = next(filter(None, reversed(header.headings[: place + 1])), "")
            cells[place] = f"{group} {text}" if hints.other_subject(words(group)) else text
    headings = [cells.get(place, "") for place in range(max(cells) + 1)]
    whole = Header(lower.number, headings, header.options)
    whole.rows_above = header.rows_above
    return whole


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
