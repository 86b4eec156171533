"""Rent counted in days: whether an instalment's days are paid for already."""

from collections.abc import Iterable, Iterator

from bacs.core.instalments import DAY, Days, is_one_off
from bacs.core.tenancy import Cover


def is_covered(days: Days, label: str, covers: Iterable[Cover]) -> bool:
    """Whether an instalment would take rent that is already taken.

    It would if half of its days are covered, or if it is a second one for its calendar month.
    """
    instalments = [cover for cover in covers if not is_one_off(cover.instalment)]
    if any(cover.instalment == label for cover in instalments):
        return True
    return is_half_covered(days, instalments)


def is_half_covered(days: Days, covers: Iterable[Cover]) -> bool:
    uncovered = sum(part.length for part in without(days, (cover.days for cover in covers)))
    return 2 * uncovered <= days.length


def without(days: Days, others: Iterable[Days]) -> Iterator[Days]:
    """What is left of `days` once the others are taken out."""
    first = days.first
    for other in sorted(other for other in others if other.touches(days)):
        if other.first > first:
            yield Days(first, other.first - DAY)
        if other.last >= days.last:
            return
        first = max(first, other.last + DAY)
    if first <= days.last:
        yield Days(first, days.last)
