"""Misreadings that no single row shows, but that a file's rows show together."""

from collections import Counter
from collections.abc import Mapping, Sequence

from bacs.core.mandates import MandateRow
from bacs.files import dates
from bacs.files.problems import Problems, quote
from bacs.files.reading import Reading

# Bacs takes no shorter reference.
_SHORTEST_REFERENCE = 6


class DateOrder:
    """A start of 9/1/2027 with a due day of 1 suggests 1 September, though it may be 9 January."""

    def __init__(self) -> None:
        self._day_first = False
        self._votes: Counter[bool] = Counter()
        self._first: tuple[MandateRow, str] | None = None

    def watch(self, cells: Mapping[str, Sequence[str]], rows: Sequence[MandateRow]) -> None:
        if self._day_first or not any(cells["collection_day"]):
            return
        written = {*cells["start_date"], *cells["end_date"], *cells["effective_from"]}
        figures = list(filter(None, map(dates.day_and_month, written)))
        self._day_first = any(day > 12 for day, _ in figures)
        if self._day_first or not figures:
            return
        for start, due, row in zip(cells["start_date"], cells["collection_day"], rows, strict=True):
            day, month = dates.day_and_month(start) or (0, 0)
            if day != month and due.strip() and row.collection_day:
                swapped = row.collection_day == month
                self._votes[swapped] += 1
                if swapped and not self._first:
                    self._first = row, start

    def conclude(self, problems: Problems, reading: Reading) -> None:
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
