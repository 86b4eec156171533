"""The rule for each text and keyword column. A `ValueError` carries the cause of a refusal."""

import re
import unicodedata
from collections.abc import Callable, Sequence
from enum import StrEnum
from typing import TypeVar

from bacs.core.calendar import MonthEndPolicy
from bacs.core.mandates import MANDATE_ID, Frequency, MandateStatus
from bacs.files.formulas import restore
from bacs.files.problems import quote
from bacs.files.table import tidy

MAX_TEXT_LENGTH = 200

# C0 and C1 controls, line separators, and the marks that make text display in another order.
_CONTROL = re.compile("[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ufffe\uffff]")
_SCIENTIFIC = re.compile(r"[0-9]+(?:[.,][0-9]+[Ee][+-]?|[Ee]\+)[0-9]+")
# How some systems make a spreadsheet keep leading zeros.
_QUOTED_DIGITS = re.compile(r'="([0-9]+)"')
_ATOM = r"[A-Za-z0-9!#$%&'*+/=?^_`{|}~-]+"
_LABEL = r"[A-Za-z0-9](?:[A-Za-z0-9-]*[A-Za-z0-9])?"
_EMAIL = re.compile(rf"{_ATOM}(?:\.{_ATOM})*@{_LABEL}(?:\.{_LABEL})+")

Keyword = TypeVar("Keyword", bound=StrEnum)


def text(cell: str) -> str:
    value = cell.strip()
    if not value:
        raise ValueError("is empty")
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


def reference(cell: str) -> str:
    digits = _QUOTED_DIGITS.fullmatch(cell.strip())
    value = text(digits[1] if digits else cell)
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
    return mandate_id(cell) if cell.strip() else None


def email(cell: str) -> str | None:
    if not cell.strip():
        return None
    value = text(cell)
    if not _EMAIL.fullmatch(value):
        raise ValueError(f"{quote(value)} is not one plain address, such as ann@example.com")
    return value


def currency(cell: str) -> None:
    if cell.strip().casefold() not in ("", "gbp", "£", "pounds", "sterling"):
        raise ValueError(f"{quote(cell)} is not GBP, and Bacs collects nothing else")


# The plural forms give what the singular would for each cell. They test a whole batch at once for
# anything out of the ordinary, which is several times faster.


def texts(cells: Sequence[str]) -> Sequence[str]:
    values = list(map(str.strip, cells))
    joined = " " + " ".join(values)
    ordinary = (
        all(values)
        and max(map(len, values)) <= MAX_TEXT_LENGTH
        and joined.isprintable()
        and " '" not in joined
        and "\N{REPLACEMENT CHARACTER}" not in joined
        and unicodedata.is_normalized("NFC", joined)
    )
    return values if ordinary else list(map(text, cells))


def references(cells: Sequence[str]) -> Sequence[str]:
    joined = "".join(cells)
    return list(map(reference, cells)) if any(mark in joined for mark in "=+.,") else texts(cells)


def mandate_ids(cells: Sequence[str]) -> Sequence[str]:
    return cells if all(map(MANDATE_ID.fullmatch, cells)) else list(map(mandate_id, cells))


def _key(words: str) -> str:
    return re.sub("[ _.-]", "", tidy(words))


def _keywords(synonyms: dict[Keyword, str]) -> Callable[[str], Keyword | None]:
    meanings = {
        _key(word): keyword
        for keyword, others in synonyms.items()
        for word in (keyword.value, *others.split(","))
    }

    def parse(cell: str) -> Keyword | None:
        if not cell.strip():
            return None
        if keyword := meanings.get(_key(cell)):
            return keyword
        raise ValueError(f"{quote(cell.strip())} is not one of {', '.join(synonyms)}")

    return parse


# "Bi-weekly" is left out because it also means twice a week, and "inactive" because it may mean
# suspended or cancelled.
frequency = _keywords(
    {
        Frequency.WEEKLY: "week, every week, per week, pw",
        Frequency.FORTNIGHTLY: "fortnight, every fortnight, 2 weekly, two weekly, every 2 weeks, "
        "every two weeks",
        Frequency.FOUR_WEEKLY: "4 weekly, 4 weeks, every 4 weeks, every four weeks",
        Frequency.MONTHLY: "month, every month, per month, calendar monthly, per calendar month, "
        "pcm",
        Frequency.QUARTERLY: "quarter, every quarter, per quarter, 3 monthly, three monthly, "
        "every 3 months, every three months",
        Frequency.HALF_YEARLY: "6 monthly, six monthly, every 6 months, semi annually",
        Frequency.ANNUALLY: "annual, yearly, year, every year, per year, per annum, pa",
    }
)
status = _keywords(
    {
        MandateStatus.PENDING: "submitted",
        MandateStatus.ACTIVE: "live",
        MandateStatus.SUSPENDED: "paused, on hold",
        MandateStatus.CANCELLED: "canceled",
        MandateStatus.FAILED: "rejected",
    }
)
month_end_policy = _keywords(
    {
        MonthEndPolicy.FIRST_OF_NEXT_MONTH: "1st of next month, first of the next month, "
        "first day of next month, next month",
        MonthEndPolicy.LAST_DAY: "last day of month, last day of the month, last calendar day",
        MonthEndPolicy.LAST_WORKING_DAY: "last working day of month, "
        "last working day of the month, last business day",
    }
)
