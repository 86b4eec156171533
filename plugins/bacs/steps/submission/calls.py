"""The submitter's calls to Modulr: concurrent, and with no database in reach."""

import threading
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from typing import TypeVar

from bacs.core.calendar import Calendar
from bacs.core.london import Clock, say_day
from bacs.core.submission import Queued, Schedule
from bacs.providers.http import (
    ProviderError,
    RefusedError,
    TooLateError,
    TryAgainError,
    UnknownOutcomeError,
)
from bacs.providers.modulr import Modulr

# After this many unknowns in a row, ask whether Modulr is up at all.
_SUSPICIOUS_STREAK = 8
# After this many, stop even if it is. Only first tries at sending count, so that a run of bad
# mandates cannot keep every later run from getting past them.
_HOPELESS_STREAK = 64

Result = TypeVar("Result")


@dataclass(frozen=True, slots=True)
class Accepted:
    schedule_id: str


@dataclass(frozen=True, slots=True)
class Found:
    """What Modulr holds for a mandate."""

    held: Sequence[Schedule]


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


class Calls:
    def __init__(self, modulr: Modulr, calendar: Calendar, clock: Clock) -> None:
        self._modulr, self._calendar, self._clock = modulr, calendar, clock
        # Enough to keep up with the rate limit while Modulr takes two seconds to answer.
        self._threads = min(64, 8 + int(2 * (modulr.requests_per_second or 0)))
        self._lock = threading.Lock()
        self._streak = self._fresh_streak = 0
        self.stopped_by: ProviderError | None = None

    def each(
        self, call: Callable[[Queued], Result], collections: Sequence[Queued]
    ) -> list[Result | Unknown | NotSent]:
        pool = ThreadPoolExecutor(self._threads)
        try:
            return list(pool.map(lambda collection: self._guarded(call, collection), collections))
        except BaseException:
            self._modulr.stop_waiting()
            raise
        finally:
            # When the task is told to stop, it must not go on working through the batch.
            pool.shutdown(cancel_futures=True)

    def look_up(self, collection: Queued) -> Found | Refused:
        try:
            return Found(self._modulr.schedules(collection.mandate_id))
        except RefusedError as refusal:
            # A bad signature is a 400 too. Only working credentials make this the mandate's fault.
            self._modulr.check()
            if collection.in_doubt and refusal.status != 404:
                raise UnknownOutcomeError(str(refusal)) from None
            return Refused(str(refusal))

    def send(self, collection: Queued) -> Accepted | Found | Refused | Unknown:
        day = collection.collection_date
        cut_off = self._calendar.cut_off(day)

        def in_time() -> bool:
            return self.stopped_by is None and self._clock() < cut_off

        try:
            schedule = self._modulr.create_schedule(
                collection.mandate_id,
                day,
                collection.amount_pence,
                key=collection.key,
                nonce=collection.nonce(day),
                in_time=in_time,
            )
        except (RefusedError, TryAgainError) as refusal:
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
            try:
                self._modulr.cancel_schedule(schedule_id)
                result.done.append(schedule_id)
            except RefusedError:
                found = self.look_up(collection)
                result.held = found.held if isinstance(found, Found) else ()
                if not any(s.schedule_id == schedule_id and s.is_void for s in result.held):
                    result.refused.append(schedule_id)
        return result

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
        self, call: Callable[[Queued], Result], collection: Queued
    ) -> Result | Unknown | NotSent:
        if self.stopped_by:
            return NotSent()
        try:
            result = call(collection)
        except TooLateError:
            return NotSent()
        except UnknownOutcomeError as error:
            self._count_unknown(error, first_send=call == self.send and not collection.in_doubt)
            return Unknown(str(error), self._modulr.settling_time(error))
        except ProviderError as error:
            self.stopped_by = error
            return Unknown(str(error), 0)
        self._streak = self._fresh_streak = 0
        return result

    def _count_unknown(self, error: UnknownOutcomeError, *, first_send: bool) -> None:
        with self._lock:
            self._streak += 1
            self._fresh_streak += first_send
            if self._fresh_streak >= _HOPELESS_STREAK:
                self.stopped_by = ProviderError(f"Modulr is failing every request ({error}).")
            elif self._streak % _SUSPICIOUS_STREAK == 0 and not self.stopped_by:
                try:
                    self._modulr.check()
                except ProviderError as outage:
                    self.stopped_by = outage
