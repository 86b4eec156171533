"""Notice a change to a collection while its request is still waiting for its turn."""

import threading
import time
from collections.abc import Sequence

from bacs.core.submission import Queued
from bacs.db import Database
from bacs.steps.notices.told import mark_unnotified

# A change more recent than this is dealt with as one made while the request was out.
FRESH_SECONDS = 0.5


class Changes:
    """Modulr's rate limit can hold a batch for minutes after its intents were committed."""

    def __init__(self, db: Database, sends: Sequence[Queued]) -> None:
        self._db = db
        self._intended = {it.collection_id: it for it in sends}
        self._changed: set[int] = set()
        self._lock = threading.Lock()
        self._read_at = time.monotonic()

    def is_unchanged(self, collection: Queued) -> bool:
        """Whether it is still wanted as it was intended. Any thread may ask."""
        with self._lock:
            if time.monotonic() - self._read_at >= FRESH_SECONDS:
                with self._db.reading() as tx:
                    current = tx.rows_as(Queued, "submission/queued", ids=list(self._intended))
                    current = mark_unnotified(tx, current)
                self._changed.update(it.collection_id for it in current if self._differs(it))
                self._read_at = time.monotonic()
            return collection.collection_id not in self._changed

    def _differs(self, now: Queued) -> bool:
        was = self._intended[now.collection_id]
        return (
            now.status != "scheduled"
            or now.must_be_cancelled
            or now.awaits_approval
            or now.awaits_notice
            or (now.amount_pence, now.collection_date) != (was.amount_pence, was.collection_date)
        )
