"""A person says that they have seen an alert or exception. It stays open until its cause goes.

The first acknowledgement stands. Each function returns how many rows it acknowledged.
"""

from bacs.db import Database


def acknowledge_alert(db: Database, alert_id: int, by: str, note: str) -> int:
    return _acknowledge(db, "acknowledging/alert", by, note, id=alert_id)


def acknowledge_exception(db: Database, kind: str, exception_id: int, by: str, note: str) -> int:
    return _acknowledge(db, "acknowledging/exception", by, note, kind=kind, id=exception_id)


def acknowledge_kind(db: Database, kind: str, up_to: int, by: str, note: str) -> int:
    """`up_to` is the newest that the person was shown, so a later one is never waved through."""
    return _acknowledge(db, "acknowledging/kind", by, note, kind=kind, up_to=up_to)


def _acknowledge(db: Database, statement: str, by: str, note: str, **which: object) -> int:
    with db.writing() as tx:
        return tx.run(statement, by=by, note=note.strip() or None, now=db.now(), **which)
