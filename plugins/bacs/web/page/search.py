"""Find mandates by payer, reference or id, collections by any of their ids, and transfers."""

from collections.abc import Sequence
from datetime import date
from typing import NamedTuple

from bacs.db import Row, Transaction
from bacs.steps.mandates.finding import find_mandates
from bacs.steps.timeline import collection_number
from bacs.web.page.inputs import PAGE_SIZE
from bacs.web.page.transfers import find_transfers


class Found(NamedTuple):
    collections: Sequence[Row] = ()
    mandates: Sequence[Row] = ()
    transfers: Sequence[Row] = ()


def search(tx: Transaction, query: str, today: date, organisation: str | None) -> Found:
    if not query.strip():
        return Found()
    number = collection_number(query.removeprefix("#"))
    collections = tx.rows(
        "page_search/find_collections",
        number=number,
        ids=[query, query.upper()],
        organisation=organisation,
    )
    # One row more than a page holds, to tell whether there are more.
    mandates = find_mandates(tx, query, PAGE_SIZE + 1, organisation)
    return Found(collections, mandates, find_transfers(tx, query, today, organisation))
