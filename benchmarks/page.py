"""Each view of the operator's page: connecting, querying and rendering, but not the login."""

import asyncio
import os
import re
import statistics
import time
from collections.abc import Iterator
from urllib.parse import urlencode

import httpx
import sqlalchemy
from fastapi import FastAPI

from bacs.db import engine_for
from bacs.web.page.access import Operator
from bacs.web.page.app import create_app
from benchmarks.harness import Bench, Figure

# The instant at which sql/page_book.sql is set.
_BOOK_TIME = "2026-06-10T09:00"
_TRIES = 3
_PREVIEW = "Preview of an action"

# A collection on the busiest day, and one that was clawed back if there is any.
_SAMPLE = """
SELECT
    c.collection_id, c.collection_date, m.mandate_id, m.payer_name, m.reference, m.organisation,
    (SELECT kind FROM exceptions WHERE resolved_at IS NULL LIMIT 1) AS exception_kind
FROM collections AS c
INNER JOIN mandates AS m USING (mandate_id)
LEFT JOIN clawbacks AS k USING (collection_id)
WHERE c.collection_date = (SELECT mode() WITHIN GROUP (ORDER BY collection_date) FROM collections)
ORDER BY k.after_sweep DESC NULLS LAST, c.collection_id DESC
LIMIT 1
"""


def _pages(engine: sqlalchemy.Engine) -> dict[str, str]:
    with engine.connect() as connection:
        it = connection.exec_driver_sql(_SAMPLE).one()
    searches = {
        "payer": it.payer_name,
        "reference": it.reference,
        "collection id": it.collection_id,
        "one letter": it.mandate_id[0],
    }
    pages = {
        "Today": "/",
        "Calendar, busiest month": f"/calendar?month={it.collection_date:%Y-%m}",
        "Busiest day": f"/collections?day={it.collection_date}",
        "Busiest day, missed only": f"/collections?day={it.collection_date}&status=missed",
        "Today, one organisation": f"/?organisation={it.organisation}",
        "Busiest forecast day": "/collections?day=2026-07-01",
        "Forecast day, last page": "/collections?day=2026-07-15&after_mandate=H",
        "Still to be sent": "/collections?status=scheduled",
        **{f"Search by {by}": f"/search?{urlencode({'q': q})}" for by, q in searches.items()},
        "Collection": f"/collections/{it.collection_id}",
        "Mandate": f"/mandates/{it.mandate_id}",
        _PREVIEW: f"/actions/mandates-suspend?id={it.mandate_id}",
        "Alerts and exceptions": "/attention",
        "Reserves": "/reserves",
    }
    if it.exception_kind:
        pages["Exceptions of one kind"] = f"/exceptions/{it.exception_kind}"
    return pages


async def _seconds(app: FastAPI, path: str, *, post: bool) -> float:
    times, url = [], f"http://localhost{path}"
    transport, headers = httpx.ASGITransport(app), {"Sec-Fetch-Site": "same-origin"}
    async with httpx.AsyncClient(transport=transport, headers=headers) as client:
        form = (await client.get(url)).text if post else ""
        fields = dict(re.findall(r'name="(token)" value="(\w+)"', form))
        for _ in range(_TRIES):
            started = time.perf_counter()
            (await (client.post(url, data=fields) if post else client.get(url))).raise_for_status()
            times.append(time.perf_counter() - started)
    return statistics.median(times)


def run(bench: Bench) -> Iterator[Figure]:
    os.environ["BACS_NOW"] = _BOOK_TIME
    with bench.database(bench.built("page_book", agent=False, size=bench.mandates)) as url:
        engine = engine_for(url)
        app = create_app(lambda: engine, lambda: Operator("bench", may_edit=True), secret="bench")
        for name, path in _pages(engine).items():
            seconds = asyncio.run(_seconds(app, path, post=name == _PREVIEW))
            yield Figure(f"Page: {name}", f"{seconds:.2f} s", "under 1 s", seconds < 1, seconds)
