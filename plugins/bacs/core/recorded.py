"""What a mandate's terms, skips and status mean for the collections that are already recorded."""

from collections.abc import Sequence
from datetime import date
from typing import NamedTuple

from bacs.core.cover import is_covered
from bacs.core.debits import attainable_date
from bacs.core.instalments import period_named
from bacs.core.tenancy import PRESENTED, Cover, Reach, Recorded, Tenancy, Today, Withdrawal
from bacs.core.terms import Timeline, as_given_by

_DISPLACED = (Withdrawal.TERMS_CHANGED, Withdrawal.ALREADY_COVERED)


class Sorted(NamedTuple):
    # As each now should be, whether it is wanted or withdrawn.
    settled: list[Recorded]
    # By label, those that the plan may make afresh from the terms. It withdraws any that it cannot.
    open_to_plan: dict[str, Recorded]
    covers: list[Cover]


def sort_recorded(tenancy: Tenancy, timeline: Timeline, today: Today, reach: Reach) -> Sorted:
    result = Sorted([], {}, [])
    has_paid = any(it.is_past_recall(today) for it in tenancy.recorded)
    # Covers that the plan may not have counted on when it made the other collections.
    unforeseen = list(tenancy.inherited)
    # What Modulr holds comes first, so that an unsent collection gives way to it.
    for was in sorted(tenancy.recorded, key=lambda it: (_can_give_way(it, today), it.due_date)):
        it = was
        if not _has_been_debited(it, today):
            why = _why_unwanted(it, tenancy, timeline, today, has_paid=has_paid)
            if not it.is_past_recall(today):
                it = _repriced(it, tenancy, reach)
                why = why or _why_redundant(it, unforeseen, today)
                if _is_open_to_plan(it, why, today, reach) and not tenancy.stopped:
                    result.open_to_plan[it.instalment] = it
                    continue
                why = why or _why_not_reopened(it, today)
            elif it.in_doubt and it.withdrawn_for in _DISPLACED:
                # The submitter has yet to deal with it. If Modulr does not hold it, it must not be
                # sent late. If Modulr does, a person must be told.
                why = why or it.withdrawn_for
            it = it._replace(withdrawn_for=why) if why else it.wanted()
        result.settled.append(it)
        if cover := cover_of(it, tenancy.mandate_id, today):
            result.covers.append(cover)
            if was.recovered or (was.withdrawn_for and was.is_past_recall(today)):
                unforeseen.append(cover)
    return result


def cover_of(it: Recorded, mandate_id: str, today: Today) -> Cover | None:
    """One that is withdrawn covers nothing, unless it was skipped or is too late to stop."""
    fixed = it.is_past_recall(today)
    skipped = it.withdrawn_for == Withdrawal.SKIPPED and not fixed
    if it.covers is None or (it.withdrawn_for and not (fixed or skipped)):
        return None
    return Cover(
        it.covers,
        mandate_id,
        it.instalment,
        it.amount_pence,
        it.collection_id,
        skipped=skipped,
        amendable=not fixed,
        amount_amended=it.amount_amended,
        cover_amended=it.cover_amended,
        withdrawn=bool(it.withdrawn_for),
        in_doubt=bool(it.withdrawn_for) and it.in_doubt,
    )


def _has_been_debited(it: Recorded, today: Today) -> bool:
    """A stop that comes after the collection date was never meant for it."""
    date_has_gone = it.status == "submitted" and it.collection_date < today.day
    return it.status in PRESENTED or (date_has_gone and not it.withdrawn_for)


def _is_debited_or_missed(it: Recorded, today: Today) -> bool:
    """Only a look-up can say which. Either way it is too late for it to be sent again."""
    if not it.unanswered_for or it.withdrawn_for or it.collection_date >= today.day:
        return False
    return not attainable_date(it.unanswered_for, today.earliest, today.calendar)


def _can_give_way(it: Recorded, today: Today) -> bool:
    if it.is_past_recall(today):
        return False
    return bool(it.withdrawn_for) or it.is_owed or (it.status == "scheduled" and not it.held_for)


