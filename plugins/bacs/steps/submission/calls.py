"""The submitter's calls to Modulr: concurrent, and with no database in reach."""

import threading
from collections import Counter
from collections.abc import Callable, Container, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field, replace
from datetime import date, timedelta
from typing import TypeVar

from bacs.core import london
from bacs.core.calendar import Calendar
from bacs.core.errors import BacsError
from bacs.core.instalments import label_in_key
from bacs.core.london import Clock, say_day
from bacs.core.submission import Queued, Schedule
from bacs.providers.http import (
    ForbiddenError,
    ProviderError,
    RateLimitedError,
    RefusedError,
    TooLateError,
    TryAgainError,
    UnknownOutcomeError,
)
from bacs.providers.modulr import Item, Modulr
from bacs.steps.each_organisation import contained

# After this many unknowns in a row, ask whether Modulr is up at all.
_SUSPICIOUS_STREAK = 8
# After this many for one organisation, leave it until the next run, even if Modulr is up. Only
# first tries at sending count, so that bad mandates cannot stop later runs from getting past them.
_HOPELESS_STREAK = 64

# How Modulr lists an item that was cancelled.
_GONE = ("CANCELLED", "FAILED")
# An item has its outcome on Bacs day 5, two working days after its date, in the list of 10:30.
_LISTED_WITHIN_WORKING_DAYS = 3
# Longer than that, even over Easter.
_LATELY = timedelta(days=10)

Result = TypeVar("Result")


class StaleListError(UnknownOutcomeError):
    pass


@dataclass(frozen=True, slots=True)
class Accepted:
    schedule_id: str


@dataclass(frozen=True, slots=True)
class Found:
    """What Modulr holds for a mandate."""

    held: Sequence[Schedule]
    # Cancelled schedules whose item may be live and unlisted, and the day it would be listed by.
    unproven: Mapping[str, date] = field(default_factory=dict)
    # The schedules of the tenancy's other mandates, if they were asked for.
    elsewhere: Mapping[str, Sequence[Schedule]] = field(default_factory=dict)


@dataclass(frozen=True, slots=True)
class Refused:
    words: str
    # A schedule that Modulr booked wrongly, and that we cancelled at once.
    withdrawn: str | None = None


@dataclass(slots=True)
class Cancellations:
    done: list[str] = field(default_factory=list)
    refused: list[str] = field(default_factory=list)
    held: Sequence[Schedule] = ()


@dataclass(frozen=True, slots=True)
class Unknown:
    words: str
    settles_in: float
    # Modulr refused it for now, and a look-up has shown that it holds nothing for the key.
    new_nonce: bool = False


@dataclass(frozen=True, slots=True)
class NotSent:
    pass


LookedUp = Found | Refused | Unknown


