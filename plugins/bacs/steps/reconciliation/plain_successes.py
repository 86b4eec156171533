"""A short cut for the commonest webhook: a success that says exactly what we expect.

It must be its collection's first outcome, in the shape that Modulr documents, with the account,
mandate, amount and date that we hold. There is then nothing to judge, so it is applied in Postgres
and never parsed here. Every other row is left pending for the full rules, which would give the same
result for these. Like any webhook it is unconfirmed, and releases no money.
"""

import json
import logging
from datetime import date
from typing import NamedTuple

from sqlalchemy.exc import DataError, IntegrityError

from bacs.core.ledger import presentation_entries
from bacs.db import Database
from bacs.steps import ledger

log = logging.getLogger(__name__)

_BATCH = 5000
_FIXED_FIELDS = {
    "EventName": "DDCOLLECTIONSTATUS",
    "CollectionStatus": "SUCCESS",
    "Currency": "GBP",
}
_KNOWN_FIELDS = [
    *_FIXED_FIELDS,
    *("AccountId", "MandateId", "CollectionId", "CollectionScheduleId", "CollectionDate"),
    *("Amount", "EventTime"),
    # The full rules do not read these either.
    *("EventId", "CustomerId", "MandateReference", "AccountName", "SortCode", "AccountNumber"),
    *("ServiceUserNumber", "DirectDebitDirection", "Representable"),
]


class _Collected(NamedTuple):
    collection_id: int
    organisation: str
    amount_pence: int
    collection_date: date


def apply_plain_successes(db: Database) -> int:
    """Returns how many were applied."""
    applied = after = 0
    while True:
        with db.reading() as tx:
            last = tx.value("plain_successes/last_of_batch", after=after, limit=_BATCH)
        if last is None:
            return applied
        try:
            applied += _apply_batch(db, after, last)
        except (DataError, IntegrityError):
            log.warning("Landed rows %s to %s are left for the full rules.", after + 1, last)
        after = last


def _apply_batch(db: Database, after: int, last: int) -> int:
    with db.writing() as tx:
        now = db.now()
        collected = tx.rows_as(
            _Collected,
            "plain_successes/apply",
            after=after,
            last=last,
            fixed_fields=json.dumps(_FIXED_FIELDS),
            known_fields=_KNOWN_FIELDS,
            now=now,
        )
        postings = {
            ledger.Subject(it.organisation, f"collection {it.collection_id}"): presentation_entries(
                1, it.amount_pence, it.collection_date, unpaid=False
            )
            for it in collected
        }
        ledger.post(tx, postings, now)
    return len(collected)
