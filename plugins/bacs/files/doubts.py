"""Questions the columns that are not read, in case one would change what is collected.

"Rent basis" full of "Quarterly" is refused until a flag says what it is.
"""

from collections.abc import Callable, Iterator, Sequence, Set
from typing import NamedTuple

from bacs.core.mandates import MandateRow
from bacs.files import hints, keywords, signs
from bacs.files.headings import key, meaning, rent_period, words
from bacs.files.layout import Layout, suits
from bacs.files.problems import Problems, quote
from bacs.files.reading import Reading
from bacs.files.signs import Column, Test
from bacs.files.table import Batch


class _Suspicion(NamedTuple):
    judge: Callable[[Column], Test | None]
    looks_like: str
    column: str | None = None  # what it could be read as
    # The rows that it is about, if not all.
    rows: Set[int] | None = None


_FREQUENCY = _Suspicion(signs.as_frequency, "a frequency", "frequency")
_STATUS = _Suspicion(signs.as_status, "a status", "status")
_IF_LACKING = (
    _FREQUENCY,
    _Suspicion(signs.as_end, "an end to the payments", "end_date"),
    _STATUS,
    _Suspicion(signs.as_day, "the day of collection", "collection_day"),
    _Suspicion(signs.as_effective_date, "the date of a change", "effective_from"),
    _Suspicion(signs.as_currency, "another currency", "currency"),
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
        gaps = None
        for place, cells in enumerate(batch.columns):
            if place in self._settled or not any(cells):
                continue
            name = header.name(place)
            if not header.has_heading(place) and name not in self._reading.ignored:
                self._reading.ignored.append(name)
            named, _ = meaning(name) or (None, None)
            column = Column(words(name), named, cells, keywords.keys(cells), rows)
            if hints.other_subject(column.heading):
                self._settled.add(place)
                continue
            gaps = self._gaps(batch, rows) if gaps is None else gaps
            if not any(self._refuses(place, column, one) for one in self._rivals(column) + gaps):
                self._warn(place, column)

    def _gaps(self, batch: Batch, rows: Sequence[MandateRow]) -> list[_Suspicion]:
        """What the file lacks, or leaves unsaid for some of its rows."""
        layout = self._layout
        cells = layout.cells(batch)
        found = [
            one
            for one in _IF_LACKING
            if one.column
            and (
                one.column not in layout.places
                or (layout.is_guess(one.column) and not any(cells[one.column]))
            )
        ]
        blank = {row.row for row, c in zip(rows, cells["frequency"], strict=True) if not c}
        unsaid = {row.row for row in rows if row.status is None}
        for one, numbers in (_FREQUENCY, blank), (_STATUS, unsaid):
            if numbers and one not in found and not layout.is_mapped(one.column or ""):
                found.append(one._replace(rows=numbers))
        return found

    def _rivals(self, column: Column) -> list[_Suspicion]:
        """How the column may contradict one that is read, unless a flag has chosen that one."""
        layout, heading = self._layout, column.heading
        # A rent is often quoted for one period, and collected in instalments of another size.
        quoted = "rent" in key(layout.heading("amount"))
        collected = hints.COLLECTED(heading) or (quoted and hints.INSTALMENT(heading))
        about_paying = hints.PAYING(heading) or (quoted and column.named == "frequency")
        rivals = {
            _Suspicion(signs.as_amount, "another amount to collect", "amount"): (
                collected and not hints.PAST(heading)
            ),
            _Suspicion(signs.as_rent_for_a_period, "the rent for a period", "amount"): (
                quoted and "frequency" not in layout.places and rent_period(heading)
            ),
            _Suspicion(signs.as_other_frequency, "another frequency", "frequency"): about_paying,
            _Suspicion(signs.as_status, "the mandate's status", "status"): (
                hints.DIRECT_DEBIT(heading)
            ),
            _Suspicion(signs.as_earlier_end, "an earlier end", "end_date"): (
                hints.LEAVING(heading) and "notice" not in heading
            ),
            _Suspicion(signs.as_later_start, "the first debit", "start_date"): (
                hints.START(heading) and "collection_day" not in layout.places
            ),
            _Suspicion(signs.as_amount, "a different first payment"): hints.FIRST_AMOUNT(heading),
            _Suspicion(signs.as_multiple, "a multiple of the frequency"): (
                heading in ("interval", "interval count", "every")
            ),
        }
        return [
            one
            for one, hinted in rivals.items()
            if hinted
            and (
                not one.column or (one.column in layout.places and not layout.is_mapped(one.column))
            )
        ]

    def _refuses(self, place: int, column: Column, suspicion: _Suspicion) -> bool:
        if not (found := _first(column, suspicion.judge(column), suspicion.rows)):
            return False
        cell, row = found
        header = self._layout.header
        cure = f"give {header.flag(place)} if it makes no difference"
        if (name := suspicion.column) and suits(name, cell):
            cure = f"give {header.flag(place, name)} to read it, or {header.flag(place)}"
        elif name in self._layout.places:
            cure = f"put it in the {name} column, or {cure}"
        elif name:
            cure = f"add a column for {name}, or {cure}"
        self._problems.add(
            row.row,
            header.label(place),
            f"{quote(cell.strip()) if cell else 'a blank'} looks like {suspicion.looks_like}, but "
            f"this column is not read; {cure}",
        )
        self._settled.add(place)
        return True

    def _warn(self, place: int, column: Column) -> None:
        """What is too uncertain to refuse a file for."""
        layout = self._layout
        label = layout.header.label(place)
        contrary = "status" in layout.places and column.keys & signs.PLAINLY_STOPPED
        if contrary:
            test = signs.as_status(column)
            warning = f"The status says to collect, though {label} suggests otherwise"
        else:
            test = signs.as_remark(column)
            warning = f"Check what {label} says, because it is not read"
        for cell, row in _found(column, test):
            self._reading.warn(warning, row.row, quote(cell))
        unexplained = not (
            column.named
            or hints.PAST(column.heading)
            or hints.SAYS_DAY(column.heading)
            or hints.due_date(column.heading)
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


def _found(column: Column, test: Test | None) -> Iterator[tuple[str, MandateRow]]:
    pairs = zip(column.cells, column.rows, strict=True) if test else ()
    return ((cell, row) for cell, row in pairs if test and test(cell, row))


def _first(
    column: Column, test: Test | None, rows: Set[int] | None = None
) -> tuple[str, MandateRow] | None:
    return next((it for it in _found(column, test) if rows is None or it[1].row in rows), None)
