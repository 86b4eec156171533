"""The submitter's calls to Modulr: concurrent, and with no database in reach."""

import threading
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field, replace
from datetime import date
from typing import TypeVar

from bacs.core.calendar import Calendar
from bacs.core.errors import BacsError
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
from bacs.providers.modulr import Modulr
from bacs.steps.each_organisation import contained
from bacs.steps.submission.items import Items

# After this many unknowns in a row, ask whether Modulr is up at all.
_SUSPICIOUS_STREAK = 8
# After this many for one organisation, leave it until the next run, even if Modulr is up. Only
# first tries at sending count, so that bad mandates cannot stop later runs from getting past them.
_HOPELESS_STREAK = 64

Result = TypeVar("Result")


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
        self._items = Items(modulr, calendar, clock, outlive=items_outlive)
        # Enough to keep up with the rate limit while Modulr takes two seconds to answer.
        self._threads = min(64, 8 + int(2 * (modulr.requests_per_second or 0)))
        self._lock = threading.Lock()
        self._streak = 0
        self._first_tries_failed: Counter[str] = Counter()
        self._forbidden: set[str] = set()
        self.is_last_try = False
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
            if collection.in_doubt and (refusal.status != 404 or self._may_exist(collection)):
                raise UnknownOutcomeError(str(refusal)) from None
            return Refused(str(refusal))
        return Found(*self._items.examine(collection, held))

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
        survivors = self._items.cancel(collection, result.done)
        result.done = [each for each in result.done if each not in survivors]
        result.refused += sorted(survivors)
        return result

    def _may_exist(self, collection: Queued) -> bool:
        """A 404 may pass. It shows that nothing was booked only if the mandate is unlisted too."""
        try:
            pages = self._modulr.mandates(collection.modulr_account, ids=[collection.mandate_id])
            return any(pages)
        except RefusedError:
            return True

    def _is_forbidden_alone(self, collection: Queued) -> bool:
        """A 403 that lasts, for a few mandates only, is about them and not about our key."""
        with self._lock:
            lasting = self.is_last_try and collection.mandate_id in self._forbidden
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
