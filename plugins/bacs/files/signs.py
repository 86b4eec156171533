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
from bacs.files import dates, hints, keywords
from bacs.files.headings import rent_period
from bacs.files.table import tidy

# Whether a cell, were it read, would change its row.
Test = Callable[[str, MandateRow], object]

_NOT_MONTHLY = {w for w, f in keywords.FREQUENCIES.items() if f is not Frequency.MONTHLY}
PLAINLY_MONTHLY = keywords.FREQUENCIES.keys() - _NOT_MONTHLY - keywords.BARE_PERIODS - {"pm"}
_ODD_FREQUENCIES = {
    *("biweekly", "bimonthly", "biannual", "biannually", "termly", "perterm", "2monthly"),
    *("twomonthly", "every2months", "quarterdays", "usualquarterdays", "pppw"),
}
# Shorter words, such as "pw", may be someone's initials.
_PLAINLY_FREQUENCY = {
    w for w in _NOT_MONTHLY - keywords.BARE_PERIODS if len(w) > 4
} | _ODD_FREQUENCIES
_ANY_FREQUENCY = {*keywords.FREQUENCIES, *_ODD_FREQUENCIES}
_MAY_MEAN_MONTHLY = {"m", "1", "12", "1m", "p1m", "mon"}
_CODES = {"w", "f", "q", "a", "y", "h", "4w", "2w", "1w", "3m", "p3m", "p1w", "p1y", "qua"}
_EVERY_SO_OFTEN = r"(?:\w+[- ])?(?:week|fortnight|quarter|year|annual)ly"
_PAID_OTHERWISE = re.compile(
    r"(?:rent (?:is )?)?(?:pays|paid|payable|due|collected) (?:rent )?"
    rf"(?:{_EVERY_SO_OFTEN}|every \w+ (?:week|month)s|(?:3|6|three|six)[- ]monthly)\b(?! deposit)"
    rf"|{_EVERY_SO_OFTEN}(?:, in | -| \(| on | in ad| (?:rent|plan|payment|dd)s?$)"
    rf"|rent[-_: ]+{_EVERY_SO_OFTEN}$|£[0-9,.]+ per (?:week|fortnight|quarter)$"
).match
PLAINLY_STOPPED = {
    *("cancelled", "canceled", "suspended", "paused", "onhold", "stopped", "inactive", "ended"),
    *("terminated", "vacated", "movedout", "donotcollect", "extenant", "formertenant"),
    *("evicted", "cancel", "suspend"),
}
_STOPPED_AND_HOW = re.compile(
    r"(?:(?:dd|direct debit|mandate|tenancy|tenant) )?"
    r"(?:cancell?ed|suspended|stopped|ended|on hold|moved out|vacated|left|do not collect)"
    r"(?:\W*$| ?[-(:,]| (?:by (?:payer|tenant|bank|us|agent|landlord)|on|from|until)\b"
    r"| [0-9]+(?:[/.-]|st|nd|rd|th))"
).match
_STOPPING_STEMS = (
    "cancel",
    "suspend",
    "stop",
    "ended",
    "hold",
    "moved",
    "vacat",
    "left",
    "collect",
)
_MAYBE_STOPPED = {
    *("pending", "failed", "rejected", "stop", "hold", "lapsed", "revoked", "frozen", "dormant"),
    *("notsetup", "ex", "previous", "deceased", "vacant", "void", *keywords.TENANCY_OVER),
}
_ACTIVE = {"active", "live"}
_RUNNING = {*_ACTIVE, *keywords.TENANCY_RUNNING, "open"}
_ANY_STATUS = {*keywords.STATUSES, *_RUNNING, *PLAINLY_STOPPED, *_MAYBE_STOPPED}
_YES = {"yes", "y", "true", "1", "✓", "✔"}
_NO = {"no", "n", "false", "0", "✗", "✘"}
_NOT_BY_DEBIT = {"standingorder", "so", "sto", "cash", "cheque", "card", "banktransfer", "transfer"}
_ORDINAL = re.compile(
    r"(?:monthly)?(?:on)?(?:the)?[0-9]{1,2}(?:st|nd|rd|th)(?:of\w*month|monthly)?"
    r"|last(?:day)?|endofmonth"
).fullmatch
_DAY_IN_WORDS = re.compile(
    r"\b([0-9]{1,2})(?:st|nd|rd|th| (?:mar|jun|sep|dec)\w*,)(?! working| [a-z]+day)"
    r"|(?:first|1st|last) (?:working |[a-z]+)day"
).search
_MONTH = r"(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)(?:[a-z]*ber|r?uary|ch|il|e|y|ust|t)?"
_DATED = re.compile(
    rf"[0-9][/.-][0-9]+[/.-][0-9]|[0-9][/-]20[0-9]{{2}}\b|\b20[0-9]{{2}}-[0-9]|^[45][0-9]{{4}}$"
    rf"|^{_MONTH}$|\b{_MONTH}\W*[0-9]|[0-9](?:st|nd|rd|th)?\W*{_MONTH}\b|\bof {_MONTH}\b",
    re.IGNORECASE,
).search
_YEAR = re.compile("20[2-9][0-9]").fullmatch
_RANGE = re.compile(r"(.{6,20}?) (?:-|to|until) (.{6,20})").fullmatch
# What a note may say in passing. It is as likely to be history as to be news.
_REMARK = re.compile(
    r"\b(?:(?:dd|debit|mandate|tenancy) (?:\w+ )?(?:cancell?ed|suspended|stopped|ends|ended)"
    r"|do not collect|mov(?:ed|es|ing) out|(?:pays|paid|rent) (?:\w+ )?(?:week|fortnight|quarter)ly"
    r"|rent (?:goes up|rises|increases))\b"
).search
_REMARK_STEMS = (*_STOPPING_STEMS, "ends", " out", "ly", "rent ")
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

    def saying(self, phrase: Callable[[str], object], stems: Sequence[str]) -> set[str]:
        """The keys of the cells with the phrase, which is slow to seek and has one of the stems."""
        joined = "\0".join(self.cells).lower()
        if not any(stem in joined for stem in stems):
            return set()
        return {_key(cell) for cell in set(self.cells) if phrase(" ".join(cell.lower().split()))}


