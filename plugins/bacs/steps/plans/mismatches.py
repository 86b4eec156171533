"""Each gap and overlap in words: its days, its sum, and the command that puts it right."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from datetime import date

from bacs.core.calendar import OutsideCalendarError
from bacs.core.cover import Gap, Mismatch, Overlap, Underpaid
from bacs.core.debits import Debit
from bacs.core.instalments import DAY, idempotency_key, is_one_off
from bacs.core.london import say_day
from bacs.core.money import say_pounds, to_pounds
from bacs.core.tenancy import Cover
from bacs.steps.attention import Discrepancy
from bacs.steps.plans.loading import Agreement

# The scheme's usual notice, which the date in a suggested command leaves time for.
_NOTICE_DAYS = 10


def as_exceptions(
    agreement: Agreement, mismatches: Sequence[Mismatch], debits: Sequence[Debit]
) -> Iterator[Discrepancy]:
    mandate, taken = agreement.mandate, {debit.collection_date for debit in debits}
    for it in mismatches:
        match it:
            case Gap():
                kind, words = "rent_gap", _gap(it, agreement, taken)
            case Underpaid():
                kind, words = "rent_gap", _underpaid(it)
            case Overlap():
                kind, words = "rent_overlap", _overlap(it)
        yield Discrepancy(
            kind,
            f"{kind}:{mandate.mandate_id}:{it.days.first}:{it.days.last}",
            f"{mandate}: {words}",
            mandate.organisation,
            mandate.mandate_id,
            amount_pence=it.amount_pence,
        )


def _gap(gap: Gap, agreement: Agreement, taken: set[date]) -> str:
    mandate_id, (first, last) = agreement.mandate.mandate_id, gap.days
    day = _date_to_suggest(first, agreement, taken)
    if gap.dropped:
        collect = f"bacs collections release {_name(gap.dropped)} --date {day}"
    else:
        collect = (
            f"bacs collections add {mandate_id} --amount {to_pounds(gap.amount_pence)} "
            f"--date {day} --reference gap-{first}-{last} --covers-from {first} "
            f"--covers-until {last}"
        )
    words = (
        f"no debit covers {gap.days}, which is {say_pounds(gap.amount_pence)} of rent. "
        f"To collect it, give the payer notice and run `{collect}`. "
        f"If it is not owed, run `bacs mandates skip {mandate_id} --from {first} --until {last}`."
    )
    if gap.before_start:
        words += (
            " If the later start_date was meant to date a change of rent, put it back and give "
            "that date as effective_from."
        )
    return words


def _underpaid(it: Underpaid) -> str:
    cover, amend = it.cover, f"bacs collections amend {_name(it.cover)} --covers-until"
    return (
        f"the debit of {say_pounds(cover.amount_pence)} covers {cover.days}, so nothing is "
        f"collected for {it.days}, which is {say_pounds(it.amount_pence)} of rent under the new "
        f"terms. If it paid only up to {say_day(it.days.first - DAY)}, run "
        f"`{amend} {it.days.first - DAY}`. If it did pay for all those days, run "
        f"`{amend} {cover.days.last}`."
    )


def _overlap(it: Overlap) -> str:
    later, amend = it.later, f"bacs collections amend {_name(it.later)}"
    words = f"two debits cover {it.days}, which is {say_pounds(it.amount_pence)} of rent too much."
    if it.days == later.days:
        shorten = "--covers-nothing"
    elif it.days.first == later.days.first:
        shorten = f"--covers-from {it.days.last + DAY}"
    else:
        shorten = f"--covers-until {it.days.first - DAY}"
    if later.amendable and it.days == later.days and is_one_off(later.instalment):
        return f"{words} To drop the one-off, run `bacs collections withdraw {_name(later)}`."
    if later.amendable and it.days != later.days and it.amount_pence < later.amount_pence:
        less = to_pounds(later.amount_pence - it.amount_pence)
        return f"{words} To take it off the second, run `{amend} --amount {less} {shorten}`."
    return f"{words} Refund it, or take it off another debit, and then run `{amend} {shorten}`."


def _name(cover: Cover) -> str:
    return str(cover.collection_id or idempotency_key(cover.mandate_id, cover.instalment))


def _date_to_suggest(not_before: date, agreement: Agreement, taken: set[date]) -> str:
    """One that no other debit has, nor any other command that is suggested with this one."""
    calendar = agreement.today.calendar
    with suppress(OutsideCalendarError):
        noticed = calendar.add_working_days(agreement.today.day, _NOTICE_DAYS)
        day = calendar.collection_date(max(not_before, noticed))
        while day in taken:
            day = calendar.add_working_days(day, 1)
        taken.add(day)
        return str(day)
    return "DATE"
