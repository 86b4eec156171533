"""The items of cancelled schedules. Modulr does not say that an item goes with its schedule."""

from collections.abc import Container, Mapping, Sequence
from dataclasses import replace
from datetime import date, timedelta

from bacs.core import london
from bacs.core.calendar import Calendar
from bacs.core.instalments import label_in_key
from bacs.core.london import Clock
from bacs.core.submission import Queued, Schedule
from bacs.providers.http import RefusedError, UnknownOutcomeError
from bacs.providers.modulr import Item, Modulr

# How Modulr lists an item that was cancelled.
_GONE = ("CANCELLED", "FAILED")
# An item has its outcome on Bacs day 5, two working days after its date, in the list of 10:30.
_LISTED_WITHIN_WORKING_DAYS = 3
# Longer than that, even over Easter.
_LATELY = timedelta(days=10)


class StaleListError(UnknownOutcomeError):
    pass


class Items:
    def __init__(self, modulr: Modulr, calendar: Calendar, clock: Clock, *, outlive: bool) -> None:
        self._modulr, self._calendar, self._clock = modulr, calendar, clock
        # An item that Modulr does not list may still be debited, though its schedule is cancelled.
        self._items_outlive = outlive

    def examine(
        self, collection: Queued, held: Sequence[Schedule]
    ) -> tuple[Sequence[Schedule], dict[str, date]]:
        """Cancel what outlives any of these. Returns them, marked, and those that are unproven."""
        ours = (s for s in held if label_in_key(collection.mandate_id, s.external_reference))
        # One that was cancelled long ago has no item left to collect this rent.
        since = min(collection.due_date, london.day_of(self._clock())) - _LATELY
        lately = (s for s in ours if s.is_void and (s.first_date or date.max) >= since)
        dead = dict.fromkeys(collection.dead_schedules, date.max)
        dead = {s.schedule_id: self._first_retry(s) for s in lately} | dead
        survivors = self._cancel_items(collection, dead, since)
        held = [replace(s, item_stands=s.schedule_id in survivors) for s in held]
        return held, self._unproven(collection, held, dead)

    def cancel(self, collection: Queued, schedule_ids: Sequence[str]) -> frozenset[str]:
        """For schedules that have just been cancelled. Returns those whose item did not go."""
        every_item = dict.fromkeys(schedule_ids, date.max)
        return self._cancel_items(collection, every_item, collection.due_date)

    def _first_retry(self, schedule: Schedule) -> date:
        """From this date an item presents the debit again, and may be wanted all the same."""
        if schedule.first_date is None:
            return date.max
        day = self._calendar.collection_date(schedule.first_date)
        return self._calendar.add_working_days(day, _LISTED_WITHIN_WORKING_DAYS)

    def _cancel_items(
        self, collection: Queued, before: Mapping[str, date], since: date
    ) -> frozenset[str]:
        """`before` gives each schedule the date from which its items are left alone."""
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
