"""The faults found in a file's rows, gathered so that a person can mend them in one sitting."""

from bisect import insort
from operator import itemgetter

from bacs.core.errors import BacsError

MAX_LISTED = 1_000
_MAX_QUOTED = 40


def quote(value: str) -> str:
    """Someone's text, made short enough and safe enough for a terminal or a log."""
    return repr(value if len(value) <= _MAX_QUOTED else value[:_MAX_QUOTED] + "...")


class Problems:
    """Keeps the faults of the earliest rows, whatever order they come in, and counts the rest."""

    def __init__(self) -> None:
        self._listed: list[tuple[int, str, str]] = []
        self._count = 0

    def add(self, row: int, column: str, cause: str) -> None:
        self._count += 1
        insort(self._listed, (row, column, cause), key=itemgetter(0))
        del self._listed[MAX_LISTED:]

    def raise_if_any(self) -> None:
        if not self._count:
            return
        noun = "problem" if self._count == 1 else "problems"
        lines = [f"The file has {self._count:,} {noun}, so nothing was changed:"]
        lines += [f"  row {row}, {column}: {cause}" for row, column, cause in self._listed]
        if unlisted := self._count - len(self._listed):
            lines.append(f"  and {unlisted:,} more")
        raise BacsError("\n".join(lines))
