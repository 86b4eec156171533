"""Settles which columns of a file are read, from its header and its first rows."""

import re
from collections.abc import Callable, Sequence

from bacs.core.mandates import Frequency, MandateRow
from bacs.files import dates, keywords
from bacs.files.cells import Unsaved
from bacs.files.header import Header
from bacs.files.headings import COLUMNS, NAME_PARTS, Rank, key, meaning, rent_period
from bacs.files.problems import quote
from bacs.files.reading import Reading
from bacs.files.table import Batch

_DEFAULTS = {
    "frequency": "monthly",
    "collection_day": "the start date's",
    "end_date": "none",
    "status": "active",
    "month_end_policy": "the organisation's",
}
_ANY_STATUS = {*keywords.STATUSES, *keywords.TENANCY_RUNNING, *keywords.TENANCY_OVER}
_LENGTH_OF_A_TENANCY = re.compile("(?:3|6|12|three|six|twelve)(?:months|mths)|1year").fullmatch
# "Rent period" may hold "June 2026", and "Due date" may hold "1st" or a whole date.
_SUITS: dict[str, Callable[[str], object]] = {
    "frequency": keywords.frequency,
    "collection_day": lambda c: dates.day_of_month(c) or dates.month_end(c) or dates.weekday(c),
    "end_date": lambda cell: dates.is_open_ended(cell) or dates.date_or_none(cell),
    "status": lambda cell: keywords.key(cell) in _ANY_STATUS,
    "effective_from": dates.date_or_none,
    "payer_email": lambda cell: "@" in cell,
}


class Layout:
    def __init__(self, header: Header, sample: Batch) -> None:
        self.header = header
        self.organisation = header.options.organisation
        self.places = {
            column: place
            for column, place in header.places.items()
            if not self.is_guess(column) or _may_hold(column, sample.columns[place])
        }
        # With no first name beside it, a surname stays, since "Name" may be only a first name.
        if self.places.keys() >= {"payer_name", "first_name"}:
            self.places = {c: place for c, place in self.places.items() if c not in NAME_PARTS}
        self.rent_period: Frequency | None = rent_period(self.heading("amount"))

    def heading(self, column: str) -> str:
        return self.header.name(self.places[column]) if column in self.places else ""

    def is_guess(self, column: str) -> bool:
        """Whether its heading is one that might be about something else."""
        return self.header.ranks.get(column, Rank.SURE) >= Rank.LIKELY

    def is_mapped(self, column: str) -> bool:
        return self.header.ranks.get(column) == Rank.MAPPED

    @property
    def has_tenancy_status(self) -> bool:
        return meaning(self.heading("status")) == ("status", Rank.POSSIBLE)

    @property
    def has_bare_name(self) -> bool:
        return key(self.heading("payer_name")) == "name" and not self.is_mapped("payer_name")

    def cells(self, batch: Batch) -> dict[str, Sequence[str]]:
        """Every column by its name. One that the file lacks is all blanks."""
        blanks = ("",) * len(batch.numbers)
        return {c: batch.columns[self.places[c]] if c in self.places else blanks for c in COLUMNS}

    def describe(self, reading: Reading) -> None:
        used = {column: quote(self.heading(column)) for column in self.places}
        if names := [used.pop(c) for c in ("payer_name", *NAME_PARTS) if c in used]:
            used["payer_name"] = " and ".join(names)
        if self.organisation:
            used.setdefault("organisation", "--organisation")
        if self.rent_period:
            used.setdefault("frequency", f"the heading {used['amount']}")
        reading.used = {column: used[column] for column in COLUMNS if column in used}
        reading.fields = frozenset({*used, "amount_pence"}.intersection(MandateRow._fields))
        reading.defaults = {column: v for column, v in _DEFAULTS.items() if column not in used}
        reading.ignored = [
            self.header.name(place)
            for place, heading in enumerate(self.header.headings)
            if heading.strip() and place not in self.places.values()
        ]
        if kept := self.header.options.kept:
            reading.kept_mapping = kept.flags()
        for column, heading in self.header.mapping.columns.items():
            if not self.is_mapped(column):
                reading.warn(
                    f"The kept mapping reads {column} from {quote(heading)}, which this file lacks"
                )


def suits(column: str, cell: str) -> bool:
    """Whether the cell is the kind of value that the column holds."""
    try:
        return column not in _SUITS or bool(_SUITS[column](cell))
    except ValueError:
        return False


def _may_hold(column: str, cells: Sequence[str]) -> bool:
    filled = {cell for cell in cells if cell.strip()}
    # A spreadsheet error may hide any value, so the column is read and the error refused.
    if not filled or any(cell.startswith("#") or isinstance(cell, Unsaved) for cell in filled):
        return True
    if column == "frequency":
        # A "Rental period" of "12 months" is more likely to be the length of the tenancy.
        filled = {cell for cell in filled if not _LENGTH_OF_A_TENANCY(keywords.key(cell))}
    return any(suits(column, cell) for cell in filled)
