"""What every kind of mandate file is reduced to: batches of numbered rows of text."""

from collections.abc import Callable, Generator, Sequence, Set
from itertools import compress
from typing import TYPE_CHECKING, NamedTuple, Protocol

from bacs.core.errors import BacsError

if TYPE_CHECKING:
    from bacs.files.header import Header

Progress = Callable[[float], None]

# Enough to spread the cost of a batch, and few enough to stay in the processor's cache.
BATCH_ROWS = 250
MAX_COLUMNS = 256
# A spreadsheet that is formatted to its last column saves this many cells in a row, all empty.
MAX_CELLS = 16_384
# Full-width characters and dashes. NFKC goes too far: a footnote mark would turn 950² into 9502.
_PLAIN_FORMS = {code + 0xFEE0: chr(code) for code in range(0x21, 0x7F)} | dict.fromkeys(
    range(0x2010, 0x2015), "-"
)


class Batch(NamedTuple):
    """Some rows, held by column so that each rule can run down a column in one call."""

    numbers: Sequence[int]
    # One for each heading, then any that hold a workbook's notes beside the table.
    columns: Sequence[Sequence[str]]
    # What only the file's format reveals: the cause, by row number and column. A row that could
    # not be split into columns appears here alone.
    faults: dict[int, dict[str, str]]
    hidden: Set[int] = frozenset()
    struck_through: Set[int] = frozenset()

    def without(self, numbers: Set[int]) -> "Batch":
        kept = [number not in numbers for number in self.numbers]
        return self._replace(
            numbers=list(compress(self.numbers, kept)),
            columns=[list(compress(column, kept)) for column in self.columns],
        )


class Number(str):
    """The digits of a workbook's number cell, whose point is certainly a decimal point."""

    __slots__ = ("calculated", "style")
    style: str
    calculated: bool


class Table(Protocol):
    header: "Header"
    # Whether its cells have types of their own, as a workbook's do.
    typed: bool
    # Whether the format itself suggests that a comma in an amount separates thousands.
    british: bool
    hidden_columns: Set[int]

    def batches(self, on_progress: Progress | None = None) -> Generator[Batch, None, None]:
        """A fresh pass over the rows below the header, leaving out the empty ones."""


def tidy(cell: str) -> str:
    """Lower case, with plain spaces, hyphens, letters and digits."""
    return " ".join(cell.translate(_PLAIN_FORMS).casefold().split())


def too_wide(row: int) -> BacsError:
    return BacsError(
        f"Row {row:,} runs past the limit of {MAX_COLUMNS} columns. Delete the columns to the "
        "right of the mandates, even if they look empty."
    )
