"""The submitter's retries: look the item up, commit the intent, call Modulr, commit the answer.

They go one at a time, so that a settlement made at any moment before a call stops that call.
"""

from collections import Counter
from collections.abc import Callable, Sequence
from datetime import date

from bacs.core import retries
from bacs.core.calendar import Calendar
from bacs.core.errors import BacsError
from bacs.core.retries import Bounce, Outlook, Prospect, State
from bacs.db import Database
from bacs.providers.http import RateLimitedError, RefusedError, TooLateError
from bacs.providers.modulr import Item, Modulr
from bacs.steps.each_organisation import contained
from bacs.steps.unpaid.bounces import load_outlook, load_outlooks

# After this many failures in a row, the rest of an organisation's retries wait for the next run.
_HOPELESS_STREAK = 8


class Retrier:
    """Run it under the submitter's named lock."""

    def __init__(self, db: Database, modulr: Modulr, calendar: Calendar) -> None:
        self._db, self._modulr, self._calendar = db, modulr, calendar
        self.counts: Counter[str] = Counter()
        self.failures: list[BacsError] = []

    def run(self, connection: str) -> None:
        with self._db.reading() as tx:
            outlooks = load_outlooks(
                tx, self._db.now(), self._calendar, connection=connection, retriable=True
            )
        streaks: Counter[str] = Counter()
        # Those that have failed before go last, so that they cannot keep the others waiting.
        for it in sorted(outlooks, key=lambda each: each.bounce.calls):
            organisation = it.bounce.organisation
            if not (work := self._work_for(it)) or streaks[organisation] >= _HOPELESS_STREAK:
                continue
            try:
                work(it.bounce)
                streaks[organisation] = 0
            except RateLimitedError:
                raise
            except Exception as error:
                self.failures.append(contained(error))
                streaks[organisation] += 1
                self._modulr.check()

    def _work_for(self, it: Outlook) -> Callable[[Bounce], None] | None:
        bounce = it.bounce
        if it.prospect is Prospect.UNDER_WAY and it.debit_on and bounce.is_at_modulr:
            in_time = self._db.now() < self._calendar.cut_off(it.debit_on)
            if bounce.must_not_be_debited and in_time:
                return self._cancel
        if bounce.state == State.IN_DOUBT and not bounce.presented_again_on:
            return self._resolve_doubt
        return self._retry if self._is_due(it) else None

    def _is_due(self, it: Outlook) -> bool:
        return it.call_from is not None and it.call_from <= self._db.now()

    def _resolve_doubt(self, it: Bounce) -> None:
        assert it.called_at
        list_is_fresh = self._db.now() >= retries.listed_by(it.called_at, self._calendar)
        items = self._items(it)
        if _was_presented_again(it, items):
            self._conclude(it, State.SENT)
        elif _unpaid_item(it, items) and list_is_fresh:
            self._conclude(it, State.WAITING)
            self._call_if_representable(it, items)

    def _retry(self, it: Bounce) -> None:
        self._call_if_representable(it, self._items(it))

    def _call_if_representable(self, it: Bounce, items: Sequence[Item]) -> None:
        item = _unpaid_item(it, items)
        if _was_presented_again(it, items):
            # By someone at Modulr, or by a call that a restore has lost. A poll will show the rest.
            self._conclude(it, State.REFUSED, "Modulr has already been asked to present it again")
        elif item is None or item.status != "REPRESENTABLE":
            listed = f"lists it as {item.status}" if item else "does not list it"
            self._conclude(it, State.REFUSED, f"Modulr {listed}")
        elif intent := self._commit_intent(it):
            self._call(*intent, item.item_id)

    def _commit_intent(self, looked_up: Bounce) -> tuple[Bounce, date] | None:
        """Everything is judged again under the write lock, which a settlement also takes."""
        with self._db.writing() as tx:
            now = self._db.now()
            it = load_outlook(
                tx, looked_up.mandate_id, looked_up.collection_id, now, self._calendar
            )
            if not (it and it.debit_on and self._is_due(it)):
                return None
            if it.bounce.presentation != looked_up.presentation:
                return None
            tx.run(
                "unpaid/intend",
                collection_id=it.bounce.collection_id,
                presentation=it.bounce.presentation,
                expected_on=it.debit_on,
                now=now,
            )
        return it.bounce._replace(called_at=now, expected_on=it.debit_on), it.debit_on

    def _call(self, it: Bounce, debit_on: date, item_id: str) -> None:
        """Any error but these leaves it in doubt."""
        cut_off = self._calendar.cut_off(debit_on)

        def in_time() -> bool:
            # A request may wait minutes for Modulr's rate limit, and be settled meanwhile.
            with self._db.reading() as tx:
                latest = load_outlook(
                    tx, it.mandate_id, it.collection_id, self._db.now(), self._calendar
                )
            if latest is None or latest.bounce.must_not_be_debited:
                return False
            return self._db.still_holds_its_locks() and self._db.now() < cut_off

        try:
            self._modulr.represent(item_id, nonce=it.nonce, in_time=in_time)
        except TooLateError:
            self._conclude(it, State.WAITING)
        except RefusedError as refusal:
            # A bad signature is a 400 too. Only working credentials make this a real refusal.
            self._modulr.check()
            self._conclude(it, State.REFUSED, str(refusal))
            self.counts["not retried"] += 1
        else:
            self._conclude(it, State.SENT)
            self.counts["retried"] += 1

    def _cancel(self, it: Bounce) -> None:
        """Modulr gives no id for a retry, so it can be cancelled only once it is listed."""
        items = self._items(it)
        schedule_ids = {None, *(item.schedule_id for item in items if item.item_id == it.item_id)}
        theirs = [
            item
            for item in items
            if (item.status, item.amount_pence) == ("SCHEDULED", it.amount_pence)
            and item.day == (it.presented_again_on or it.expected_on)
            and item.schedule_id in schedule_ids
        ]
        if len(theirs) != 1:
            return
        try:
            self._modulr.cancel_item(theirs[0].item_id)
        except RefusedError:
            self._modulr.check()
            return
        self._conclude(it, State.CANCELLED)
        self.counts["cancelled"] += 1

    def _items(self, it: Bounce) -> list[Item]:
        return self._modulr.items(it.modulr_account, it.mandate_id, it.first_presented_on)

    def _conclude(self, it: Bounce, state: State, refusal: str | None = None) -> None:
        with self._db.writing() as tx:
            tx.run(
                "unpaid/conclude",
                collection_id=it.collection_id,
                presentation=it.presentation,
                state=str(state),
                called_at=it.called_at,
                expected_on=it.expected_on,
                refusal=refusal,
            )


def _unpaid_item(it: Bounce, items: Sequence[Item]) -> Item | None:
    listed = (item for item in items if item.item_id == it.item_id)
    return max(listed, key=lambda item: item.day, default=None)


def _was_presented_again(it: Bounce, items: Sequence[Item]) -> bool:
    """A retry may be a later item of the same schedule, or may take the unpaid item's own id."""
    if not (unpaid := _unpaid_item(it, items)):
        return False
    return (
        unpaid.status in ("REPRESENTED", "SCHEDULED", "PROCESSING", "SUCCESS")
        or unpaid.day > (it.item_day or it.bounced_on)
        or any(
            item.schedule_id == unpaid.schedule_id and item.day > unpaid.day
            for item in items
            if item.schedule_id
        )
    )
