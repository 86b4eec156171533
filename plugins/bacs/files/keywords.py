"""The words that people type for a frequency, a status, a month-end policy and "none"."""

import re
from collections.abc import Callable, Iterable, Mapping
from enum import StrEnum
from typing import TypeVar

from bacs.core.calendar import MonthEndPolicy
from bacs.core.mandates import Frequency, MandateStatus
from bacs.files.problems import quote
from bacs.files.table import tidy

Keyword = TypeVar("Keyword", bound=StrEnum)

_PUNCTUATION = " _./()-"
_UNPUNCTUATED = str.maketrans("", "", _PUNCTUATION)


def key(words: str) -> str:
    return tidy(words).translate(_UNPUNCTUATED)


def keys(cells: Iterable[str]) -> set[str]:
    """The key of each ordinary cell that is not blank, worked out all at once for speed."""
    joined = "\0".join(cells).lower()
    for mark in _PUNCTUATION + "\xa0":
        joined = joined.replace(mark, "")
    return set(joined.split("\0")) - {""}


def _set(words: str) -> frozenset[str]:
    return frozenset(map(key, words.split(",")))


def _meanings(synonyms: Mapping[Keyword, str]) -> dict[str, Keyword]:
    return {
        word: keyword
        for keyword, others in synonyms.items()
        for word in _set(f"{keyword.value}, {others}")
    }


def _parser(meanings: Mapping[str, Keyword]) -> Callable[[str], Keyword | None]:
    def parse(cell: str) -> Keyword | None:
        if not cell.strip():
            return None
        if keyword := meanings.get(key(cell)):
            return keyword
        choices = ", ".join(dict.fromkeys(meanings.values()))
        raise ValueError(f"{quote(cell.strip())} is not one of {choices}")

    return parse


def _every(count: str, unit: str) -> str:
    forms = ("{0} {1}s", "{0} {1}ly", "every {0} {1}s", "per {0} {1}s")
    units = (unit, {"week": "wk", "month": "mth"}[unit])
    return ", ".join(form.format(n, u) for n in count.split() for u in units for form in forms)


def _each(unit: str) -> str:
    return ", ".join(f"{word} {unit}" for word in ("", "every", "each", "per", "a", "1", "every 1"))


# "Bi-weekly" is left out because it also means twice a week, as "biannual" means every two years.
FREQUENCIES = _meanings(
    {
        Frequency.WEEKLY: f"{_each('week')}, pw, pcw, pwk, wk, per wk, wkly, every 7 days",
        Frequency.FORTNIGHTLY: f"{_each('fortnight')}, {_every('2 two', 'week')}, every 14 days",
        Frequency.FOUR_WEEKLY: f"{_every('4 four', 'week')}, every 28 days, 28 days, "
        "lunar, lunar month, lunar monthly",
        Frequency.MONTHLY: f"{_each('month')}, {_each('calendar month')}, calendar monthly, pcm, "
        "pm, mth, per mth, mthly, mo, per mo",
        Frequency.QUARTERLY: f"{_each('quarter')}, {_every('3 three', 'month')}, pq, qtr, per qtr, "
        "qtrly, qtly",
        Frequency.HALF_YEARLY: f"{_each('half year')}, {_every('6 six', 'month')}, semi annual, "
        "semi annually, twice a year, twice yearly",
        Frequency.ANNUALLY: f"{_each('year')}, {_every('12 twelve', 'month')}, annual, yearly, "
        "per annum, pa",
    }
)
FREQUENCIES |= {
    phrase.format(word): frequency
    for word, frequency in FREQUENCIES.items()
    if word.endswith("ly")
    for phrase in ("{}inadvance", "{}inarrears", "paid{}", "pays{}", "payable{}", "{}dd")
}
# These are as likely to be the length of a tenancy or the name of a period as a frequency.
BARE_PERIODS = frozenset(
    word
    for word in FREQUENCIES
    if re.fullmatch(
        r"(?!every|each|per|a)\w*(?:(?:week|month|year|day)s?|wks|mths|quarter)|wk|mth|mo|qtr", word
    )
)

# "Inactive" is left out because it may mean suspended or cancelled.
STATUSES = _meanings(
    {
        MandateStatus.PENDING: "submitted, pending submission",
        MandateStatus.ACTIVE: "live",
        MandateStatus.SUSPENDED: "paused, on hold",
        MandateStatus.CANCELLED: "canceled",
        MandateStatus.FAILED: "rejected",
    }
)
# What is said of a tenancy, which is not the same as the status of its mandate.
TENANCY_ROLLING = _set("periodic, statutory periodic, rolling, ongoing, holding over")
TENANCY_RUNNING = TENANCY_ROLLING | _set(
    "current, let, occupied, tenanted, fixed, fixed term, renewed, arrears, in arrears, notice, "
    "notice given, notice served, on notice, under notice, ending, renewing, renewal due, "
    "in tenancy, let agreed, signed, ast, ok, set up, in place"
)
TENANCY_OVER = _set(
    "ended, finished, terminated, expired, vacated, moved out, left, former, past, closed, "
    "archived, surrendered, evicted"
)

POLICIES = _meanings(
    {
        MonthEndPolicy.FIRST_OF_NEXT_MONTH: "1st of next month, first of the next month, "
        "first day of next month, next month",
        MonthEndPolicy.LAST_DAY: "last day of month, last day of the month, last calendar day",
        MonthEndPolicy.LAST_WORKING_DAY: "last working day of month, "
        "last working day of the month, last business day",
    }
)

# The empty key is that of a blank, or of a dash.
NOTHING = _set("-, n/a, none, null, nil, not applicable")
OPEN_ENDED = _set(
    "ongoing, periodic, statutory periodic, rolling, rolling monthly, monthly rolling, open, "
    "open ended, no end, no end date, indefinite, indefinitely, never, continuing, continuous, "
    "until further notice, ufn, until cancelled, month to month, "
    "periodic tenancy, rolling contract, rolling tenancy, present"
)

frequency = _parser(FREQUENCIES)
status = _parser(STATUSES)
month_end_policy = _parser(POLICIES)
