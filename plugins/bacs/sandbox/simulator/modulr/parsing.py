"""Reading a request to Modulr, and refusing it in Modulr's way."""

import re
from collections.abc import Callable, Sequence
from datetime import date, datetime
from typing import TypeVar

from bacs.sandbox.simulator.modulr.rows import STAMP_FORMAT
from bacs.sandbox.simulator.money import pounds, whole_pence
from bacs.sandbox.simulator.wire import JSON, Call, Document, RefusalError, Reply, without_nulls

T = TypeVar("T")

DEFAULT_PAGE_SIZE = 20
LARGEST_PAGE_SIZE = 500


def refusal(status: int, code: str, message: str, field: str | None = None) -> RefusalError:
    error = without_nulls({"field": field, "code": code, "message": message})
    return RefusalError(Reply.json([error], status))


def invalid(field: str, message: str) -> RefusalError:
    return refusal(400, "INVALID", f"{field} {message}", field)


def body(call: Call) -> Document:
    if call.headers.get("content-type", "").partition(";")[0].strip() != JSON:
        raise refusal(500, "GENERAL", "Content type not supported")
    if not isinstance(call.document, dict):
        raise refusal(400, "INVALID", "The body must be a JSON object")
    return call.document


def text(document: Document, field: str, pattern: str) -> str:
    value = document.get(field)
    if not isinstance(value, str) or not re.fullmatch(pattern, value, re.ASCII):
        raise invalid(field, f"must match {pattern}")
    return value


def optional_text(document: Document, field: str, pattern: str) -> str | None:
    return None if document.get(field) is None else text(document, field, pattern)


def amount(document: Document, field: str, at_most: int) -> int:
    pence = whole_pence(document.get(field), at_most)
    if pence is None:
        raise invalid(field, f"must be a number from 0.01 to {pounds(at_most)}, in whole pence")
    return pence


def day(field: str, value: object) -> date:
    try:
        if isinstance(value, str) and (parsed := date.fromisoformat(value)).isoformat() == value:
            return parsed
    except ValueError:
        pass
    raise invalid(field, "must be a date like 2017-01-28")


def required(call: Call, name: str) -> str:
    value = call.parameter(name)
    if value is None:
        raise invalid(name, "is required")
    return value


def choice(call: Call, name: str, *allowed: str) -> str | None:
    value = call.parameter(name)
    if value is not None and value not in allowed:
        raise invalid(name, f"must be one of {', '.join(allowed)}")
    return value


def instant(call: Call, name: str) -> datetime | None:
    value = call.parameter(name)
    try:
        return None if value is None else datetime.strptime(value, STAMP_FORMAT)  # noqa: DTZ007
    except ValueError:
        raise invalid(name, "must look like 2017-01-28T01:01:01+0000, URL-encoded") from None


def page(call: Call, rows: Sequence[T], render: Callable[[T], Document], reverse: bool) -> Reply:
    number = _whole_number(call, "page", default=0)
    size = _whole_number(call, "size", default=DEFAULT_PAGE_SIZE)
    if not 1 <= size <= LARGEST_PAGE_SIZE:
        raise invalid("size", f"must be from 1 to {LARGEST_PAGE_SIZE}")
    order = range(len(rows))[:: -1 if reverse else 1]
    content = [render(rows[index]) for index in order[number * size : (number + 1) * size]]
    return Reply.json(
        {
            "content": content,
            "size": len(content),
            "totalSize": len(rows),
            "page": number,
            "totalPages": (len(rows) + size - 1) // size,
        }
    )


def _whole_number(call: Call, name: str, default: int) -> int:
    value = call.parameter(name) or str(default)
    if not re.fullmatch("[0-9]{1,9}", value):
        raise invalid(name, "must be a whole number")
    return int(value)
