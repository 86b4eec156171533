"""What every kind of workbook is reduced to: sheets of the rows that have something in them."""

from collections.abc import Callable, Iterable, Iterator, Set
from contextlib import contextmanager
from typing import NamedTuple

from bacs.core.errors import BacsError
from bacs.files.table import Progress

MAX_ROW = 1_048_576


class Row(NamedTuple):
    number: int
    # The cells that are not empty, by their place from 0.
    cells: dict[int, str]
    hidden: bool
    struck_through: Set[int]


class Merge(NamedTuple):
    """A cell that is merged with those below it."""

    first_row: int
    last_row: int
    place: int


class Sheet(NamedTuple):
    name: str
    hidden: bool
    rows: Callable[[Progress | None], Iterator[Row]]
    merges: Callable[[], Iterable[Merge]]
    hidden_columns: Callable[[], Set[int]]


@contextmanager
def explaining_damage(
    message: str = "The workbook is damaged or incomplete. Save it again, as XLSX or CSV.",
) -> Iterator[None]:
    try:
        yield
    except (BacsError, MemoryError):
        raise
    except Exception as error:  # Damage can cause nearly any error, in a parser or after it.
        raise BacsError(message) from error