def as_frequency(column: Column) -> Test | None:
    def differs(cell: str, row: MandateRow) -> bool:
        word = _key(cell)
        if word in keywords.FREQUENCIES:
            return keywords.FREQUENCIES[word] is not row.frequency
        if word in _MAY_MEAN_MONTHLY or word.startswith("monthly"):
            return row.frequency is not Frequency.MONTHLY
        return not (word in keywords.NOTHING or _DATED(cell))

    heading, keys = column.heading, column.keys
    if hints.RENT_RISE(heading):
        return None
    if column.named == "frequency" or hints.SAYS_FREQUENCY(heading):
        return differs
    if hints.A_FREQUENCY(heading) and keys <= {*_YES, *_NO, "x"}:
        return lambda cell, row: _key(cell) in keys - _NO
    if keys & keywords.TENANCY_RUNNING:  # Beside "Periodic", "Annual" is the length of a tenancy.
        keys = keys - {"annual", "yearly", *keywords.BARE_PERIODS}
    elif keys & PLAINLY_MONTHLY and not hints.NOTES(heading):
        return differs  # Whatever stands beside "Monthly" is another frequency, known or not.
    coded = keys <= _CODES | _MAY_MEAN_MONTHLY | _ANY_FREQUENCY and not keys <= _YES
    if hints.FREQUENCY(heading):
        telling = _ANY_FREQUENCY | _CODES if coded else _ANY_FREQUENCY
    elif coded and (keys & _MAY_MEAN_MONTHLY or "q" in keys) and hints.only_about_rent(heading):
        telling = _CODES - {"a", "f", "h", "y"}
    elif keys <= _ANY_FREQUENCY:
        telling = _ANY_FREQUENCY - {word for word in keywords.BARE_PERIODS if not word.isalpha()}
    else:
        telling = _PLAINLY_FREQUENCY
    found = (keys & telling) | column.saying(_PAID_OTHERWISE, ("ly", "every", "per "))
    return (lambda cell, row: _key(cell) in found and differs(cell, row)) if found else None


