"""What a route is given: the database, and parameters that Postgres is sure to accept."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Annotated

from fastapi import Request
from pydantic import AfterValidator, Field

from bacs.db import Database, connect
from bacs.steps.acknowledging import LONGEST_NOTE

PAGE_SIZE = 50


def _storable(text: str) -> str:
    if "\0" in text:
        raise ValueError("Text may not hold a null character")
    return text


Id = Annotated[int, Field(ge=0, lt=2**63)]
Text = Annotated[str, Field(max_length=200), AfterValidator(_storable)]
Note = Annotated[str, Field(max_length=LONGEST_NOTE), AfterValidator(_storable)]


@contextmanager
def database(request: Request) -> Iterator[Database]:
    with connect(request.app.state.engine()) as db:
        with db.reading() as tx:
            tx.run("page/limit_time")
        yield db
