"""Postgres: connections, named statements and migrations."""

from bacs.db.database import Database, connect, engine_for
from bacs.db.statements import Row, Transaction, records

__all__ = ["Database", "Row", "Transaction", "connect", "engine_for", "records"]
