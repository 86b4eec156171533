"""One pass through the collections that are waiting for the submitter."""

from collections.abc import Container, Sequence
from dataclasses import dataclass
from datetime import date
from typing import NamedTuple

from bacs.core.submission import Queued
from bacs.db import Transaction, records


@dataclass
class _Place:
    """How far one organisation has got."""

    organisation: str
    after_date: date = date.min
    after_id: int = 0
    # How many of its collections for that date have had their turn.
    turns: int = 0


class _Next(NamedTuple):
    organisation: str
    collection_date: date
    collection_id: int


class Queue:
    """The earliest cut-off comes first. Within it, organisations take turns."""

    def __init__(self, organisations: Sequence[str]) -> None:
        self._places = {name: _Place(name) for name in organisations}
        self._date = date.min

    def next_batch(self, tx: Transaction, size: int, *, leave_out: Container[str]) -> list[Queued]:
        places = (place for name, place in self._places.items() if name not in leave_out)
        batch = tx.rows_as(_Next, "submission/next_batch", places=records(places), limit=size)
        if not batch:
            return []
        if batch[0].collection_date != self._date:
            self._date = batch[0].collection_date
            for place in self._places.values():
                place.turns = 0
        for it in batch:
            place = self._places[it.organisation]
            place.after_date, place.after_id = it.collection_date, it.collection_id
            place.turns += 1
        return tx.rows_as(Queued, "submission/queued", ids=[it.collection_id for it in batch])