def _why_unwanted(
    it: Recorded, tenancy: Tenancy, timeline: Timeline, today: Today, *, has_paid: bool
) -> str | None:
    # Stopping a mandate forgives nothing that it already owes. But a schedule that Modulr cancelled
    # with its mandate is not arrears, even if we heard of the schedule first.
    owed = it.is_owed and not (tenancy.cancelled and it.status == "cancelled")
    beyond_a_stop = owed or _is_debited_or_missed(it, today)
    stopped = Withdrawal.MANDATE_STOPPED if tenancy.stopped and not beyond_a_stop else None
    if it.withdrawn_for == Withdrawal.BY_HAND:
        return Withdrawal.BY_HAND
    if it.is_one_off:
        return stopped
    due, terms = it.due_date, timeline.on(it.due_date)
    if (terms.end_date and due > terms.end_date) or (
        tenancy.replaced_from and due >= tenancy.replaced_from
    ):
        return Withdrawal.MANDATE_STOPPED
    if due < terms.start_date:
        period = period_named(it.instalment)
        # On a running tenancy, a start date that comes with a new frequency only says when that
        # frequency begins. And no new start date forgives arrears.
        new_frequency = period is not None and period.frequency != terms.frequency
        if not (has_paid and (new_frequency or it.is_owed or it.is_released)):
            return Withdrawal.TERMS_CHANGED
    if it.unapproved and not amount_by_terms(tenancy, it.instalment, due, it.covers_until or due):
        # The frequency that made it wait has been corrected.
        return Withdrawal.TERMS_CHANGED
    if tenancy.has_skipped(it):
        return Withdrawal.SKIPPED
    return stopped


def _why_redundant(it: Recorded, covers: Sequence[Cover], today: Today) -> str | None:
    """After a restore or a failed cancellation, Modulr can hold these days' rent after all."""
    if it.is_one_off or it.covers is None or not _can_give_way(it, today):
        return None
    if it.is_set_by_hand and not it.withdrawn_for:
        return None
    # The submitter holds it back until the doubt is settled, and then plans again.
    certain = [cover for cover in covers if not cover.in_doubt]
    return Withdrawal.ALREADY_COVERED if is_covered(it.covers, it.instalment, certain) else None


def _repriced(it: Recorded, tenancy: Tenancy, reach: Reach) -> Recorded:
    """A dated change reaches any collection, and an undated one what is withdrawn or unapproved.

    Neither reaches an amount that a person has set, which may have been agreed with the payer.
    """
    reached = it.due_date >= reach.amounts or it.unapproved
    if (
        it.is_one_off
        or it.amount_amended
        or not (reached or (it.withdrawn_for and not it.is_set_by_hand))
    ):
        return it
    pence = amount_by_terms(tenancy, it.instalment, it.due_date, it.covers_until or it.due_date)
    return it._replace(amount_pence=pence) if pence else it


def amount_by_terms(tenancy: Tenancy, label: str, due: date, last_day: date) -> int | None:
    """What an instalment now costs. None if the terms for its date have another frequency."""
    terms, period = as_given_by(tenancy.changes, last_day).on(due), period_named(label)
    return terms.amount_pence if period and period.frequency == terms.frequency else None


def _is_open_to_plan(it: Recorded, why: str | None, today: Today, reach: Reach) -> bool:
    if it.is_one_off or (it.is_owed and why != Withdrawal.TERMS_CHANGED):
        return False
    if (why or it.withdrawn_for) in _DISPLACED:
        return True
    if it.is_set_by_hand:
        return False
    if it.due_date >= reach.dates and it.due_date > today.last_gone:
        return True
    # One that was reopened weeks ahead of its window follows the terms, as if it were unrecorded.
    early = not it.held_for and it.collection_date > today.window_end
    return early or bool(why and why != Withdrawal.SKIPPED) or (bool(it.withdrawn_for) and not why)


def _why_not_reopened(it: Recorded, today: Today) -> str | None:
    """A withdrawn collection whose cut-off has gone comes back only if a person releases it."""
    if not it.withdrawn_for or it.collection_date > today.last_gone:
        return None
    return still_withdrawn(it)


def still_withdrawn(it: Recorded) -> str:
    """The reason to keep on a collection that is not reopened, though nothing forbids it."""
    keeps_its_reason = it.withdrawn_for and it.withdrawn_for != Withdrawal.SKIPPED
    return str(it.withdrawn_for) if keeps_its_reason else Withdrawal.TERMS_CHANGED
