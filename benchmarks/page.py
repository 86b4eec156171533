"""Time each view of the operator's page: `python -m benchmarks.page [SIZE]`.

The times cover connecting, querying and rendering, but not Airflow's check of the login.
"""

import argparse
import asyncio
import os
import statistics
import sys
import time
from pathlib import Path
from urllib.parse import urlencode

import httpx
import psycopg
import sqlalchemy
from fastapi import FastAPI

from bacs.db import engine_for
from bacs.db.migrations import migrate
from bacs.sandbox.postgres import Postgres
from bacs.web.page.access import Operator
from bacs.web.page.app import create_app

BUDGET_SECONDS = 1
# The instant at which page_book.sql is set.
BOOK_TIME = "2026-06-10T09:00"
_TRIES = 3

# A collection on the busiest day, and one that was clawed back if there is any.
_SAMPLE = """
SELECT
    c.collection_id, c.collection_date, m.mandate_id, m.payer_name, m.reference,
    (SELECT kind FROM exceptions WHERE resolved_at IS NULL LIMIT 1) AS exception_kind
FROM collections AS c
INNER JOIN mandates AS m USING (mandate_id)
LEFT JOIN clawbacks AS k USING (collection_id)
WHERE c.collection_date = (SELECT mode() WITHIN GROUP (ORDER BY collection_date) FROM collections)
ORDER BY k.after_sweep DESC NULLS LAST, c.collection_id DESC
LIMIT 1
"""


def build(url: str, size: int) -> None:
    """Fill an empty database with this many mandates, and a collection for each."""
    migrate(engine_for(url), sandbox=True)
    with psycopg.connect(url, autocommit=True) as connection:
        connection.execute("SELECT set_config('bench.size', %s, FALSE)", [str(size)])
        connection.execute(Path(__file__).with_name("page_book.sql").read_bytes())
        connection.execute("VACUUM ANALYZE")


def measure(url: str) -> list[tuple[str, float]]:
    """Each page's name and median seconds, on any Bacs database that has a collection.

    Nothing is written. Set BACS_NOW to a time that suits the book, or Today has little to show.
    """
    engine = engine_for(url)
    app = create_app(lambda: engine, lambda: Operator("bench", may_edit=True), secret="bench")
    return [(name, asyncio.run(_seconds(app, path))) for name, path in _pages(engine).items()]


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
        "Still to be sent": "/collections?status=scheduled",
        **{f"Search by {by}": f"/search?{urlencode({'q': q})}" for by, q in searches.items()},
        "Collection": f"/collections/{it.collection_id}",
        "Mandate": f"/mandates/{it.mandate_id}",
        "Alerts and exceptions": "/attention",
        "Reserves": "/reserves",
    }
    if it.exception_kind:
        pages["Exceptions of one kind"] = f"/exceptions/{it.exception_kind}"
    return pages


async def _seconds(app: FastAPI, path: str) -> float:
    times = []
    async with httpx.AsyncClient(transport=httpx.ASGITransport(app)) as client:
        for _ in range(_TRIES):
            started = time.perf_counter()
            (await client.get(f"http://localhost{path}")).raise_for_status()
            times.append(time.perf_counter() - started)
    return statistics.median(times)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("size", nargs="?", type=int, default=1_000_000)
    size = parser.parse_args().size
    os.environ["BACS_NOW"] = BOOK_TIME
    with Postgres(durable=False) as postgres:
        print(f"Building {size:,} mandates and collections", flush=True)
        url = postgres.create_database("page")
        build(url, size)
        results = measure(url)
    for name, seconds in results:
        print(f"{name:<28}{seconds:6.2f} s")
    if slow := [name for name, seconds in results if seconds >= BUDGET_SECONDS]:
        sys.exit(f"Over {BUDGET_SECONDS} s: {'; '.join(slow)}")


if __name__ == "__main__":
    main()
