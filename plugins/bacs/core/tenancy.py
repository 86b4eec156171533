"""All that is known of one mandate's rent: what the plan is made from, and what it is made of."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from enum import StrEnum
from typing import NamedTuple

from bacs.core.calendar import Calendar
from bacs.core.instalments import DAY, Days, Instalment, Recurrence, is_one_off
from bacs.core.mandates import Frequency
from bacs.core.terms import Change, Timeline

# Statuses of a collection that Bacs has presented to the payer's bank.
PRESENTED = ("collected", "failed", "clawback")


class Withdrawal(StrEnum):
    """Why a collection is no longer wanted. It becomes its reason code once it is cancelled."""

    MANDATE_STOPPED = "MANDATE_STOPPED"
    SKIPPED = "SKIPPED"
    TERMS_CHANGED = "TERMS_CHANGED"
    ALREADY_COVERED = "ALREADY_COVERED"
    BY_HAND = "WITHDRAWN_BY_HAND"


class Recorded(NamedTuple):
    """A collection, with any amendment that is waiting on Modulr taken as made."""

    collection_id: int
    instalment: str
    due_date: date
    collection_date: date
    amount_pence: int
    covers_from: date | None
    covers_until: date | None
    status: str = "scheduled"
    withdrawn_for: str | None = None
    # The date for which Modulr holds it, or may: it was sent, and no refusal has come.
    held_for: date | None = None
    released_for: date | None = None
    # A person set its amount, or the days that it covers.
    amount_amended: bool = False
    cover_amended: bool = False
    cancellation_refused: bool = False
    # Found at Modulr after a restore, with no record here.
    recovered: bool = False
    # The amount for which Modulr holds it, or may.
    held_pence: int | None = None
    # The terms that gave it its amount are waiting for approval.
    unapproved: bool = False
    # A request to send or cancel it has had no answer.
    in_doubt: bool = False
    # If a request to send it has had no answer: the date that it is wanted for, as last amended.
    unanswered_for: date | None = None
    # If a person has changed its days: the first of those that the terms gave it.
    nominal_date: date | None = None
    # If an amendment came too late, and nobody has dealt with that: what it should have been for.
    amended_pence: int | None = None

    @property
    def covers(self) -> Days | None:
        first, last = self.covers_from, self.covers_until
        return Days(first, last) if first and last else None

    @property
    def is_one_off(self) -> bool:
        return is_one_off(self.instalment)

    @property
    def is_set_by_hand(self) -> bool:
        return self.is_one_off or self.amount_amended or self.cover_amended or self.is_released

    @property
    def is_released(self) -> bool:
        return self.released_for is not None

    def wanted(self) -> "Recorded":
        """As it is once any withdrawal has been undone."""
        reopened = self.withdrawn_for and self.status == "cancelled"
        return self._replace(withdrawn_for=None, status="scheduled" if reopened else self.status)

    def is_past_recall(self, today: "Today") -> bool:
        """Bacs has presented it, or Modulr holds it and will not let it go."""
        too_late = self.held_for is not None and self.held_for <= today.last_gone
        return self.status in PRESENTED or too_late or self.cancellation_refused

    @property
    def is_to_be_sent(self) -> bool:
        """It is wanted, and Modulr does not hold it as it now is."""
        amended = (self.held_for, self.held_pence) != (self.collection_date, self.amount_pence)
        unsent = self.status == "scheduled" or (self.status == "submitted" and amended)
        return unsent and not self.withdrawn_for

    @property
    def is_owed(self) -> bool:
        """It was wanted and was not debited: missed, rejected, or cancelled by someone else."""
        return self.status in ("missed", "rejected", "cancelled") and not self.withdrawn_for


class PassedOver(NamedTuple):
    """An instalment whose cut-off had gone before it could be recorded."""

    instalment: str
    due_date: date
    amount_pence: int
    covers_from: date
    covers_until: date
    # It fell due before the mandate was imported, so the previous system is taken to have had it.
    before_import: bool

    @property
    def covers(self) -> Days:
        return Days(self.covers_from, self.covers_until)


class Series(NamedTuple):
    """Instalments still to be recorded that follow one another, at one amount."""

    next_nominal: date
    frequency: Frequency
    collection_day: int | None
    policy: str
    amount_pence: int
    last_due: date | None
    skipped: bool = False

    @property
    def recurrence(self) -> Recurrence:
        return Recurrence(self.frequency, self.collection_day, self.policy)

    def due_by(self, day: date, calendar: Calendar) -> Iterator[Instalment]:
        return self.recurrence.due_by(self.next_nominal, min(day, self.last_due or day), calendar)


class Cover(NamedTuple):
    """The days that one debit pays for."""

    days: Days
    mandate_id: str
    instalment: str
    amount_pence: int
    # None for an instalment that is planned, or was passed over.
    collection_id: int | None = None
    skipped: bool = False
    # Its amount can still be changed.
    amendable: bool = False
    amount_amended: bool = False
    cover_amended: bool = False
    # It is no longer wanted, but it is too late to stop.
    withdrawn: bool = False
    # Or it may be: the submitter has yet to learn whether Modulr holds it.
    in_doubt: bool = False

    @property
    def is_previous_systems(self) -> bool:
        """Among those that pay for their days, it is neither recorded nor planned here."""
        return not (self.collection_id or self.amendable)


@dataclass(frozen=True, slots=True)
class Tenancy:
    mandate_id: str
    changes: Sequence[Change]
    usual_policy: str
    # The first collection date that could still be met when the tenancy was first imported.
    ours_from: date
    stopped: bool = False
    # It is stopped because it was cancelled, which takes its schedules at Modulr with it.
    cancelled: bool = False
    recorded: Sequence[Recorded] = ()
    passed_over: Sequence[PassedOver] = ()
    # The due dates that are skipped, and the days that those instalments covered at the time.
    skips: Sequence[Days] = ()
    waived: Sequence[Days] = ()
    # The plan as it stood. What it holds that is now overdue is still owed.
    planned: Sequence[Series] = ()
    # The cover of the mandate that this one replaces, and the start of one that replaces this.
    inherited: Sequence[Cover] = ()
    inherited_from: date | None = None
    replaced_from: date | None = None

    def is_skipped(self, due: date, covers: Days | None) -> bool:
        """A month's last working day moves with the holidays, into or out of a skip's dates.

        So one that falls due before its days begin is also known by those days. The view
        `skipped_collections` says the same in SQL.
        """
        if covers is None or covers.first <= due:
            return any(skip.has(due) for skip in self.skips)
        return any(skip.has(due) and skip.has(covers.first) for skip in self.skips) or any(
            days.shared_with(covers) == covers for days in self.waived
        )

    def has_skipped(self, it: Recorded) -> bool:
        """If a person has changed its days, the shortest month from its nominal date stands in."""
        due, nominal = it.due_date, it.nominal_date
        if not (it.cover_amended and nominal):
            return self.is_skipped(due, it.covers)
        # A skip runs no further than the days that it waives, so it may stop short of that date.
        stops_short = it.covers is None or it.covers.last < nominal
        month = Days(nominal, nominal + 27 * DAY)
        return self.is_skipped(due, month) or (stops_short and self.is_skipped(due, None))

    def runs_on(self, due: date, timeline: Timeline) -> bool:
        """By that due date it has started, and has neither ended nor been replaced."""
        terms = timeline.on(due)
        in_term = terms.start_date <= due <= (terms.end_date or date.max)
        return in_term and not (self.replaced_from and due >= self.replaced_from)


class Today(NamedTuple):
    """The dates by which a plan is judged."""

    day: date
    # The first collection date whose cut-off is still to come.
    earliest: date
    # The last collection date that selection has reached.
    window_end: date
    calendar: Calendar

    @property
    def last_gone(self) -> date:
        """The last due date whose cut-off has passed."""
        return self.calendar.subtract_working_days(self.earliest, 1)


class Reach(NamedTuple):
    """The due dates from which a dated change, just made or withdrawn, alters what is recorded."""

    amounts: date = date.max
    dates: date = date.max
