"""Questions the columns that are not read, in case one would change what is collected.

"Rent basis" full of "Quarterly" is refused until a flag says what it is.
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from bacs.core.mandates import MandateRow
from bacs.files import keywords, signs
from bacs.files.headings import key, meaning, words
from bacs.files.layout import Layout, suits
from bacs.files.problems import Problems, quote
from bacs.files.reading import Reading
from bacs.files.signs import Column, Test
from bacs.files.table import Batch


class _Suspicion(NamedTuple):
    judge: Callable[[Column], Test | None]
    looks_like: str
    column: str | None = None  # what it could be read as


_IF_LACKING = (
    _Suspicion(signs.as_frequency, "a frequency", "frequency"),
    _Suspicion(signs.as_end, "an end to the payments", "end_date"),
    _Suspicion(signs.as_status, "a status", "status"),
    _Suspicion(signs.as_day, "the day of collection", "collection_day"),
    _Suspicion(signs.as_effective_date, "the date of a change", "effective_from"),
)


class Doubts:
    """Reports each doubtful column once, at the first row that it would change."""

    def __init__(self, layout: Layout, problems: Problems, reading: Reading) -> None:
        self._layout = layout
        self._problems = problems
        self._reading = reading
        self._settled = {*layout.places.values(), *layout.header.ignored}

    def check(self, batch: Batch, rows: Sequence[MandateRow]) -> None:
        """`rows` are the batch's, parsed."""
        header = self._layout.header
        for place, cells in enumerate(batch.columns):
            if place in self._settled or not any(cells):
                continue
            name = header.name(place)
            if not header.has_heading(place) and name not in self._reading.ignored:
                self._reading.ignored.append(name)
            named, _ = meaning(name) or (None, None)
            column = Column(words(name), named, cells, keywords.keys(cells), rows)
            if signs.OTHER_SUBJECT(column.heading):
                self._settled.add(place)
            elif not any(self._refuses(place, column, one) for one in self._suspicions(column)):
                self._warn(place, column)

    def _suspicions(self, column: Column) -> list[_Suspicion]:
        layout = self._layout
        found = []
        # A rent is often quoted for one period, and collected in instalments of another size.
        quoted = "rent" in key(layout.heading("amount")) and not layout.is_mapped("amount")
        if quoted and signs.SAYS_COLLECTED(column.heading) and not signs.HINTS_PAST(column.heading):
            found.append(_Suspicion(signs.as_amount, "another amount to collect", "amount"))
        if (
            "instal" in column.heading
            and "frequency" in layout.places
            and not layout.is_mapped("frequency")
        ):
            found.append(_Suspicion(signs.as_frequency, "another frequency", "frequency"))
        if signs.SAYS_FIRST_AMOUNT(column.heading):
            found.append(_Suspicion(signs.as_amount, "a different first payment"))
        if column.heading in ("interval", "interval count", "every"):
            found.append(_Suspicion(signs.as_multiple, "a multiple of the frequency"))
        return found + [one for one in _IF_LACKING if one.column not in layout.places]

    def _refuses(self, place: int, column: Column, suspicion: _Suspicion) -> bool:
        if not (found := _first(column, suspicion.judge(column))):
            return False
        cell, row = found
        header = self._layout.header
        cure = f"give {header.flag(place)} if it makes no difference"
        if (name := suspicion.column) and suits(name, cell):
            cure = f"give {header.flag(place, name)} to read it, or {header.flag(place)}"
        elif name:
            cure = f"add a column for {name}, or {cure}"
        self._problems.add(
            row.row,
            header.label(place),
            f"{quote(cell.strip())} looks like {suspicion.looks_like}, but this column is not "
            f"read; {cure}",
        )
        self._settled.add(place)
        return True

    def _warn(self, place: int, column: Column) -> None:
        """What is too uncertain to refuse a file for."""
        layout = self._layout
        label = layout.header.label(place)
        if "status" in layout.places and not column.keys.isdisjoint(signs.PLAINLY_STOPPED):
            test = signs.as_status(column)
            for cell, row in zip(column.cells, column.rows, strict=True):
                if test and cell and test(cell, row):
                    warning = f"The status says to collect, though {label} suggests otherwise"
                    self._reading.warn(warning, row.row, quote(cell))
        unexplained = not (
            column.named or signs.HINTS_PAST(column.heading) or signs.HINTS_DAY(column.heading)
        )
        later = (day > row.start_date for day, row in column.dates()) if unexplained else ()
        if "end_date" not in layout.places and any(later):
            self._reading.warn(
                f"The file has no end dates, but {label} has dates after the start. Give "
                f"{layout.header.flag(place, 'end_date')} if they are ends, or else "
                f"{layout.header.flag(place)}"
            )
        if "frequency" not in self._reading.fields and column.keys & signs.PLAINLY_MONTHLY:
            self._reading.warn(
                f"Mandates that exist already keep their frequency, because {label} is not read. "
                f"Give {layout.header.flag(place, 'frequency')} to read it"
            )
        if column.named == "surname" and layout.has_bare_name:
            self._settled.add(place)
            if _first(column, lambda cell, row: cell.casefold() not in row.payer_name.casefold()):
                self._reading.warn(
                    f"The payer's name is read from {quote(layout.heading('payer_name'))}, which "
                    f"differs from {label}. To use first name and surname instead, give "
                    f"{layout.header.flag(layout.places['payer_name'])}"
                )


def _first(column: Column, test: Test | None) -> tuple[str, MandateRow] | None:
    if test is None:
        return None
    pairs = zip(column.cells, column.rows, strict=True)
    return next(((cell, row) for cell, row in pairs if cell and test(cell, row)), None)
