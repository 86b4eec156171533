"""Who is asking, and whether a form really came from them."""

import hmac
from typing import Annotated, NamedTuple
from urllib.parse import urlsplit

from fastapi import Form, HTTPException, Request


class Operator(NamedTuple):
    name: str
    may_edit: bool


def form_token(request: Request) -> str:
    message = f"bacs form for {request.state.operator.name}"
    return hmac.new(request.app.state.secret.encode(), message.encode(), "sha256").hexdigest()


def editor(request: Request, token: Annotated[str, Form()] = "") -> str:
    """The name of whoever posted this form, once it is certain that they may and meant to."""
    operator: Operator = request.state.operator
    if not operator.may_edit:
        raise HTTPException(403, "Acknowledging needs permission to edit the Bacs DAGs.")
    if not _is_same_origin(request):
        raise HTTPException(403, "This form was posted from another site, so nothing was changed.")
    if not hmac.compare_digest(token.encode(), form_token(request).encode()):
        raise HTTPException(403, "This form is out of date. Reload the page and try again.")
    return operator.name


def _is_same_origin(request: Request) -> bool:
    if site := request.headers.get("sec-fetch-site"):
        return site == "same-origin"
    # Browsers leave that header out over plain HTTP, and a proxy may have rewritten Host.
    ours = {request.headers.get("host"), urlsplit(request.app.state.public_url).netloc}
    host = request.headers.get("origin", "").partition("://")[2]
    return bool(host) and host in ours
