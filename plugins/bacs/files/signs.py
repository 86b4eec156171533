"""What a column looks like, going by its heading and its values.

Each `as_` function takes one batch of a column that is not read. If the column looks like that
kind of thing, it gives a test of whether a cell would change its row. Otherwise it gives None.
"""

import re
from collections.abc import Callable, Sequence, Set
from contextlib import suppress
from datetime import date, timedelta
from functools import lru_cache
from typing import NamedTuple

from bacs.core.calendar import Calendar, OutsideCalendarError
from bacs.core.mandates import WEEKS, Frequency, MandateRow, MandateStatus
from bacs.files import dates, keywords

# Whether a cell, were it read, would change its row.
Test = Callable[[str, MandateRow], object]


def _any_word(*patterns: str) -> Callable[[str], object]:
    return re.compile(rf"\b(?:{'|'.join(patterns)})\b").search


# Headings that are plainly about something other than the rent's collection.
OTHER_SUBJECT = _any_word(
    r"inspect\w*|visits?|reviews?(?! effective)|deposit|landlords?|owner|guarantor|statements?",
    r"gas|epc|eicr|electric\w*|cert\w*|safety|insurance|licen[cs]e|referencing|checks?(?! out)",
    r"clean\w*|garden\w*|repairs?|maintenance|fees?|commission|floor|storey|birth|dob|visa",
    r"passport|right to rent|break|(?:notice|fixed) period|created|updated|modified|signed",
    r"negotiator|initials|council|arrears|balance|salary|income|benefit|ground rent|service charge",
)
HINTS_PAST = _any_word("last|previous|received|paid|first|final|total")
_SAYS_FREQUENCY = _any_word(r"freq\w*|cycle|interval|periodicity|often|recurrence|payments per")
_HINTS_FREQUENCY = _any_word(
    "(?<!tenancy )(?<!lease )period|basis|per|schedule|paid|pays|payable|every"
)
_SAYS_RUNNING = _any_word(
    "^(?:is |dd |mandate )?(?:active|live|current|collect|enabled|dd|direct debit)$"
)
_SAYS_STOPPED = _any_word(
    r"cancell?ed|suspended|paused?|hold|stop(?:ped)?|inactive|archived|ended|vacated|do not collect"
)
_HINTS_STATUS = _any_word("status|state|stage")
HINTS_DAY = _any_word(
    r"day|due|dom|when|collect\w*|regular|(?:pay\w*|debit|dd|rent|order|taken) (?:on|date)",
    r"next (?:pay\w*|rent|dd|debit)",
)
_HINTS_END = _any_word(
    r"end(?:s|ed|ing)?|expir\w*|(?<!paid )(?:until|till|(?<!up )to$)|finish\w*|final|terminat\w*",
    r"vacat\w*|leav\w*|left|out|checkout|ceas\w*|stop\w*|cancel\w*",
    r"last (?:pay\w*|collection|due|dd|debit|rent|day|instal\w*)(?! received)",
)
_HINTS_COUNT = _any_word(
    r"(?:number|no|num) of (?:payments|collections|instal\w+)|(?:payment|instal\w+) count",
    r"(?:payments|instal\w+) (?:left|remaining)|^count$",
)
_HINTS_CHANGE = _any_word(
    r"effect\w*|wef|w e f|increase\w*|rise|uplift|change|appl(?:y|ies|icable)|new|from|as of"
)
SAYS_COLLECTED = _any_word(
    r"(?:instal\w+|dd|debit|regular|collection) amount|install?ment$|amount to collect|new rent$"
)
SAYS_FIRST_AMOUNT = _any_word(r"(?:first|initial) (?:payment|collection|instal\w+) amount")
_SAYS_NOTHING = _any_word(r"^(?:column|col|field|unnamed) \w+$")

