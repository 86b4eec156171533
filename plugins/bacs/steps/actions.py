"""The record of who did what, when and why, which is `reporting.actions`."""

from datetime import datetime

from bacs.core.errors import BacsError
from bacs.db import Transaction

# For a program that calls a step and does not say who is behind it.
SOMEONE = "an operator"
LONGEST_NAME, LONGEST_REASON = 200, 2000


def record_action(
    tx: Transaction,
    action: str,
    detail: str,
    *,
    by: str,
    now: datetime,
    reason: str | None = None,
    organisation: str | None = None,
    mandate_id: str | None = None,
    collection_id: int | None = None,
) -> None:
    """Call it in the transaction that makes the change. `action` is the command's name."""
    if not by.strip() or len(by) > LONGEST_NAME or not by.isprintable():
        raise BacsError(f"--by needs a name, on one line and of up to {LONGEST_NAME} characters.")
    if reason and (len(reason) > LONGEST_REASON or "\0" in reason):
        raise BacsError(f"A reason is plain text of up to {LONGEST_REASON:,} characters.")
    tx.run(
        "actions/record",
        action=action,
        detail=detail,
        reason=(reason or "").strip() or None,
        organisation=organisation,
        mandate_id=mandate_id,
        collection_id=collection_id,
        by=by,
        now=now,
    )
