"""Schedules and collections, indexed for every way in which they are asked for."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from datetime import date
from operator import attrgetter

from bacs.sandbox.simulator.modulr.books import Collection, Schedule
from bacs.sandbox.simulator.modulr.listings import Listings


class Register:
    def __init__(self) -> None:
        self.schedules: dict[str, Schedule] = {}
        self.collections: dict[str, Collection] = {}
        self._schedules_by_mandate: dict[str, list[Schedule]] = defaultdict(list)
        self._by_mandate: dict[str, list[Collection]] = defaultdict(list)
        self._by_account_and_date: dict[str, dict[date, dict[str, Collection]]] = defaultdict(dict)
        self._listings: Listings[Collection] = Listings()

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
                for row in candidates
                if row.account_id == account_id
                and start <= row.date <= end
                and kind in (None, row.type)
            )
            return sorted(rows, key=attrgetter("date", "id") if by_date else attrgetter("id"))

        return self._listings.get((account_id, mandate_id, kind, start, end, by_date), select)

    def _file_by_date(self, row: Collection) -> None:
        self._by_account_and_date[row.account_id].setdefault(row.date, {})[row.id] = row
        self._listings.forget()
