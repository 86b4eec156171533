"""A sweep or a forward and the rent in it, and how search finds one."""

import re
from collections.abc import Sequence
from contextlib import suppress
from datetime import date, time, timedelta

from fastapi import APIRouter, HTTPException, Request, Response

from bacs.core import london
from bacs.core.funds import quoted_reference
from bacs.core.money import to_pence
from bacs.db import Row, Transaction
from bacs.files.dates import date_or_none, weekday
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


def find_transfers(
    tx: Transaction, query: str, today: date, organisation: str | None
) -> Sequence[Row]:
    """By a bank statement's line, the start of a reference, an amount, a day or the bank's id."""
    start = query.upper() if re.match("(FWD|SWP)(-|$)", query, re.IGNORECASE) else None
    pence = None
    if re.fullmatch(r"£?[0-9,]{1,16}(\.[0-9]{2})?", query):
        with suppress(ValueError):
            pence = to_pence(query.removeprefix("£").replace(",", ""))
    day = _day_meant(query.lower(), today)
    return tx.rows(
        "page_transfers/find",
        reference=quoted_reference(query) or start,
        organisation=organisation,
        pence=pence,
        provider_id=query,
        first_instant=day and london.at(day, time.min),
        last_instant=day and london.at(day, time.max),
        limit=PAGE_SIZE + 1,
    )


def _day_meant(text: str, today: date) -> date | None:
    """A weekday, or a date with no year, is the latest such day up to today."""
    if text in ("today", "yesterday"):
        return today - timedelta(days=text == "yesterday")
    if number := weekday(text):
        return today - timedelta(days=(today.isoweekday() - number) % 7)
    if whole := date_or_none(text):
        return whole
    # 9.06 is an amount.
    if "." in text:
        return None
    days = (date_or_none(f"{text} {year}") for year in (today.year, today.year - 1))
    return next((day for day in days if day and day <= today), None)
