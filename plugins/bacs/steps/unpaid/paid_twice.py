"""A retry that could not be called back has collected rent that was no longer owed."""

from datetime import date, datetime
from typing import NamedTuple

from bacs.core.london import say_day
from bacs.core.money import say_pounds
from bacs.db import Transaction
from bacs.steps import cures
from bacs.steps.attention import PAYER, Discrepancy, raise_exceptions


class _PaidTwice(NamedTuple):
    collection_id: int
    organisation: str
    mandate_id: str
    due_date: date
    pence: int


def check_paid_twice(tx: Transaction, now: datetime) -> None:
    found = [
        Discrepancy(
            "paid_twice",
            f"paid_twice:{it.collection_id}",
            f"{PAYER} ({it.mandate_id}): {say_pounds(it.pence)} due on {say_day(it.due_date)} was "
            "collected, although it is recorded as paid elsewhere or skipped. "
            + cures.refund_or_close(it.collection_id, it.pence),
            it.organisation,
            it.mandate_id,
            it.collection_id,
            amount_pence=it.pence,
        )
        for it in tx.rows_as(_PaidTwice, "unpaid/paid_twice")
    ]
    raise_exceptions(tx, found, now)
    tx.run("unpaid/resolve_paid_twice", keep=[it.cause_key for it in found], now=now)
