"""Reads dates and days as they are written in Britain. No part of a date is ever assumed."""

import re
from datetime import date
from functools import lru_cache

from bacs.core.calendar import MonthEndPolicy
from bacs.files import keywords
from bacs.files.problems import quote
from bacs.files.table import tidy

FIRST_YEAR, LAST_YEAR = 2000, 2100
# A book repeats its dates endlessly, so each is parsed once.
CACHED_VALUES = 32_768

# The calendar module's names follow the process's locale.
WEEKDAYS = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")
_MONTHS = (
    *("january", "february", "march", "april", "may", "june"),
    *("july", "august", "september", "october", "november", "december"),
)

_TIME = re.compile(r"(?:t|,? )([0-9]{1,2}:[0-9:.]+(?: ?[ap]m)?) ?(?:z|utc|gmt|bst|[+-][0-9:]+)?$")
_MIDNIGHT = re.compile(r"(?:00?|12(?=.*am)):[0:.]+(?: ?am)?")
_WEEKDAY_FIRST = re.compile(r"([a-z]+)[,.]? (?:the )?(.*)")
_DAY = r"(?P<day>[0-9]{1,2})(?:st|nd|rd|th)?"
_GAP = r"[-/., ]+"
_YEAR = r"(?P<year>[0-9]{4}|[0-9]{2})"
_FORMS = [
    re.compile(form)
    for form in (
        rf"(?P<year>[0-9]{{4}}){_GAP}(?P<month>[0-9]{{1,2}}|[a-z]+){_GAP}{_DAY}",
        rf"{_DAY}{_GAP}(?P<month>[0-9]{{1,2}}){_GAP}{_YEAR}",
        rf"{_DAY}[-/., ]*(?:of )?(?P<month>[a-z]+)[-/., ]*{_YEAR}",
        rf"(?P<month>[a-z]+){_GAP}{_DAY}{_GAP}(?P<year>[0-9]{{4}})",
        r"(?P<year>2[01][0-9]{2})(?P<month>0[1-9]|1[0-2])(?P<day>[0-9]{2})",
    )
]
_OF_THE_MONTH = (
    r"(?: day)?(?: (?:of|in) (?:the |each |every )?month| (?:each|every) month| monthly)?"
)
_DAY_OF_MONTH = re.compile(
    rf"(?:on )?(?:the |day )?(?:([0-9]{{1,2}})(?:st|nd|rd|th|[.,]0*)?|first){_OF_THE_MONTH}"
)
_LAST_DAY = re.compile(
    rf"(?:on )?(?:the )?(?:(?:last(?: calendar)?|end){_OF_THE_MONTH}|month[- ]end|eom)"
)
_LAST_WORKING_DAY = re.compile(rf"(?:on )?(?:the )?last (?:working|business){_OF_THE_MONTH}")
# What systems write for an end date when they cannot leave it blank.
_NO_END = re.compile(
    r"(?:31[-/. ](?:12|dec\w*)[-/. ][2-9]999|[2-9]999-?12-?31|0000-00-00)(?:[ t].*)?"
)


@lru_cache(CACHED_VALUES)
def parse_date(cell: str) -> date:
    text = tidy(cell)
    if not text:
        raise ValueError("is empty")
    try:
        return _date(_without_midnight(text))
    except ValueError as error:
        raise ValueError(f"{quote(cell.strip())} {error}") from None


@lru_cache(CACHED_VALUES)
def date_or_none(cell: str) -> date | None:
    try:
        return parse_date(cell)
    except ValueError:
        return None


@lru_cache(CACHED_VALUES)
def parse_start(cell: str) -> date:
    """A date on which something begins, so that 01/06/98 is not taken for 2098."""
    day = parse_date(cell)
    if day.year >= FIRST_YEAR + 50 and str(day.year) not in tidy(cell):
        raise ValueError(
            f"{quote(cell.strip())} may be in {day.year - 100} or {day.year}; give a date from "
            f"{FIRST_YEAR} on, with all four figures of its year"
        )
    return day


