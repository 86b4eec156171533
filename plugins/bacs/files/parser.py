"""Turns a batch of cells into mandates, or into the faults that keep them from being so."""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from datetime import date
from functools import lru_cache
from typing import TypeVar

from bacs.core.calendar import MonthEndPolicy
from bacs.core.mandates import WEEKS, Frequency, MandateRow, MandateStatus
from bacs.files import dates, fields, keywords
from bacs.files.amounts import Amounts, period
from bacs.files.cells import Rounded, as_text
from bacs.files.headings import NAME_PARTS
from bacs.files.layout import Layout
from bacs.files.problems import quote
from bacs.files.reading import Reading
from bacs.files.table import Batch, Table

Value = TypeVar("Value")
Columns = Mapping[str, Sequence[str]]

_NONE: frozenset[str] = frozenset()
_BEYOND_FIGURES = re.compile("[^0-9.,£ ]")


class Parser:
    """`parse` takes a batch in one go. If that fails, `faults` goes row by row to say why."""

    def __init__(self, table: Table, layout: Layout, reading: Reading) -> None:
        self._layout = layout
        self._typed = table.typed
        self._reading = reading
        self._status = lru_cache(1024)(self._parse_status)
        self._bare_name = layout.has_bare_name
        place = layout.places["amount"]
        self._amounts = Amounts(
            lambda: (cell for batch in table.batches() for cell in batch.columns[place]),
            comma_separated=table.british,
        )

    def parse(self, batch: Batch) -> list[MandateRow]:
        """Raises `ValueError` if any row has a fault."""
        if not batch.numbers:
            return []
        cells = self._layout.cells(batch)
        if self._typed:
            cells |= {c: [as_text(cell, c) for cell in cells[c]] for c in self._layout.places}
        for currency in set(cells["currency"]):
            fields.currency(currency)
        periods = self._periods(cells["amount"])
        frequencies = self._frequencies(cells["frequency"], periods)
        starts = list(map(dates.parse_start, cells["start_date"]))
        ends = self._ends(cells["end_date"], starts)
        month_ends = self._month_ends(cells["collection_day"])
        effective = _each(_effective_from, cells["effective_from"])
        columns = zip(
            batch.numbers,
            fields.mandate_ids(cells["mandate_id"]),
            _each(self._organisation, cells["organisation"]),
            fields.references(cells["reference"]),
            fields.names(self._names(cells)),
            self._amounts.all_pence(cells["amount"]),
            frequencies,
            map(_collection_day, cells["collection_day"], frequencies, starts),
            starts,
            ends,
            self._statuses(cells["status"], ends),
            self._policies(cells["month_end_policy"], month_ends),
            effective,
            _each(fields.replaces, cells["replaces"]),
            self._emails(cells["payer_email"]),
            self._implied(periods, month_ends, len(starts)),
            _dated_with_no_day(effective, cells["collection_day"]),
            strict=True,
        )
        rows = list(map(MandateRow._make, columns))
        self._warn(cells, rows, month_ends)
        return rows

    def faults(self, batch: Batch) -> dict[int, dict[str, str]]:
        columns = self._layout.cells(batch)
        return {
            number: found
            for number, *cells in zip(batch.numbers, *columns.values(), strict=True)
            if (found := self._faults(dict(zip(columns, cells, strict=True))))
        }

    def _faults(self, row: dict[str, str]) -> dict[str, str]:
        faults: dict[str, str] = {}

        def check(column: str, parse: Callable[[str], Value]) -> Value | None:
            try:
                return None if column in faults else parse(row[column])
            except ValueError as error:
                faults[column] = str(error)
                return None

        for column in self._layout.places if self._typed else ():
            row[column] = check(column, lambda cell: as_text(cell, column)) or ""  # noqa: B023
        check("mandate_id", fields.mandate_id)
        check("organisation", self._organisation)
        check("reference", fields.reference)
        check("payer_name", lambda name: self._name(name, *(row[part] for part in NAME_PARTS)))
        check("amount", self._amounts.pence)
        check("currency", fields.currency)
        frequency = check("frequency", lambda cell: self._frequency(cell, period(row["amount"])))
        start = check("start_date", dates.parse_start)
        if frequency and (start or frequency not in WEEKS):
            check("collection_day", lambda day: _collection_day(day, frequency, start or date.min))
        end = check("end_date", lambda end: _end_date(end, start or date.min))
        check("status", lambda cell: self._status(cell, end is not None))
        month_end = dates.month_end(row["collection_day"])
        check("month_end_policy", lambda cell: _policy(cell, month_end))
        check("effective_from", _effective_from)
        check("replaces", fields.replaces)
        check("payer_email", self._email)
        return {column: self._with_source(column, cause) for column, cause in faults.items()}

    def _with_source(self, column: str, cause: str) -> str:
        """Names the heading, where it is the reader who took it to mean this column."""
        layout = self._layout
        if column not in layout.places or not layout.is_guess(column) or "--ignore" in cause:
            return cause
        flag = layout.header.flag(layout.places[column])
        return f"{cause} (if {quote(layout.heading(column))} is not the {column}, give {flag})"

    def _organisation(self, cell: str) -> str:
        given = self._layout.organisation
        if given and not cell.strip():
            return given
        value = fields.text(cell)
        if given and value.casefold() != given.casefold():
            flag = self._layout.header.flag(self._layout.places["organisation"])
            raise ValueError(
                f"{quote(value)} is not {given}, which --organisation gives; if this column means "
                f"something else, give {flag}"
            )
        return given or value

    def _names(self, cells: Columns) -> Sequence[str]:
        if "surname" not in self._layout.places:
            return cells["payer_name"]
        return list(map(self._whole_name, cells["payer_name"], *(cells[p] for p in NAME_PARTS)))

    def _name(self, name: str, first_name: str, surname: str) -> str:
        return fields.name(self._whole_name(name, first_name, surname))

    def _whole_name(self, name: str, first_name: str, surname: str) -> str:
        if name.strip():
            whole = len(name.split()) > 1 and not self._bare_name
            if whole or re.search(rf"(?i)(?<!\w){re.escape(surname.strip())}(?!\w)", name):
                return name
        parts = [part.strip() for part in (name or first_name, surname) if part.strip()]
        for part in parts:
            fields.name(part)  # A spreadsheet error would not be noticed once it was joined.
        return " ".join(parts)

    @staticmethod
    def _periods(amounts: Sequence[str]) -> list[Frequency | None]:
        """The frequency that each amount gives, or nothing at all if none can."""
        return list(map(period, amounts)) if _BEYOND_FIGURES.search("".join(amounts)) else []

    def _frequencies(
        self, cells: Sequence[str], periods: list[Frequency | None]
    ) -> list[Frequency]:
        if any(periods):
            return list(map(self._frequency, cells, periods))
        return _each(lambda cell: self._frequency(cell, None), cells)

    def _frequency(self, cell: str, of_amount: Frequency | None) -> Frequency:
        layout = self._layout
        given, quoted = fields.frequency(cell), of_amount or layout.rent_period
        # Whoever names the column with --column says that it holds the amount of each payment.
        vouched = layout.is_mapped("amount") and not of_amount
        if given and quoted and given is not quoted and not vouched:
            raise ValueError(
                f"{quote(cell.strip())} does not agree with the amount, which is given as "
                f"{quoted}; give the amount of each payment, under a heading such as amount"
            )
        if not given and quoted is Frequency.ANNUALLY and not vouched:
            raise ValueError(
                "is needed, because a rent that is given by the year is often paid in instalments; "
                "give the frequency, and the amount of each payment"
            )
        return given or quoted or Frequency.MONTHLY

    @staticmethod
    def _ends(cells: Sequence[str], starts: list[date]) -> Sequence[date | None]:
        return list(map(_end_date, cells, starts)) if any(cells) else [None] * len(cells)

    def _statuses(
        self, cells: Sequence[str], ends: Sequence[date | None]
    ) -> Sequence[MandateStatus | None]:
        if not any(cells):
            return [None] * len(cells)
        return list(map(self._status, cells, map(bool, ends)))

    def _parse_status(self, cell: str, has_end: bool) -> MandateStatus | None:
        """That a tenancy is running says nothing of its mandate, and so lifts no suspension."""
        layout, word = self._layout, keywords.key(cell)
        if word in keywords.TENANCY_OVER and not has_end:
            raise ValueError(
                f"{quote(cell.strip())} does not say when to stop collecting; give an end date, or "
                "write cancelled or suspended"
            )
        if word in keywords.TENANCY_ROLLING and has_end and layout.is_guess("end_date"):
            place = layout.places["end_date"]
            raise ValueError(
                f"{quote(cell.strip())} suggests that rent is still due after the end date; give "
                f"{layout.header.flag(place, 'end_date')} to stop at that date, or "
                f"{layout.header.flag(place)}"
            )
        if word in keywords.TENANCY_OVER or word in keywords.TENANCY_RUNNING:
            return None
        status = fields.status(cell)
        return None if status is MandateStatus.ACTIVE and layout.has_tenancy_status else status

    @staticmethod
    def _month_ends(days: Sequence[str]) -> list[MonthEndPolicy | None]:
        """The policy that each day calls for, or nothing at all if none does."""
        return list(map(dates.month_end, days)) if any(map(dates.month_end, set(days))) else []

    @staticmethod
    def _policies(
        cells: Sequence[str], month_ends: list[MonthEndPolicy | None]
    ) -> Iterable[MonthEndPolicy | None]:
        if month_ends:
            return map(_policy, cells, month_ends)
        return _each(fields.month_end_policy, cells)

    def _emails(self, cells: Sequence[str]) -> Sequence[str | None]:
        if not any(cells):
            return [None] * len(cells)
        try:
            return fields.emails(cells)
        except ValueError:
            return list(map(self._email, cells))

    def _email(self, cell: str) -> str | None:
        """A column of contact details is kept for other uses, so it cannot fail the import."""
        try:
            return fields.email(cell)
        except ValueError:
            if self._layout.is_guess("payer_email"):
                return None
            raise

    def _implied(
        self, periods: list[Frequency | None], month_ends: list[MonthEndPolicy | None], length: int
    ) -> list[frozenset[str]]:
        implied = [_NONE] * length
        for field, values in ("frequency", periods), ("month_end_policy", month_ends):
            if any(values) and field not in self._reading.fields:
                pairs = zip(implied, values, strict=True)
                implied = [names | {field} if value else names for names, value in pairs]
        return implied

    def _warn(
        self, cells: Columns, rows: list[MandateRow], month_ends: list[MonthEndPolicy | None]
    ) -> None:
        warn = self._reading.warn
        if self._typed:
            for row, cell in zip(rows, cells["amount"], strict=True):
                if isinstance(cell, Rounded):
                    warn(
                        "Amounts are rounded to the penny, as their cells show them", row.row, cell
                    )
        if self._layout.is_guess("payer_email"):
            for row, cell in zip(rows, cells["payer_email"], strict=True):
                if not row.payer_email and cell and keywords.key(cell) not in keywords.NOTHING:
                    warn("An email address is left out unless it is one plain address", row.row)
        if over := {c for c in set(cells["status"]) if keywords.key(c) in keywords.TENANCY_OVER}:
            for row, cell in zip(rows, cells["status"], strict=True):
                if cell in over:
                    warn("A tenancy that has ended is collected up to its end date", row.row)
        for row in rows if self._layout.has_tenancy_status else ():
            if row.status is MandateStatus.PENDING:
                warn("A pending tenancy is not collected until its mandate is active", row.row)
        for row, month_end in zip(rows, month_ends, strict=False):
            if month_end is MonthEndPolicy.LAST_WORKING_DAY:
                warn(
                    "The last working day is read as day 31, so a 31st that is not a working day "
                    "is collected on the next one",
                    row.row,
                )


