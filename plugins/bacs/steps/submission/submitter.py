"""The write-ahead loop: look up, commit the intent, call Modulr, commit the answer.

Work that an earlier run abandoned is finished by this same loop. There is no repair path.
"""

import time
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from datetime import date
from typing import TypeVar

from bacs.core import london
from bacs.core import submission as rules
from bacs.core.calendar import OutsideCalendarError
from bacs.core.errors import BacsError
from bacs.core.money import say_pounds
from bacs.core.submission import Queued
from bacs.db import Database, Transaction, TransientError
from bacs.providers.http import ProviderError
from bacs.providers.modulr import Modulr
from bacs.steps import organisations, selection
from bacs.steps.each_organisation import UnexpectedError, contained
from bacs.steps.holidays import load_calendar
from bacs.steps.notices.told import mark_unnotified
from bacs.steps.submission.answers import Answer, commit_answers
from bacs.steps.submission.calls import (
    Accepted,
    Calls,
    Cancellations,
    Found,
    LookedUp,
    NotSent,
    Refused,
    Unknown,
)
from bacs.steps.submission.changes import Changes
from bacs.steps.submission.intents import commit_intents
from bacs.steps.submission.items import StaleListError
from bacs.steps.submission.queue import Queue
from bacs.steps.unpaid.retrying import Retrier

# Modulr advises about three tries. After that the task fails, and the next run carries on.
_TRIES = 3
# One round can leave work for the next, as a cancellation leaves its debit to be sent again.
_CLEAN_ROUNDS = 3
_LARGEST_BATCH = 1000

Item = TypeVar("Item")
Result = TypeVar("Result")


@dataclass
class Submitted:
    amount_pence: int = 0
    dates: set[date] = field(default_factory=set)
    # submitted, adopted, cancelled, rejected, missed, retried and not retried.
    counts: Counter[str] = field(default_factory=Counter)

    def __str__(self) -> str:
        parts = [f"{self.counts['submitted']:,} submitted", say_pounds(self.amount_pence)]
        if self.dates:
            parts.append("for " + " and ".join(map(london.say_day, sorted(self.dates))))
        others = (f"{n:,} {what}" for what, n in self.counts.items() if n and what != "submitted")
        return "; ".join([", ".join(parts), *others])


def modulr_connections(db: Database) -> list[str]:
    with db.reading() as tx:
        return sorted({each.modulr_connection for each in organisations.load_all(tx)})


def submit(db: Database, modulr: Modulr, connection: str = "modulr") -> Submitted:
    """Work through the queue of every organisation that uses this Modulr connection."""
    with db.exclusively(f"submitting with {modulr.key_id}"):
        return _Submitter(db, modulr, connection).run()


