"""Requests and replies as the providers see them, apart from any web framework."""

import json
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cached_property
from json.encoder import encode_basestring_ascii
from typing import Any, Self
from urllib.parse import parse_qs

JSON = "application/json"

Document = dict[str, Any]


def dump_json(value: object) -> str:
    """Like `json.dumps`, but a Decimal is written as a number, digit for digit."""
    if isinstance(value, str):
        return encode_basestring_ascii(value)
    if isinstance(value, Decimal):
        return str(value)
    if isinstance(value, dict):
        members = [f"{dump_json(key)}:{dump_json(item)}" for key, item in value.items()]
        return "{" + ",".join(members) + "}"
    if isinstance(value, list):
        return "[" + ",".join(map(dump_json, value)) + "]"
    return json.dumps(value)


def load_json(body: bytes) -> Any:
    """The body with its numbers exact, or None if it is not JSON."""
    try:
        return json.loads(body, parse_float=Decimal)
    except (ValueError, RecursionError):
        return None


def without_nulls(document: Document) -> Document:
    return {name: value for name, value in document.items() if value is not None}


@dataclass(frozen=True, slots=True)
class Reply:
    status: int
    body: bytes = b""
    content_type: str | None = JSON
    headers: Mapping[str, str] | None = None

    @classmethod
    def json(cls, document: object, status: int = 200) -> Self:
        return cls(status, dump_json(document).encode())


class RefusalError(Exception):
    """Ends a request early with this reply."""

    def __init__(self, reply: Reply) -> None:
        self.reply = reply


@dataclass
class Call:
    method: str
    path: str
    query_string: str
    headers: Mapping[str, str]
    body: bytes
    resource_id: str = ""
    """The id in the path, on routes that have one."""
    key_id: str = ""
    """Whose credentials signed it, once that is known."""

    @cached_property
    def query(self) -> dict[str, list[str]]:
        return parse_qs(self.query_string)

    @cached_property
    def document(self) -> Any:
        return load_json(self.body)

    @cached_property
    def mentions(self) -> set[str]:
        """The path's id, the query's values and the body's own strings."""
        members = self.document.values() if isinstance(self.document, dict) else ()
        in_query = (value for name in self.query for value in self.parameters(name))
        return {self.resource_id, *in_query, *(each for each in members if isinstance(each, str))}

    def parameter(self, name: str) -> str | None:
        return self.query[name][0] if name in self.query else None

    def parameters(self, name: str) -> tuple[str, ...]:
        """The distinct values of a list parameter, whether repeated or joined by commas."""
        values = (part for value in self.query.get(name, ()) for part in value.split(","))
        return tuple(dict.fromkeys(values))


@dataclass(frozen=True)
class Route:
    method: str
    template: str
    """Spelt as in the provider's OpenAPI document."""
    handler: Callable[[Call], Reply]
    parameters: set[str] = field(default_factory=set)
    """Any other is refused: a filter silently ignored would pass for one that works."""

    def answer(self, call: Call) -> Reply:
        try:
            return self.handler(call)
        except RefusalError as refusal:
            return refusal.reply

    def unknown_parameters(self, call: Call) -> str:
        return ", ".join(sorted(call.query.keys() - self.parameters))


class Api:
    """One provider's routes, served under `/name`."""

    def __init__(self, name: str, routes: Sequence[Route]) -> None:
        self.name = name
        self.routes = routes

    def delay(self) -> float:
        """Real seconds that pass between admitting a call and carrying it out."""
        return 0

    def admit(self, route: Route, call: Call) -> Callable[[], Reply]:
        """Return the work that answers the call, or raise `RefusalError`."""
        return lambda: route.answer(call)