def _each(parse: Callable[[str], Value], cells: Sequence[str]) -> list[Value]:
    """Parse a column that has only a few different values."""
    if not any(cells):
        return [parse("")] * len(cells)
    values = {cell: parse(cell) for cell in set(cells)}
    return list(map(values.__getitem__, cells))


@lru_cache(dates.CACHED_VALUES)
def _collection_day(cell: str, frequency: Frequency, start: date) -> int | None:
    blank = keywords.key(cell) in keywords.NOTHING
    if frequency in WEEKS:
        if not blank and not dates.names_day(cell, start):
            raise ValueError(
                f"{quote(cell)} does not agree with the start date, a "
                f"{dates.WEEKDAYS[start.weekday()].title()}: weekly mandates follow the start "
                "date's weekday, so leave this empty or change start_date"
            )
        return None
    if day := 31 if dates.month_end(cell) else dates.day_of_month(cell):
        return day
    if not blank:
        raise ValueError(f"{quote(cell)} is not a day of the month, from 1 to 31 or last")
    return start.day


@lru_cache(dates.CACHED_VALUES)
def _end_date(cell: str, start: date) -> date | None:
    if not (end := dates.date_or_none(cell)):
        if dates.is_open_ended(cell):
            return None
        try:
            end = dates.parse_date(cell)
        except ValueError as error:
            raise ValueError(f"{error}; for no end, leave it empty") from None
    if end < start:
        raise ValueError(f"{quote(cell)} is before the start date, {start}")
    return end


def _dated_with_no_day(effective: list[date | None], days: Sequence[str]) -> list[bool]:
    if not any(effective):
        return [False] * len(days)
    blanks = _each(lambda cell: keywords.key(cell) in keywords.NOTHING, days)
    return [day is not None and blank for day, blank in zip(effective, blanks, strict=True)]


def _effective_from(cell: str) -> date | None:
    return None if keywords.key(cell) in keywords.NOTHING else dates.parse_start(cell)


@lru_cache(maxsize=1024)
def _policy(cell: str, of_day: MonthEndPolicy | None) -> MonthEndPolicy | None:
    given = fields.month_end_policy(cell)
    if of_day and given is MonthEndPolicy.FIRST_OF_NEXT_MONTH:
        raise ValueError(
            f"{quote(cell.strip())} does not agree with collecting at the end of every month; "
            "leave it empty, or give day 31"
        )
    return given or of_day