def is_open_ended(cell: str) -> bool:
    word = keywords.key(cell)
    return (
        word in keywords.NOTHING
        or word in keywords.OPEN_ENDED
        or bool(_NO_END.fullmatch(tidy(cell)))
    )


@lru_cache(CACHED_VALUES)
def day_and_month(cell: str) -> tuple[int, int] | None:
    """The first two figures of a date such as 02/01/2027, which some would read the other way."""
    match = _FORMS[1].search(tidy(cell))
    return (int(match["day"]), int(match["month"])) if match and not _FORMS[0].match(cell) else None


@lru_cache(CACHED_VALUES)
def day_of_month(cell: str) -> int | None:
    match = _DAY_OF_MONTH.fullmatch(tidy(cell))
    day = int(match[1] or 1) if match else 0
    return day if 1 <= day <= 31 else None


@lru_cache(CACHED_VALUES)
def month_end(cell: str) -> MonthEndPolicy | None:
    """The policy that a day such as "last" calls for, along with day 31."""
    if _LAST_DAY.fullmatch(tidy(cell)):
        return MonthEndPolicy.LAST_DAY
    return MonthEndPolicy.LAST_WORKING_DAY if _LAST_WORKING_DAY.fullmatch(tidy(cell)) else None


def weekday(cell: str) -> int | None:
    """The ISO number of the day that the cell names."""
    return _named(tidy(cell).removeprefix("every ").removesuffix("s"), WEEKDAYS)


def names_day(cell: str, day: date) -> bool:
    """Whether the cell gives this date's weekday, by name or ISO number, or its day of month."""
    if named := weekday(cell):
        return named == day.isoweekday()
    return day_of_month(cell) in (day.isoweekday(), day.day)


def _named(word: str, names: tuple[str, ...]) -> int | None:
    """The number, from 1, of the name that has this as its first three letters or more."""
    numbers = (number for number, name in enumerate(names, 1) if name.startswith(word))
    return next(numbers, None) if len(word) >= 3 else None


def _without_midnight(text: str) -> str:
    time = _TIME.search(text)
    if not time:
        return text
    # 23:00 may well be the next day's midnight in summer time, written in UTC.
    if not _MIDNIGHT.fullmatch(time[1]):
        raise ValueError("has a time of day; give the date alone")
    return text[: time.start()]


def _date(text: str) -> date:
    weekday = None
    if (lead := _WEEKDAY_FIRST.fullmatch(text)) and (weekday := _named(lead[1], WEEKDAYS)):
        text = lead[2]
    year, month, day = _parts(text)
    if not FIRST_YEAR <= year <= LAST_YEAR:
        raise ValueError(f"is not in the years {FIRST_YEAR} to {LAST_YEAR}")
    if 1 <= day <= 12 < month <= 31:
        raise ValueError(
            "seems to have the month before the day, and so may the file's other dates; "
            "write them all like 31/01/2026 or 2026-01-31"
        )
    try:
        found = date(year, month, day)
    except ValueError:
        raise ValueError("is not a day of the calendar") from None
    if weekday and weekday != found.isoweekday():
        raise ValueError(f"falls on a {WEEKDAYS[found.weekday()].title()}")
    return found


def _parts(text: str) -> tuple[int, int, int]:
    for form in _FORMS:
        if match := form.fullmatch(text):
            year, month, day = match.group("year", "month", "day")
            number = int(month) if month.isdigit() else _named(month, _MONTHS)
            if number is not None:
                return int(year) + (2000 if len(year) == 2 else 0), number, int(day)
    if re.fullmatch(r"[0-9]{5}([.,]0+)?", text):
        # Spreadsheets count from 1900 or from 1904, and the number does not say which.
        raise ValueError("looks like a spreadsheet's serial number; format the column as dates")
    raise ValueError("is not a date such as 31/01/2026 or 2026-01-31")
