"""The routes that only read."""

import re
from datetime import date
from typing import Annotated

from fastapi import APIRouter, HTTPException, Query, Request, Response
from pydantic import AfterValidator

from bacs.core import london
from bacs.core.calendar import OutsideCalendarError
from bacs.steps import timeline
from bacs.web.page.inputs import PAGE_SIZE, Id, Text, database
from bacs.web.page.month import read_month
from bacs.web.page.rendering import render
from bacs.web.page.search import search
from bacs.web.page.today import read_today
from bacs.web.page.totals import STATUSES, daily_totals

router = APIRouter()

_RECENT_TRANSFERS = 20


def _known_status(status: str) -> str:
    if status not in STATUSES:
        raise ValueError(f"A status is one of {', '.join(STATUSES)}")
    return status


Status = Annotated[str, AfterValidator(_known_status)]


@router.get("/")
def today(request: Request) -> Response:
    with database(request) as db, db.reading() as tx:
        return render(request, "today.html", today=read_today(tx, db.now()))


@router.get("/calendar")
def calendar(request: Request, month: Text = "") -> Response:
    if month and not re.fullmatch(r"[1-9][0-9]{3}-(0[1-9]|1[0-2])", month):
        raise HTTPException(422, "`month` must look like 2026-06.")
    with database(request) as db, db.reading() as tx:
        now = db.now()
        day = london.day_of(now)
        first = date.fromisoformat(f"{month}-01") if month else day.replace(day=1)
        try:
            return render(request, "calendar.html", month=read_month(tx, first, now), today=day)
        except OutsideCalendarError as error:
            if month:
                raise HTTPException(404, str(error)) from None
            raise


@router.get("/collections")
def collections(
    request: Request,
    status: Annotated[list[Status], Query(default_factory=list)],
    day: date | None = None,
    after: Id = 0,
) -> Response:
    with database(request) as db, db.reading() as tx:
        rows = tx.rows(
            "page/collections",
            first_day=day or date.min,
            last_day=day or date.max,
            statuses=status or list(STATUSES),
            after=after,
            limit=PAGE_SIZE + 1,
        )
        totals = day and daily_totals(tx, day, day, london.day_of(db.now()))[day]
    return render(request, "collections.html", rows=rows, day=day, statuses=status, totals=totals)


@router.get("/collections/{collection_id}")
def collection(request: Request, collection_id: Id) -> Response:
    with database(request) as db, db.reading() as tx:
        story = timeline.collection_story(tx, collection_id)
    if story is None:
        raise HTTPException(404, f"There is no collection {collection_id}.")
    return render(request, "collection.html", story=story)


@router.get("/mandates/{mandate_id}")
def mandate(request: Request, mandate_id: Text) -> Response:
    with database(request) as db, db.reading() as tx:
        story = timeline.mandate_story(tx, mandate_id)
    if story is None:
        raise HTTPException(404, f"There is no mandate {mandate_id}.")
    return render(request, "mandate.html", story=story)


@router.get("/search")
def find(request: Request, q: Text = "") -> Response:
    with database(request) as db, db.reading() as tx:
        found = search(tx, q.strip(), london.day_of(db.now()))
    return render(request, "search.html", query=q.strip(), found=found)


@router.get("/reserves")
def reserves(request: Request) -> Response:
    with database(request) as db, db.reading() as tx:
        positions = tx.rows("page/reserves")
        transfers = tx.rows("page/transfers", limit=_RECENT_TRANSFERS)
    return render(request, "reserves.html", positions=positions, transfers=transfers)
