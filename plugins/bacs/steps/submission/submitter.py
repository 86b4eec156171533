"""The write-ahead loop: look up, commit the intent, call Modulr, commit the answer.

Work that an earlier run abandoned is finished by this same loop. There is no repair path.
"""

import time
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import date

from bacs.core import london
from bacs.core import submission as rules
from bacs.core.money import say_pounds
from bacs.core.submission import Queued
from bacs.db import Database
from bacs.providers.http import ProviderError
from bacs.providers.modulr import Modulr
from bacs.steps import organisations
from bacs.steps.holidays import load_calendar
from bacs.steps.schedules import record_found
from bacs.steps.submission.answers import Answer, commit_answers
from bacs.steps.submission.calls import Accepted, Calls, Cancellations, Found, Refused, Unknown
from bacs.steps.submission.intents import commit_intents

# Modulr advises about three tries. After that the task fails, and the next run carries on.
_ROUNDS = 3
_LARGEST_BATCH = 1000


@dataclass
class Submitted:
    amount_pence: int = 0
    dates: set[date] = field(default_factory=set)
    # submitted, adopted, cancelled, rejected and missed.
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
        self.calls = Calls(modulr, self.calendar, db.now)
        # Half a time-out's worth, so that a batch is over before its intents are taken for dead.
        rate = modulr.requests_per_second
        paced = int(rate * modulr.timeout / 2) + 1 if rate else _LARGEST_BATCH
        self.batch_size = min(paced, _LARGEST_BATCH)
        self.summary = Submitted()
        self.unknowns: Counter[str] = Counter()

    def run(self) -> Submitted:
        if not self.calendar.is_working_day(self.today):
            return self.summary
        for _ in range(_ROUNDS):
            if not self._round():
                break
        if self.unknowns:
            raise ProviderError(
                f"{self.summary}. The outcome of {self.unknowns.total():,} more is unknown, and "
                f"the next run will look them up. For example: {next(iter(self.unknowns))}."
            )
        return self.summary

    def _round(self) -> bool:
        """One pass through the queue, earliest cut-off first. True if another is needed."""
        with self.db.reading() as tx:
            in_flight = tx.value("submission/seconds_in_flight", connection=self.connection)
        time.sleep(min(in_flight, self.modulr.timeout))
        self.unknowns.clear()
        again, after = False, (date.min, 0)
        while True:
            with self.db.reading() as tx:
                ids = tx.column(
                    "submission/next_batch",
                    connection=self.connection,
                    after_date=after[0],
                    after_id=after[1],
                    limit=self.batch_size,
                )
                batch = [Queued(*row) for row in tx.rows("submission/queued", ids=ids)]
            if not batch:
                break
            after = (batch[-1].collection_date, batch[-1].collection_id)
            again |= self._work(batch)
            if self.calls.stopped_by:
                raise self.calls.stopped_by
        if self.unknowns:
            self.modulr.check()
        return again or bool(self.unknowns)

    def _work(self, batch: Sequence[Queued]) -> bool:
        ready, looked_up = self._look_up(batch)
        found = {mandate: f.held for mandate, f in looked_up.items() if isinstance(f, Found)}
        with self.db.writing() as tx:
            now = self.db.now()
            self.summary.counts["adopted"] += record_found(tx, found, self.calendar, now)
            if self.calls.stopped_by:
                return False
            # Read again under the lock: a mandate may have been suspended during the look-ups.
            current = [Queued(*row) for row in tx.rows("submission/queued", ids=ready)]
            intents = commit_intents(
                tx, current, looked_up, self.calendar, now, timeout=self.modulr.timeout
            )
        answers: list[tuple[Queued, Answer]] = [
            *zip(intents.cancels, self.calls.each(self.calls.cancel, intents.cancels), strict=True),
            *zip(intents.sends, self.calls.each(self.calls.send, intents.sends), strict=True),
        ]
        with self.db.writing() as tx:
            again = commit_answers(tx, answers, self.calendar, self.db.now())
        self.summary.counts.update(c.submission for c in intents.closures if c.submission)
        self._tally(answers)
        return again or intents.deferred > 0

    def _look_up(self, batch: Sequence[Queued]) -> tuple[list[int], dict[str, Found | Refused]]:
        """The collections that can now be decided, and what Modulr holds for the unusual ones."""
        now = self.db.now()
        due = [c for c in batch if not rules.is_waiting(c, now, self.calendar)]
        unusual = {
            c.mandate_id: c
            # One call serves a mandate. If any of its collections is in doubt, that one makes it.
            for c in sorted(due, key=lambda c: c.in_doubt)
            if self._may_be_forgotten(c) or not rules.is_ordinary(c, now, self.calendar)
        }
        results = self.calls.each(self.calls.look_up, list(unusual.values()))
        looked_up: dict[str, Found | Refused] = {}
        for mandate_id, result in zip(unusual, results, strict=True):
            if isinstance(result, Found | Refused):
                looked_up[mandate_id] = result
            elif isinstance(result, Unknown):
                self.unknowns[result.words] += 1
        failed = unusual.keys() - looked_up.keys()
        return [c.collection_id for c in due if c.mandate_id not in failed], looked_up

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
