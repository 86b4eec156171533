"""An advance notice as its payer reads it, and what a run of them has told that payer."""

import re
from datetime import date, datetime
from typing import NamedTuple

from tests.simulation.model.days import DAY, between, day_of

_DATE = r"\w+day (\d+ \w+ \d{4})"
_LINE = re.compile(
    rf"- £([\d,]+)\.(\d\d) on {_DATE}( \(a single payment\))?(?: \(due on {_DATE}\))?"
    r"(?:, then (weekly|every 2 weeks|monthly), on or just after [\w ]+)?"
    rf"(?:, until {_DATE})?\."
)
_DAYS_APART = {"weekly": 7, "every 2 weeks": 14}


class Line(NamedTuple):
    pence: int
    # None for a one-off.
    due: date | None
    # The date given. One that is only its due date, put off by a weekend, is that due date.
    told: date
    repeats: str | None
    until: date | None

    def date_for(self, due, pence):
        """The date that it gives for that debit, if it gives one."""
        if pence != self.pence or (due is None) != (self.due is None):
            return None
        if due == self.due:
            return self.told
        if not (self.repeats and self.due < due <= (self.until or due)):
            return None
        if self.repeats == "monthly":
            return due if due.day == self.due.day else None
        return None if (due - self.due).days % _DAYS_APART[self.repeats] else due


class Letter(NamedTuple):
    came_at: datetime
    lines: list[Line]

    def date_for(self, due, pence):
        return next(filter(None, (it.date_for(due, pence) for it in self.lines)), None)


def read_letter(text, now, days):
    lines = []
    for line in (it for it in text.splitlines() if it.startswith("- ")):
        pounds, pence, day, single, due, repeats, until = _LINE.fullmatch(line).groups()
        day, due = _date(day), _date(due or day)
        told = due if day == days.roll(due) else day
        amount = int(pounds.replace(",", "") + pence)
        lines.append(Line(amount, None if single else due, told, repeats, until and _date(until)))
    return Letter(now, lines)


def _date(text):
    return datetime.strptime(f"{text} Z", "%d %B %Y %z").date()


def notice_given(letters, due, pence, day, days):
    """The working days of notice that a debit on that day has had, or None if it has had none.

    A debit may be three working days late. A letter that leaves it out undoes all before it.
    """
    given = []
    for letter in reversed(letters):
        told = letter.date_for(due, pence)
        if not (told and told <= day <= days.step(told, 3)):
            break
        waited = between(day_of(letter.came_at) + DAY, days.roll(told))
        given.append(sum(map(days.working, waited)))
    return max(given, default=None)
