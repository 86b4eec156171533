"""What a route is given: the database, and parameters that Postgres is sure to accept."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import Annotated

from fastapi import Request
from pydantic import AfterValidator, Field

from bacs.db import Database, Limits, connect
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
        yield db
