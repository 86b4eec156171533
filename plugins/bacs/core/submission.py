"""What to do next with a collection: the rules behind never twice, never early, never lost."""

import hashlib
from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date, datetime, timedelta
from enum import StrEnum

from bacs.core import debits, london
from bacs.core.calendar import Calendar
from bacs.core.instalments import idempotency_key, label_in_key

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
    """The reason code of a collection that was wanted, and was not sent to Bacs."""

    TOO_LATE = "TOO_LATE"
    DATE_TAKEN = "DATE_TAKEN"
    REFUSED = "REFUSED_BY_MODULR"
    OTHER_SCHEDULE = "OTHER_SCHEDULE_LIVE"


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
    # Its item has gone to Bacs, or could not be cancelled.
    item_stands: bool = False

    @property
    def is_void(self) -> bool:
        """A debit stands for as long as its item does, whatever has become of its schedule."""
        return self.status.upper() in ("CANCELLED", "REJECTED") and not self.item_stands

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
    modulr_account: str
    instalment: str
    due_date: date
    amount_pence: int
    collection_date: date
    selected_on: date
    status: str
    released_for: date | None
    attempt: int
    in_doubt: bool
    withdrawn_for: str | None
    # It has an amendment that no look-up has followed; and that changes its amount or date.
    amended: bool
    superseded: bool
    # Modulr accepted the instalment before it, for the same amount.
    follows_on: bool
    # Another collection for some of its days is still being cancelled at Modulr.
    awaits_cancellation: bool
    window_days: int
    receipt_days: int
    live_schedules: Sequence[str]
    surplus_schedules: Sequence[str]
    dead_schedules: Sequence[str]
    # Those that its own replaces or is replaced by, at any remove.
    other_mandates: Sequence[str]
    awaits_approval: bool = False
    # The working days of notice that we must give its payer. None if that is the agent's job.
    notice_days: int | None = None
    awaits_notice: bool = False
    # The date that its payer is to be told, by an amendment that has yet to be made.
    amended_for: date | None = None
    amended_pence: int | None = None

    @property
    def key(self) -> str:
        return idempotency_key(self.mandate_id, self.instalment)

    @property
    def must_be_cancelled(self) -> bool:
        return bool(self.withdrawn_for) or self.superseded

    @property
    def is_held_up(self) -> bool:
        """It is wanted, unless another collection for its days turns out to be debited."""
        return self.awaits_cancellation and not self.withdrawn_for

    @property
    def notified_date(self) -> date:
        return self.released_for or self.due_date

    @property
    def schedules(self) -> list[str]:
        return [*self.surplus_schedules, *self.live_schedules]

    def with_doubts_of(self, other: "Queued") -> "Queued":
        """For a look-up that is to serve another collection of the same mandate as well."""
        return replace(
            self,
            in_doubt=self.in_doubt or other.in_doubt,
            due_date=min(self.due_date, other.due_date),
            dead_schedules=sorted({*self.dead_schedules, *other.dead_schedules}),
        )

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
    earliest = calendar.earliest_collection_date(now)
    notified = collection.amended_for or collection.notified_date
    return debits.attainable_date(notified, earliest, calendar)


def window_opens(collection: Queued, day: date, calendar: Calendar) -> date:
    return calendar.subtract_working_days(day, collection.window_days)


def is_undisturbed(collection: Queued, now: datetime, calendar: Calendar) -> bool:
    """Unsent, wanted and still on course for its recorded date."""
    return (
        collection.status == "scheduled"
        and not (collection.withdrawn_for or collection.amended or collection.in_doubt)
        and attainable_date(collection, now, calendar) == collection.collection_date
    )


def is_waiting(collection: Queued, now: datetime, calendar: Calendar) -> bool:
    """There is nothing to do until its window opens.

    One with a cancelled schedule is still looked up, as Modulr may be slow to list that item.
    """
    return (
        is_undisturbed(collection, now, calendar)
        and not collection.dead_schedules
        and london.day_of(now) < window_opens(collection, collection.collection_date, calendar)
    )


def waits_only_for_notice(collection: Queued) -> bool:
    """However overdue it is, there is nothing to do: its notice will give it a new date."""
    has_other_business = (
        collection.withdrawn_for
        or collection.amended
        or collection.in_doubt
        or collection.dead_schedules
        or collection.awaits_approval
    )
    return collection.awaits_notice and collection.status == "scheduled" and not has_other_business


def is_ordinary(collection: Queued, now: datetime, calendar: Calendar) -> bool:
    """Nothing can have been sent for it before today, so it needs no look-up."""
    today = london.day_of(now)
    return (
        is_undisturbed(collection, now, calendar)
        and collection.follows_on
        and not (collection.attempt or collection.dead_schedules or collection.awaits_cancellation)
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
        ours = label_in_key(collection.mandate_id, schedule.external_reference)
        if collection.is_booked_by(schedule) or (not ours and schedule.may_collect_from(since)):
            return schedule
    return None
