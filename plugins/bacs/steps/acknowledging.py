"""A person says that they have seen an alert or exception. It stays open until its cause goes.

The first acknowledgement stands. One whose sum has changed since it was shown has been replaced
under a new id, so it cannot be acknowledged unseen. Each function returns how many it acknowledged.
"""

from typing import NamedTuple

from bacs.core.errors import BacsError
from bacs.db import Database
from bacs.steps.actions import record_action

LONGEST_NOTE = 500


class _Acknowledged(NamedTuple):
    id: int
    kind: str
    words: str
    organisation: str | None
    mandate_id: str | None
    collection_id: int | None


def acknowledge_alert(db: Database, alert_id: int, by: str, note: str) -> int:
    return _acknowledge_one(db, "acknowledging/alert", "alerts acknowledge", by, note, id=alert_id)


def acknowledge_exception(
    db: Database, kind: str | None, exception_id: int, by: str, note: str
) -> int:
    """If a kind is given, the exception must be of that kind."""
    return _acknowledge_one(
        db,
        "acknowledging/exception",
        "exceptions acknowledge",
        by,
        note,
        kind=kind,
        id=exception_id,
    )


def acknowledge_kind(
    db: Database, kind: str, up_to: int, by: str, note: str, organisation: str | None = None
) -> int:
    """`up_to` is the newest that the person was shown, so a later one is never waved through.

    An empty `organisation` means those that belong to none, and None means everyone's.
    """
    reason = _checked(note)
    with db.writing() as tx:
        now = db.now()
        done = tx.run(
            "acknowledging/kind",
            kind=kind,
            up_to=up_to,
            organisation=organisation,
            by=by,
            note=reason,
            now=now,
        )
        if done:
            record_action(
                tx,
                "exceptions acknowledge",
                f"{done:,} of the kind {kind}, up to number {up_to}",
                by=by,
                now=now,
                reason=reason,
                organisation=organisation or None,
            )
    return done


def _acknowledge_one(
    db: Database, statement: str, action: str, by: str, note: str, **which: object
) -> int:
    reason = _checked(note)
    with db.writing() as tx:
        now = db.now()
        it = tx.row_as(_Acknowledged, statement, by=by, note=reason, now=now, **which)
        if it is None:
            return 0
        record_action(
            tx,
            action,
            f"Number {it.id}, {it.kind}: {it.words}",
            by=by,
            now=now,
            reason=reason,
            organisation=it.organisation,
            mandate_id=it.mandate_id,
            collection_id=it.collection_id,
        )
    return 1


def _checked(note: str) -> str | None:
    if len(note) > LONGEST_NOTE or "\0" in note:
        raise BacsError(f"A note is plain text of up to {LONGEST_NOTE} characters.")
    return note.strip() or None
