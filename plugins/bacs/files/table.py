"""What every kind of mandate file is reduced to: numbered rows of text."""

from collections.abc import Callable, Generator, Mapping, Sequence
from typing import Protocol

Progress = Callable[[float], None]
PROGRESS_EVERY_ROWS = 5_000

# The row's number; its cells in the order of `COLUMNS`; and the cause, by column, of any fault
# that only the file's format reveals. A row that cannot be split into columns has no cells.
Row = tuple[int, Sequence[str], Mapping[str, str] | None]


class Number(str):
    """The digits of a workbook's number cell, whose point is certainly a decimal point."""

    __slots__ = ()


class Table(Protocol):
    @property
    def comma_separated(self) -> bool: ...

    def rows(self, on_progress: Progress | None = None) -> Generator[Row, None, None]:
        """A fresh pass over the rows below the header, leaving out the empty ones."""
