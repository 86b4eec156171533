"""A person waives the rent that is due between two dates, or undoes that."""

from datetime import date, datetime

from bacs.core import revising
from bacs.core.cover import without
from bacs.core.debits import Debit
from bacs.core.errors import BacsError
from bacs.core.instalments import DAY, Days, is_one_off, month_end
from bacs.core.london import say_day
from bacs.core.money import say_pounds
from bacs.core.tenancy import Recorded, Withdrawal
from bacs.core.terms import Timeline
from bacs.db import Database, Transaction
from bacs.steps.actions import record_action
from bacs.steps.plans.consequences import Consequences, finish_change
from bacs.steps.plans.loading import A_YEAR, Agreement, load_agreement, load_agreements
from bacs.steps.plans.replanning import replan
from bacs.steps.plans.revisions import Revision, store_revisions
from bacs.steps.unpaid.warnings import retries_to_call_back

# A month's last working day is always among this many of its last days.
_LAST_DAYS = 7


def skip(
    db: Database,
    mandate_id: str,
    first: date,
    last: date | None,
    by: str,
    *,
    reason: str | None = None,
) -> Consequences:
    """With no last day, just the first instalment that is due or collected on or after `first`."""
    with db.writing() as tx:
        now = db.now()
        agreement = load_agreement(tx, mandate_id, now)
        for day in (first, last or first):
            revising.check_date(day, agreement.today.day)
        if last and last < first:
            raise BacsError(f"--until {last} is before --from {first}.")
        if last is None and (again := _made_before_a_holiday(tx, agreement, first, now)):
            return Consequences.of_no_change(agreement, f"{again} is already skipped.")
        days, waived = _days_to_waive(tx, agreement, first, last)
        if any(days.shared_with(other) == days for other in agreement.tenancy.skips):
            return Consequences.of_no_change(agreement, f"{days} is already skipped.")
        tx.run(
            "mandates/add_skip",
            mandate_id=mandate_id,
            first_day=days.first,
            last_day=days.last,
            waived_from=waived and waived.first,
            waived_until=waived and waived.last,
        )
        gaps = list(without(days, [waived] if waived else []))
        one_offs = _withdraw_stopped_one_offs(tx, agreement, gaps, by, now)
        consequences = _follow(tx, agreement, f"Skipped {days}", by, reason, now)
        consequences.note(*one_offs)
        consequences.note(*_already_debited(agreement, days))
        consequences.note(*retries_to_call_back(tx, mandate_id, now, agreement.today.calendar))
        return consequences


def undo_skip(
    db: Database,
    mandate_id: str,
    first: date,
    by: str,
    *,
    last: date | None = None,
    reason: str | None = None,
) -> Consequences:
    """The whole of each skip that touches these days, or that the same `--from` would make."""
    with db.writing() as tx:
        now = db.now()
        agreement = load_agreement(tx, mandate_id, now)
        skips = agreement.tenancy.skips
        if last is None and not any(days.has(first) for days in skips):
            revising.check_date(first, agreement.today.day)
            if due := _next_due(agreement, first):
                first, last = min(first, due), due
        undone = tx.rows_as(
            Days,
            "mandates/undo_skips",
            mandate_id=mandate_id,
            first_day=_steady_day(agreement, first),
            last_day=_steady_day(agreement, last or first),
            now=now,
        )
        if not undone:
            others = f" It has: {'; '.join(map(str, skips[-5:]))}." if skips else ""
            raise BacsError(f"{mandate_id} has no skip on {say_day(first)}.{others}")
        detail = f"Undid the skip of {' and '.join(map(str, undone))}"
        return _follow(tx, agreement, detail, by, reason, now)


def _steady_day(agreement: Agreement, day: date) -> date:
    """For a due date that was brought forward from a month's end, that end: no holiday moves it."""
    tenancy, end = agreement.tenancy, month_end(day)
    terms = Timeline(tenancy.changes).on(day)
    if (terms.collection_day or 0) < end.day or (end - day).days >= _LAST_DAYS:
        return day
    # A skip that was made by this date says which it meant. One of rent for no days stops short.
    if made := next((it for it in tenancy.skips if it.first == day), None):
        return end if made.has(end) else day
    recurrence = terms.recurrence(tenancy.usual_policy)
    due_dates = [recurrence.rough_instalment(end, agreement.today.calendar).due_date]
    return end if day in due_dates + [it.due_date for it in _skippable(agreement)] else day


def _made_before_a_holiday(
    tx: Transaction, agreement: Agreement, first: date, now: datetime
) -> Days | None:
    """The skip that this same command made, before a holiday brought its due date forward."""
    chain = load_agreements(tx, [agreement.mandate.mandate_id], agreement.today.calendar, now)
    skips = (it for each in chain.values() for it in each.tenancy.skips)
    made = next((it for it in skips if it.first == first), None)
    if not made:
        return None
    earlier = (due for due, _ in _instalments(agreement, first - _LAST_DAYS * DAY) if due < first)
    return made if any(first <= _steady_day(agreement, due) for due in earlier) else None