class _Submitter:
    def __init__(self, db: Database, modulr: Modulr, connection: str) -> None:
        self.db, self.modulr, self.connection = db, modulr, connection
        self.today = london.day_of(db.now())
        with db.writing() as tx:
            self.calendar = load_calendar(tx)
            self.restarted_on = tx.value("submission/last_restart", today=self.today)
            everyone = organisations.load_all(tx)
            wary = modulr.items_outlive_schedules or tx.value("submission/has_an_item_outlived")
        self.organisations = [it for it in everyone if it.modulr_connection == connection]
        self.calls = Calls(
            modulr, self.calendar, db.now, db.still_holds_its_locks, items_outlive=wary
        )
        # Half a time-out's worth, so that a batch is over before its intents are taken for dead.
        rate = modulr.requests_per_second
        paced = int(rate * modulr.timeout / 2) + 1 if rate else _LARGEST_BATCH
        self.batch_size = min(paced, _LARGEST_BATCH)
        self.summary = Submitted()
        self.unknowns: Counter[str] = Counter()
        self.faults: list[BacsError] = []

    def run(self) -> Submitted:
        if not self.calendar.is_working_day(self.today):
            return self.summary
        selection.select_latecomers(self.db, self.organisations)
        self._go_round()
        self._retry_unpaid()
        for fault in (*self.faults, *self.calls.faults):
            if isinstance(fault, UnexpectedError):
                raise UnexpectedError(f"{self.summary}. It could not finish for some: {fault}")
        if set_aside := self.calls.set_aside:
            causes = " | ".join(f"{name}: {cause}" for name, cause in set_aside.items())
            raise ProviderError(f"{self.summary}. Modulr is failing every request for {causes}.")
        if self.unknowns:
            raise ProviderError(
                f"{self.summary}. The outcome of {self.unknowns.total():,} more is unknown, and "
                f"the next run will look them up. For example: {next(iter(self.unknowns))}."
            )
        return self.summary

    def _go_round(self) -> None:
        """Rounds in which a call failed are counted apart, so that work keeps all that it needs."""
        failed = clean = 0
        while failed < _TRIES and clean < _CLEAN_ROUNDS:
            self.calls.is_last_try = failed == _TRIES - 1
            if not self._round():
                return
            failed += bool(self.unknowns)
            clean += not self.unknowns

    def _retry_unpaid(self) -> None:
        """Last, because a retry loses nothing by waiting a day, and an instalment may."""
        retrier = Retrier(self.db, self.modulr, self.calendar)
        retrier.run(self.connection)
        self.summary.counts += retrier.counts
        self.faults += retrier.failures
        self.unknowns.update(map(str, retrier.failures))

    def _round(self) -> bool:
        """One pass through the queue, earliest cut-off first. True if another is needed."""
        with self.db.reading() as tx:
            in_flight = tx.value("submission/seconds_in_flight", connection=self.connection)
        time.sleep(min(in_flight, self.modulr.timeout))
        self.unknowns.clear()
        again, queue = False, Queue([it.organisation for it in self.organisations])
        while True:
            with self.db.reading() as tx:
                batch = queue.next_batch(tx, self.batch_size, leave_out=self.calls.set_aside)
                batch = mark_unnotified(tx, batch)
            if not batch:
                break
            again |= self._work(batch)
            if self.calls.stopped_by:
                raise self.calls.stopped_by
        if self.unknowns:
            self.modulr.check()
        return again or bool(self.unknowns)

    def _work(self, batch: Sequence[Queued]) -> bool:
        ready, looked_up = self._look_up(batch)
        if self.calls.stopped_by:
            return False
        with self.db.writing() as tx:
            now, timeout = self.db.now(), self.modulr.timeout
            decided = list(
                self._contained(
                    tx,
                    ready,
                    lambda some: commit_intents(
                        tx, some, looked_up, self.calendar, now, timeout=timeout
                    ),
                )
            )
        cancels = [it for intents in decided for it in intents.cancels]
        sends = [it for intents in decided for it in intents.sends]
        changes = Changes(self.db, sends)
        answers: list[tuple[Queued, Answer]] = [
            *zip(cancels, self.calls.each(self.calls.cancel, cancels), strict=True),
            *zip(sends, self.calls.send_all(sends, changes.is_unchanged), strict=True),
        ]
        with self.db.writing() as tx:
            now = self.db.now()
            again = list(
                self._contained(
                    tx, answers, lambda some: commit_answers(tx, some, self.calendar, now)
                )
            )
        for intents in decided:
            self.summary.counts["adopted"] += intents.adopted
            self.summary.counts.update(c.submission for c in intents.closures if c.submission)
            self.unknowns.update(intents.unknowns)
        self._tally(answers)
        return any(again) or any(intents.deferred for intents in decided)

    def _contained(
        self, tx: Transaction, items: Sequence[Item], commit: Callable[[Sequence[Item]], Result]
    ) -> Iterator[Result]:
        """If one collection cannot be written down, the rest of its batch still are."""
        if not items:
            return
        try:
            with tx.connection.begin_nested():
                result = commit(items)
        except Exception as error:
            if len(items) == 1:
                self.faults.append(contained(error))
                self.unknowns[str(self.faults[-1])] += 1
                return
            if isinstance(error, TransientError) or tx.connection.invalidated:
                raise
            yield from self._contained(tx, items[: len(items) // 2], commit)
            yield from self._contained(tx, items[len(items) // 2 :], commit)
        else:
            yield result

    def _look_up(self, batch: Sequence[Queued]) -> tuple[list[Queued], dict[str, LookedUp]]:
        """The collections that can now be decided, and what Modulr holds for the unusual ones."""
        due, unusual = [], set()
        for collection in batch:
            try:
                if not self._is_waiting(collection):
                    if not self._is_ordinary(collection):
                        unusual.add(collection.mandate_id)
                    due.append(collection)
            except OutsideCalendarError as error:
                self.unknowns[str(error)] += 1
        askers = _one_for_each_mandate([it for it in due if it.mandate_id in unusual])
        results = self.calls.each(self._ask, askers)
        looked_up = {
            it.mandate_id: result
            for it, result in zip(askers, results, strict=True)
            if not isinstance(result, NotSent)
        }
        not_asked = unusual - looked_up.keys()
        return [it for it in due if it.mandate_id not in not_asked], looked_up

    def _ask(self, collection: Queued) -> Found | Refused | NotSent:
        try:
            if self._may_be_forgotten(collection):
                return self.calls.look_up_tenancy(collection)
            return self.calls.look_up(collection)
        except StaleListError:
            # Nothing has failed. A run after the list's refresh will decide.
            return NotSent()

    def _is_waiting(self, collection: Queued) -> bool:
        if rules.waits_only_for_notice(collection) and not self._may_be_forgotten(collection):
            return True
        return rules.is_waiting(collection, self.db.now(), self.calendar)

    def _is_ordinary(self, collection: Queued) -> bool:
        return not self._may_be_forgotten(collection) and rules.is_ordinary(
            collection, self.db.now(), self.calendar
        )

    def _may_be_forgotten(self, collection: Queued) -> bool:
        """A restored database cannot tell what it has lost. So after any restart, everything is
        looked up until whatever was on its way has been collected, and has shown up in a poll.
        """
        doubted_from = self.calendar.subtract_working_days(self.today, collection.window_days + 2)
        return self.restarted_on is not None and self.restarted_on >= doubted_from

    def _tally(self, answers: Sequence[tuple[Queued, Answer]]) -> None:
        for collection, answer in answers:
            if isinstance(answer, Accepted | Found):
                self.summary.counts["submitted"] += 1
                self.summary.amount_pence += collection.amount_pence
                self.summary.dates.add(collection.collection_date)
            elif isinstance(answer, Refused):
                self.summary.counts["rejected"] += 1
            elif isinstance(answer, Cancellations):
                self.summary.counts["cancelled"] += len(answer.done)
            elif isinstance(answer, Unknown):
                self.unknowns[answer.words] += 1


def _one_for_each_mandate(collections: Sequence[Queued]) -> list[Queued]:
    """One look-up serves a mandate, and is made with all the doubts of its collections."""
    askers: dict[str, Queued] = {}
    for it in collections:
        askers[it.mandate_id] = it.with_doubts_of(askers.get(it.mandate_id, it))
    return list(askers.values())
