"""Who is asking, and whether a form really came from them."""

import hmac
from collections.abc import AsyncIterator
from typing import Annotated, NamedTuple
from urllib.parse import urlsplit

from fastapi import Depends, HTTPException, Request
from starlette.datastructures import FormData

from bacs.web.page.size_limit import LARGEST_UPLOAD


class Operator(NamedTuple):
    name: str
    may_edit: bool


def form_token(request: Request) -> str:
    message = f"bacs form for {request.state.operator.name}"
    return hmac.new(request.app.state.secret.encode(), message.encode(), "sha256").hexdigest()


def require_edit_rights(request: Request) -> None:
    if not request.state.operator.may_edit:
        raise HTTPException(403, "Changing anything needs permission to edit the Bacs DAGs.")


async def posted(request: Request) -> AsyncIterator[FormData]:
    """The form, once it is certain that its sender may post it and meant to."""
    require_edit_rights(request)
    if not _is_same_origin(request):
        raise HTTPException(403, "This form was posted from another site, so nothing was changed.")
    async with request.form(max_files=1, max_part_size=LARGEST_UPLOAD) as form:
        if not hmac.compare_digest(str(form.get("token")).encode(), form_token(request).encode()):
            raise HTTPException(403, "This form is out of date. Reload the page and try again.")
        yield form


Posted = Annotated[FormData, Depends(posted)]


def editor(request: Request, _: Posted) -> str:
    """The name of whoever posted this form."""
    return str(request.state.operator.name)


Editor = Annotated[str, Depends(editor)]


def _is_same_origin(request: Request) -> bool:
    if site := request.headers.get("sec-fetch-site"):
        return site == "same-origin"
    # Browsers leave that header out over plain HTTP, and a proxy may have rewritten Host.
    ours = {request.headers.get("host"), urlsplit(request.app.state.public_url).netloc}
    host = request.headers.get("origin", "").partition("://")[2]
    return bool(host) and host in ours
