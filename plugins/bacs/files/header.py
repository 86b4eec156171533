"""Finds the header row, and which heading is which column."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from difflib import get_close_matches
from functools import cached_property
from itertools import islice

from bacs.core.errors import BacsError
from bacs.files.problems import quote

MAX_COLUMNS = 256
MAX_HEADER_ROW = 50

REQUIRED = ("mandate_id", "organisation", "reference", "payer_name", "amount", "start_date")
OPTIONAL = (
    "frequency",
    "collection_day",
    "end_date",
    "status",
    "month_end_policy",
    "currency",
    "effective_from",
    "replaces",
    "payer_email",
)
COLUMNS = REQUIRED + OPTIONAL
# These say who is debited. The rest say how much, when and whether.
TEXT_COLUMNS = REQUIRED[:4]

_OTHER_NAMES = {
    "mandate_id": "mandate, id, mandate no, mandate number, modulr id, modulr mandate id",
    "organisation": "organization, org, organisation id, organization id, org id, agent, agency",
    "reference": "ref, mandate reference, mandate ref, payment reference, payment ref, "
    "dd reference, dd ref, ddi reference, bacs reference",
    "payer_name": "payer, name, full name, tenant, tenant name, customer, customer name, "
    "account holder, account holder name, account name",
    "amount": "rent, rent amount, payment amount, collection amount, instalment amount, amt",
    "start_date": "start, starts, starts on, start on, date from, from date, first due date, "
    "first payment date, first collection date",
    "frequency": "freq, payment frequency, collection frequency, rent frequency, interval",
    "collection_day": "day, day of month, day of the month, due day, payment day, rent day, "
    "debit day, dd day",
    "end_date": "end, ends, ends on, end on, date to, to date, until, expiry date, finish date, "
    "final payment date",
    "status": "mandate status, dd status, ddi status",
    "month_end_policy": "month end, month end rule, end of month policy, policy",
    "currency": "ccy, currency code",
    "effective_from": "effective date",
    "replaces": "replaces mandate",
    "payer_email": "payer email address",
}
# Only notes that change nothing. "Amount (pence)" and "Start (mm/dd/yyyy)" must stay unknown.
_HARMLESS_NOTE = re.compile(r"(?:optional|required|(?:in)?(?:gbp|pounds)|ddmmy+|yyyymmdd|131)$")


def _key(heading: str) -> str:
    letters = "".join(
        character
        for character in unicodedata.normalize("NFKC", heading).casefold().replace("£", "gbp")
        if character.isalnum() or character == "%" or unicodedata.category(character) == "Sc"
    )
    return _HARMLESS_NOTE.sub("", letters)


_COLUMN_OF = {
    _key(name): column for column in COLUMNS for name in (column, *_OTHER_NAMES[column].split(","))
}


@dataclass(frozen=True)
class Header:
    row: int
    headings: Sequence[str]
    # Each column that is present, with the place of every heading that names it.
    claims: dict[str, list[int]]

    @property
    def missing(self) -> list[str]:
        return [column for column in REQUIRED if column not in self.claims]

    @cached_property
    def width(self) -> int:
        """The number of cells up to the last heading."""
        return max(place for place, heading in enumerate(self.headings, 1) if heading.strip())

    def places(self) -> dict[str, int]:
        """Where each column is, provided that the headings leave no doubt."""
        if self.width > MAX_COLUMNS:
            raise BacsError(
                f"The header (row {self.row}) has {self.width:,} columns, and the limit is "
                f"{MAX_COLUMNS}. Delete those that are not needed."
            )
        if self.missing:
            unknown = ", ".join(map(quote, self._unknown()[:10]))
            raise BacsError(
                f"The header (row {self.row}) has no column for {', '.join(self.missing)}. "
                + (f"Add it, or rename one of {unknown}." if unknown else "Add it.")
            )
        self._refuse_misspellings()
        return {column: self._place(column) for column in self.claims}

    def _place(self, column: str) -> int:
        places = self.claims[column]
        if column in TEXT_COLUMNS:
            # Beside "payer_name", a "Tenant" is just another column.
            places = [p for p in places if _key(self.headings[p]) == _key(column)] or places
        if len(places) > 1:
            first, second = (f"{quote(self.headings[p])} (column {p + 1})" for p in places[:2])
            raise BacsError(
                f"The header (row {self.row}) has {column} twice: {first} and {second}. "
                "Delete or rename one."
            )
        return places[0]

    def _unknown(self) -> list[str]:
        return [h.strip() for h in self.headings if h.strip() and _key(h) not in _COLUMN_OF]

    def _refuse_misspellings(self) -> None:
        """Ignoring "staus" would debit payers who are marked as suspended."""
        absent = [column for column in OPTIONAL if column not in self.claims]
        names = [name for name, column in _COLUMN_OF.items() if column in absent and len(name) > 4]
        for heading in self._unknown():
            key = _key(heading)
            alike = [column for column in absent if key.startswith(_key(column))]
            alike += [_COLUMN_OF[name] for name in get_close_matches(key, names, cutoff=0.8)]
            if alike:
                raise BacsError(
                    f"The heading {quote(heading)} (row {self.row}) looks like {alike[0]}. "
                    f"Rename it to {alike[0]}, or to something unlike it to have it ignored."
                )


def likeliest_header(rows: Iterable[Sequence[str]]) -> Header:
    """Of a file's first rows, the first complete header, or else the nearest thing to one."""
    best = Header(0, (), {})
    for number, cells in enumerate(islice(rows, MAX_HEADER_ROW), 1):
        claims: dict[str, list[int]] = {}
        for place, cell in enumerate(cells):
            if column := _COLUMN_OF.get(_key(cell)):
                claims.setdefault(column, []).append(place)
        header = Header(number, cells, claims)
        if not header.missing:
            return header
        if len(claims) > len(best.claims):
            best = header
    return best


def best_header(candidates: Iterable[Header]) -> Header:
    header = min(candidates, key=lambda h: (len(h.missing), -len(h.claims)), default=None)
    if header is None or len(header.claims) < 2:
        raise BacsError(
            f"The file has no header in its first {MAX_HEADER_ROW} rows. Put a row above the "
            f"mandates that names the columns: {', '.join(REQUIRED)}."
        )
    return header