def as_other_frequency(column: Column) -> Test:
    """Beside a frequency that is read, only one that plainly differs from it."""
    known = keywords.FREQUENCIES.keys() - {w for w in keywords.BARE_PERIODS if not w.isalpha()}
    return lambda cell, row: (
        _key(cell) in known and keywords.FREQUENCIES[_key(cell)] is not row.frequency
    )


def as_status(column: Column) -> Test | None:
    heading, keys = column.heading, column.keys
    ours = hints.only_about_rent(heading) or hints.DIRECT_DEBIT(heading)
    if column.named == "status" or (ours and keys & _ACTIVE):
        found = keys - _RUNNING - keywords.NOTHING
    elif hints.STOPPED(heading) or hints.MAYBE_STOPPED(heading):
        found = keys - _NO - keywords.NOTHING
    elif (hints.RUNNING(heading) or hints.INCLUDED(heading)) and keys <= _YES | _NO:
        # Where only some rows are ticked, a blank means no.
        found = keys & _NO or {""}
    elif hints.STATUS(heading) and hints.ONE_PAYMENT(heading):
        found = keys & PLAINLY_STOPPED
    elif hints.STATUS(heading) or hints.RUNNING(heading) or keys <= _ANY_STATUS:
        found = keys & (PLAINLY_STOPPED | _MAYBE_STOPPED | (_NO - {"0"}))
        found = found if hints.RUNNING(heading) else found - _NO
    else:
        found = keys & PLAINLY_STOPPED
    found |= column.saying(_STOPPED_AND_HOW, _STOPPING_STEMS)

    def stops(cell: str, row: MandateRow) -> bool:
        if _key(cell) not in found or row.status not in (None, MandateStatus.ACTIVE):
            return False
        over = _key(cell) in keywords.TENANCY_OVER or dates.date_or_none(cell) == row.end_date
        return not (row.end_date and over)

    return stops if found else None


def as_day(column: Column) -> Test | None:
    def differs(cell: str, row: MandateRow) -> bool:
        if row.frequency in WEEKS:
            if _ORDINAL(_key(cell)):  # A rent that is quoted by the week may be paid monthly.
                return dates.day_of_month(cell) != row.start_date.day
            return bool(dates.weekday(cell)) and not dates.names_day(cell, row.start_date)
        if due := dates.date_or_none(cell):
            return due > row.start_date and not _falls_on(due, row.collection_day or 0)
        if day := 31 if dates.month_end(cell) else dates.day_of_month(cell):
            return day != row.collection_day
        said = _DAY_IN_WORDS(cell.lower())
        return bool(said and int(said[1] or 0) != row.collection_day) or bool(dates.weekday(cell))

    heading = column.heading
    if column.keys and all(map(_ORDINAL, column.keys)):
        return differs
    if column.dates():
        return differs if hints.due_date(heading) and not hints.PAST(heading) else None
    if not (hints.SAYS_DAY(heading) or hints.DAY(heading)) or hints.MONEY(heading):
        return None
    if hints.PAST(heading.replace("paid", "")) or (column.keys == {"1"} and hints.RUNNING(heading)):
        return None
    # "Rent due" may as well be what is owed, in which case some of it is no day.
    sums = (cell for cell in set(column.cells) if _POUNDS(cell) and not dates.date_or_none(cell))
    if not all(map(dates.day_of_month, sums)):
        return None
    if hints.only_about_rent(heading):
        return differs
    return lambda cell, row: dates.day_of_month(cell) and differs(cell, row)


def as_later_start(column: Column) -> Test:
    """A first debit on another day of the month than the start date's."""
    return lambda cell, row: (
        (first := dates.date_or_none(cell))
        and first > row.start_date
        and row.collection_day
        and not _falls_on(first, row.collection_day)
    )


def as_end(column: Column) -> Test | None:
    test = _as_end(column)
    return (lambda cell, row: cell and _is_running(row) and test(cell, row)) if test else None


