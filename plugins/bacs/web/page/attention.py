"""The routes that list alerts and exceptions, and acknowledge them."""

from typing import Annotated
from urllib.parse import quote

from fastapi import APIRouter, Depends, Form, HTTPException, Request, Response
from fastapi.responses import RedirectResponse

from bacs.steps import acknowledging
from bacs.web.page.access import editor
from bacs.web.page.inputs import PAGE_SIZE, Id, Note, Text, database
from bacs.web.page.rendering import render

router = APIRouter()

Editor = Annotated[str, Depends(editor)]
NoteField = Annotated[Note, Form()]


@router.get("/attention")
def attention(request: Request) -> Response:
    with database(request) as db, db.reading() as tx:
        return render(
            request,
            "attention.html",
            alerts=tx.rows("page_attention/alerts"),
            kinds=tx.rows("page_attention/exception_kinds"),
            acknowledged=tx.rows("page_attention/acknowledged_alerts", limit=PAGE_SIZE),
        )


@router.get("/exceptions/{kind}")
def exceptions(request: Request, kind: Text, after: Id = 0) -> Response:
    with database(request) as db, db.reading() as tx:
        group = next(
            (it for it in tx.rows("page_attention/exception_kinds") if it.kind == kind), None
        )
        rows = tx.rows("page_attention/exceptions", kind=kind, after=after, limit=PAGE_SIZE + 1)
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
    request: Request, by: Editor, kind: Text, up_to: Id, note: NoteField = ""
) -> Response:
    with database(request) as db:
        done = acknowledging.acknowledge_kind(db, kind, up_to, by, note)
    return _back_to(request, "attention", done)


def _back_to(request: Request, page: str, acknowledged: int) -> Response:
    if not acknowledged:
        raise HTTPException(
            409,
            "That is already acknowledged, or has closed, or its sum has changed since you read "
            "it. Your note was not saved.",
        )
    return RedirectResponse(f"{request.scope.get('root_path', '')}/{page}", 303)
