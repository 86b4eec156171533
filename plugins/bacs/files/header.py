"""Finds the header row, and which heading is which column."""

import re
import shlex
from collections.abc import Iterable, Sequence
from difflib import get_close_matches
from functools import cached_property
from itertools import takewhile

from bacs.core.errors import BacsError
from bacs.files.headings import COLUMNS, MEANINGS, OPTIONAL, REQUIRED, Rank, key, meaning, words
from bacs.files.problems import quote
from bacs.files.reading import ReadOptions
from bacs.files.table import MAX_CELLS, MAX_COLUMNS, tidy

MAX_HEADER_ROW = 50

# A slip in the heading of one of these would change what is collected.
_SPELLING_MATTERS = tuple(c for c in OPTIONAL if c not in ("replaces", "payer_email"))
_OTHER_UNITS = {
    "amount": re.compile(r"\b(?:pence|pennies|cents|minor|eur|euros?|usd)\b|[$€]"),
    **dict.fromkeys(("start_date", "end_date", "effective_from"), re.compile(r"\bmm ?dd")),
}
_OTHER_PEOPLE = re.compile("landlord|owner|guarantor")


class Header:
    """A row taken as the header. It may prove a poor one: `check` raises if so."""

    def __init__(self, row: int, headings: Sequence[str], options: ReadOptions) -> None:
        self.row = row
        self.headings = headings
        self.options = options
        self.rows_above: list[tuple[int, Sequence[str]]] = []
        self._where = f"row {row}"
        self._filled = {p: h for p, h in enumerate(headings[:MAX_CELLS]) if h.strip()}
        self.mapping = options.over(options.kept) if options.kept else options
        self.ignored = {place for heading in self.mapping.ignore for place in self._find(heading)}
        # For each column that is present, the rank and the places of its surest headings.
        self.ranks: dict[str, Rank] = {}
        self._claims: dict[str, list[int]] = {}
        self._claim_mapped()
        self._claim_recognised()
        # The number of cells up to the last heading, or the last column that a flag names.
        self.width = max((*self._filled, *self._taken()), default=-1) + 1

    @property
    def missing(self) -> list[str]:
        given = set(self._claims)
        if self.options.organisation:
            given.add("organisation")
        if given >= {"first_name", "surname"}:
            given.add("payer_name")
        return [column for column in REQUIRED if column not in given]

    def name(self, place: int) -> str:
        """The heading on one line, or else "column G". Either serves in a flag."""
        heading = "".join(c if c.isprintable() else " " for c in self._filled.get(place, "")[:200])
        return " ".join(heading.split()) or f"column {_letters(place)}"

    def has_heading(self, place: int) -> bool:
        return place in self._filled

    def label(self, place: int) -> str:
        """What a message calls this place."""
        return f"column {quote(self.name(place))}" if place in self._filled else self.name(place)

    def flag(self, place: int, column: str | None = None) -> str:
        """What to type to have this place read as the column, or else ignored."""
        name = self.name(place)
        if place in self._filled and self._find(name) != [place]:
            name = f"column {_letters(place)}"
        name = shlex.quote(name)
        return f"--column {column}={name}" if column else f"--ignore {name}"

    @cached_property
    def places(self) -> dict[str, int]:
        """Where each column is. Nothing should be read from them until `check` has passed."""
        return {column: self._claims[column][0] for column in COLUMNS if column in self._claims}

    def check(self, sheet: str | None) -> None:
        """Refuse headings that leave any doubt."""
        if sheet:
            self._where += f" of the sheet {quote(sheet)}"
        if self.width > MAX_COLUMNS:
            raise BacsError(
                f"The header ({self._where}) has {self.width:,} columns, and the limit is "
                f"{MAX_COLUMNS}. Delete those that are not needed."
            )
        self._refuse_wrong_flags()
        self._refuse_missing()
        self._refuse_misspellings()
        self._refuse_rivals()

    def _find(self, name: str) -> list[int]:
        for same in (tidy, key):
            wanted = same(name)
            if places := [p for p, h in self._filled.items() if wanted and same(h) == wanted]:
                return places
        return [_PLACES[tidy(name)]] if tidy(name) in _PLACES else []

    def _claim_mapped(self) -> None:
        for column, heading in self.mapping.columns.items():
            if places := self._find(heading):
                self.ranks[column], self._claims[column] = Rank.MAPPED, places

    def _taken(self) -> set[int]:
        return self.ignored.union(*self._claims.values())

    def _claim_recognised(self) -> None:
        taken = self._taken()
        known = {p: m for p, h in self._filled.items() if p not in taken and (m := meaning(h))}
        for place, (column, rank) in sorted(known.items(), key=lambda item: item[1].rank):
            if self.ranks.setdefault(column, rank) == rank:
                self._claims.setdefault(column, []).append(place)
        if self.ranks.get("first_name") == Rank.MAPPED != self.ranks.get("payer_name"):
            self._drop("payer_name")
        # A bare "Email" may be anyone's, and notices of a tenant's debits would go to it.
        if self.ranks.get("payer_email") == Rank.POSSIBLE and _OTHER_PEOPLE.search(
            tidy(" ".join(self._filled.values()))
        ):
            self._drop("payer_email")
        # Two guesses at an optional column are left for their values to be judged.
        for column in COLUMNS[len(REQUIRED) :]:
            if len(self._claims.get(column, ())) > 1 and self.ranks[column] >= Rank.LIKELY:
                self._drop(column)

    def _drop(self, column: str) -> None:
        self.ranks.pop(column, None)
        self._claims.pop(column, None)

    def _unknown(self) -> list[int]:
        taken = self._taken()
        return [p for p, heading in self._filled.items() if p not in taken and not meaning(heading)]

    def _list(self, places: Iterable[int]) -> str:
        return ", ".join(quote(self.name(place)) for place in list(places)[:30])

    def _refuse_wrong_flags(self) -> None:
        for heading in (*self.options.columns.values(), *self.options.ignore):
            if not self._find(heading):
                raise BacsError(
                    f"The header ({self._where}) has no heading {quote(heading)}. "
                    f"It has {self._list(self._filled)}."
                )
        seen = set(self.ignored)
        for column, (place, *_) in self._claims.items():
            name = self.name(place)
            if place in seen:
                raise BacsError(f"The heading {quote(name)} is given two uses. Give it one.")
            seen.add(place)
            if column in _OTHER_UNITS and _OTHER_UNITS[column].search(f"{words(name)} {name}"):
                raise BacsError(
                    f"The heading {quote(name)} cannot be read as {column}: amounts must be in "
                    "pounds, and dates day first. Convert the column, and rename it."
                )

    def _refuse_missing(self) -> None:
        if not (missing := self.missing):
            return
        cure = "Add it."
        if unknown := self._unknown():
            cure = (
                f"Add it, or rename one of {self._list(unknown)}, or name its heading with "
                f"--column {missing[-1]}=HEADING."
            )
        if "organisation" in missing:
            cure += " If the mandates are all one organisation's, give --organisation ID."
        raise BacsError(
            f"The header ({self._where}) has no column for {', '.join(missing)}. {cure}"
        )

    def _refuse_misspellings(self) -> None:
        """Ignoring "staus" would debit payers who are marked as suspended."""
        absent = [column for column in _SPELLING_MATTERS if column not in self._claims]
        names = [
            name
            for name, (column, rank) in MEANINGS.items()
            if column in absent and rank <= Rank.SURE and len(name) > 4
        ]
        for place in self._unknown():
            heading = key(self.headings[place])
            alike = [column for column in absent if heading.startswith(key(column))]
            alike += [MEANINGS[n].column for n in get_close_matches(heading, names, cutoff=0.8)]
            if alike:
                raise BacsError(
                    f"The heading {quote(self.name(place))} ({self._where}) looks like "
                    f"{alike[0]}. Give {self.flag(place, alike[0])} or {self.flag(place)}."
                )

    def _refuse_rivals(self) -> None:
        claims = dict(self._claims)
        if self.ranks["mandate_id"] == Rank.GENERAL:
            # Beside a column of mandates, "ID" is the id of something else.
            others = (p for p, h in self._filled.items() if meaning(h) == _LIKELY_MANDATE_ID)
            claims["mandate_id"] = claims["mandate_id"] + sorted(set(others) - self._taken())
        for column, places in claims.items():
            if len(places) > 1:
                first, second = (f"{quote(self.name(p))} (column {p + 1})" for p in places[:2])
                raise BacsError(
                    f"The header ({self._where}) has {column} twice: {first} and {second}. "
                    f"Choose one, as with {self.flag(places[1], column)}."
                )


