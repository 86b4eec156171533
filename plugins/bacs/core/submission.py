"""What to do next with a collection: the rules behind never twice, never early, never lost."""

import hashlib
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, datetime, timedelta
from enum import StrEnum

from bacs.core import london
from bacs.core.calendar import Calendar
from bacs.core.instalments import idempotency_key, period_in_key

_LONGEST_GAP_DAYS = {
    "WEEKLY": 7,
    "EVERY_TWO_WEEKS": 14,
    "EVERY_FOUR_WEEKS": 28,
    "MONTHLY": 31,
    "QUARTERLY": 92,
    "SEMI_ANNUALLY": 184,
    "ANNUALLY": 366,
}


class Why(StrEnum):
    """The reason code of a collection that was not sent to Bacs."""

    TOO_LATE = "TOO_LATE"
    DATE_TAKEN = "DATE_TAKEN"
    REFUSED = "REFUSED_BY_MODULR"
    OTHER_SCHEDULE = "OTHER_SCHEDULE_LIVE"
    MANDATE_STOPPED = "MANDATE_STOPPED"
    ALREADY_COVERED = "ALREADY_COVERED"


@dataclass(frozen=True, slots=True)
class Schedule:
    """A collection schedule as Modulr holds it."""

    schedule_id: str
    external_reference: str | None
    status: str
    frequency: str
    payments: int
    first_date: date | None
    regular_start: date | None
    amount_pence: int | None

    @property
    def is_void(self) -> bool:
        return self.status.upper() in ("CANCELLED", "REJECTED")

    def may_collect_from(self, day: date) -> bool:
        """Errs towards yes: a wrong yes is seen by an operator, and a wrong no by a payer."""
        start = self.regular_start or self.first_date
        if self.is_void or start is None:
            return not self.is_void
        if self.frequency == "ONCE":
            return start >= day
        if self.frequency not in _LONGEST_GAP_DAYS or self.payments < 1:
            return True
        return (day - start).days <= _LONGEST_GAP_DAYS[self.frequency] * (self.payments - 1)


@dataclass(frozen=True, slots=True)
class Queued:
    """A collection that is waiting for the submitter."""

    collection_id: int
    organisation: str
    mandate_id: str
    instalment: str
    due_date: date
    amount_pence: int
    collection_date: date
    selected_on: date
    status: str
    released_for: date | None
    attempt: int
    in_doubt: bool
    wanted: bool
    already_covered: bool
    terms_checked: bool
    window_days: int
    receipt_days: int
    live_schedules: Sequence[str]
    surplus_schedules: Sequence[str]
    dead_schedules: Sequence[str]

    @property
    def key(self) -> str:
        return idempotency_key(self.mandate_id, self.instalment)

    @property
    def notified_date(self) -> date:
        return self.released_for or self.due_date

    @property
    def schedules(self) -> list[str]:
        return [*self.surplus_schedules, *self.live_schedules]

    def is_booked_by(self, schedule: Schedule) -> bool:
        dead = schedule.is_void or schedule.schedule_id in self.dead_schedules
        return schedule.external_reference == self.key and not dead

    def nonce(self, collection_date: date) -> str:
        """The same for every try at one request, even from a restored database.

        All that can change it (a new date, a refusal, a cancelled schedule) follows a look-up.
        """
        request = (collection_date, self.amount_pence, self.attempt, *sorted(self.dead_schedules))
        digest = hashlib.sha256("|".join(map(str, request)).encode()).hexdigest()
        return f"{self.key}-{digest[:8]}"


def attainable_date(collection: Queued, now: datetime, calendar: Calendar) -> date | None:
    """The date to collect on, or None when the payer would need fresh notice."""
    on_time = calendar.collection_date(collection.notified_date)
    day = max(on_time, calendar.earliest_collection_date(now))
    return day if day <= calendar.latest_collection_date(collection.notified_date) else None


def window_opens(collection: Queued, day: date, calendar: Calendar) -> date:
    return calendar.subtract_working_days(day, collection.window_days)


def is_undisturbed(collection: Queued, now: datetime, calendar: Calendar) -> bool:
    """Unsent, wanted and still on course for its recorded date."""
    return (
        collection.status == "scheduled"
        and collection.wanted
        and not (collection.in_doubt or collection.already_covered)
        and attainable_date(collection, now, calendar) == collection.collection_date
    )


def is_waiting(collection: Queued, now: datetime, calendar: Calendar) -> bool:
    """There is nothing to do until its window opens."""
    return is_undisturbed(collection, now, calendar) and london.day_of(now) < window_opens(
        collection, collection.collection_date, calendar
    )


def is_ordinary(collection: Queued, now: datetime, calendar: Calendar) -> bool:
    """Nothing can have been sent for it before today, so it needs no look-up."""
    today = london.day_of(now)
    return (
        is_undisturbed(collection, now, calendar)
        and collection.terms_checked
        and not (collection.attempt or collection.dead_schedules)
        and collection.selected_on == today
        and window_opens(collection, collection.collection_date, calendar) == today
    )


def rival_schedule(
    collection: Queued, held: Sequence[Schedule], today: date, calendar: Calendar
) -> Schedule | None:
    """A schedule beside which this unsent collection would be a second debit.

    That is someone else's that has yet to collect, or has just collected this same rent; or one
    under our own key that could not be adopted.
    """
    since = min(today, collection.notified_date)
    # A schedule dated on the weekend or holiday before that day is collected on it.
    since = calendar.subtract_working_days(since, 1) + timedelta(days=1)
    for schedule in held:
        ours = period_in_key(collection.mandate_id, schedule.external_reference)
        if collection.is_booked_by(schedule) or (not ours and schedule.may_collect_from(since)):
            return schedule
    return None
