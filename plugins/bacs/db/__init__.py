"""Postgres: connections, named statements and migrations."""

from bacs.db.database import Database, cause_of, connect, engine_for
from bacs.db.locks import BusyError, DroppedError, Limits, TransientError
from bacs.db.statements import Row, Transaction, records

__all__ = [
    "BusyError",
    "Database",
    "DroppedError",
    "Limits",
    "Row",
    "Transaction",
    "TransientError",
    "cause_of",
    "connect",
    "engine_for",
    "records",
]
