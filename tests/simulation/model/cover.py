"""The days of a tenancy that nobody pays for, those paid for twice, and what they come to.

The last mandate of a tenancy answers for all of it, so these are asked only of that one.
"""

from collections import Counter

from tests.simulation.model.days import between
from tests.simulation.model.terms import price


def unpaid_days(mandate, now):
    """While a mandate is stopped, nothing is owed for the days since its last instalment."""
    covering, dropped = mandate.covering(), mandate.releasable(now)
    known = covering if mandate.stopped else [*covering, *dropped]
    due = [it for it in known if it.nominal and it.covers]
    if not due:
        return set()
    end, last = mandate.history.last_row.end, max(max(it.covers) for it in due)
    if end:
        last = min(end, last) if mandate.stopped else end
    paid = set().union(*(it.covers for it in _paid(mandate)))
    excused = set().union(*(skip.dates | skip.waived for skip in mandate.all_skips()))
    return set(between(_owed_from(mandate, now), last)) - paid - excused


def _owed_from(mandate, now):
    """The first day that any instalment was ever to cover, unless the start was then moved."""
    days = []
    for each in mandate.chain():
        if "passed over" in each.lapsed.values():
            days = []
        days += [min(it.covers) for it in (*each.own_cover(), *each.releasable(now)) if it.covers]
        first = each.first_instalment
        if first and not each.replaces and each.history.last_row.start == each.first_start:
            days.append(first.nominal)
    return min(days)


def _paid(mandate):
    return [it for each in mandate.chain() for it in each.own_cover() if not each.is_waived(it)]


def overpaid_days(mandate, now):
    """Paid twice, or though waived, or after the end by a one-off or an instalment due early."""
    days = {d for d, n in Counter(d for it in _paid(mandate) for d in it.covers).items() if n > 1}
    waived = set().union(*(skip.waived for skip in mandate.all_skips()))
    end = mandate.history.last_row.end
    for each in mandate.chain():
        for it in each.own_cover():
            if not it.nominal:
                days |= {day for day in it.covers if day > (end or day)}
            elif each is mandate and _is_all_after_the_end(mandate, it):
                days |= it.covers
            elif not (each.is_skipped(it) or it.by_hand & {"pence", "covers"}):
                # One that could not be stopped is reported as that.
                if each.date_of(it) in each.unstoppable and each.is_regretted(it, now):
                    continue
                days |= it.covers & waived
    return days


def _is_all_after_the_end(mandate, it):
    """Nobody is told until it is recorded."""
    end = mandate.history.on(it.due).end
    if not (end and it.due <= end < it.nominal and it.name in mandate.recorded):
        return False
    is_regretted = mandate.date_of(it) in mandate.unstoppable and mandate.stopped
    return not (mandate.is_skipped(it) or "covers" in it.by_hand or is_regretted)


def dropped_sums(mandate, now):
    """They cover no days, a stop withdrew them, and their cut-off had gone when it was lifted."""
    held = (it for it in mandate.held.values() if not (it.covers or mandate.is_skipped(it)))
    return [] if mandate.stopped else [it for it in held if mandate.is_still_owed(it, now)]


def sum_for_gap(mandate, first, last, now):
    """By the day. But for exactly the days of an instalment that can be released, its amount."""
    days, history = set(between(first, last)), mandate.history
    pence = history.price(first, last)
    if first < history.last_row.start:
        rent = (it for it in mandate.covering() if it.nominal and it.covers)
        before = [it for it in rent if max(it.covers) < first]
        for it in sorted(before, key=lambda it: min(it.covers))[-1:]:
            pence = price(it.pence, it.frequency, len(days))
    for it in mandate.releasable(now):
        if it.covers == days:
            pence = mandate.priced_afresh(it).pence
    return pence


def sums_for_overlap(mandate, first, last):
    """One for each debit that may be the one too many: its own rent for those days."""
    days, history = set(between(first, last)), mandate.history
    for it in (it for it in _paid(mandate) if days <= it.covers):
        if it.nominal in (None, first) and first > (history.last_row.end or first):
            yield it.pence * len(days) // len(it.covers)
        elif min(it.covers) == first:
            yield history.price(first, last)
        if it.nominal and any(days <= skip.waived for skip in mandate.all_skips()):
            terms = history.on(min(it.covers), as_of=min(it.covers))
            yield min(it.pence, price(terms.pence, terms.frequency, len(days)))