_NOT_MONTHLY = {w for w, f in keywords.FREQUENCIES.items() if f is not Frequency.MONTHLY}
PLAINLY_MONTHLY = keywords.FREQUENCIES.keys() - _NOT_MONTHLY - keywords.BARE_PERIODS - {"pm"}
_ODD_FREQUENCIES = {"biweekly", "bimonthly", "biannual", "biannually", "termly", "2monthly"}
# Shorter words, such as "pw", may be someone's initials.
_PLAINLY_FREQUENCY = {
    w for w in _NOT_MONTHLY - keywords.BARE_PERIODS if len(w) > 4
} | _ODD_FREQUENCIES
_ANY_FREQUENCY = {*keywords.FREQUENCIES, *_ODD_FREQUENCIES}
_LETTERS = {"w", "f", "q", "a", "y", "4w", "2w"}
_MAY_MEAN_MONTHLY = {"m", "1", "12", "1m"}
PLAINLY_STOPPED = {
    *("cancelled", "canceled", "suspended", "paused", "onhold", "stopped", "inactive", "ended"),
    *("terminated", "vacated", "movedout", "donotcollect"),
}
_STOPPED_AND_HOW = re.compile(
    r"(?:dd|mandate|tenancy)?(?:cancell?ed|suspended|stopped|ended)(?:by\w+|(?:on|from)?[0-9].*)?"
).fullmatch
_MAYBE_STOPPED = {"pending", "failed", "rejected", "stop", "hold", *keywords.TENANCY_OVER}
_ANY_STATUS = {*keywords.STATUSES, *keywords.TENANCY_RUNNING, *PLAINLY_STOPPED, *_MAYBE_STOPPED}
_NO = {"no", "n", "false", "0"}
_ORDINAL = re.compile(r"[0-9]{1,2}(?:st|nd|rd|th)(?:of\w*month)?|last(?:day)?|endofmonth").fullmatch
_DATED = re.compile(
    r"[0-9][/.-][0-9]+[/.-][0-9]|20[0-9]{2}|^[0-9]{5}$"
    r"|\b(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)(?:[a-z]*ber|r?uary|ch|il|e|y|ust|t)?\b",
    re.IGNORECASE,
).search
_POUNDS = re.compile(r"£? ?([0-9,]+(?:\.[0-9]{1,2})?)").fullmatch


class Column(NamedTuple):
    heading: str  # as lower-case words
    named: str | None  # the column that the heading would have been read as, but for its values
    cells: Sequence[str]
    keys: Set[str]
    rows: Sequence[MandateRow]

    def dates(self) -> list[tuple[date, MandateRow]]:
        """Its dates. It has none unless its first value is a date or says that there is none."""
        first = next(filter(None, self.cells), "")
        if not (dates.date_or_none(first) or dates.is_open_ended(first)):
            return []
        days = zip(map(dates.date_or_none, self.cells), self.rows, strict=True)
        return [(day, row) for day, row in days if day]


def as_frequency(column: Column) -> Test | None:
    def differs(cell: str, row: MandateRow) -> bool:
        word = _key(cell)
        if word in keywords.FREQUENCIES:
            return keywords.FREQUENCIES[word] is not row.frequency
        return not (word in keywords.NOTHING or word in _MAY_MEAN_MONTHLY or _DATED(cell))

    if column.named == "frequency" or _SAYS_FREQUENCY(column.heading):
        return differs
    if _HINTS_FREQUENCY(column.heading):
        telling = _ANY_FREQUENCY | _LETTERS
    elif column.keys <= _ANY_FREQUENCY:
        telling = _ANY_FREQUENCY - {word for word in keywords.BARE_PERIODS if not word.isalpha()}
    else:
        telling = _PLAINLY_FREQUENCY
    found = column.keys & telling
    return (lambda cell, row: _key(cell) in found and differs(cell, row)) if found else None


