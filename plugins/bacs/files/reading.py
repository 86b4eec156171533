"""How a person asks for a mandate file to be read, and the account of how it was read."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from bacs.files.problems import quote


@dataclass(frozen=True)
class ReadOptions:
    """What `--organisation`, `--column`, `--ignore` and `--sheet` say."""

    organisation: str | None = None
    # The heading that holds each of these columns, such as {"amount": "Rent due"}.
    columns: Mapping[str, str] = field(default_factory=dict)
    ignore: Sequence[str] = ()
    sheet: str | None = None


@dataclass
class Reading:
    """Filled in by the reader: the columns before the first row is yielded, the rest by the end."""

    # The fields of `MandateRow` that the file gives for every row, be it with a blank cell.
    fields: frozenset[str] = frozenset()
    sheet: str | None = None
    # Where each column came from, in words.
    used: dict[str, str] = field(default_factory=dict)
    ignored: list[str] = field(default_factory=list)
    # What a new mandate gets for each column that the file lacks, in words.
    defaults: dict[str, str] = field(default_factory=dict)
    skipped: int = 0
    hidden: int = 0
    struck_through: int = 0
    warnings: list[str] = field(default_factory=list)

    def lines(self) -> list[str]:
        """The account, as sentences of plain text."""
        parts = {
            "Sheet": [quote(self.sheet)] if self.sheet else [],
            "Columns used": [f"{column} from {source}" for column, source in self.used.items()],
            "Columns ignored": list(map(quote, self.ignored)),
            "Defaults for new mandates": [f"{c} {value}" for c, value in self.defaults.items()],
        }
        lines = [f"{title}: {', '.join(items)}." for title, items in parts.items() if items]
        return lines + [f"Warning: {warning}" for warning in self.warnings]
