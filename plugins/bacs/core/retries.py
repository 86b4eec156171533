"""Whether unpaid rent is presented again, and when."""

from calendar import monthrange
from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from datetime import date, datetime, time, timedelta
from enum import Enum, StrEnum, auto
from typing import NamedTuple

from bacs.core import london
from bacs.core.calendar import Calendar
from bacs.core.instalments import idempotency_key
from bacs.core.london import say_day
from bacs.core.money import say_pounds
from bacs.core.reasons import explain_unpaid, unpaid_reason

MOST_RETRIES = 3
# Bacs recommends this much notice of a retry. Modulr's call takes no date, so the call waits.
WAIT_DAYS = 5
# No bounce older than this can be retried, or have a retry on its way.
RECENT = timedelta(days=45)
# A retry that Modulr has not reported this many working days after its date is not coming.
_REPORTED_WITHIN_DAYS = 5
# Modulr refreshes its list at 10:30 on working days. These allow half an hour on either side.
_BEFORE_REFRESH, _AFTER_REFRESH = time(10), time(11)


class State(StrEnum):
    """Of our request that Modulr present an item again."""

    WAITING = "waiting"
    IN_DOUBT = "in_doubt"
    SENT = "sent"
    REFUSED = "refused"
    CANCELLED = "cancelled"


class Bounce(NamedTuple):
    """A collection's latest unpaid presentation, as Modulr's API has listed it."""

    collection_id: int
    organisation: str
    modulr_account: str
    mandate_id: str
    mandate_status: str
    payer_name: str
    instalment: str
    due_date: date
    amount_pence: int
    # An amendment came too late to change the debit. If it lowered it, less is owed.
    amended_too_late: bool
    owed_pence: int
    clawback_id: int
    presentation: int
    reason_code: str | None
    first_presented_on: date
    bounced_on: date
    seen_at: datetime
    presented_again_on: date | None
    retries_allowed: int
    # It came back well before the upgrade to a release that could settle it.
    predates_upgrade: bool
    # The latest row that a poll has shown for the collection.
    item_id: str | None
    item_day: date | None
    item_status: str | None
    item_reason: str | None
    # Signs that the rent is not owed, or is being paid in some other way.
    settled_as: str | None
    waived: bool
    refunded: bool
    outside_terms: bool
    other_debit: bool
    # The newest one-off added, or instalment raised by hand, since it was presented, and whether
    # the extra that those take comes to as much as it.
    one_off: int | None
    made_up: bool
    # Our request for a retry, if there is one.
    state: str | None
    asked_by: str | None
    known_one_off: int | None
    calls: int
    called_at: datetime | None
    expected_on: date | None
    refusal: str | None
    # Postgres's latest restart, and whether a person has since said that this may be retried.
    restarted_on: date | None
    vouched_for: bool

    @property
    def payer(self) -> str:
        return f"{self.payer_name} ({self.mandate_id})"

    @property
    def is_owed(self) -> bool:
        return not (self.settled_as or self.waived)

    @property
    def must_not_be_debited(self) -> bool:
        """Even a retry that Modulr has accepted should be called back."""
        return not self.is_owed or self.made_up or self.refunded or self.mandate_status != "active"

    @property
    def is_at_modulr(self) -> bool:
        """We have asked for a retry, and Modulr has accepted it or may have."""
        return self.state in (State.IN_DOUBT, State.SENT)

    @property
    def may_be_forgotten(self) -> bool:
        """A restart may have been a restore, which would have lost any settlement or retry."""
        return self.restarted_on is not None and self.first_presented_on <= self.restarted_on

    @property
    def nonce(self) -> str:
        """It changes only once a call is known to have done nothing."""
        key = idempotency_key(self.mandate_id, self.instalment)
        return f"{key}-R{self.presentation}-{self.calls}"


class Prospect(Enum):
    # No retry is wanted, or none is allowed.
    NONE = auto()
    # One was wanted, and Modulr has not made it.
    FAILED = auto()
    # One waits for a person, because the database may have been restored.
    HELD = auto()
    PLANNED = auto()
    UNDER_WAY = auto()


class Outlook(NamedTuple):
    bounce: Bounce
    prospect: Prospect
    # Why there is no retry, to follow "because".
    why: str = ""
    debit_on: date | None = None
    call_from: datetime | None = None
    # There is no retry, but there would be one if a person asked.
    awaits_a_request: bool = False

    def is_coming(self, now: datetime, calendar: Calendar) -> bool:
        """The payer is to be debited again, today or later. It assumes a cancellation works."""
        if self.debit_on is None or self.debit_on < london.day_of(now):
            return False
        return not (self.bounce.must_not_be_debited and now < calendar.cut_off(self.debit_on))

    def __str__(self) -> str:
        if self.debit_on is None:
            return f"It is not being retried, because {self.why}."
        verb = "is to be" if self.prospect is Prospect.PLANNED else "was sent to be"
        return f"It {verb} debited again on {say_day(self.debit_on)}."


def outlooks(bounces: Sequence[Bounce], now: datetime, calendar: Calendar) -> Iterator[Outlook]:
    """A mandate has at most one retry a day, as Modulr may report one by nothing but its date."""
    taken: dict[str, set[date | None]] = defaultdict(set)
    for it in bounces:
        if it.is_at_modulr:
            taken[it.mandate_id].add(it.expected_on)
    for it in bounces:
        outlook = _under_way(it, now, calendar) or _to_come(it, now, calendar, taken[it.mandate_id])
        taken[it.mandate_id].add(outlook.debit_on)
        yield outlook