def _as_end(column: Column) -> Test | None:
    heading = column.heading
    if hints.COUNT(heading) and not hints.PAST(heading.replace("total", "")):
        return lambda cell, row: cell.strip().isdigit() and cell.strip("0 ")
    if column.named == "end_date":
        return lambda cell, row: not dates.is_open_ended(cell) and _key(cell) not in ("tbc", "tba")
    if hints.end(heading):
        by_year = "last" not in heading
        return lambda cell, row: (
            not dates.is_open_ended(cell)
            and (_DATED(cell) or dates.date_or_none(cell) or (by_year and _YEAR(cell)))
            and not ("previous" in heading and not _is_after_start(cell, row))
        )
    if hints.PAST(heading):
        return None
    if days := column.dates():
        # A tenancy runs for whole months, so it ends on the eve of the day that it began.
        whole_months = all(
            day > row.start_date and (day + timedelta(1)).day == row.start_date.day
            for day, row in days
        )
        some_open = not column.keys.isdisjoint(keywords.OPEN_ENDED)
        return _is_after_start if whole_months or some_open or hints.NOTHING(heading) else None
    return _runs_from_start if hints.only_about_rent(heading) else None


def as_earlier_end(column: Column) -> Test:
    return lambda cell, row: (
        _is_running(row) and (dates.date_or_none(cell) or date.max) < (row.end_date or date.max)
    )


def as_effective_date(column: Column) -> Test | None:
    return _is_after_start if hints.change(column.heading) else None


def as_amount(column: Column) -> Test | None:
    if column.keys <= _YES | _NO or all(map(dates.day_of_month, filter(None, column.cells))):
        return None
    # A number that is more than a year of weekly rents is an id.
    return lambda cell, row: (
        0 < _pence(cell) < 54 * row.amount_pence and _pence(cell) != row.amount_pence
    )


def as_rent_for_a_period(column: Column) -> Test:
    """A "Weekly rent" that equals the monthly one, or a "Monthly rent" that does not."""
    period = rent_period(column.heading)
    return lambda cell, row: (
        _pence(cell) and (_pence(cell) == row.amount_pence) != (period is row.frequency)
    )


def as_multiple(column: Column) -> Test:
    return lambda cell, row: cell.strip().isdigit() and cell.strip() not in ("0", "1")


def as_currency(column: Column) -> Test | None:
    found = column.keys & {"eur", "usd", "€", "$"} if column.keys & {"gbp", "£"} else None
    return (lambda cell, row: _key(cell) in found) if found else None


def as_remark(column: Column) -> Test | None:
    """Words that may bear on the debits, but are too loose to refuse a file for."""
    if hints.METHOD(column.heading):
        found = column.keys & _NOT_BY_DEBIT
    else:
        found = column.saying(_REMARK, _REMARK_STEMS)
    return (lambda cell, row: _key(cell) in found and _is_running(row)) if found else None


def _is_running(row: MandateRow) -> bool:
    return row.status not in (MandateStatus.CANCELLED, MandateStatus.FAILED)


def _pence(cell: str) -> int:
    match = _POUNDS(cell.strip())
    pounds, _, pence = match[1].replace(",", "").partition(".") if match else ("", "", "")
    return int(f"{pounds[:15]}{pence:0<2}")


def _runs_from_start(cell: str, row: MandateRow) -> bool:
    """Whether it is a tenancy's term, such as "05/01/2026 - 04/01/2027", and not one month's."""
    span = _RANGE(tidy(cell))
    first, last = map(dates.date_or_none, span.groups()) if span else (None, None)
    return first == row.start_date and (last or date.min) > row.start_date + timedelta(100)


def _is_after_start(cell: str, row: MandateRow) -> bool:
    return (dates.date_or_none(cell) or date.min) > row.start_date


@lru_cache(dates.CACHED_VALUES)
def _falls_on(due: date, day: int) -> bool:
    """Whether a payment on that day of the month could be made on this date."""
    if day == due.day or (day > 28 and not 4 < due.day < 26):
        return True
    with suppress(OutsideCalendarError):
        earlier = (due - timedelta(days) for days in range(1, 5))
        return any(d.day == day and Calendar.bundled().collection_date(d) == due for d in earlier)
    return False


_key = lru_cache(dates.CACHED_VALUES)(keywords.key)
