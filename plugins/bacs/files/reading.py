"""How a person asks for a mandate file to be read, and the account of how it was read."""

import shlex
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from bacs.core.errors import BacsError
from bacs.files.headings import COLUMNS, key
from bacs.files.problems import quote

_ROWS_NAMED = 10


@dataclass(frozen=True)
class ReadOptions:
    """What `--organisation`, `--column`, `--ignore` and `--sheet` say."""

    organisation: str | None = None
    # The heading that holds each of these columns, such as {"amount": "Rent due"}.
    columns: Mapping[str, str] = field(default_factory=dict)
    ignore: Sequence[str] = ()
    sheet: str | None = None
    # The mapping that an organisation keeps. It gives way to the above, and applies only to the
    # headings that the file has.
    kept: "ReadOptions | None" = None

    def __post_init__(self) -> None:
        for column in self.columns:
            if column not in COLUMNS:
                raise BacsError(
                    f"--column cannot give {quote(column)}. It takes one of {', '.join(COLUMNS)}."
                )
        for heading in (*self.columns.values(), *self.ignore):
            if not heading.strip() or not heading.isprintable():
                raise BacsError(f"{quote(heading)} is not a heading. Give it on one line.")

    def over(self, kept: "ReadOptions") -> "ReadOptions":
        """The kept mapping, with these flags in place of any for the same column or heading."""
        typed = set(map(key, (*self.columns.values(), *self.ignore)))
        columns = {c: heading for c, heading in kept.columns.items() if key(heading) not in typed}
        ignore = [heading for heading in kept.ignore if key(heading) not in typed]
        return ReadOptions(kept.organisation, {**columns, **self.columns}, [*ignore, *self.ignore])

    def flags(self) -> str:
        """The mapping, as it would be typed."""
        columns = (f"--column {c}={shlex.quote(heading)}" for c, heading in self.columns.items())
        return " ".join((*columns, *(f"--ignore {shlex.quote(h)}" for h in self.ignore)))


@dataclass
class Rows:
    """Counts rows, and names the first few."""

    count: int = 0
    first: list[str] = field(default_factory=list)

    def add(self, number: int, note: str = "") -> None:
        self.count += 1
        if self.count <= _ROWS_NAMED:
            self.first.append(f"{number} ({note})" if note else str(number))

    def __str__(self) -> str:
        more = f" and {self.count - _ROWS_NAMED:,} more" if self.count > _ROWS_NAMED else ""
        return f"{'row' if self.count == 1 else 'rows'} {', '.join(self.first)}{more}"


@dataclass
class Reading:
    """Filled in by the reader: the columns before the first row is yielded, the rest by the end."""

    # The fields of `MandateRow` that the file gives for every row, be it with a blank cell.
    fields: frozenset[str] = frozenset()
    sheet: str | None = None
    other_sheets: list[str] = field(default_factory=list)
    # The flags that the organisation keeps.
    kept_mapping: str = ""
    # Where each column came from, in words.
    used: dict[str, str] = field(default_factory=dict)
    ignored: list[str] = field(default_factory=list)
    # What a new mandate gets for each column that the file lacks, in words.
    defaults: dict[str, str] = field(default_factory=dict)
    mandates: int = 0
    # Totals, headings and notes, which hold no mandate.
    skipped: Rows = field(default_factory=Rows)
    # These two are read like any others.
    hidden: Rows = field(default_factory=Rows)
    struck_through: Rows = field(default_factory=Rows)
    _warnings: defaultdict[str, Rows] = field(default_factory=lambda: defaultdict(Rows))

    def warn(self, warning: str, row: int | None = None, note: str = "") -> None:
        """Give a warning once, however many rows it is about."""
        rows = self._warnings[warning]
        if row is not None:
            rows.add(row, note)

    @property
    def warnings(self) -> list[str]:
        about_rows = {
            "Hidden rows are read like any others": self.hidden,
            "Struck-through rows are read like any others, so give an end date or a status to "
            "stop one": self.struck_through,
        }
        warnings = {text: rows for text, rows in about_rows.items() if rows.count} | self._warnings
        return [f"{text}: {rows}." if rows.count else f"{text}." for text, rows in warnings.items()]

    def lines(self) -> list[str]:
        """The account, as sentences of plain text."""
        if not self.used:
            return []
        parts = {
            "Sheet": [quote(self.sheet)] if self.sheet else [],
            "Kept mapping": [self.kept_mapping] if self.kept_mapping else [],
            "Columns used": [f"{column} from {source}" for column, source in self.used.items()],
            "Columns ignored": list(map(quote, self.ignored)) or ["none"],
            "Defaults for new mandates": [f"{c} ({value})" for c, value in self.defaults.items()],
            "Rows": [
                f"{self.mandates:,} read",
                f"{self.skipped.count:,} skipped",
                f"{self.hidden.count:,} hidden",
                f"{self.struck_through.count:,} struck through",
            ],
            "Sheets not read": list(map(quote, self.other_sheets[:30])),
            "Skipped": [str(self.skipped)] if self.skipped.count else [],
        }
        lines = [f"{title}: {', '.join(items)}." for title, items in parts.items() if items]
        return lines + [f"Warning: {warning}" for warning in self.warnings]


def columns_in(pairs: Sequence[str]) -> dict[str, str]:
    """Read what is typed after each `--column`."""
    columns: dict[str, str] = {}
    for pair in pairs:
        column, equals, heading = pair.partition("=")
        column = column.strip().lower()
        if not equals:
            raise BacsError(f"--column takes FIELD=HEADING, such as amount=Rent, not {pair!r}.")
        if columns.setdefault(column, heading) != heading:
            raise BacsError(f"--column gives {column!r} twice. Give it one heading.")
    return columns