def last_debit_date(first_presented_on: date, calendar: Calendar) -> date:
    """Bacs allows a month. The strictest reading is 30 days at most, from the processing day."""
    start = calendar.subtract_working_days(first_presented_on, 1)
    year, month = start.year + start.month // 12, start.month % 12 + 1
    a_month_on = date(year, month, min(start.day, monthrange(year, month)[1]))
    return calendar.roll_back(min(a_month_on, start + timedelta(days=30)))


def listed_by(called_at: datetime, calendar: Calendar) -> datetime:
    """From when Modulr's list is sure to show what a call did."""
    day = london.day_of(called_at)
    if not calendar.is_working_day(day) or called_at >= london.at(day, _BEFORE_REFRESH):
        day = calendar.add_working_days(day, 1)
    return london.at(day, _AFTER_REFRESH)


def _under_way(it: Bounce, now: datetime, calendar: Calendar) -> Outlook | None:
    if it.state == State.CANCELLED or it.item_status == "CANCELLED":
        return Outlook(it, Prospect.FAILED, "its retry was cancelled, and Modulr takes no other")
    if it.presented_again_on:
        return Outlook(it, Prospect.UNDER_WAY, debit_on=it.presented_again_on)
    if not (it.is_at_modulr and it.expected_on):
        return None
    if london.day_of(now) > calendar.add_working_days(it.expected_on, _REPORTED_WITHIN_DAYS):
        why = f"Modulr has not reported the retry for {say_day(it.expected_on)}: ask it"
        return Outlook(it, Prospect.FAILED, why)
    return Outlook(it, Prospect.UNDER_WAY, debit_on=it.expected_on)


def _to_come(
    it: Bounce, now: datetime, calendar: Calendar, taken: Collection[date | None]
) -> Outlook:
    if why := _not_allowed(it):
        return Outlook(it, Prospect.NONE, why)
    if why := _not_wanted(it):
        asked = it._replace(asked_by="anyone", known_one_off=it.one_off, vouched_for=True)
        possible = _to_come(asked, now, calendar, taken).prospect is Prospect.PLANNED
        return Outlook(it, Prospect.NONE, why, awaits_a_request=possible)
    call_from = max(now, _first_call(it, calendar))
    debit_on = calendar.earliest_collection_date(call_from)
    while debit_on in taken:
        call_from = calendar.cut_off(debit_on)
        debit_on = calendar.add_working_days(debit_on, 1)
    if debit_on > (last := last_debit_date(it.first_presented_on, calendar)):
        why = f"it could not be debited by {say_day(last)}, within a month of its first try"
        return Outlook(it, Prospect.FAILED if it.state else Prospect.NONE, why)
    if it.item_status == "REPRESENTED":
        return Outlook(it, Prospect.NONE, "Modulr has already been asked to present it again")
    if it.state == State.REFUSED:
        return Outlook(it, Prospect.FAILED, it.refusal or "Modulr refused")
    if it.item_status != "REPRESENTABLE" or not it.item_id:
        return Outlook(it, Prospect.FAILED, "Modulr does not list it as REPRESENTABLE")
    if it.may_be_forgotten and not it.vouched_for:
        return Outlook(it, Prospect.HELD, "retries are held since the database was restarted")
    return Outlook(it, Prospect.PLANNED, debit_on=debit_on, call_from=call_from)


def _not_allowed(it: Bounce) -> str | None:
    # A webhook's reason is taken only where the API's own free text names none.
    reason = unpaid_reason(it.item_reason) or unpaid_reason(it.reason_code)
    obstacles = (
        (it.settled_as, f"it is settled as {it.settled_as}"),
        (it.waived, "it is skipped, withdrawn or due after the end date"),
        (it.refunded, "it has been refunded to the payer"),
        (
            not reason or reason.code != "REFER_TO_PAYER",
            "only 'refer to payer' can be retried, and the bank said: "
            + (reason.words if reason else explain_unpaid(it.reason_code)),
        ),
        (it.mandate_status != "active", f"its mandate is {it.mandate_status}"),
        (
            it.owed_pence < it.amount_pence,
            f"it was amended to {say_pounds(it.owed_pence)}, and a retry cannot be for less",
        ),
        (it.outside_terms, "the mandate's terms no longer call for it"),
        (it.made_up, f"sums added since, such as in collection {it.one_off}, come to as much"),
        (it.other_debit, "an open exception tells of another debit that may have paid it"),
    )
    return next((why for holds, why in obstacles if holds), None)


def _not_wanted(it: Bounce) -> str | None:
    if not it.asked_by and it.presentation > it.retries_allowed:
        return "its retries are used up" if it.retries_allowed else "automatic retries are off"
    if not it.asked_by and it.predates_upgrade:
        return "it came back before the upgrade, and may have been paid in another way"
    if not it.asked_by and it.amended_too_late:
        return "it was debited as it stood before an amendment"
    if (it.one_off or 0) > (it.known_one_off or 0):
        return f"collection {it.one_off} was added or raised since, and may be for this rent"
    return None


def _first_call(it: Bounce, calendar: Calendar) -> datetime:
    first = it.seen_at
    if not it.asked_by:
        first = london.at(calendar.add_working_days(london.day_of(first), WAIT_DAYS), time.min)
    if it.restarted_on and it.may_be_forgotten:
        # A call that a restore has lost is as much in doubt as one that was never answered.
        first = max(first, listed_by(london.at(it.restarted_on, time.max), calendar))
    return first