def as_status(column: Column) -> Test | None:
    if column.named == "status":
        found = column.keys - {"active", "live"} - keywords.TENANCY_RUNNING - keywords.NOTHING
    elif _SAYS_RUNNING(column.heading):
        found = column.keys & (_NO | PLAINLY_STOPPED)
    elif _SAYS_STOPPED(column.heading):
        found = column.keys - _NO - keywords.NOTHING
    elif _HINTS_STATUS(column.heading) or column.keys <= _ANY_STATUS:
        found = column.keys & (PLAINLY_STOPPED | _MAYBE_STOPPED)
    else:
        found = column.keys & PLAINLY_STOPPED
    found |= set(filter(_STOPPED_AND_HOW, column.keys))

    def stops(cell: str, row: MandateRow) -> bool:
        ends_anyway = row.end_date and _key(cell) in keywords.TENANCY_OVER
        running = row.status in (None, MandateStatus.ACTIVE)
        return _key(cell) in found and running and not ends_anyway

    return stops if found else None


def as_day(column: Column) -> Test | None:
    def differs(cell: str, row: MandateRow) -> bool:
        if row.frequency in WEEKS:
            return bool(dates.weekday(cell)) and not dates.names_day(cell, row.start_date)
        if due := dates.date_or_none(cell):
            return not _falls_on(due, row.collection_day or 0)
        day = 31 if dates.month_end(cell) else dates.day_of_month(cell)
        return day is not None and day != row.collection_day

    if column.keys and all(map(_ORDINAL, column.keys)):
        return differs
    if not HINTS_DAY(column.heading) or HINTS_PAST(column.heading):
        return None
    # "Rent due" may as well be what is owed, in which case some of it is no day.
    sums = (cell for cell in set(column.cells) if _POUNDS(cell) and not dates.date_or_none(cell))
    return differs if all(map(dates.day_of_month, sums)) else None


def as_end(column: Column) -> Test | None:
    if _HINTS_COUNT(column.heading):
        return lambda cell, row: cell.strip().isdigit() and cell.strip("0 ")
    if column.named == "end_date":
        return lambda cell, row: not dates.is_open_ended(cell)
    if _HINTS_END(column.heading):
        return lambda cell, row: _DATED(cell) or dates.date_or_none(cell)
    days = column.dates()
    if days and not HINTS_PAST(column.heading):
        # A tenancy runs for whole months, so it ends on the eve of the day that it began.
        whole_months = all(
            day > row.start_date and (day + timedelta(1)).day == row.start_date.day
            for day, row in days
        )
        some_open = not column.keys.isdisjoint(keywords.OPEN_ENDED)
        if whole_months or some_open or _SAYS_NOTHING(column.heading):
            return _is_after_start
    return None


def as_effective_date(column: Column) -> Test | None:
    hinted = _HINTS_CHANGE(column.heading) and not HINTS_PAST(column.heading)
    return _is_after_start if hinted else None


def as_amount(column: Column) -> Test:
    def differs(cell: str, row: MandateRow) -> bool:
        match = _POUNDS(cell.strip())
        pounds, _, pence = match[1].replace(",", "").partition(".") if match else ("", "", "")
        return f"{pounds}{pence:0<2}".lstrip("0") not in ("", str(row.amount_pence))

    return differs


def as_multiple(column: Column) -> Test:
    return lambda cell, row: cell.strip().isdigit() and cell.strip() not in ("0", "1")


def _is_after_start(cell: str, row: MandateRow) -> bool:
    return (dates.date_or_none(cell) or date.min) > row.start_date


@lru_cache(dates.CACHED_VALUES)
def _falls_on(due: date, day: int) -> bool:
    """Whether a payment on that day of the month could be made on this date."""
    if day == due.day or (day > 28 and not 4 < due.day < 26):
        return True
    with suppress(OutsideCalendarError):
        earlier = (due - timedelta(days) for days in range(1, 5))
        return any(d.day == day and _calendar().collection_date(d) == due for d in earlier)
    return False


_key = lru_cache(dates.CACHED_VALUES)(keywords.key)
_calendar = lru_cache(1)(Calendar.bundled)
