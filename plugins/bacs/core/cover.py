"""Rent counted in days: which are paid for, which are not, and which are paid for twice."""

from collections.abc import Iterable, Iterator, Sequence
from datetime import date
from typing import NamedTuple

from bacs.core.instalments import DAY, Days, is_one_off, period_named
from bacs.core.tenancy import Cover
from bacs.core.terms import Terms, Timeline


class Gap(NamedTuple):
    """Days that nothing pays for."""

    days: Days
    amount_pence: int
    # The withdrawn or passed-over instalment that was for exactly these days, if there is one.
    dropped: Cover | None = None
    # The mandate's start date has been moved to after them.
    before_start: bool = False


class Overlap(NamedTuple):
    """Days that `later` pays for a second time."""

    days: Days
    amount_pence: int
    later: Cover


class Underpaid(NamedTuple):
    """Days that hold back new terms, under a debit far too small to have paid for them."""

    days: Days
    amount_pence: int
    cover: Cover


Mismatch = Gap | Overlap | Underpaid


def is_covered(days: Days, label: str, covers: Iterable[Cover]) -> bool:
    """Whether an instalment would take rent that is already taken.

    It would if half of its days are covered, or if it is a second one for its calendar month.
    """
    instalments = [cover for cover in covers if not is_one_off(cover.instalment)]
    if any(cover.instalment == label for cover in instalments):
        return True
    return is_half_covered(days, instalments)


def is_half_covered(days: Days, covers: Iterable[Cover]) -> bool:
    uncovered = sum(part.length for part in _without(days, (cover.days for cover in covers)))
    return 2 * uncovered <= days.length


def gaps(
    within: Days,
    covers: Sequence[Cover],
    dropped: Sequence[Cover],
    skips: Sequence[Days],
    timeline: Timeline,
) -> Iterator[Gap]:
    for hole in _without(within, [*(cover.days for cover in covers), *skips]):
        taken: list[Days] = []
        for it in dropped:
            inside = it.days.shared_with(hole) == it.days
            if inside and not any(it.days.touches(other) for other in taken):
                taken.append(it.days)
                yield Gap(it.days, it.amount_pence, it)
        for days in _without(hole, [*taken, *_after_the_end(timeline)]):
            terms = timeline.on(days.first)
            before_start = days.first < terms.start_date
            rent = _earlier_terms(terms, days, covers) if before_start else terms
            if pence := rent.rent_for(days.length):
                yield Gap(days, pence, before_start=before_start)


def overlaps(covers: Sequence[Cover], timeline: Timeline) -> Iterator[Overlap]:
    paid = sorted((cover for cover in covers if not cover.skipped), key=lambda cover: cover.days)
    for index, earlier in enumerate(paid):
        for later in paid[index + 1 :]:
            if later.days.first > earlier.days.last:
                break
            days = later.days.shared_with(earlier.days)
            pence = timeline.on(later.days.first).rent_for(days.length)
            yield Overlap(days, pence, earlier if is_one_off(earlier.instalment) else later)


def underpaid(cover: Cover, timeline: Timeline, usual_policy: str) -> Underpaid | None:
    """Such as a month's rent that was recorded as annual, before the frequency was corrected."""
    terms, period = timeline.on(cover.days.last), period_named(cover.instalment)
    if cover.cover_amended or period is None or period.frequency == terms.frequency:
        return None
    not_before = max(cover.days.first + DAY, terms.start_date)
    first = terms.recurrence(usual_policy).first_nominal(terms.counted_from, not_before)
    held_back = Days(first, cover.days.last)
    if held_back.length and 2 * cover.amount_pence < terms.rent_for(cover.days.length):
        return Underpaid(held_back, terms.rent_for(held_back.length), cover)
    return None


def _earlier_terms(terms: Terms, days: Days, covers: Sequence[Cover]) -> Terms:
    """Days before the new terms start are priced like the instalment that came before them."""
    for cover in sorted(covers, key=lambda cover: cover.days, reverse=True):
        period = period_named(cover.instalment)
        if cover.days.last < days.first and period and period.frequency:
            return terms._replace(amount_pence=cover.amount_pence, frequency=period.frequency)
    return terms


def _after_the_end(timeline: Timeline) -> Iterator[Days]:
    for span, terms in timeline.spans():
        if terms.end_date:
            yield span.shared_with(Days(terms.end_date + DAY, date.max))


def _without(days: Days, others: Iterable[Days]) -> Iterator[Days]:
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
