"""The receiver's one database connection."""

import asyncio
import base64
import json
import logging
from collections.abc import Sequence
from typing import Any

import psycopg
import sqlalchemy
from sqlalchemy.dialects.postgresql.psycopg import dialect

from bacs.core.calendar import Calendar, calendar_of
from bacs.db.statements import statement

log = logging.getLogger(__name__)

_PATIENCE_SECONDS = 5
_LARGEST_GROUP = 200


class UnavailableError(Exception):
    pass


def as_unreadable(body: bytes) -> str:
    """What Postgres cannot hold as JSON is kept all the same, and shows up as an exception."""
    return json.dumps({"unreadable_base64": base64.b64encode(body).decode()})


class Store:
    """Webhooks that arrive while a commit is under way share the next one."""

    def __init__(self, url: sqlalchemy.URL) -> None:
        # SQLAlchemy writes a space in the query as a plus, which libpq would take literally.
        address = url.set(drivername="postgresql", query={}).render_as_string(hide_password=False)
        options = {name: ",".join(values) for name, values in url.normalized_query.items()}
        self._dsn = psycopg.conninfo.make_conninfo(address, **options)
        self._statements = {
            name: str(statement(name).compile(dialect=dialect()))  # type: ignore[no-untyped-call]
            for name in ("receiver/land", "receiver/calendar")
        }
        self._connection: psycopg.AsyncConnection[Any] | None = None
        self._lock = asyncio.Lock()
        self._waiting: list[tuple[str, asyncio.Future[bool]]] = []
        self._writer: asyncio.Task[None] | None = None

    async def land(self, payload: str) -> None:
        """Returns only once the payload is committed."""
        committed: asyncio.Future[bool] = asyncio.get_running_loop().create_future()
        self._waiting.append((payload, committed))
        if self._writer is None or self._writer.done():
            self._writer = asyncio.create_task(self._write_waiting())
        if not await committed:
            raise UnavailableError

    async def calendar(self) -> tuple[bool, Calendar]:
        """Whether this is a sandbox, and its calendar."""
        ((sandbox, holidays),) = await (await self._execute("receiver/calendar")).fetchall()
        return sandbox, calendar_of(tuple(sorted(holidays)))

    async def close(self) -> None:
        if self._connection:
            await self._connection.close()
            self._connection = None

    async def _write_waiting(self) -> None:
        while self._waiting:
            group, self._waiting = self._waiting[:_LARGEST_GROUP], self._waiting[_LARGEST_GROUP:]
            stored = False
            try:
                await self._insert([payload for payload, _ in group])
                stored = True
            except UnavailableError:
                pass
            finally:
                for _, committed in group:
                    if not committed.done():
                        committed.set_result(stored)

    async def _insert(self, payloads: Sequence[str]) -> None:
        try:
            await self._execute("receiver/land", payloads=list(payloads))
        except psycopg.DataError:
            if len(payloads) == 1:
                await self._execute("receiver/land", payloads=[as_unreadable(payloads[0].encode())])
                return
            for payload in payloads:
                await self._insert([payload])

    async def _execute(self, name: str, **parameters: object) -> psycopg.AsyncCursor[Any]:
        async with self._lock:
            # An idle connection may have died with a restart of Postgres. A payload that lands
            # twice is only a duplicate, so it is safe to try a fresh one.
            for _ in range(2 if self._connection else 1):
                try:
                    async with asyncio.timeout(_PATIENCE_SECONDS):
                        connection = self._connection or await self._connect()
                        return await connection.execute(self._statements[name], parameters)
                except psycopg.DataError:
                    raise
                except (psycopg.Error, TimeoutError) as error:
                    # Only its kind: Postgres's own words may quote a payload.
                    log.warning("The database is unavailable (%s)", type(error).__name__)
                    await self.close()
            raise UnavailableError

    async def _connect(self) -> psycopg.AsyncConnection[Any]:
        connection = await psycopg.AsyncConnection.connect(self._dsn, autocommit=True)
        # Our 2xx stops Modulr retrying, so the commit must be on disk, whatever the default.
        await connection.execute(statement("receiver/commit_durably").text.encode())
        self._connection = connection
        return connection
