"""The dates of a recurring schedule."""

from calendar import monthrange
from datetime import date, timedelta

_WEEKS = {"ONCE": 0, "WEEKLY": 1, "EVERY_TWO_WEEKS": 2, "EVERY_FOUR_WEEKS": 4}
_MONTHS = {"MONTHLY": 1, "QUARTERLY": 3, "SEMI_ANNUALLY": 6, "ANNUALLY": 12}
FREQUENCIES = (*_WEEKS, *_MONTHS)


def nth_date(first: date, frequency: str, n: int) -> date:
    """The date n payments after the first."""
    if frequency in _WEEKS:
        return first + timedelta(weeks=n * _WEEKS[frequency])
    year, month = divmod(first.year * 12 + first.month - 1 + n * _MONTHS[frequency], 12)
    return date(year, month + 1, min(first.day, monthrange(year, month + 1)[1]))
