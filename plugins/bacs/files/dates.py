"""Reads dates and days as they are written in Britain. No part of a date is ever assumed."""

import re
from datetime import date

from bacs.files.problems import quote
from bacs.files.table import tidy

FIRST_YEAR, LAST_YEAR = 2000, 2100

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
_DAY_OF_MONTH = re.compile(r"(?:the )?([0-9]{1,2})(?:st|nd|rd|th|[.,]0*)?")


def parse_date(cell: str) -> date:
    text = tidy(cell)
    if not text:
        raise ValueError("is empty")
    try:
        return _date(_without_midnight(text))
    except ValueError as error:
        raise ValueError(f"{quote(cell.strip())} {error}") from None


def day_of_month(cell: str) -> int | None:
    match = _DAY_OF_MONTH.fullmatch(tidy(cell))
    return int(match[1]) if match and 1 <= int(match[1]) <= 31 else None


def names_day(cell: str, day: date) -> bool:
    """Whether the cell gives this date's weekday, by name or ISO number, or its day of month."""
    if weekday := _named(tidy(cell).removesuffix("s"), WEEKDAYS):
        return weekday == day.isoweekday()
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
