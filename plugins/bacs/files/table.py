"""What every kind of mandate file is reduced to: batches of numbered rows of text."""

from collections.abc import Callable, Generator, Sequence
from typing import NamedTuple, Protocol

from bacs.files.header import Header

Progress = Callable[[float], None]
# Enough to spread the cost of a batch, and few enough to stay in the processor's cache.
BATCH_ROWS = 250
# Full-width characters and dashes. NFKC goes too far: a footnote mark would turn 950² into 9502.
_PLAIN_FORMS = {code + 0xFEE0: chr(code) for code in range(0x21, 0x7F)} | dict.fromkeys(
    range(0x2010, 0x2015), "-"
)


class Batch(NamedTuple):
    """Some rows, held by column so that each rule can run down a column in one call."""

    numbers: Sequence[int]
    # In the order of `COLUMNS`. One that the file lacks is all blanks.
    columns: Sequence[Sequence[str]]
    # What only the file's format reveals: the cause, by row number and column. A row that could
    # not be split into columns appears here alone.
    faults: dict[int, dict[str, str]]


class Number(str):
    """The digits of a workbook's number cell, whose point is certainly a decimal point."""

    __slots__ = ()


def tidy(cell: str) -> str:
    """Lower case, with plain spaces, hyphens, letters and digits."""
    return " ".join(cell.translate(_PLAIN_FORMS).casefold().split())


class Table(Protocol):
    @property
    def header(self) -> Header: ...

    @property
    def comma_separated(self) -> bool: ...

    def batches(self, on_progress: Progress | None = None) -> Generator[Batch, None, None]:
        """A fresh pass over the rows below the header, leaving out the empty ones."""
