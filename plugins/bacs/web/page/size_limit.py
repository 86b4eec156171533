"""Refuses a request that is too large, before it has all been read."""

from fastapi import HTTPException
from starlette.datastructures import Headers
from starlette.types import ASGIApp, Message, Receive, Scope, Send

LARGEST_FILE = 5_000_000
TOO_LARGE = (
    f"The page takes a file of up to {LARGEST_FILE // 10**6} MB. Split it, or import it with "
    "`bacs mandates import`."
)
_LARGEST_FORM = 100_000
# A preview's form carries its file in base 64.
LARGEST_UPLOAD = LARGEST_FILE * 4 // 3 + _LARGEST_FORM


class SizeLimit:
    def __init__(self, app: ASGIApp) -> None:
        self._app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return await self._app(scope, receive, send)
        is_upload = scope["path"].endswith("/import")
        limit, why = (
            (LARGEST_UPLOAD, TOO_LARGE) if is_upload else (_LARGEST_FORM, "That form is too large.")
        )
        declared, received = int(Headers(scope=scope).get("content-length", 0)), 0

        async def limited() -> Message:
            nonlocal received
            if declared <= limit:
                message = await receive()
                received += len(message.get("body", b""))
                if received <= limit:
                    return message
            raise HTTPException(413, why)

        return await self._app(scope, limited, send)
