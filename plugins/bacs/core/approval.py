"""What is unusual enough to wait for a person: a huge amount, or one tenant under two mandates."""

from collections.abc import Container, Iterator, Sequence
from contextlib import suppress
from datetime import date
from enum import StrEnum
from typing import NamedTuple

from bacs.core.calendar import OutsideCalendarError
from bacs.core.instalments import DAY, Days, period_named
from bacs.core.mandates import Frequency
from bacs.core.money import say_pounds
from bacs.core.tenancy import PRESENTED, Recorded, Series, Tenancy, Today
from bacs.core.terms import Change, Terms, Timeline

TIMES_THE_RENT = 10
# These two are only warned of.
STEEP_RISE_PERCENT = 25
HIGH_MONTHLY_RENT_PENCE = 20_000_00


class Reason(StrEnum):
    TENFOLD = "tenfold"
    ABOVE_LIMIT = "above_limit"
    SAME_TENANT = "same_tenant"


class HandAmount(NamedTuple):
    """An amount that a person gave one collection, by adding it or amending it."""

    instalment: str
    amount_pence: int
    given_by: str


class Unusual(NamedTuple):
    # What an approval is of. Whatever it names never changes, so other values need another.
    subject: str
    reason: Reason
    amount_pence: int
    frequency: Frequency | None
    first_due: date
    # What it is measured against: the rent before it, at the same frequency, or the limit.
    against_pence: int | None = None
    # It holds back this collection. With none, it holds every instalment at its amount that is
    # due from `applies_from`; or with a twin, all of the mandate's debits.
    instalment: str | None = None
    applies_from: date | None = None
    twin: str | None = None
    # Where it came from: a place in the history of the terms, or a person's own amount.
    change: int = 0
    given_by: str | None = None


class _Rent(NamedTuple):
    amount_pence: int
    frequency: Frequency | None
    due_date: date


def is_steep_rise(old: Terms, new: Terms) -> bool:
    return 100 * new.yearly_pence > (100 + STEEP_RISE_PERCENT) * old.yearly_pence


def say_rent(pence: int, frequency: str | None) -> str:
    return f"{say_pounds(pence)} {frequency}" if frequency else say_pounds(pence)


def accepted_terms(tenancy: Tenancy, approved: Container[str], replaced: Terms | None) -> Timeline:
    """Its terms, without any tenfold rent that nobody has approved."""
    return _judge_terms(tenancy, None, approved, replaced)[1]


def unusual_amounts(
    tenancy: Tenancy,
    by_hand: Sequence[HandAmount],
    limit: int | None,
    approved: Container[str],
    replaced: Terms | None,
) -> list[Unusual]:
    """Among the debits still to be sent. `replaced` is the terms of a mandate that it replaces."""
    rates = [change.terms.yearly_pence for change in tenancy.changes]
    rates += [replaced.yearly_pence] if replaced else []
    if limit is None and not by_hand and max(rates) < TIMES_THE_RENT * min(rates):
        return []
    doubted, accepted = _judge_terms(tenancy, limit, approved, replaced)
    timeline = Timeline(tenancy.changes)
    found: list[Unusual] = []
    rents = [_rent_of_series(it) for it in tenancy.planned if not it.skipped]
    for it in (it for it in tenancy.recorded if it.is_to_be_sent):
        departs = it.amount_amended and it.amount_pence != timeline.on(it.due_date).amount_pence
        if it.is_one_off or departs:
            found += _judge_by_hand(it, by_hand, accepted, limit, approved)
        else:
            rents.append(_rent_of(it, timeline))
    for rent in sorted(rents, key=lambda it: it.due_date):
        if (index := _source_of(rent, tenancy.changes)) in doubted:
            found.append(doubted.pop(index)._replace(first_due=rent.due_date))
    return found