class Calls:
    def __init__(
        self,
        modulr: Modulr,
        calendar: Calendar,
        clock: Clock,
        has_lock: Callable[[], bool],
        *,
        items_outlive: bool = False,
    ) -> None:
        self._modulr, self._calendar, self._clock = modulr, calendar, clock
        # False once Postgres has dropped this process, when another may have taken up its work.
        self._has_lock = has_lock
        # An item that Modulr does not list may still be debited, though its schedule is cancelled.
        self._items_outlive = items_outlive
        # Enough to keep up with the rate limit while Modulr takes two seconds to answer.
        self._threads = min(64, 8 + int(2 * (modulr.requests_per_second or 0)))
        self._lock = threading.Lock()
        self._streak = 0
        self._first_tries_failed: Counter[str] = Counter()
        self._forbidden: set[str] = set()
        self.is_last_round = False
        self.stopped_by: ProviderError | None = None
        # The organisations that are left until the next run, and why.
        self.set_aside: dict[str, str] = {}
        self.faults: list[BacsError] = []

    def each(
        self,
        call: Callable[[Queued], Result],
        collections: Sequence[Queued],
        *,
        sending: bool = False,
    ) -> list[Result | Unknown | NotSent]:
        pool = ThreadPoolExecutor(self._threads)
        try:
            return list(pool.map(lambda it: self._guarded(call, it, sending=sending), collections))
        except BaseException:
            self._modulr.stop_waiting()
            raise
        finally:
            # When the task is told to stop, it must not go on working through the batch.
            pool.shutdown(cancel_futures=True)

    def send_all(
        self, collections: Sequence[Queued], is_unchanged: Callable[[Queued], bool]
    ) -> list[Accepted | Found | Refused | Unknown | NotSent]:
        return self.each(lambda it: self._send(it, is_unchanged), collections, sending=True)

    def look_up(self, collection: Queued) -> Found | Refused:
        try:
            held = self._modulr.schedules(collection.mandate_id)
        except ForbiddenError as error:
            if collection.in_doubt or not self._is_forbidden_alone(collection):
                raise
            return Refused(str(error))
        except RefusedError as refusal:
            # A bad signature is a 400 too. Only working credentials make this the mandate's fault.
            self._modulr.check()
            if collection.in_doubt and refusal.status != 404:
                raise UnknownOutcomeError(str(refusal)) from None
            return Refused(str(refusal))
        ours = (s for s in held if label_in_key(collection.mandate_id, s.external_reference))
        # One that was cancelled long ago has no item left to collect this rent.
        since = min(collection.due_date, london.day_of(self._clock())) - _LATELY
        lately = (s for s in ours if s.is_void and (s.first_date or date.max) >= since)
        dead = dict.fromkeys(collection.dead_schedules, date.max)
        dead = {s.schedule_id: self._first_retry(s) for s in lately} | dead
        survivors = self._cancel_items(collection, dead, since)
        held = [replace(s, item_stands=s.schedule_id in survivors) for s in held]
        return Found(held, self._unproven(collection, held, dead))

    def look_up_tenancy(self, collection: Queued) -> Found | Refused:
        """After a restore, another mandate of the tenancy may hold this rent unknown to us."""
        found = self.look_up(collection)
        if isinstance(found, Refused):
            return found
        others = {
            key: self.look_up(replace(collection, mandate_id=key, dead_schedules=()))
            for key in collection.other_mandates
        }
        elsewhere = {key: it.held for key, it in others.items() if isinstance(it, Found)}
        return replace(found, elsewhere=elsewhere)

    def _first_retry(self, schedule: Schedule) -> date:
        """From this date an item presents the debit again, and may be wanted all the same."""
        if schedule.first_date is None:
            return date.max
        day = self._calendar.collection_date(schedule.first_date)
        return self._calendar.add_working_days(day, _LISTED_WITHIN_WORKING_DAYS)

    def _send(
        self, collection: Queued, is_unchanged: Callable[[Queued], bool]
    ) -> Accepted | Found | Refused | Unknown:
        day = collection.collection_date
        cut_off = self._calendar.cut_off(day)

        def in_time() -> bool:
            if self.stopped_by or not self._has_lock():
                return False
            return is_unchanged(collection) and self._clock() < cut_off

        try:
            schedule = self._modulr.create_schedule(
                collection.mandate_id,
                day,
                collection.amount_pence,
                key=collection.key,
                nonce=collection.nonce(day),
                in_time=in_time,
            )
        except (RefusedError, TryAgainError, ForbiddenError) as refusal:
            if isinstance(refusal, ForbiddenError) and not self._is_forbidden_alone(collection):
                raise
            found = self.look_up(collection)
            if isinstance(found, Found) and any(map(collection.is_booked_by, found.held)):
                return found
            if self._clock() >= cut_off:
                raise TooLateError from None
            if isinstance(refusal, TryAgainError):
                return Unknown(str(refusal), self._modulr.breather, new_nonce=True)
            return Refused(str(refusal))
        return self._compare(collection, schedule)

    def cancel(self, collection: Queued) -> Cancellations:
        result = Cancellations()
        for schedule_id in collection.schedules:
            if not self._has_lock():
                raise TooLateError
            try:
                self._modulr.cancel_schedule(schedule_id)
                result.done.append(schedule_id)
            except RefusedError:
                found = self.look_up(collection)
                result.held = found.held if isinstance(found, Found) else ()
                if not any(s.schedule_id == schedule_id and s.is_void for s in result.held):
                    result.refused.append(schedule_id)
        done = dict.fromkeys(result.done, date.max)
        survivors = self._cancel_items(collection, done, collection.due_date)
        result.done = [each for each in result.done if each not in survivors]
        result.refused += sorted(survivors)
        return result

    def _cancel_items(
        self, collection: Queued, before: Mapping[str, date], since: date
    ) -> frozenset[str]:
        """Modulr does not say that an item goes with its schedule. Returns whose did not go.

        `before` gives each schedule the date from which its items are left alone.
        """
        if not before:
            return frozenset()

        def live_items() -> list[Item]:
            items = (it for it in self._items(collection, since) if it.status not in _GONE)
            return [it for it in items if it.day < before.get(str(it.schedule_id), date.min)]

        survivors, refused = set(), set()
        for item in live_items():
            if item.status != "SCHEDULED":
                survivors.add(item.schedule_id)
                continue
            try:
                self._modulr.cancel_item(item.item_id)
            except RefusedError:
                refused.add(item.item_id)
        # The list can be hours old, and Modulr refuses to cancel an item that is already cancelled.
        # So before the cut-off a refusal means that it has gone. Afterwards only a newer list says.
        now = self._clock()
        for item in (it for it in (live_items() if refused else ()) if it.item_id in refused):
            if item.status != "SCHEDULED" or item.day <= london.day_of(now):
                survivors.add(item.schedule_id)
            elif item.day < self._calendar.first_open_date(now):
                raise StaleListError(
                    f"Modulr's list does not yet show whether item {item.item_id} was cancelled"
                )
        return frozenset(map(str, survivors))

    def _unproven(
        self, collection: Queued, held: Sequence[Schedule], dead: Container[str]
    ) -> dict[str, date]:
        """Finding no item proves nothing until the day after its outcome would have been listed."""
        if not self._items_outlive:
            return {}
        cancelled = {
            it.schedule_id: self._calendar.collection_date(it.first_date)
            for it in held
            if it.schedule_id in dead and it.status.upper() == "CANCELLED" and it.first_date
        }
        if not cancelled:
            return {}
        listed = {it.schedule_id for it in self._items(collection, min(cancelled.values()))}
        known_by = {
            schedule_id: self._calendar.add_working_days(day, _LISTED_WITHIN_WORKING_DAYS)
            for schedule_id, day in cancelled.items()
            if schedule_id not in listed
        }
        return {key: day for key, day in known_by.items() if london.day_of(self._clock()) < day}

    def _items(self, collection: Queued, since: date) -> list[Item]:
        since = min(since, london.day_of(self._clock()))
        return self._modulr.items(collection.modulr_account, collection.mandate_id, since)

    def _is_forbidden_alone(self, collection: Queued) -> bool:
        """A 403 that lasts, for a few mandates only, is about them and not about our key."""
        with self._lock:
            lasting = self.is_last_round and collection.mandate_id in self._forbidden
            self._forbidden.add(collection.mandate_id)
            if not lasting or len(self._forbidden) >= _SUSPICIOUS_STREAK:
                return False
        self._modulr.check()
        return True

    def _compare(self, collection: Queued, schedule: Schedule) -> Accepted | Found | Refused:
        """Modulr does not say that it refuses a date it dislikes. It might move it."""
        if schedule.schedule_id in collection.dead_schedules:
            raise UnknownOutcomeError("Modulr replayed its answer for a cancelled schedule")
        if schedule.is_void:
            return Refused(f"Modulr answered with status {schedule.status}", schedule.schedule_id)
        day = schedule.first_date or collection.collection_date
        right_amount = schedule.amount_pence in (None, collection.amount_pence)
        if right_amount and day == collection.collection_date:
            return Accepted(schedule.schedule_id)
        latest = self._calendar.latest_collection_date(collection.notified_date)
        if not (right_amount and collection.notified_date <= day <= latest):
            try:
                self._modulr.cancel_schedule(schedule.schedule_id)
            except RefusedError:
                return Found([schedule])
            what = f"it for {say_day(day)}" if right_amount else "another amount"
            return Refused(f"Modulr booked {what}, so we cancelled it", schedule.schedule_id)
        return Found([schedule])

    def _guarded(
        self, call: Callable[[Queued], Result], collection: Queued, *, sending: bool
    ) -> Result | Unknown | NotSent:
        if self.stopped_by or collection.organisation in self.set_aside:
            return NotSent()
        try:
            result = call(collection)
        except TooLateError:
            return NotSent()
        except RateLimitedError as error:
            # The next call waits for the limit to lift. This is one that has waited in vain.
            self.stopped_by = self.stopped_by or (None if error.status else error)
            return Unknown(str(error), self._modulr.settling_time(error))
        except UnknownOutcomeError as error:
            self._count_unknown(collection, error, sending=sending)
            return Unknown(str(error), self._modulr.settling_time(error))
        except ProviderError as error:
            self.stopped_by = error
            return Unknown(str(error), 0)
        except Exception as error:
            self.faults.append(fault := contained(error))
            return Unknown(str(fault), self._modulr.timeout)
        self._streak = self._first_tries_failed[collection.organisation] = 0
        return result

    def _count_unknown(self, collection: Queued, error: Exception, *, sending: bool) -> None:
        with self._lock:
            self._streak += 1
            self._first_tries_failed[collection.organisation] += sending and not collection.in_doubt
            if self._first_tries_failed[collection.organisation] >= _HOPELESS_STREAK:
                self.set_aside[collection.organisation] = str(error)
            if self._streak % _SUSPICIOUS_STREAK == 0 and not self.stopped_by:
                try:
                    self._modulr.check()
                except ProviderError as outage:
                    self.stopped_by = outage