def _letters(place: int) -> str:
    higher, letter = divmod(place, 26)
    return (_letters(higher - 1) if higher else "") + chr(ord("A") + letter)


_PLACES = {f"column {_letters(place).lower()}": place for place in range(MAX_COLUMNS)}
_LIKELY_MANDATE_ID = ("mandate_id", Rank.LIKELY)


def likeliest_header(rows: Iterable[tuple[int, Sequence[str]]], options: ReadOptions) -> Header:
    """Of a file's first rows, the first complete header, or else the nearest thing to one."""
    best = Header(0, (), options)
    above: list[tuple[int, Sequence[str]]] = []
    for number, cells in takewhile(lambda row: row[0] <= MAX_HEADER_ROW, rows):
        header = Header(number, cells, options)
        if not header.missing and any(map(str.strip, cells)):
            header.rows_above = above
            return header
        above.append((number, cells[:MAX_COLUMNS]))
        if len(header.ranks) > len(best.ranks):
            best = header
    return best


def best_header(candidates: Iterable[Header]) -> Header:
    header = min(candidates, key=lambda h: (len(h.missing), -len(h.ranks), -h.width), default=None)
    if header is None or not header.row or len(header.ranks) < 2:
        raise BacsError(
            f"The file has no header in its first {MAX_HEADER_ROW} rows. Put a row above the "
            f"mandates that names the columns: {', '.join(REQUIRED)}. If it has other names for "
            "them, give each as --column FIELD=HEADING."
        )
    return header
