"""The routes that list alerts and exceptions, and acknowledge them."""

from typing import Annotated
from urllib.parse import quote

from fastapi import APIRouter, Form, HTTPException, Request, Response
from fastapi.responses import RedirectResponse

from bacs.steps import acknowledging
from bacs.steps.approvals.waiting import waiting
from bacs.web.page.access import Editor
from bacs.web.page.inputs import PAGE_SIZE, Id, Note, Text, database, filter_by
from bacs.web.page.messages import payers_in
from bacs.web.page.rendering import link, render

router = APIRouter()

NoteField = Annotated[Note, Form()]


@router.get("/attention")
def attention(request: Request, organisation: Text = "") -> Response:
    with database(request) as db, db.reading() as tx:
        only = filter_by(request, tx, organisation)
        alerts = tx.rows("page_attention/alerts", organisation=only)
        seen = tx.rows("page_attention/acknowledged_alerts", organisation=only, limit=PAGE_SIZE)
        return render(
            request,
            "attention.html",
            alerts=alerts,
            acknowledged=seen,
            mentioned=payers_in(tx, (it.message for it in (*alerts, *seen))),
            kinds=tx.rows("page_attention/exception_kinds", organisation=only),
            approvals=list(waiting(tx, organisation=only, limit=PAGE_SIZE + 1)),
            imports=tx.rows("page_attention/imports_waiting", organisation=only),
        )


@router.get("/exceptions/{kind}")
def exceptions(request: Request, kind: Text, after: Id = 0, organisation: Text = "") -> Response:
    with database(request) as db, db.reading() as tx:
        only = filter_by(request, tx, organisation)
        kinds = tx.rows("page_attention/exception_kinds", organisation=only)
        rows = tx.rows(
            "page_attention/exceptions",
            kind=kind,
            organisation=only,
            after=after,
            limit=PAGE_SIZE + 1,
        )
    group = next((it for it in kinds if it.kind == kind), None)
    if group is None:
        raise HTTPException(404, f"No exception of the kind {kind} is open.")
    return render(request, "exceptions.html", group=group, rows=rows, after=after)


@router.post("/alerts/{alert_id}/acknowledge")
def acknowledge_alert(request: Request, by: Editor, alert_id: Id, note: NoteField = "") -> Response:
    with database(request) as db:
        done = acknowledging.acknowledge_alert(db, alert_id, by, note)
    return _back_to(request, "attention", done)


@router.post("/exceptions/{kind}/{exception_id}/acknowledge")
def acknowledge_exception(
    request: Request, by: Editor, kind: Text, exception_id: Id, after: Id = 0, note: NoteField = ""
) -> Response:
    with database(request) as db:
        done = acknowledging.acknowledge_exception(db, kind, exception_id, by, note)
    return _back_to(request, f"exceptions/{quote(kind)}?after={after}", done)


@router.post("/exceptions/{kind}/acknowledge")
def acknowledge_kind(
    request: Request,
    by: Editor,
    kind: Text,
    up_to: Id,
    organisation: Text = "",
    note: NoteField = "",
) -> Response:
    with database(request) as db:
        done = acknowledging.acknowledge_kind(db, kind, up_to, by, note, organisation or None)
    return _back_to(request, "attention", done)


def _back_to(request: Request, page: str, acknowledged: int) -> Response:
    if not acknowledged:
        raise HTTPException(
            409,
            "That is already acknowledged, or has closed, or its sum has changed since you read "
            "it. Your note was not saved.",
        )
    return RedirectResponse(link(request, page), 303)
