"""Each gap and overlap in words: its days, its sum, and the command that puts it right."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from datetime import date

from bacs.core import notice
from bacs.core.audit import Gap, Mismatch, Overlap, Underpaid
from bacs.core.calendar import OutsideCalendarError
from bacs.core.debits import Debit
from bacs.core.instalments import DAY, Days, idempotency_key, is_one_off
from bacs.core.london import say_day, say_instant
from bacs.core.money import say_pounds, to_pounds
from bacs.core.tenancy import Cover, Recorded
from bacs.steps import cures
from bacs.steps.attention import Discrepancy
from bacs.steps.plans.loading import Agreement


def as_exceptions(
    agreement: Agreement, mismatches: Sequence[Mismatch], debits: Sequence[Debit]
) -> Iterator[Discrepancy]:
    mandate, taken = agreement.mandate, {debit.collection_date for debit in debits}
    for it in mismatches:
        match it:
            case Gap():
                kind, words = "rent_gap", _gap(it, agreement, debits, taken)
            case Underpaid():
                kind, words = "rent_gap", _underpaid(it)
            case Overlap():
                kind, words = "rent_overlap", _overlap(it, mandate.mandate_id, debits)
        yield Discrepancy(
            kind,
            f"{kind}:{mandate.mandate_id}:{it.days.first}:{it.days.last}",
            f"{mandate}: {words}",
            mandate.organisation,
            mandate.mandate_id,
            amount_pence=it.amount_pence,
        )


def _gap(gap: Gap, agreement: Agreement, debits: Sequence[Debit], taken: set[date]) -> str:
    mandate_id, (first, last) = agreement.mandate.mandate_id, gap.days
    day, amount = _date_to_suggest(first, agreement, taken), say_pounds(gap.amount_pence)
    trouble = f"no debit covers {gap.days}, which is {amount} of rent"
    collect = (
        f"bacs collections add {mandate_id} --amount {to_pounds(gap.amount_pence)} --date {day} "
        f"--reference {gap.reference} --covers-from {first} --covers-until {last}"
    )
    if gap.dropped:
        collect = f"bacs collections release {_name(gap.dropped)} --date {day}"
    if gap.dropped and gap.is_sum_only:
        what = "one-off" if is_one_off(gap.dropped.instalment) else "instalment"
        trouble = f"the {what} of {amount} due on {say_day(first)} was not debited"
    steps = _after_any_stop(f"give the payer notice and run `{collect}`.", gap, agreement)
    waive = _command_to_waive(gap, agreement, debits)
    words = f"{trouble}. To collect it, {steps} If it is not owed, run `{waive}`."
    if gap.before_start:
        words += (
            " If the later start_date was meant to date a change of rent, put it back and give "
            "that date as effective_from."
        )
    return words


def _after_any_stop(steps: str, gap: Gap, agreement: Agreement) -> str:
    tenancy, today = agreement.tenancy, agreement.today
    if not tenancy.stopped:
        return steps
    raised_again = "any days that are still unpaid are raised under the new one."
    if tenancy.cancelled:
        return f"have the mandate replaced, and {raised_again} If it is reinstated instead, {steps}"
    it = gap.dropped and agreement.collection(gap.dropped.instalment)
    resume = "have the mandate resumed,"
    if it and it.is_set_by_hand and it.collection_date > today.last_gone:
        cut_off = say_instant(today.calendar.cut_off(it.collection_date))
        resume = (
            f"have the mandate resumed before {cut_off}, which brings back the debit of "
            f"{say_day(it.collection_date)}. If it is resumed later,"
        )
    return f"{resume} {steps} If the mandate is replaced instead, {raised_again}"


def _command_to_waive(gap: Gap, agreement: Agreement, debits: Sequence[Debit]) -> str:
    """A skip would also take any instalment that is due in the gap and pays for other days."""
    mandate_id, (first, last) = agreement.mandate.mandate_id, gap.days
    if gap.dropped and gap.is_sum_only and is_one_off(gap.dropped.instalment):
        return f"bacs collections withdraw {_name(gap.dropped)}"
    amended = (it for it in agreement.tenancy.recorded if it.cover_amended and not it.withdrawn_for)
    standing: list[Debit | Recorded] = [*debits, *amended]
    for it in standing:
        own = gap.dropped and gap.dropped.instalment == it.instalment
        if own or is_one_off(it.instalment) or not gap.days.has(it.due_date):
            continue
        if it.covers and not it.covers.touches(Days(first - DAY, last + DAY)):
            return "bacs exceptions close ID --reason REASON"
        covers = it.covers or gap.days
        return (
            f"bacs collections amend {idempotency_key(mandate_id, it.instalment)} "
            f"--covers-from {min(first, covers.first)} --covers-until {max(last, covers.last)}"
        )
    return f"bacs mandates skip {mandate_id} --from {first} --until {last}"


def _underpaid(it: Underpaid) -> str:
    cover, amend = it.cover, f"bacs collections amend {_name(it.cover)} --covers-until"
    return (
        f"the debit of {say_pounds(cover.amount_pence)} covers {cover.days}, so nothing is "
        f"collected for {it.days}, which is {say_pounds(it.amount_pence)} of rent under the new "
        f"terms. If it paid only up to {say_day(it.days.first - DAY)}, run "
        f"`{amend} {it.days.first - DAY}`. If it did pay for all those days, run "
        f"`{amend} {cover.days.last}`."
    )


def _overlap(it: Overlap, mandate_id: str, debits: Sequence[Debit]) -> str:
    cover, amend = it.cover, f"bacs collections amend {_name(it.cover)}"
    trouble = {
        "paid": f"two debits cover {it.days}",
        "skipped": f"a debit covers {it.days}, though that rent is skipped",
        "ended": f"a debit covers {it.days}, after the tenancy has ended",
    }[it.because]
    words = f"{trouble}, which is {say_pounds(it.amount_pence)} of rent too much."
    if it.days == cover.days:
        shorten = "--covers-nothing"
    elif it.days.first == cover.days.first:
        shorten = f"--covers-from {it.days.last + DAY}"
    elif it.days.last == cover.days.last or it.because != "skipped":
        shorten = f"--covers-until {it.days.first - DAY}"
    else:
        # Days cannot be taken out of the middle, so this only confirms the cover that it has.
        shorten = f"--covers-until {cover.days.last}"
    if cover.amendable and it.days == cover.days and is_one_off(cover.instalment):
        return f"{words} To drop the one-off, run `bacs collections withdraw {_name(cover)}`."
    due = next((debit.due_date for debit in debits if debit.instalment == cover.instalment), None)
    skip = f"bacs mandates skip {mandate_id} --from {due} --until {due}"
    if cover.amendable and it.because == "ended" and due and not is_one_off(cover.instalment):
        return f"{words} If it is not owed, run `{skip}`. If it is, run {cures.CLOSE}."
    leaves_some = it.days != cover.days or cover.amount_amended
    if cover.amendable and leaves_some and it.amount_pence < cover.amount_pence:
        less = to_pounds(cover.amount_pence - it.amount_pence)
        return f"{words} To take it off, run `{amend} --amount {less} {shorten}`."
    # A skip would make an ordinary instalment that paid for these days an overlap in its turn.
    can_skip = it.other and (it.other.withdrawn or is_one_off(it.other.instalment))
    is_own = due and cover.mandate_id == mandate_id
    if cover.amendable and can_skip and it.days == cover.days and is_own:
        return f"{words} If the other debit is to pay for them, run `{skip}`."
    return f"{words} Refund it, or take it off another debit, and then run `{amend} {shorten}`."


def _name(cover: Cover) -> str:
    return str(cover.collection_id or idempotency_key(cover.mandate_id, cover.instalment))


def _date_to_suggest(not_before: date, agreement: Agreement, taken: set[date]) -> str:
    """One that allows for notice, and that no other debit or suggested command has taken."""
    calendar = agreement.today.calendar
    with suppress(OutsideCalendarError):
        noticed = calendar.add_working_days(agreement.today.day, notice.USUAL_DAYS)
        day = calendar.collection_date(max(not_before, noticed))
        while day in taken:
            day = calendar.add_working_days(day, 1)
        taken.add(day)
        return str(day)
    return "DATE"
