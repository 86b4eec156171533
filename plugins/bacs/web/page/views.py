"""The routes that only read."""

import re
from datetime import date
from typing import Annotated

from fastapi import APIRouter, HTTPException, Query, Request, Response
from pydantic import AfterValidator

from bacs.core import london
from bacs.core.calendar import OutsideCalendarError
from bacs.core.dags import NOTIFIER
from bacs.web.page.inputs import PAGE_SIZE, Id, Text, database, filter_by
from bacs.web.page.messages import payers_in
from bacs.web.page.month import read_month
from bacs.web.page.planned import planned_for, retries_on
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
def today(request: Request, organisation: Text = "") -> Response:
    pipeline = request.app.state.pipeline
    dags = pipeline.dags() if pipeline else []
    with database(request) as db, db.reading() as tx:
        if not tx.value("page/mails_notices"):
            dags = [dag for dag in dags if dag.dag_id != NOTIFIER]
        it = read_today(tx, db.now(), filter_by(request, tx, organisation), dags)
        payers = payers_in(tx, (concern.detail for concern in it.concerns))
    return render(request, "today.html", today=it, mentioned=payers)


@router.get("/calendar")
def calendar(request: Request, month: Text = "", organisation: Text = "") -> Response:
    if month and not re.fullmatch(r"[1-9][0-9]{3}-(0[1-9]|1[0-2])", month):
        raise HTTPException(422, "`month` must look like 2026-06.")
    with database(request) as db, db.reading() as tx:
        now, only = db.now(), filter_by(request, tx, organisation)
        day = london.day_of(now)
        first = date.fromisoformat(f"{month}-01") if month else day.replace(day=1)
        try:
            shown = read_month(tx, first, now, only)
        except OutsideCalendarError as error:
            if month:
                raise HTTPException(404, str(error)) from None
            raise
    return render(request, "calendar.html", month=shown, today=day)


@router.get("/collections")
def collections(
    request: Request,
    status: Annotated[list[Status], Query(default_factory=list)],
    day: date | None = None,
    after: Id = 0,
    after_mandate: Text = "",
    organisation: Text = "",
) -> Response:
    with database(request) as db, db.reading() as tx:
        only, today = filter_by(request, tx, organisation), london.day_of(db.now())
        rows = tx.rows(
            "page/collections",
            first_day=day or date.min,
            last_day=day or date.max,
            statuses=status or list(STATUSES),
            organisation=only,
            after=after,
            limit=PAGE_SIZE + 1,
        )
        totals = day and daily_totals(tx, day, day, today, only)[day]
        is_ahead = day and day >= today and not (status or after)
        planned = planned_for(tx, day, only, after_mandate) if day and is_ahead else []
        retries = retries_on(tx, day, db.now(), only) if day and is_ahead else []
    return render(
        request,
        "collections.html",
        rows=rows,
        planned=planned,
        retries=retries,
        day=day,
        statuses=status,
        totals=totals,
    )


@router.get("/search")
def find(request: Request, q: Text = "", organisation: Text = "") -> Response:
    with database(request) as db, db.reading() as tx:
        only = filter_by(request, tx, organisation)
        found = search(tx, q.strip(), london.day_of(db.now()), only)
    return render(request, "search.html", query=q.strip(), found=found)


@router.get("/reserves")
def reserves(request: Request, organisation: Text = "") -> Response:
    with database(request) as db, db.reading() as tx:
        only = filter_by(request, tx, organisation)
        positions = tx.rows("page/reserves", organisation=only)
        transfers = tx.rows("page/transfers", organisation=only, limit=_RECENT_TRANSFERS)
    return render(request, "reserves.html", positions=positions, transfers=transfers)
