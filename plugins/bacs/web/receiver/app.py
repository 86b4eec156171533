"""Modulr's webhooks: check the signature, commit the raw payload, and only then answer 2xx."""

import re
from collections.abc import AsyncIterator, Mapping, Sequence
from contextlib import asynccontextmanager
from datetime import UTC, datetime
from itertools import accumulate

import sqlalchemy
from fastapi import FastAPI, Request, Response
from fastapi.responses import JSONResponse
from starlette.requests import ClientDisconnect

from bacs.core.errors import BacsError
from bacs.core.events import LARGEST_PAYLOAD_BYTES
from bacs.providers.modulr_signing import is_authentic
from bacs.web.receiver import dates
from bacs.web.receiver.store import Store, UnavailableError, as_unreadable

# Modulr's own payloads are three deep.
DEEPEST_NESTING = 32

_STRING = re.compile(rb'"(?:[^"\\]++|\\.)*+"?', re.DOTALL)
# Postgres would store 1e99999 happily, and then write all its digits out to whoever read it.
_VAST_NUMBER = re.compile(rb"[eE][+-]?\d{3}")


def parse_secrets(text: str | None) -> dict[str, list[str]]:
    """`id:secret,id:secret`. An id may appear twice while its secret is being changed."""
    secrets: dict[str, list[str]] = {}
    for item in (text or "").strip().strip(",").split(","):
        key_id, _, secret = item.strip().partition(":")
        if not (key_id and secret):
            raise BacsError(
                "Set BACS_WEBHOOK_SECRETS to id:secret,id:secret, with each Modulr webhook's id "
                "and secret. The receiver does not run without one."
            )
        secrets.setdefault(key_id, []).append(secret)
    return secrets


def create_app(database_url: sqlalchemy.URL, secrets: Mapping[str, Sequence[str]]) -> FastAPI:
    store = Store(database_url)

    @asynccontextmanager
    async def lifespan(_: FastAPI) -> AsyncIterator[None]:
        yield
        await store.close()

    async def receive(request: Request) -> Response:
        if not is_authentic(request.headers, secrets, datetime.now(UTC)):
            return _problem(401, "The signature is missing, wrong or too old.")
        try:
            body = await _read_within_limit(request)
        except ClientDisconnect:
            return _problem(400, "The body was cut short.")
        if body is None:
            return _problem(413, f"The body is over {LARGEST_PAYLOAD_BYTES:,} bytes.")
        structure = _STRING.sub(b"", body)
        if _is_too_deep(structure):
            return _problem(400, f"The body is nested more than {DEEPEST_NESTING} deep.")
        try:
            payload = (
                as_unreadable(body) if _VAST_NUMBER.search(structure) else body.decode("utf-8-sig")
            )
        except UnicodeDecodeError:
            payload = as_unreadable(body)
        await store.land(payload)
        return Response()

    # FastAPI's documentation pages load scripts from elsewhere. /openapi.json is still served.
    app = FastAPI(title="Bacs receiver", lifespan=lifespan, docs_url=None, redoc_url=None)
    # A plain route: the body must stay raw, and FastAPI's parameter handling halves the rate.
    app.add_route("/webhooks/modulr", receive, methods=["POST"])
    app.include_router(dates.router(store))

    @app.get("/health")
    async def health() -> dict[str, str]:
        """200 when webhooks can be stored, and 503 when they cannot."""
        await store.calendar()
        return {"status": "ok"}

    @app.exception_handler(UnavailableError)
    async def unavailable(request: Request, error: UnavailableError) -> Response:
        return _problem(503, "The database is unavailable. Try again.")

    return app


async def _read_within_limit(request: Request) -> bytes | None:
    if int(request.headers.get("content-length", 0)) > LARGEST_PAYLOAD_BYTES:
        return None
    body = bytearray()
    async for chunk in request.stream():
        body += chunk
        if len(body) > LARGEST_PAYLOAD_BYTES:
            return None
    return bytes(body)


def _is_too_deep(structure: bytes) -> bool:
    steps = (1 if mark in b"[{" else -1 for mark in re.findall(rb"[][{}]", structure))
    return any(depth > DEEPEST_NESTING for depth in accumulate(steps))


def _problem(status: int, detail: str) -> Response:
    return JSONResponse({"detail": detail}, status)
