"""The five-day Bacs cycle, from a schedule to its outcome. Day 3 is the collection date."""

import random
from collections import defaultdict, deque
from collections.abc import Iterable
from dataclasses import dataclass, field
from datetime import date, datetime, time
from functools import partial
from operator import attrgetter

from bacs.sandbox.simulator.clock import Clock, london
from bacs.sandbox.simulator.ids import Ids
from bacs.sandbox.simulator.modulr.accounts import Accounts
from bacs.sandbox.simulator.modulr.books import Collection, Mandate, Schedule
from bacs.sandbox.simulator.modulr.events import Events
from bacs.sandbox.simulator.modulr.mandates import Mandates
from bacs.sandbox.simulator.modulr.reasons import Reason, spelt_out, unpaid_reason
from bacs.sandbox.simulator.modulr.recurrence import nth_date
from bacs.sandbox.simulator.modulr.register import Register
from bacs.sandbox.simulator.modulr.switches import Switches
from bacs.sandbox.simulator.working_days import WorkingDays

LEAD_DAYS = 2
CUT_OFF = time(15, 30)
ANNOUNCEMENT = time(16, 45)
POSTING = time(4, 10)
RETURNS = time(10, 15)
SUCCESSES = time(10, 30)
# Just after the successes, so that the refreshed list has them.
LIST_REFRESH = time(10, 30, 1)
LATE_RETURNS = time(11, 0)


@dataclass(frozen=True, slots=True)
class Bounce:
    reason: Reason
    late: bool


