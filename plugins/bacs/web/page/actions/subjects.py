"""What an action is done to, found by the id that its command takes."""

from datetime import date
from typing import NamedTuple

from bacs.core.instalments import split_key
from bacs.core.london import say_day
from bacs.core.money import say_pounds
from bacs.db import Transaction
from bacs.steps.timeline import collection_number


class Subject(NamedTuple):
    title: str
    detail: str
    # Where to go once the action is done.
    page: str
    organisation: str | None = None
    # Whose debits to show.
    mandate_id: str | None = None


class _Collection(NamedTuple):
    organisation: str
    mandate_id: str
    payer_name: str
    amount_pence: int
    due_date: date
    status: str


def mandate(tx: Transaction, name: str) -> Subject | None:
    return tx.row_as(Subject, "page_actions/mandate", id=name)


def collection(tx: Transaction, name: str) -> Subject | None:
    """By its id, or by the key of an instalment that may not have one yet."""
    if key := split_key(name):
        owner = mandate(tx, key[0])
        return owner and owner._replace(detail=f"The instalment {name}.")
    number = collection_number(name)
    it = tx.row_as(_Collection, "page_actions/collection", id=number)
    if it is None:
        return None
    amount, due = say_pounds(it.amount_pence), say_day(it.due_date)
    return Subject(
        f"{it.payer_name} ({it.mandate_id})",
        f"Collection {number}: {amount}, due {due}, {it.status}.",
        f"mandates/{it.mandate_id}",
        it.organisation,
        it.mandate_id,
    )


def exception(tx: Transaction, name: str) -> Subject | None:
    return tx.row_as(Subject, "page_actions/exception", id=collection_number(name))


def organisation(tx: Transaction, name: str) -> Subject | None:
    return tx.row_as(Subject, "page_actions/organisation", id=name)


def transfer(tx: Transaction, name: str) -> Subject | None:
    return tx.row_as(Subject, "page_actions/transfer", id=name)


def imported_file(tx: Transaction, name: str) -> Subject | None:
    return Subject(name, "", "attention") if name else None
