"""The rule for each text and keyword column. A `ValueError` carries the cause of a refusal."""

import re
import unicodedata
from collections.abc import Sequence

from bacs.core.mandates import MANDATE_ID
from bacs.files import keywords
from bacs.files.formulas import restore
from bacs.files.problems import quote

MAX_TEXT_LENGTH = 200

# C0 and C1 controls, line separators, and the marks that make text display in another order.
_CONTROL = re.compile("[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ufffe\uffff]")
_SCIENTIFIC = re.compile(r"[0-9]+(?:[.,][0-9]+[Ee][+-]?|[Ee]\+)[0-9]+")
# How some systems make a spreadsheet keep leading zeros.
_QUOTED_DIGITS = re.compile(r"""="([0-9]+)"|'([0-9]{4,})""")
SPREADSHEET_ERROR = re.compile(
    r"#(?:N/A|NAME\?|(?:REF|VALUE|DIV/0|NULL|NUM|SPILL|CALC|FIELD|BLOCKED|BUSY|ERROR)!|#{2,})"
    r"|Err:[0-9]{3}"
)
_DITTOS = frozenset(('"', "''", "〃", "ditto", "Ditto", "DITTO", "as above", "As above"))
_LINE_BREAK = re.compile(r" *[\r\n][\r\n ]*")
_ATOM = r"[A-Za-z0-9!#$%&'*+/=?^_`{|}~-]+"
_LABEL = r"[A-Za-z0-9](?:[A-Za-z0-9-]*[A-Za-z0-9])?"
_EMAIL = re.compile(rf"{_ATOM}(?:\.{_ATOM})*@{_LABEL}(?:\.{_LABEL})+")


def text(cell: str) -> str:
    value = cell.strip()
    if not value:
        raise ValueError("is empty")
    if SPREADSHEET_ERROR.fullmatch(value):
        raise ValueError(f"{quote(value)} is a spreadsheet error")
    if value in _DITTOS:
        raise ValueError("is a ditto mark; type the value")
    if value[0] == "'":
        value = restore(value)
    if not value.isascii():
        if "\N{REPLACEMENT CHARACTER}" in value:
            raise ValueError(
                f"{quote(value)} has a character that is not in the file's encoding; "
                "type it again and save as CSV UTF-8"
            )
        value = unicodedata.normalize("NFC", value)
    if len(value) > MAX_TEXT_LENGTH:
        raise ValueError(f"{quote(value)} is longer than {MAX_TEXT_LENGTH} characters")
    if not value.isprintable() and _CONTROL.search(value):
        raise ValueError(f"{quote(value)} has a line break or another control character")
    return value


def name(cell: str) -> str:
    """Joint tenants are often typed on two lines of one cell."""
    return text(_LINE_BREAK.sub(" ", cell))


def reference(cell: str) -> str:
    digits = _QUOTED_DIGITS.fullmatch(cell.strip())
    value = text(digits[1] or digits[2] if digits else cell)
    if _SCIENTIFIC.fullmatch(value):
        raise ValueError(
            f"{quote(value)} has been turned into scientific notation by a spreadsheet; "
            "format the column as text and type it again"
        )
    return value


def mandate_id(cell: str) -> str:
    value = reference(cell)
    if not MANDATE_ID.fullmatch(value):
        raise ValueError(f"{quote(value)} is not 1 to 32 letters, digits, hyphens or underscores")
    return value


def replaces(cell: str) -> str | None:
    return None if keywords.key(cell) in keywords.NOTHING else mandate_id(cell)


def email(cell: str) -> str | None:
    if keywords.key(cell) in keywords.NOTHING:
        return None
    value = text(cell)
    if not _EMAIL.fullmatch(value):
        raise ValueError(f"{quote(value)} is not one plain address, such as ann@example.com")
    return value


def currency(cell: str) -> None:
    if cell.strip().casefold() not in ("", "gbp", "£", "pounds", "sterling"):
        raise ValueError(f"{quote(cell)} is not GBP, and Bacs collects nothing else")


frequency, status = keywords.frequency, keywords.status
month_end_policy = keywords.month_end_policy


# The plural forms give what the singular would for each cell. They test a whole batch at once for
# anything out of the ordinary, which is several times faster.


def texts(cells: Sequence[str]) -> Sequence[str]:
    return _ordinary(cells) or list(map(text, cells))


def names(cells: Sequence[str]) -> Sequence[str]:
    return _ordinary(cells) or list(map(name, cells))


def references(cells: Sequence[str]) -> Sequence[str]:
    joined = "".join(cells)
    marked = any(mark in joined for mark in "=+.,")
    return (not marked and _ordinary(cells)) or list(map(reference, cells))


def emails(cells: Sequence[str]) -> Sequence[str | None]:
    plain = max(map(len, cells)) <= MAX_TEXT_LENGTH and "'" not in "".join(cells)
    return cells if plain and all(map(_EMAIL.fullmatch, cells)) else list(map(email, cells))


def mandate_ids(cells: Sequence[str]) -> Sequence[str]:
    return cells if all(map(MANDATE_ID.fullmatch, cells)) else list(map(mandate_id, cells))


def _ordinary(cells: Sequence[str]) -> list[str] | None:
    values = list(map(str.strip, cells))
    joined = " " + " ".join(values)
    ordinary = (
        all(values)
        and _DITTOS.isdisjoint(values)
        and max(map(len, values)) <= MAX_TEXT_LENGTH
        and joined.isprintable()
        and not any(mark in joined for mark in (" '", " #", ":", "\N{REPLACEMENT CHARACTER}"))
        and unicodedata.is_normalized("NFC", joined)
    )
    return values if ordinary else None