def _judge_terms(
    tenancy: Tenancy, limit: int | None, approved: Container[str], replaced: Terms | None
) -> tuple[dict[int | None, Unusual], Timeline]:
    """Each rent is measured against the last that was accepted, so one typo cannot excuse the next.

    Returns the changes in doubt, by their place in the history, and the terms without them.
    """
    changes, running = tenancy.changes, _running_rent(tenancy)
    accepted: list[Change] = [changes[0]]
    doubted: dict[int | None, Unusual] = {}
    for index, change in _changes_of_rent(changes):
        new, since = change.terms, change.effective_from if index else None
        old = Timeline(accepted).on(since or change.overrides_until or date.min)
        old = replaced if replaced and not index else old
        same = (new.amount_pence, new.frequency) == (old.amount_pence, old.frequency)
        # Giving the first amount again does not get it approved.
        firsts = (changes[0].terms.amount_pence, accepted[0].terms.amount_pence)
        is_first = 0 in doubted and new.amount_pence in firsts
        is_news = index != running and (not index or is_first or not same)
        subject, why = f"terms {index}", None
        if new.yearly_pence >= TIMES_THE_RENT * old.yearly_pence:
            why = Reason.TENFOLD, _at_frequency(old, new.frequency)
        elif limit is not None and new.amount_pence > limit and is_news:
            why = Reason.ABOVE_LIMIT, limit
        if why and subject not in approved:
            values = (new.amount_pence, new.frequency, new.start_date)
            doubted[index] = Unusual(subject, why[0], *values, why[1], None, since, change=index)
            if not index and why[0] is Reason.TENFOLD:
                before = new._replace(amount_pence=old.amount_pence, frequency=old.frequency)
                accepted[0] = change._replace(terms=before)
        elif index:
            accepted.append(change)
    return doubted, Timeline(accepted)


def _judge_by_hand(
    it: Recorded,
    by_hand: Sequence[HandAmount],
    accepted: Timeline,
    limit: int | None,
    approved: Container[str],
) -> Iterator[Unusual]:
    """An instalment is measured against its rent, and a one-off against its earlier amount.

    A one-off that covers days is also measured against their rent, since the sum for a gap may
    have been worked out from a mistyped one.
    """
    given = [each for each in by_hand if each.instalment == it.instalment]
    subjects = [f"{it.instalment} {number}" for number in range(len(given))]
    if not given or subjects[-1] in approved:
        return
    if period := period_named(it.instalment):
        terms = accepted.on(it.due_date)
        usual = _at_frequency(terms, period.frequency or terms.frequency)
    else:
        usual = given[0].amount_pence
        for each, subject in zip(given[:-1], subjects, strict=False):
            if subject in approved or each.amount_pence < TIMES_THE_RENT * usual:
                usual = each.amount_pence
        if days := it.covers:
            rents = (accepted.on(day).rent_for(days.length) for day in (days.first, days.last))
            usual = min(usual, max(rents))
    if it.amount_pence >= TIMES_THE_RENT * usual:
        reason, against = Reason.TENFOLD, usual
    elif limit is not None and it.amount_pence > limit:
        reason, against = Reason.ABOVE_LIMIT, limit
    else:
        return
    values = (it.amount_pence, None, it.due_date, against, it.instalment)
    yield Unusual(subjects[-1], reason, *values, given_by=given[-1].given_by)


def _changes_of_rent(changes: Sequence[Change]) -> Iterator[tuple[int, Change]]:
    for index, it in enumerate(changes):
        applies = (it.effective_from or it.overrides_until) and not it.withdrawn
        if not index or (applies and "amount_pence" in it.fields):
            yield index, it


def _source_of(rent: _Rent, changes: Sequence[Change]) -> int | None:
    """The latest change that can have given this rent. None if it is older than the history."""
    sources = (
        index
        for index, it in _changes_of_rent(changes)
        if (it.terms.amount_pence, it.terms.frequency) == (rent.amount_pence, rent.frequency)
        and (not index or (it.effective_from or date.min) <= rent.due_date)
    )
    return max(sources, default=None)


