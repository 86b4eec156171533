"""A sweep or a forward and the rent in it, and how search finds one."""

import re
from collections.abc import Sequence
from contextlib import suppress

from fastapi import APIRouter, HTTPException, Request, Response

from bacs.core.funds import quoted_reference
from bacs.core.money import to_pence
from bacs.db import Row, Transaction
from bacs.web.page.inputs import PAGE_SIZE, PageNumber, Text, database
from bacs.web.page.rendering import render

router = APIRouter()


@router.get("/transfers/{reference}")
def transfer(request: Request, reference: Text, page: PageNumber = 1) -> Response:
    with database(request) as db, db.reading() as tx:
        tx.run("statements/one_snapshot")
        it = tx.row("page_transfers/one", reference=reference.upper())
        if it is None:
            raise HTTPException(404, f"There is no transfer {reference}.")
        lines = tx.rows(
            "page_transfers/lines",
            reference=it.reference,
            kind=it.kind,
            skip=(page - 1) * PAGE_SIZE,
            limit=PAGE_SIZE,
        )
    return render(request, "transfer.html", it=it, lines=lines, page=page)


def find_transfers(tx: Transaction, query: str) -> Sequence[Row]:
    """By a bank statement's line, the start of a reference, an amount or the bank's own id."""
    start = query.upper() if re.match("(FWD|SWP)(-|$)", query, re.IGNORECASE) else None
    pence = None
    if re.fullmatch(r"£?[0-9,]{1,16}(\.[0-9]{2})?", query):
        with suppress(ValueError):
            pence = to_pence(query.removeprefix("£").replace(",", ""))
    return tx.rows(
        "page_transfers/find",
        reference=quoted_reference(query) or start,
        pence=pence,
        provider_id=query,
        limit=PAGE_SIZE + 1,
    )
