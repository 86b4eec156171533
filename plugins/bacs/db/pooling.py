"""Refuse a connection pool that shares one Postgres session among several clients.

The lock that keeps two submitters apart belongs to a session. Through such a pool, both hold it.
"""

import selectors
from contextlib import suppress
from typing import Any

import psycopg
import sqlalchemy
from sqlalchemy.exc import OperationalError

from bacs.core.errors import BacsError
from bacs.db.statements import driver_of, statement

_PATIENCE_SECONDS = 30
_SECOND_CLIENTS_PATIENCE_SECONDS = 2
# Whose turn it is to ask which session it has. The pattern is uneven, so that neither a pool that
# reuses its latest session nor one that takes them in rotation gives each client always the same.
_TURNS = (0, 0, 1, 1, 0, 1, 0, 0, 0, 1, 1, 1)


def refuse_shared_sessions(connection: sqlalchemy.Connection) -> None:
    """A direct connection costs one query. Behind any pool, a second is opened to compare with."""
    session = _our_session(connection)
    # A pool greets its client with a process id of its own making.
    if session == driver_of(connection).info.backend_pid:
        return
    ours: set[int | None] = {session}
    theirs: set[int | None] = set()
    # A session pool that is full has nothing for a second client, and that is no fault.
    with suppress(OperationalError), connection.engine.connect() as second:
        for turn in _TURNS:
            if turn == 0:
                ours.add(_our_session(connection))
            elif None not in theirs:
                theirs.add(_session_of(driver_of(second), _SECOND_CLIENTS_PATIENCE_SECONDS))
        second.invalidate()
    if len(ours) > 1 or len(theirs - {None}) > 1 or session in theirs:
        raise BacsError(
            "The Bacs database is reached through a pool that shares sessions, such as PgBouncer "
            "in transaction mode. That breaks the lock that stops rent being sent twice. Connect "
            "directly, or set `pool_mode = session` for this database."
        )


def _our_session(connection: sqlalchemy.Connection) -> int:
    if (session := _session_of(driver_of(connection), _PATIENCE_SECONDS)) is None:
        connection.invalidate()
        raise BacsError(
            "The Bacs database took a connection and then did not answer. If it is behind a pool, "
            "the pool may be full, or unable to reach Postgres."
        )
    return session


def _session_of(client: psycopg.Connection[Any], patience: float) -> int | None:
    """The server's process id, or None if the pool kept us waiting for one.

    It goes straight to libpq, since psycopg has no time-out and a pool's queue ignores Postgres's.
    """
    wire = client.pgconn
    with suppress(psycopg.OperationalError), selectors.DefaultSelector() as arrival:
        wire.send_query(statement("database/session").text.encode())
        arrival.register(wire.socket, selectors.EVENT_READ)
        if arrival.select(patience):
            result, *_ = iter(wire.get_result, None)
            if result.ntuples:
                return int(result.get_value(0, 0) or 0)
    return None
