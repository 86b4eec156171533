"""Finding the collection that a person names, and following a change to it through."""

from dataclasses import dataclass
from datetime import date, datetime
from typing import NamedTuple

from bacs.core import revising
from bacs.core.errors import BacsError
from bacs.core.instalments import Days, is_one_off, split_key
from bacs.core.london import say_day
from bacs.core.tenancy import Recorded
from bacs.db import Transaction
from bacs.steps.actions import record_action
from bacs.steps.plans.consequences import Consequences, finish_change
from bacs.steps.plans.loading import A_YEAR, Agreement, load_agreement
from bacs.steps.plans.replanning import Replanned, replan

# A collection's id, or the key of an instalment that may not have one yet: G1-2026-07-01-1M.
CollectionName = int | str


class _Key(NamedTuple):
    mandate_id: str
    instalment: str


@dataclass
class Edit:
    """One person's change to one collection, inside the transaction that makes it."""

    tx: Transaction
    agreement: Agreement
    label: str
    by: str
    reason: str | None
    now: datetime

    @classmethod
    def of(
        cls, tx: Transaction, name: CollectionName, by: str, reason: str | None, now: datetime
    ) -> "Edit":
        text = str(name)
        is_id = text.isascii() and text.isdigit() and len(text) < 19
        found = tx.row_as(_Key, "collections/find", id=int(text)) if is_id else split_key(text)
        if not found:
            raise BacsError(f"There is no collection {name}.")
        mandate_id, label = found
        return cls(tx, load_agreement(tx, mandate_id, now), label, by, reason, now)

    @property
    def recorded(self) -> Recorded | None:
        return self.agreement.collection(self.label)

    def check_date(self, day: date, due: date) -> None:
        """That it can be met, is not early, and is no other instalment's."""
        today = self.agreement.today
        revising.check_date(day, today.day)
        if not today.calendar.is_working_day(day):
            raise BacsError(f"{say_day(day)} is not a Bacs working day.")
        earliest = max(today.earliest, today.calendar.collection_date(due))
        if day < earliest:
            raise BacsError(f"{say_day(day)} is too soon. The earliest is {say_day(earliest)}.")
        others = (it for it in self.agreement.debits(day + A_YEAR) if it.instalment != self.label)
        taken = {it.collection_date for it in others if not is_one_off(it.instalment)}
        if day in taken and not is_one_off(self.label):
            raise BacsError(f"This mandate has another collection on {say_day(day)}.")

    def add(
        self,
        due: date,
        day: date,
        pence: int,
        covers: Days | None,
        cause: str,
        reference: str | None = None,
    ) -> Recorded:
        mandate, today = self.agreement.mandate, self.agreement.today
        first, last = covers or (None, None)
        collection_id = self.tx.value(
            "collections/add",
            organisation=mandate.organisation,
            mandate_id=mandate.mandate_id,
            instalment=self.label,
            reference=reference,
            covers_from=first,
            covers_until=last,
            due_date=due,
            amount_pence=pence,
            collection_date=day,
            receipt_date=today.calendar.receipt_date(day, mandate.receipt_days),
            today=today.day,
            cause=cause,
            now=self.now,
        )
        return Recorded(collection_id, self.label, due, day, pence, first, last)

    def note_amount(self, pence: int) -> None:
        """An amount that a person gives is judged, and approved, apart from the terms."""
        self.tx.run(
            "approvals/add_hand_amount",
            mandate_id=self.agreement.mandate.mandate_id,
            instalment=self.label,
            amount_pence=pence,
            by=self.by,
            today=self.agreement.today.day,
        )

    def record_action(self, action: str, detail: str, collection_id: int) -> None:
        record_action(
            self.tx,
            action,
            detail,
            by=self.by,
            now=self.now,
            reason=self.reason,
            collection_id=collection_id,
        )

    def finish(
        self, action: str, detail: str, collection_id: int
    ) -> tuple[Consequences, Replanned]:
        self.record_action(action, detail, collection_id)
        mandate_id, calendar = self.agreement.mandate.mandate_id, self.agreement.today.calendar
        cause = f"{self.by} changed collection {collection_id}"
        replanned = replan(self.tx, [mandate_id], calendar, self.now, cause)
        summary = f"Collection {collection_id}: {detail}."
        consequences = finish_change(self.tx, self.agreement, replanned, summary, self.now)
        return consequences, replanned[mandate_id]


def checked_cover(first: date | None, last: date | None, today: date) -> Days:
    if not (first and last):
        raise BacsError("Give both --covers-from and --covers-until.")
    for day in (first, last):
        revising.check_date(day, today)
    if not first <= last <= first + 2 * A_YEAR:
        raise BacsError(f"A debit covers from one day to two years, and not {first} to {last}.")
    return Days(first, last)
