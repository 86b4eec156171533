"""What a change of terms has left as it was, where the person may have expected otherwise."""

from collections.abc import Iterator
from datetime import date

from bacs.core.london import say_day, say_instant
from bacs.core.money import say_pounds, to_pounds
from bacs.core.tenancy import Recorded
from bacs.steps.plans.replanning import Replanned


def collections_that_stand(it: Replanned, since: date | None) -> Iterator[str]:
    """Those due from the change's date, or for an undated change, those still to be taken."""
    today = it.was.today
    for recorded in sorted(it.plan.recorded, key=lambda each: each.due_date):
        gone = recorded.is_past_recall(today)
        wanted = recorded.status in ("scheduled", "submitted") and not recorded.withdrawn_for
        # One that waits for its notice is still to be taken, however overdue it is.
        to_come = recorded.collection_date > today.day or (wanted and not gone)
        matters = recorded.due_date >= since if since else to_come
        if not ((gone or wanted) and matters and (flag := _flag_to_conform(recorded, it))):
            continue
        words = (
            f"{it.was.mandate}: {say_pounds(recorded.amount_pence)} stands for "
            f"{say_day(recorded.collection_date)}"
        )
        if gone:
            yield f"{words}, as its cut-off has gone. Nothing makes up any difference by itself."
            continue
        day = recorded.held_for or max(recorded.collection_date, today.earliest)
        cut_off = say_instant(today.calendar.cut_off(day))
        by_hand = recorded.amount_amended or recorded.cover_amended
        moved = "already given a later date" if recorded.is_released else "already recorded"
        why = "amended by hand" if by_hand else moved
        yield (
            f"{words}, as it is {why}. To change it too, run "
            f"`bacs collections amend {recorded.collection_id} {flag}` before {cut_off}."
        )


def frequencies_to_come(it: Replanned, since: date | None) -> Iterator[str]:
    """A dated amount keeps the frequency that it was given for, so it can bring that one back."""
    timeline, mandate = it.plan.timeline, it.was.mandate
    since = since or it.was.today.day
    for span, terms in timeline.spans():
        if span.first > since and terms.frequency != timeline.on(since).frequency:
            yield (
                f"{mandate}: from {say_day(span.first)} the rent is still to be "
                f"{say_pounds(terms.amount_pence)} {terms.frequency}. If it is not, run "
                f"`bacs mandates amend {mandate.mandate_id} --from {span.first} --withdraw`."
            )
            return


def not_carried_over(replaced: Replanned) -> Iterator[str]:
    for span, terms in replaced.plan.timeline.spans():
        if span.first > replaced.was.today.day:
            yield (
                f"{replaced.was.mandate}: its change from {say_day(span.first)}, to "
                f"{say_pounds(terms.amount_pence)} {terms.frequency}, does not pass to the mandate "
                "that replaces it. Give it again if it still holds."
            )


def _flag_to_conform(recorded: Recorded, it: Replanned) -> str | None:
    """What to give `collections amend` so that it follows the terms. None if it does already."""
    if recorded.is_one_off or recorded.covers_from is None:
        return None
    terms = it.plan.timeline.on(recorded.due_date)
    recurrence = terms.recurrence(it.was.mandate.usual_policy)
    nominal = recurrence.first_nominal(terms.counted_from, recorded.covers_from)
    label = recurrence.instalment(nominal, it.was.today.calendar).period.label
    if label != recorded.instalment and not recorded.cover_amended:
        return "--date DATE"
    if terms.amount_pence != recorded.amount_pence:
        whole = not recorded.cover_amended
        return f"--amount {to_pounds(terms.amount_pence) if whole else 'AMOUNT'}"
    return None if nominal == recorded.covers_from or recorded.cover_amended else "--date DATE"