@dataclass
class Cycle:
    clock: Clock
    days: WorkingDays
    ids: Ids
    switches: Switches
    accounts: Accounts
    mandates: Mandates
    register: Register
    events: Events
    seed: int
    bounces: dict[str, deque[Bounce]] = field(default_factory=lambda: defaultdict(deque))
    _upcoming: dict[date, list[Collection]] = field(default_factory=lambda: defaultdict(list))

    def __post_init__(self) -> None:
        self.days.call_daily(CUT_OFF, self._send_to_bacs)
        self.days.call_daily(ANNOUNCEMENT, self._announce)
        self.days.call_daily(POSTING, self._credit)
        self.days.call_daily(LIST_REFRESH, self.register.refresh_list)
        self.days.on_new_holiday.append(self._move_off)

    def cut_off(self, day: date) -> datetime:
        return london(self.days.step(day, -LEAD_DAYS), CUT_OFF)

    def earliest_date(self) -> date:
        day = self.days.step(self.days.roll(self.clock.today), LEAD_DAYS)
        return day if self.clock.now < self.cut_off(day) else self.days.step(day, 1)

    def start(self, schedule: Schedule) -> None:
        """Book the schedule, with a collection for each payment that is still to come."""
        self.register.add_schedule(schedule)
        for n in range(schedule.payments):
            day = self.days.roll(nth_date(schedule.date, schedule.frequency, n))
            if self.clock.now < london(day, POSTING):
                self._present(schedule, day)

    def represent(self, unpaid: Collection) -> Collection:
        if unpaid.status != "REPRESENTABLE":
            raise ValueError(f"{unpaid.id} is {unpaid.status}, so cannot be presented again")
        unpaid.status = "REPRESENTED"
        if self.switches.reports_represented:
            self._report(unpaid)
        again = self._present(self.register.schedules[unpaid.schedule_id], self.earliest_date())
        again.represents = unpaid.id
        again.names_schedule = self.switches.retry_keeps_schedule_id
        if self.switches.retry_keeps_original_date:
            again.original_date = unpaid.original_date
        if self.switches.retry_keeps_id:
            again.reused_id, unpaid.replaced_by = unpaid.reported_id, again
        return again

    def cancel(self, schedule: Schedule) -> bool:
        """End the schedule, unless all that is left of it has gone to Bacs. Say whether it did."""
        left = [each for each in schedule.collections if not each.cancelled]
        if left and not any(each.status == "SCHEDULED" for each in left):
            return False
        schedule.status = "CANCELLED"
        if self.switches.cancels_items_with_schedule:
            self._cancel_waiting(schedule)
        return True

    def cancel_item(self, collection: Collection) -> None:
        collection.cancelled = True
        collection.status = self.switches.cancellation_status
        if collection.status == "FAILED":
            self._report(collection)

    def change_mandate(self, mandate: Mandate, status: str, reason: str | None) -> None:
        old_status = mandate.status
        if status == old_status:
            return
        self.mandates.set_status(mandate, status)
        # Modulr documents no event for a suspension.
        if status != "SUSPENDED":
            self.events.mandate_changed(mandate, old_status, reason)
        if status in ("CANCELLED", "REJECTED"):
            for schedule in self.register.schedules_of(mandate.id):
                self._cancel_waiting(schedule)

    def _cancel_waiting(self, schedule: Schedule) -> None:
        for collection in schedule.collections:
            if collection.status == "SCHEDULED":
                schedule.status = "CANCELLED"
                self.cancel_item(collection)

    def _present(self, schedule: Schedule, day: date) -> Collection:
        collection = Collection(
            id=self.ids.next("K", schedule.id, day),
            schedule_id=schedule.id,
            mandate_id=schedule.mandate_id,
            account_id=self.mandates[schedule.mandate_id].account_id,
            date=day,
            original_date=day,
            pence=schedule.pence,
            status="SCHEDULED" if self.clock.now < self.cut_off(day) else "PROCESSING",
        )
        self.register.add_collection(collection)
        self._upcoming[day].append(collection)
        return collection

    def _move_off(self, holiday: date) -> None:
        day = self.days.roll(holiday)
        for collection in self._upcoming.pop(holiday, ()):
            if not collection.cancelled:
                self.register.redate(collection, day)
                self._upcoming[day].append(collection)

    def _send_to_bacs(self) -> None:
        # Nearer dates are included because a new holiday can pull a cut-off into the past.
        for ahead in range(1, LEAD_DAYS + 1):
            for collection in self._upcoming.get(self.days.step(self.clock.today, ahead), ()):
                if collection.status == "SCHEDULED":
                    collection.status = "PROCESSING"

    def _announce(self) -> None:
        day = self.days.step(self.clock.today, 1)
        for account_id, batch in _live_by_account(self._upcoming.get(day, ())).items():
            self.events.collections_due(account_id, day, sum(each.pence for each in batch))

    def _credit(self) -> None:
        """Day 3: every item is credited, those that will bounce included."""
        due = self._upcoming.pop(self.clock.today, ())
        for account_id, batch in _live_by_account(due).items():
            payment_id = self.ids.next(f"{account_id}_")
            for collection in batch:
                collection.status = "PROCESSING"
                collection.debited = True
                collection.payment_id = payment_id
            total = sum(each.pence for each in batch)
            credit = self.accounts.post(account_id, "PI_DD", total, payment_id, "collections")
            self.events.credited(credit, payer="")
            self.days.call_after(1, RETURNS, partial(self._decide, batch))

    def _decide(self, batch: list[Collection]) -> None:
        """Day 4: most returns arrive. The rest of the batch is a success on day 5."""
        bounces = [(each, bounce) for each in batch if (bounce := self._bounce_for(each))]
        late = [(each, bounce) for each, bounce in bounces if bounce.late]
        self._return([(each, bounce) for each, bounce in bounces if not bounce.late])
        self.days.call_after(1, SUCCESSES, partial(self._succeed, batch))
        self.days.call_after(1, LATE_RETURNS, partial(self._return, late))

    def _bounce_for(self, collection: Collection) -> Bounce | None:
        if scripted := self.bounces.get(collection.mandate_id):
            return scripted.popleft()
        on_time, late = self.switches.unpaid_rate, self.switches.late_return_rate
        if not on_time and not late:
            return None
        # Seeded for each debit, so the order in which concurrent requests came cannot matter.
        luck = random.Random(f"{self.seed} {collection.mandate_id} {collection.date}")
        draw = luck.random()
        if draw >= on_time + late:
            return None
        return Bounce(unpaid_reason(luck.choice(self.switches.unpaid_reasons)), draw >= on_time)

    def _succeed(self, batch: list[Collection]) -> None:
        for collection in batch:
            if not collection.unpaid:
                collection.status = "SUCCESS"
                self._report(collection)
            elif collection.status == "REPRESENTABLE" and self.switches.representable_lapses:
                collection.status = "FAILED"

    def _return(self, bounces: list[tuple[Collection, Bounce]]) -> None:
        for collection, bounce in bounces:
            reason = bounce.reason
            collection.reason = reason if self.switches.reasons_as_in_table else spelt_out(reason)
            collection.late = bounce.late
            collection.status = "REPRESENTABLE" if reason.representable else "FAILED"
            self._report(collection)
            mandate = self.mandates[collection.mandate_id]
            if reason.mandate_status and mandate.status in ("ACTIVE", "SUSPENDED"):
                self.change_mandate(mandate, reason.mandate_status, reason.code)
            self.days.call_after(1, POSTING, partial(self._take_back, collection))

    def _take_back(self, unpaid: Collection) -> None:
        reference = self.mandates[unpaid.mandate_id].reference
        self.accounts.post(unpaid.account_id, "ARUDD_RETURN", -unpaid.pence, unpaid.id, reference)

    def _report(self, collection: Collection) -> None:
        self.events.collection_status(collection, self.mandates[collection.mandate_id])


def _live_by_account(collections: Iterable[Collection]) -> dict[str, list[Collection]]:
    batches = defaultdict(list)
    # They were booked in the order of the client's threads, which no seed repeats.
    for collection in sorted(collections, key=attrgetter("mandate_id", "id")):
        if not collection.cancelled:
            batches[collection.account_id].append(collection)
    return batches