def _running_rent(tenancy: Tenancy) -> int | None:
    """The change behind the last instalment sent. A limit that is set later does not stop it."""
    sent = [
        _Rent(it.held_pence or it.amount_pence, period.frequency, it.due_date)
        for it in tenancy.recorded
        if it.status in ("submitted", *PRESENTED) and not it.amount_amended
        if (period := period_named(it.instalment))
    ]
    return _source_of(max(sent, key=lambda it: it.due_date), tenancy.changes) if sent else None


def _rent_of(it: Recorded, timeline: Timeline) -> _Rent:
    period = period_named(it.instalment)
    frequency = period.frequency if period and not it.amount_amended else None
    return _Rent(it.amount_pence, frequency or timeline.on(it.due_date).frequency, it.due_date)


def _rent_of_series(it: Series) -> _Rent:
    # A month that lacks the mandate's day can fall due on the first of the next.
    rolls_on = (it.collection_day or 0) > it.next_nominal.day and it.policy == "first_of_next_month"
    return _Rent(it.amount_pence, it.frequency, it.next_nominal + DAY * rolls_on)


def _at_frequency(terms: Terms, frequency: Frequency) -> int:
    return terms.yearly_pence // terms._replace(amount_pence=1, frequency=frequency).yearly_pence


class Twin(NamedTuple):
    """One of several mandates with the same organisation, reference and payer name."""

    tenancy: Tenancy
    # The first mandate in its chain of replacement. A chain shares out its days by itself.
    chain: str
    is_approved: bool


def unusual_twins(twins: Sequence[Twin], subject: str, today: Today) -> dict[str, Unusual]:
    """`twins` are in the order they were added. The later waits, unless it has been sent first."""
    # Two owners for each run of days are enough to find one from another chain.
    taken: dict[Days, dict[str, str]] = {}

    def take(twin: Twin, runs: Iterator[Days]) -> None:
        for days in runs:
            if len(owners := taken.setdefault(days, {})) < 2:
                owners.setdefault(twin.chain, twin.tenancy.mandate_id)

    for twin in twins[1:]:
        if not twin.is_approved:
            take(twin, _days_sent(twin.tenancy, today))
    found = {}
    for twin in twins:
        tenancy, unsent = twin.tenancy, list(_days_unsent(twin.tenancy, today))
        rivals = (
            mandate_id
            for days, owners in taken.items()
            if any(days.shared_with(own).length for own in unsent)
            for chain, mandate_id in owners.items()
            if chain != twin.chain
        )
        rent = None if twin.is_approved else _next_rent(tenancy)
        if rent and (rival := next(rivals, None)):
            found[tenancy.mandate_id] = Unusual(subject, Reason.SAME_TENANT, *rent, twin=rival)
        take(twin, _days_sent(tenancy, today))
        take(twin, (it.covers for it in tenancy.passed_over if it.before_import))
        take(twin, iter(unsent))
    return found


def _next_rent(tenancy: Tenancy) -> _Rent | None:
    timeline = Timeline(tenancy.changes)
    rents = [_rent_of_series(it) for it in tenancy.planned if not it.skipped] + [
        _rent_of(it, timeline) for it in tenancy.recorded if it.is_to_be_sent and not it.is_one_off
    ]
    return min(rents, key=lambda it: it.due_date, default=None)


def _days_sent(tenancy: Tenancy, today: Today) -> Iterator[Days]:
    for it in tenancy.recorded:
        held = it.status == "submitted" and not it.withdrawn_for
        if it.covers and (held or it.is_past_recall(today)):
            yield it.covers


def _days_unsent(tenancy: Tenancy, today: Today) -> Iterator[Days]:
    yield from (it.covers for it in tenancy.recorded if it.covers and it.is_to_be_sent)
    yield from (it.covers for it in tenancy.recorded if it.covers and it.is_owed)
    for it in (it for it in tenancy.planned if not it.skipped):
        last = it.last_due or date.max
        if it.last_due:
            recurrence = it.recurrence
            following = recurrence.first_nominal(it.next_nominal, it.last_due)
            with suppress(OutsideCalendarError):
                instalment = recurrence.instalment(following, today.calendar)
                last = instalment.covers.last if instalment.due_date <= last else following - DAY
        yield Days(it.next_nominal, last)
