"""The debits that a plan comes to, with the dates on which the payer will see them."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from datetime import date
from functools import lru_cache
from typing import NamedTuple

from bacs.core.calendar import Calendar, OutsideCalendarError
from bacs.core.instalments import Days, is_one_off
from bacs.core.london import say_day
from bacs.core.money import say_pounds
from bacs.core.tenancy import Recorded, Series, Today


class Debit(NamedTuple):
    due_date: date
    collection_date: date
    amount_pence: int
    instalment: str
    covers: Days | None
    # planned, until it is recorded. Then its collection's: scheduled or submitted.
    status: str = "planned"
    collection_id: int | None = None
    # The date that the payer was told, if it is not the due date.
    released_for: date | None = None
    # It presents again a collection that came back unpaid.
    is_retry: bool = False


def coming(
    recorded: Sequence[Recorded], series: Sequence[Series], today: Today, until: date
) -> list[Debit]:
    """Every debit still to be taken that falls due by `until`, as far as holidays are known."""
    found = [*_recorded(recorded, today), *_planned(series, today, until)]
    instalments = [it for it in found if not is_one_off(it.instalment)]
    taken = (
        it for it in found if it.due_date <= until and not _is_crowded_out(it, instalments, today)
    )
    return in_order(taken)


def in_order(debits: Iterable[Debit]) -> list[Debit]:
    return sorted(debits, key=lambda it: (it.collection_date, it.due_date, it.instalment))


def total(recorded: Sequence[Recorded], series: Sequence[Series], today: Today, until: date) -> int:
    """The sum of `coming`, quickly enough for a whole book, and taking nothing to be late."""
    planned = (
        it.amount_pence * count_due(it._replace(amount_pence=0), until, today.calendar)
        for it in series
        if not it.skipped
    )
    due = (it.amount_pence for it in _recorded(recorded, today) if it.due_date <= until)
    return sum(planned) + sum(due)


@lru_cache(maxsize=50_000)
def count_due(series: Series, until: date, calendar: Calendar) -> int:
    count = 0
    with suppress(OutsideCalendarError):
        for _ in series.due_by(until, calendar):
            count += 1
    return count


def attainable_date(notified: date, earliest: date, calendar: Calendar) -> date | None:
    """The date to collect on, or None when it is so late that the payer needs fresh notice."""
    on_time = calendar.collection_date(notified)
    if on_time >= earliest:
        return on_time
    return earliest if earliest <= calendar.latest_collection_date(notified) else None


def _recorded(recorded: Sequence[Recorded], today: Today) -> Iterator[Debit]:
    for it in recorded:
        if it.status not in ("scheduled", "submitted"):
            continue
        if it.withdrawn_for and not it.is_past_recall(today):
            continue
        if it.held_for == it.collection_date:
            day: date | None = today.calendar.collection_date(it.collection_date)
        else:
            day = attainable_date(it.released_for or it.due_date, today.earliest, today.calendar)
        if day and day >= today.day:
            yield Debit(
                it.due_date,
                day,
                it.amount_pence,
                it.instalment,
                it.covers,
                it.status,
                it.collection_id,
                it.released_for,
            )


def _planned(series: Sequence[Series], today: Today, until: date) -> Iterator[Debit]:
    for it in (it for it in series if not it.skipped):
        with suppress(OutsideCalendarError):
            for period, due, covers in it.due_by(until, today.calendar):
                if day := attainable_date(due, today.earliest, today.calendar):
                    yield Debit(due, day, it.amount_pence, period.label, covers)


def _is_crowded_out(debit: Debit, instalments: Sequence[Debit], today: Today) -> bool:
    """An unsent instalment that is late is missed rather than share a date or pass the next."""
    if not _is_running_late(debit, today) or debit not in instalments:
        return False
    day = debit.collection_date
    return any(
        (other.collection_date == day and not _is_running_late(other, today))
        or (
            not debit.released_for
            and other.due_date > debit.due_date
            and other.collection_date <= day
        )
        for other in instalments
    )


def _is_running_late(debit: Debit, today: Today) -> bool:
    told = today.calendar.collection_date(debit.released_for or debit.due_date)
    return debit.status != "submitted" and debit.collection_date > told


def say_debits(debits: Sequence[Debit], most: int = 3) -> str:
    said = [
        f"{say_pounds(it.amount_pence)} on {say_day(it.collection_date)}" for it in debits[:most]
    ]
    return ", ".join(said + ["..."] * (len(debits) > most)) or "none"
