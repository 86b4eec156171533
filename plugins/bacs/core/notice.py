"""Advance notice: what a payer has been told, and what they must be told next.

A notice lists all of a mandate's coming debits, and takes the place of the one before. A debit has
been known to the payer since the first of the unbroken run of notices, up to the latest, that
list it.
"""

from collections.abc import Container, Iterator, Sequence
from contextlib import suppress
from datetime import date, timedelta
from itertools import takewhile
from typing import NamedTuple, Protocol

from bacs.core import debits
from bacs.core.calendar import Calendar, OutsideCalendarError
from bacs.core.debits import Debit
from bacs.core.instalments import DAY, Instalment, is_one_off
from bacs.core.tenancy import Recorded, Series, Today

USUAL_DAYS = 10
# Modulr accepts no shorter period.
FEWEST_DAYS = 3

_A_YEAR = timedelta(days=366)


class Payable(Protocol):
    """A debit, whether it is planned, recorded or in the submitter's queue."""

    @property
    def instalment(self) -> str: ...
    @property
    def amount_pence(self) -> int: ...
    @property
    def due_date(self) -> date: ...
    @property
    def released_for(self) -> date | None: ...


class Single(NamedTuple):
    """One debit, as a notice gave it."""

    instalment: str
    amount_pence: int
    day: date

    @classmethod
    def of(cls, debit: Payable) -> "Single":
        return cls(debit.instalment, debit.amount_pence, debit.released_for or debit.due_date)


class Notice(NamedTuple):
    # None if a person has vouched that it was given in good time.
    given_on: date | None
    singles: Sequence[Single]
    series: Sequence[Series]

    def lists(self, debit: Payable, calendar: Calendar) -> bool:
        wanted = Single.of(debit)
        if wanted in self.singles:
            return True
        days = [it.day for it in self.singles if it._replace(day=wanted.day) == wanted]
        if any(_is_in(it, debit, calendar) for it in self.series):
            days.append(debit.due_date)
        return any(day == wanted.day or calendar.collection_date(day) == wanted.day for day in days)

    def first_left_out(self, series: Series, calendar: Calendar) -> Debit | None:
        for debit in _debits_of(series, date.max, calendar):
            if any(_is_part_of(_from(series, debit), it) for it in self.series):
                return None
            if not self.lists(debit, calendar):
                return debit
        return None


class Told(NamedTuple):
    """What a payer has been told, and how many working days of notice they are promised."""

    days: int
    # The newest first.
    notices: Sequence[Notice]

    def covers(self, debit: Payable, calendar: Calendar) -> bool:
        day = calendar.collection_date(Single.of(debit).day)
        return any(
            it.given_on is None or calendar.add_working_days(it.given_on, self.days) <= day
            for it in takewhile(lambda it: it.lists(debit, calendar), self.notices)
        )


class Move(NamedTuple):
    debit: Debit
    to: date

    @property
    def moved(self) -> Debit:
        return self.debit._replace(collection_date=self.to, released_for=self.to)


class Draft(NamedTuple):
    """A notice that is still to be given."""

    # With the moves made.
    debits: list[Debit]
    # Each with the first of its debits.
    series: list[tuple[Series, Debit]]
    moves: list[Move]
    # The first debit that has to wait for it.
    news: Debit


def coming(
    recorded: Sequence[Recorded], series: Sequence[Series], today: Today, until: date, told: Told
) -> list[Debit]:
    """The coming debits, as they will be if any notice that they need is given today."""
    found = {it.instalment: it for it in debits.coming(recorded, series, today, until)}
    with suppress(OutsideCalendarError):
        moved = (it.moved for it in moves(recorded, series, today, told))
        found |= {it.instalment: it for it in moved if it.due_date <= until}
    return debits.in_order(found.values())


def moves(
    recorded: Sequence[Recorded], series: Sequence[Series], today: Today, told: Told
) -> list[Move]:
    """Each debit that a notice given today would be too late for, and the first date it allows.

    Two instalments never share a date, so one may have to go a little further.
    """
    calendar = today.calendar
    allowed = max(today.earliest, calendar.add_working_days(today.day, told.days))
    too_soon = [
        it
        for it in unsent(recorded, series, today, allowed)
        if it.collection_date < allowed and not told.covers(it, calendar)
    ]
    if not too_soon:
        return []
    taken = {
        it.collection_date
        for it in debits.coming(recorded, series, today, allowed + _A_YEAR)
        if not is_one_off(it.instalment) and it.instalment not in {d.instalment for d in too_soon}
    } | {it.held_for for it in recorded if it.held_for and not it.is_one_off}
    found = []
    for it in sorted(too_soon, key=lambda each: each.due_date):
        day = allowed
        if not is_one_off(it.instalment):
            while day in taken:
                day = calendar.add_working_days(day, 1)
            taken.add(day)
        found.append(Move(it, day))
    return found


