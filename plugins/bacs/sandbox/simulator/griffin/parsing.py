"""Reading a request to Griffin, paging its lists, and refusing."""

import base64
import re
from bisect import bisect_left
from collections.abc import Callable, Sequence
from datetime import datetime
from decimal import Decimal
from http import HTTPStatus
from itertools import islice
from typing import TypeVar
from urllib.parse import urlencode

from bacs.sandbox.simulator.clock import in_utc
from bacs.sandbox.simulator.griffin.books import Admission, GriffinPayment
from bacs.sandbox.simulator.wire import Call, Document, RefusalError, Reply

Row = TypeVar("Row", GriffinPayment, Admission)

PAGING = {"page[size]", "page[after]", "sort", "filter[created-at][gte]"}
DEFAULT_PAGE_SIZE = 25
LARGEST_PAGE_SIZE = 200


def refusal(status: int, message: str) -> RefusalError:
    error = {"title": HTTPStatus(status).phrase, "detail": message}
    return RefusalError(Reply.json({"errors": [error]}, status))


def member(document: object, name: str) -> Document:
    value = document.get(name) if isinstance(document, dict) else None
    if not isinstance(value, dict):
        raise refusal(400, f"{name} must be an object")
    return value


def text(document: object, name: str, pattern: str) -> str:
    value = document.get(name) if isinstance(document, dict) else None
    if not isinstance(value, str) or not re.fullmatch(pattern, value, re.ASCII):
        raise refusal(400, f"{name} must be a string that matches {pattern}")
    return value


def pence(money: Document) -> int:
    text(money, "currency", "GBP")
    value = int(Decimal(text(money, "value", r"\d{1,12}(\.\d{1,2})?")) * 100)
    if value == 0:
        raise refusal(400, "value must be more than nothing")
    return value


def page(
    call: Call,
    name: str,
    rows: Sequence[Row],
    wanted: Callable[[Row], bool],
    render: Callable[[Row], Document],
) -> Reply:
    """A cursor is a position in a list that only grows, so new rows never shift a page."""
    try:
        size = int(call.parameter("page[size]") or DEFAULT_PAGE_SIZE)
        if not 1 <= size <= LARGEST_PAGE_SIZE:
            raise ValueError(f"page[size] must be from 1 to {LARGEST_PAGE_SIZE}")
        positions = _positions(call, rows)
    except ValueError as error:
        raise refusal(400, str(error)) from None
    found = list(islice((at for at in positions if wanted(rows[at])), size + 1))
    following = None
    if len(found) > size:
        cursor = base64.b64encode(str(found[size - 1]).encode()).decode()
        # Griffin leaves the brackets in its links bare, though a URL may not have them.
        query = urlencode({**call.query, "page[after]": [cursor]}, doseq=True, safe="[]:")
        following = f"{call.path.removeprefix('/griffin')}?{query}"
    content = [render(rows[at]) for at in found[:size]]
    return Reply.json({name: content, "links": {"prev": None, "next": following}})


def _positions(call: Call, rows: Sequence[Row]) -> range:
    start, stop = 0, len(rows)
    if since := call.parameter("filter[created-at][gte]"):
        instant = in_utc(datetime.fromisoformat(since))
        start = bisect_left(rows, instant, key=lambda row: row.created_at)
    cursor = call.parameter("page[after]")
    after = int(base64.b64decode(cursor, validate=True)) if cursor else None
    match call.parameter("sort"):
        case "created-at":
            return range(start if after is None else max(start, after + 1), stop)
        case "-created-at" | None:
            return range(start, stop if after is None else min(stop, after))[::-1]
        case _:
            raise ValueError("sort must be created-at or -created-at")
