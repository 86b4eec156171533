"""Templates, static files and the headers that go out with both."""

from datetime import date, datetime, timedelta
from functools import partial
from pathlib import Path
from urllib.parse import urlencode

import jinja2
from fastapi import HTTPException, Request, Response
from fastapi.responses import FileResponse, HTMLResponse

from bacs.core import london
from bacs.core.money import say_pounds
from bacs.steps.acknowledging import LONGEST_NOTE
from bacs.web.page import messages
from bacs.web.page.access import form_token
from bacs.web.page.actions.catalogue import offer
from bacs.web.page.inputs import PAGE_SIZE

_FOLDER = Path(__file__).parent
_STATIC = {"page.css": "text/css", "theme.js": "text/javascript", "forms.js": "text/javascript"}
_HEADERS = {
    "Content-Security-Policy": (
        "default-src 'none'; style-src 'self'; script-src 'self'; form-action 'self'; "
        "frame-ancestors 'self'; base-uri 'none'"
    ),
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",
    "Cache-Control": "no-store",
}


def render(request: Request, template: str, status: int = 200, /, **context: object) -> Response:
    operator = getattr(request.state, "operator", None)
    page = _templates.get_template(template).render(
        # Includes any path in Airflow's base URL.
        root=request.scope.get("root_path", ""),
        token=form_token(request) if operator and operator.may_edit else None,
        link=partial(link, request),
        query_parameters=request.query_params,
        only=request.query_params.get("organisation"),
        filter_choices=getattr(request.state, "filter_choices", ()),
        receipt=getattr(request.state, "receipt", None),
        **context,
    )
    return HTMLResponse(page, status, _HEADERS)


def link(request: Request, path: str) -> str:
    """The address of another view, for the organisation that this one is filtered by."""
    path, hash_, fragment = path.partition("#")
    if only := request.query_params.get("organisation"):
        path += ("&" if "?" in path else "?") + urlencode({"organisation": only})
    return f"{request.scope.get('root_path', '')}/{path}{hash_}{fragment}"


def download(content: bytes, name: str, media_type: str) -> Response:
    headers = _HEADERS | {"Content-Disposition": f'attachment; filename="{name}"'}
    return Response(content, headers=headers, media_type=media_type)


def static_file(name: str) -> Response:
    if name not in _STATIC:
        raise HTTPException(404, "There is no such file.")
    headers = _HEADERS | {"Cache-Control": "private, max-age=300"}
    return FileResponse(_FOLDER / "static" / name, headers=headers, media_type=_STATIC[name])


def short_day(day: date) -> str:
    return f"{day:%a} {day.day} {day:%b}"


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def say_kind(kind: str) -> str:
    return kind.replace("_", " ").capitalize().replace("modulr", "Modulr")


def _clock(instant: datetime) -> str:
    return f"{instant.astimezone(london.LONDON):%H:%M}"


def _moment(instant: datetime) -> str:
    return f"{london.say_day(london.day_of(instant))}, {_clock(instant)}"


def _duration(span: timedelta) -> str:
    hours, minutes = divmod(span // timedelta(minutes=1), 60)
    if span.days:
        return f"{counted(span.days, 'day')} {hours % 24} h"
    return f"{hours} h {minutes} min" if hours else f"{minutes} min"


_templates = jinja2.Environment(
    loader=jinja2.FileSystemLoader(_FOLDER / "templates"),
    autoescape=True,
    undefined=jinja2.StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
)
_templates.globals |= {
    "LONGEST_NOTE": LONGEST_NOTE,
    "PAGE_SIZE": PAGE_SIZE,
    "offer": offer,
}
_templates.tests["warning"] = lambda line: line.startswith("Warning")
_templates.filters |= {
    "clock": _clock,
    "counted": counted,
    "day": london.say_day,
    "duration": _duration,
    "london_day": london.day_of,
    "moment": _moment,
    "number": "{:,}".format,
    "pounds": say_pounds,
    "short_day": short_day,
    "with_code": messages.with_code,
    "with_cures": messages.with_cures,
    "with_links": messages.with_links,
    "words": say_kind,
}
