"""Misreadings that no single row shows, but that a file's rows show together."""

from collections import Counter
from collections.abc import Mapping, Sequence

from bacs.core.mandates import WEEKS, Frequency, MandateRow
from bacs.files import dates
from bacs.files.amounts import period
from bacs.files.cells import Moment
from bacs.files.layout import Layout
from bacs.files.problems import Problems, quote
from bacs.files.reading import Reading
from bacs.files.table import Batch

# Bacs takes no shorter reference.
_SHORTEST_REFERENCE = 6


class DateOrder:
    """A start of 9/1/2027 with a due day of 1 suggests 1 September, though it may be 9 January."""

    def __init__(self) -> None:
        self._day_first = False
        self._in_figures = False
        self._votes: Counter[bool] = Counter()
        self._first: tuple[MandateRow, str] | None = None
        # A date such as 1/25/2026 in a column that is not read: its row, its column and itself.
        self._month_first: tuple[int, str, str] | None = None

    def watch_others(self, batch: Batch, layout: Layout) -> None:
        """Whoever wrote the columns that are not read wrote the start dates too."""
        if self._day_first or not self._in_figures:
            return
        for place, cells in enumerate(batch.columns):
            if place in layout.places.values() or place in layout.header.ignored:
                continue
            if not dates.day_and_month(next(filter(None, cells), "")):
                continue
            for number, cell in zip(batch.numbers, cells, strict=True):
                day, month = dates.day_and_month(cell) or (0, 0)
                if day <= 12 < month <= 31 and "/" in cell and not self._month_first:
                    self._month_first = number, layout.header.label(place), cell

    def watch(self, cells: Mapping[str, Sequence[str]], rows: Sequence[MandateRow]) -> None:
        if self._day_first:
            return
        written = {*cells["start_date"], *cells["end_date"], *cells["effective_from"]}
        figures = list(filter(None, map(dates.day_and_month, written)))
        self._day_first = any(day > 12 for day, _ in figures)
        self._in_figures |= any(day != month for day, month in figures)
        if self._day_first or not figures or not any(cells["collection_day"]):
            return
        for start, due, row in zip(cells["start_date"], cells["collection_day"], rows, strict=True):
            day, month = dates.day_and_month(start) or (0, 0)
            if day != month and due.strip() and row.collection_day:
                swapped = row.collection_day == month
                self._votes[swapped] += 1
                if swapped and not self._first:
                    self._first = row, start

    def conclude(self, problems: Problems, reading: Reading) -> None:
        if self._month_first and not self._day_first:
            number, label, cell = self._month_first
            problems.add(
                number,
                label,
                f"{quote(cell)} has the month before the day, and so may the start dates; write "
                "them all like 31 Jan 2026 or 2026-01-31, or --ignore this column",
            )
            return
        if not self._first or self._day_first or self._votes[True] <= self._votes[False]:
            return
        row, start = self._first
        # Any tenant who moves in early in January and pays on the 1st looks like this.
        if self._votes[True] == 1 and row.collection_day == 1:
            warning = (
                f"Check that {quote(start)} means {row.start_date.day} January, as it was read"
            )
            reading.warn(warning, row.row)
            return
        problems.add(
            row.row,
            "start_date",
            f"{quote(start)} seems to have the month before the day, since the collection day is "
            f"{row.collection_day}, and so may the file's other dates; write them all like "
            "31 Jan 2026 or 2026-01-31",
        )


class LeadingZeros:
    """A spreadsheet turns the reference 0000731905 into 731905."""

    def __init__(self) -> None:
        self._shortest: MandateRow | None = None
        self._padded_length = 0

    def watch(self, cells: Mapping[str, Sequence[str]], rows: Sequence[MandateRow]) -> None:
        if not any(map(str.isdigit, cells["reference"])):
            return
        for row in rows:
            reference = row.reference
            if not reference.isdigit():
                continue
            if reference[0] == "0":
                self._padded_length = max(self._padded_length, len(reference))
            elif not self._shortest or len(reference) < len(self._shortest.reference):
                self._shortest = row

    def conclude(self, reading: Reading) -> None:
        row = self._shortest
        if row and len(row.reference) < max(self._padded_length, _SHORTEST_REFERENCE):
            reading.warn(
                "Some references are short numbers, and may have lost their leading zeros. The "
                "shortest",
                row.row,
                quote(row.reference),
            )


def check_blank_frequencies(
    cells: Mapping[str, Sequence[str]],
    rows: Sequence[MandateRow],
    layout: Layout,
    problems: Problems,
    reading: Reading,
) -> None:
    """A blank may mean "as above", and a rent that is quoted by the week may be paid monthly."""
    if all(cells["frequency"]) or {row.frequency for row in rows} <= {Frequency.MONTHLY}:
        return
    given = zip(rows, cells["frequency"], cells["amount"], cells["collection_day"], strict=True)
    for row, frequency, amount, day in given:
        if frequency.strip():
            continue
        if row.frequency in WEEKS and dates.day_of_month(day):
            if day.strip() != str(row.start_date.isoweekday()):
                problems.add(
                    row.row,
                    "collection_day",
                    f"{quote(day)} is a day of the month, but the rent is given as "
                    f"{row.frequency}; give the frequency, and the amount of each payment",
                )
        elif "frequency" in layout.places and not (layout.rent_period or period(amount)):
            reading.warn("A blank frequency is read as monthly", row.row)


class SwappedDateCells:
    """A British spreadsheet that opens a month-first file stores 9/1/2027 as 9 January."""

    def __init__(self) -> None:
        self._swapped: list[int] = []
        self._possible = True

    def watch(self, cells: Mapping[str, Sequence[str]], rows: Sequence[MandateRow]) -> None:
        if not self._possible or not any(cells["collection_day"]):
            return
        for cell, row in zip(cells["start_date"], rows, strict=True):
            start = row.start_date
            if not isinstance(cell, Moment) or start.day > 12 or row.collection_day != start.month:
                self._possible = False
                return
            if start.day != start.month:
                self._swapped.append(row.row)

    def conclude(self, reading: Reading) -> None:
        for row in self._swapped if self._possible else ():
            reading.warn(
                "Each start date's month equals its collection day. Check that the spreadsheet "
                "has not swapped days and months",
                row,
            )