def _days_to_waive(
    tx: Transaction, agreement: Agreement, first: date, last: date | None
) -> tuple[Days, Days | None]:
    """The due dates to skip, and the days that the instalments due on them cover.

    The dates run on to the end of that cover, so that a new day cannot bring an instalment back.
    """
    mandate_id = agreement.mandate.mandate_id
    if last is None:
        if not (due := _next_due(agreement, first)):
            raise BacsError(f"{mandate_id} has nothing due on or after {say_day(first)}.")
        _refuse_if_unrepeatable(agreement, first, due)
        first = last = due
    instalments = _instalments(agreement, first, last)
    skipped = [covers for due, covers in instalments if first <= due <= last]
    waived = [covers for covers in skipped if covers]
    if not waived:
        if not (skipped or tx.value("mandates/has_gap", id=mandate_id, first=first, last=last)):
            raise BacsError(f"{mandate_id} has nothing due from {Days(first, last)}.")
        return Days(first, last), None
    # At a month's end, the next instalment can fall due before its own cover begins.
    next_due = min((due for due, _ in instalments if due > last), default=date.max)
    until = max(last, min(waived[-1].last, next_due - DAY))
    # What has been collected stays paid for, and is not waived as well.
    paid = [it.covers for it in agreement.tenancy.recorded if it.status == "collected"]
    waived = [covers for covers in waived if covers not in paid]
    return Days(first, until), Days(waived[0].first, waived[-1].last) if waived else None


def _next_due(agreement: Agreement, first: date) -> date | None:
    """The due date of the first instalment that is due, or is to be collected, from `first` on."""
    # One that is due on a weekend is collected on the Monday, which is the date that people know.
    since = agreement.today.calendar.subtract_working_days(first, 1) + DAY
    found = [(due, due) for due, _ in _instalments(agreement, since)[:1]]
    today = agreement.today.day
    others = (it for it in _skippable(agreement) if it.withdrawn_for or it.collection_date < today)
    dated: list[Debit | Recorded] = [*agreement.debits(), *others]
    found += [
        (it.collection_date, it.due_date)
        for it in dated
        if it.due_date < since and it.collection_date >= first and not is_one_off(it.instalment)
    ]
    return min(found)[1] if found else None


def _refuse_if_unrepeatable(agreement: Agreement, first: date, due: date) -> None:
    """A delayed one that is only planned loses its date when skipped. A repeat would miss it."""
    planned = (it for it in agreement.debits(due) if it.due_date == due and not it.collection_id)
    if (it := next(planned, None)) and agreement.today.calendar.collection_date(due) < first:
        raise BacsError(
            f"The debit of {say_day(it.collection_date)} is the rent that was due on "
            f"{say_day(due)}. To skip it, give --from {due}. To skip a later one, give that one's "
            "due date."
        )


def _instalments(
    agreement: Agreement, first: date, last: date | None = None
) -> list[tuple[date, Days | None]]:
    """The due date and cover of each that is due from `first` on, soonest first."""
    tenancy, calendar = agreement.tenancy, agreement.today.calendar
    until = min((last or first) + 2 * A_YEAR, date(max(calendar.years), 12, 31))
    found = [(it.due_date, it.covers) for it in _skippable(agreement)]
    found += [(it.due_date, it.covers) for it in tenancy.passed_over if not it.before_import]
    series = agreement.series_if_resumed()
    found += [(it.due_date, it.covers) for each in series for it in each.due_by(until, calendar)]
    return sorted((it for it in found if it[0] >= first), key=lambda it: (it[0], it[1] or ()))


def _skippable(agreement: Agreement) -> list[Recorded]:
    return [
        it
        for it in agreement.tenancy.recorded
        if not it.is_one_off
        and it.withdrawn_for in (None, Withdrawal.SKIPPED, Withdrawal.MANDATE_STOPPED)
    ]


def _withdraw_stopped_one_offs(
    tx: Transaction, agreement: Agreement, gaps: list[Days], by: str, now: datetime
) -> list[str]:
    """A one-off for days that are now waived must not come back when its mandate is resumed."""
    today, notes = agreement.today, []
    for owner in load_agreements(tx, [agreement.mandate.mandate_id], today.calendar, now).values():
        for it in owner.tenancy.recorded:
            stopped = it.is_one_off and it.withdrawn_for == Withdrawal.MANDATE_STOPPED
            too_late = it.is_past_recall(today)
            can_come_back = stopped and (too_late or it.collection_date > today.last_gone)
            if can_come_back and it.covers and any(map(it.covers.touches, gaps)):
                gone = it._replace(withdrawn_for=Withdrawal.BY_HAND)
                revision = Revision(it, gone, owner.mandate.receipt_days)
                store_revisions(tx, [revision], today.calendar, now, f"Skipped by {by}")
                outcome = (
                    "was not cancelled before its cut-off. A skip does not refund it"
                    if too_late
                    else "is withdrawn, and will not come back if the mandate is resumed"
                )
                amount = say_pounds(it.amount_pence)
                notes.append(f"{owner.mandate}: the one-off of {amount} for {it.covers} {outcome}.")
    return notes


def _already_debited(agreement: Agreement, days: Days) -> list[str]:
    """Also one whose date has gone with no word yet of its outcome, or even of its request."""
    return [
        f"{agreement.mandate}: {say_pounds(it.amount_pence)} "
        f"{'was already' if it.status == 'collected' else 'may already have been'} debited on "
        f"{say_day(it.collection_date)}. A skip does not refund it."
        for it in agreement.tenancy.recorded
        if days.has(it.due_date) and not it.is_one_off
        if it.status == "collected" or (it.held_for and it.held_for < agreement.today.day)
    ]


def _follow(
    tx: Transaction, agreement: Agreement, detail: str, by: str, reason: str | None, now: datetime
) -> Consequences:
    mandate_id = agreement.mandate.mandate_id
    record_action(tx, "mandates skip", detail, by=by, now=now, reason=reason, mandate_id=mandate_id)
    replanned = replan(tx, [mandate_id], agreement.today.calendar, now, f"{detail}, by {by}")
    return finish_change(tx, agreement, replanned, f"{mandate_id}: {detail}.", now)
