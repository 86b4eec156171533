"""What a route is given: the database, and parameters that Postgres is sure to accept."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import Annotated

from fastapi import HTTPException, Request
from pydantic import AfterValidator, Field
from starlette.datastructures import FormData

from bacs.db import Database, Limits, Transaction, connect
from bacs.steps.acknowledging import LONGEST_NOTE

PAGE_SIZE = 50


def _storable(text: str) -> str:
    if "\0" in text:
        raise ValueError("Text may not hold a null character")
    return text


Id = Annotated[int, Field(ge=0, lt=2**63)]
PageNumber = Annotated[int, Field(ge=1, le=1_000_000)]
Text = Annotated[str, Field(max_length=200), AfterValidator(_storable)]
Note = Annotated[str, Field(max_length=LONGEST_NOTE), AfterValidator(_storable)]


def _limits() -> Limits:
    """Long enough to outlast a stalled client, but a browser will not wait for minutes."""
    limits = Limits.from_environment()
    return replace(limits, lock_wait=min(limits.lock_wait, 1.5 * limits.stall))


@contextmanager
def database(request: Request) -> Iterator[Database]:
    with connect(request.app.state.engine(), _limits()) as db:
        with db.reading() as tx:
            tx.run("page/limit_time")
            # A confirmed form leads back to any page, which then says what was done.
            if re.fullmatch("[0-9a-f]{32}", done := request.query_params.get("done", "")):
                request.state.receipt = tx.value("page_actions/confirmed", confirmation=done)
        yield db


def filter_by(request: Request, tx: Transaction, organisation: str) -> str | None:
    """The one organisation to show, or None for all. A view that calls this is given the filter."""
    names = tx.column("reports/organisation_names")
    if organisation and organisation not in names:
        raise HTTPException(404, f"There is no organisation {organisation}.")
    request.state.filter_choices = names
    return organisation or None


def text_fields(form: FormData) -> dict[str, str]:
    fields = {name: value for name, value in form.items() if isinstance(value, str)}
    if any("\0" in value for value in fields.values()):
        raise HTTPException(422, "Text may not hold a null character.")
    return fields
