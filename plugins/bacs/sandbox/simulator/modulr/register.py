"""Schedules and collections, indexed for every way in which they are asked for."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace
from datetime import date
from operator import attrgetter

from bacs.sandbox.simulator.clock import Clock
from bacs.sandbox.simulator.modulr.books import Collection, Schedule
from bacs.sandbox.simulator.modulr.listings import Listings
from bacs.sandbox.simulator.modulr.switches import Switches


class Register:
    def __init__(self, clock: Clock, switches: Switches) -> None:
        self._clock = clock
        self._switches = switches
        self.schedules: dict[str, Schedule] = {}
        self.collections: dict[str, Collection] = {}
        self._schedules_by_mandate: dict[str, list[Schedule]] = defaultdict(list)
        self._by_mandate: dict[str, list[Collection]] = defaultdict(list)
        self._by_account_and_date: dict[str, dict[date, dict[str, Collection]]] = defaultdict(dict)
        self._listings: Listings[Collection] = Listings()
        self._refreshed_on = date.min

    def add_schedule(self, schedule: Schedule) -> None:
        self.schedules[schedule.id] = schedule
        self._schedules_by_mandate[schedule.mandate_id].append(schedule)

    def add_collection(self, collection: Collection) -> None:
        self.collections[collection.id] = collection
        self.schedules[collection.schedule_id].collections.append(collection)
        self.add_activity(collection)

    def add_activity(self, row: Collection) -> None:
        """List a row. Modulr mixes settled indemnity claims in with the collections."""
        self._by_mandate[row.mandate_id].append(row)
        self._file_by_date(row)

    def redate(self, collection: Collection, day: date) -> None:
        del self._by_account_and_date[collection.account_id][collection.date][collection.id]
        collection.date = day
        self._file_by_date(collection)

    def refresh_list(self) -> None:
        for rows in self._by_mandate.values():
            for row in rows:
                listed = row.as_listed
                if listed is None or (listed.status, listed.date) != (row.status, row.date):
                    row.as_listed = replace(row, as_listed=None)
        self._refreshed_on = self._clock.today
        self._listings.forget()

    def reported_as(self, collection_id: str) -> Collection | None:
        """The latest presentation to be reported under this id."""
        collection = self.collections.get(collection_id)
        while collection and collection.replaced_by:
            collection = collection.replaced_by
        return collection

    def schedules_of(self, mandate_id: str) -> Sequence[Schedule]:
        return self._schedules_by_mandate.get(mandate_id, ())

    def collections_of(self, mandate_id: str) -> list[Collection]:
        return [row for row in self._by_mandate.get(mandate_id, ()) if row.type == "COLLECTION"]

    def activity(
        self,
        account_id: str,
        mandate_id: str | None,
        kind: str | None,
        start: date,
        end: date,
        by_date: bool,
    ) -> Sequence[Collection]:
        at_once = self._switches.lists_changes_at_once
        as_of = self._clock.today if at_once else self._refreshed_on
        last_listed = date.max if self._switches.lists_pending_items else as_of

        def listed(row: Collection) -> Collection | None:
            later = row.replaced_by
            if later and (later.replaced_by or listed(later)):
                return None
            shown = row if at_once else row.as_listed
            return shown if shown and shown.date <= last_listed else None

        def select() -> list[Collection]:
            candidates: Iterable[Collection]
            if mandate_id:
                candidates = self._by_mandate.get(mandate_id, ())
            else:
                days = self._by_account_and_date.get(account_id, {})
                in_range = (rows for day, rows in days.items() if start <= day <= end)
                candidates = (row for rows in in_range for row in rows.values())
            rows = (
                row
                for row in filter(None, map(listed, candidates))
                if row.account_id == account_id
                and start <= row.date <= end
                and kind in (None, row.type)
            )
            order = ("date", "reported_id") if by_date else ("reported_id",)
            return sorted(rows, key=attrgetter(*order))

        query = (account_id, mandate_id, kind, start, end, by_date, at_once, last_listed)
        return self._listings.get(query, select)

    def _file_by_date(self, row: Collection) -> None:
        self._by_account_and_date[row.account_id].setdefault(row.date, {})[row.id] = row
        self._listings.forget()