def unsent(
    recorded: Sequence[Recorded], series: Sequence[Series], today: Today, until: date
) -> Iterator[Debit]:
    """What is still to be sent, however overdue, on the date that the payer would be given.

    That is all that is recorded, and what is planned to fall due by `until`.
    """
    for it in recorded:
        if it.is_to_be_sent and not it.is_past_recall(today):
            day = today.calendar.collection_date(it.released_for or it.due_date)
            values = (it.amount_pence, it.instalment, it.covers, it.status, it.collection_id)
            yield Debit(it.due_date, day, *values, it.released_for)
    for each in series:
        yield from _debits_of(each, until, today.calendar)


def draft(
    recorded: Sequence[Recorded],
    series: Sequence[Series],
    today: Today,
    told: Told,
    *,
    withheld: Container[Recorded | Series] = (),
    in_good_time: bool = False,
) -> Draft | None:
    """None if the payer knows all that they need to. `in_good_time` moves nothing.

    What is `withheld` is neither listed nor moved, but no other debit is moved onto its date.
    """
    calendar, latest = today.calendar, next(iter(told.notices), Notice(None, (), ()))
    late = moves(recorded, series, today, told)
    recorded = [it for it in recorded if it not in withheld]
    series = [it for it in series if it not in withheld]
    last_due = max((it.debit.due_date for it in late), default=today.day)
    to_tell = {it.instalment for it in unsent(recorded, series, today, last_due)}
    late = [it for it in late if it.debit.instalment in to_tell]
    singles = {it.instalment: it for it in unsent(recorded, (), today, date.max)}
    untold = [
        *(it.debit for it in late),
        *(it for it in singles.values() if not latest.lists(it, calendar)),
        *(debit for it in series if (debit := latest.first_left_out(it, calendar))),
    ]
    if not untold:
        return None
    made = [] if in_good_time else late
    moved = {it.debit.instalment: it.moved for it in made}
    singles |= {it.instalment: it for it in debits.coming(recorded, (), today, date.max)}
    runs = []
    for each in series:
        # A series is given from the first instalment after any of its own that have to move.
        own = (it.debit.due_date for it in made if _is_in(each, it.debit, calendar))
        last_moved = max(own, default=date.min)
        for debit in _debits_of(each, date.max, calendar):
            if debit.due_date > last_moved:
                runs.append((_from(each, debit), debit))
                break
            singles[debit.instalment] = debit
    news = min(untold, key=lambda it: it.due_date)
    return Draft(list((singles | moved).values()), runs, made, moved.get(news.instalment, news))


def _debits_of(series: Series, until: date, calendar: Calendar) -> Iterator[Debit]:
    """As far as the bank holidays are known."""
    with suppress(OutsideCalendarError):
        for period, due, covers in () if series.skipped else series.due_by(until, calendar):
            day = calendar.collection_date(due)
            yield Debit(due, day, series.amount_pence, period.label, covers)


def _from(series: Series, debit: Debit) -> Series:
    return series._replace(next_nominal=debit.covers.first) if debit.covers else series


def _is_in(series: Series, debit: Payable, calendar: Calendar) -> bool:
    if debit.amount_pence != series.amount_pence or debit.due_date > (series.last_due or date.max):
        return False
    it = _instalment_near(series, debit.due_date, calendar)
    return it is not None and (it.period.label, it.due_date) == (debit.instalment, debit.due_date)


def _instalment_near(series: Series, due: date, calendar: Calendar) -> Instalment | None:
    # A month that lacks the mandate's day can fall due on the day after its nominal date.
    recurrence = series.recurrence
    with suppress(OutsideCalendarError):
        nominal = recurrence.first_nominal(series.next_nominal, due - DAY)
        return recurrence.instalment(nominal, calendar)
    return None


def _is_part_of(part: Series, whole: Series) -> bool:
    # Up to the 28th, every month has the day, and the policy decides nothing.
    same_policy = part.policy == whole.policy or (part.collection_day or 0) <= 28
    return (
        (part.amount_pence, part.frequency, part.collection_day)
        == (whole.amount_pence, whole.frequency, whole.collection_day)
        and same_policy
        and (part.last_due or date.max) <= (whole.last_due or date.max)
        and whole.recurrence.first_nominal(whole.next_nominal, part.next_nominal)
        == part.next_nominal
    )
