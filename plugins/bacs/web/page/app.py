"""The page's app: a login on every route, and an explanation for every failure."""

import logging
from collections.abc import Callable
from typing import Annotated

import sqlalchemy
from fastapi import Depends, FastAPI, Request, Response
from fastapi.exceptions import RequestValidationError
from sqlalchemy.exc import DBAPIError
from starlette.exceptions import HTTPException

from bacs.core.dags import Pipeline
from bacs.core.errors import BacsError
from bacs.db import cause_of
from bacs.web.page import attention, payer, statements, transfers, views
from bacs.web.page.access import Operator
from bacs.web.page.actions import importing, routes
from bacs.web.page.rendering import render, static_file
from bacs.web.page.size_limit import SizeLimit

log = logging.getLogger(__name__)

_HEADINGS = {403: "Not allowed", 404: "Not found", 409: "Nothing was changed", 413: "Too large"}


def create_app(
    engine: Callable[[], sqlalchemy.Engine],
    identify: Callable[..., Operator],
    *,
    secret: str,
    public_url: str = "",
    pipeline: Pipeline | None = None,
) -> FastAPI:
    """`identify` is a FastAPI dependency, which refuses whoever may not read the page.

    `engine` is called for each request, so a mended connection takes effect at once. With no
    `pipeline`, Today says nothing of the DAGs and no change wakes the submitter.
    """

    def admit(request: Request, operator: Annotated[Operator, Depends(identify)]) -> None:
        request.state.operator = operator

    app = FastAPI(dependencies=[Depends(admit)], openapi_url=None)
    app.state.engine, app.state.secret, app.state.public_url = engine, secret, public_url
    app.state.pipeline = pipeline
    app.add_middleware(SizeLimit)
    for part in (views, payer, attention, statements, transfers, routes, importing):
        app.include_router(part.router)
    app.get("/static/{name}")(static_file)
    app.get("/{unknown:path}")(_not_found)
    app.exception_handler(HTTPException)(_refused)
    app.exception_handler(RequestValidationError)(_invalid)
    app.exception_handler(BacsError)(_unavailable)
    app.exception_handler(DBAPIError)(_database_failed)
    return app


def _not_found() -> None:
    raise HTTPException(404, "There is no such page.")


def _refused(request: Request, error: HTTPException) -> Response:
    heading = _HEADINGS.get(error.status_code, "That request cannot be answered")
    return _problem(request, error.status_code, heading, error.detail)


def _invalid(request: Request, error: RequestValidationError) -> Response:
    faults = " ".join(
        f"`{fault['loc'][:2][-1]}`: {fault['msg'].removeprefix('Value error, ')}."
        for fault in error.errors()
    )
    return _problem(request, 422, "That request cannot be answered", faults)


def _unavailable(request: Request, error: BacsError) -> Response:
    return _problem(request, 503, "This needs mending first", str(error))


def _database_failed(request: Request, error: DBAPIError) -> Response:
    cause = cause_of(error)
    log.warning("The Bacs page's query failed: %s", cause)
    advice = f"Postgres said: {cause}. Try again, and if it persists run `bacs doctor`."
    return _problem(request, 503, "The Bacs database did not answer", advice)


def _problem(request: Request, status: int, heading: str, message: str) -> Response:
    if not hasattr(request.state, "operator"):
        return render(request, "refused.html", status, message=message)
    return render(request, "problem.html", status, heading=heading, message=message)
