"""A person approves what is waiting: for some mandates, or for a whole import."""

from collections.abc import Sequence
from pathlib import PurePath
from typing import NamedTuple

from bacs.core.errors import BacsError
from bacs.db import Database, Transaction
from bacs.steps import cures
from bacs.steps.actions import record_action
from bacs.steps.approvals.judging import judge
from bacs.steps.approvals.waiting import Waiting, update_alerts, waiting
from bacs.steps.holidays import load_calendar
from bacs.steps.monitor.findings import count
from bacs.steps.plans.loading import load_agreement

_MOST_LISTED = 200


class Approved(NamedTuple):
    items: int
    # The first of them.
    listed: list[Waiting]

    def lines(self) -> list[str]:
        more = self.items - len(self.listed)
        return [
            f"Approved {cures.plain(it.payer_name)} ({it.mandate_id}): {it.what}, though {it.why}."
            for it in self.listed
        ] + [f"... and {more:,} more."] * (more > 0)


def approve(
    db: Database,
    mandate_ids: Sequence[str],
    by: str,
    reason: str | None = None,
    *,
    shown: Sequence[int] | None = None,
) -> Approved:
    """All of these mandates, or none. `shown` is the `approval_id`s that the person was shown."""
    if not mandate_ids:
        raise BacsError("Name the mandates to approve, or a file with --import.")
    with db.writing() as tx:
        ids = []
        for mandate_id in dict.fromkeys(mandate_ids):
            load_agreement(tx, mandate_id, db.now())
            if not (its := list(waiting(tx, [mandate_id]))):
                raise BacsError(f"Nothing of {mandate_id}'s is waiting for approval.")
            if shown is not None and any(it.approval_id not in shown for it in its):
                raise BacsError(f"{mandate_id} has changed since you saw it. Look at it again.")
            ids += [it.approval_id for it in its]
            detail = "; ".join(f"{it.what}, though {it.why}" for it in its)
            record_action(
                tx,
                "mandates approve",
                detail,
                by=by,
                now=db.now(),
                reason=reason,
                mandate_id=mandate_id,
            )
        return _approve(db, tx, ids, by)


def approve_import(db: Database, file_name: str, by: str, reason: str | None = None) -> Approved:
    """Everything that is waiting and came from a file of this name."""
    source = PurePath(file_name).name.encode(errors="replace").decode()
    with db.writing() as tx:
        ids = tx.column("approvals/from_file", source=source.replace("\0", ""))
        if not ids:
            raise BacsError(
                f"Nothing from {source!r} is waiting for approval. See `bacs mandates waiting`."
            )
        detail = f"{source}: {count(len(ids), 'approval')}"
        record_action(tx, "mandates approve", detail, by=by, now=db.now(), reason=reason)
        return _approve(db, tx, ids, by)


def _approve(db: Database, tx: Transaction, ids: list[int], by: str) -> Approved:
    if own := tx.value("approvals/own_change", ids=ids, by=by):
        raise BacsError(
            f"{by} made the change to {own}, and its organisation needs a second person to "
            "approve it. Nothing was approved."
        )
    now, listed = db.now(), list(waiting(tx, approval_ids=ids, limit=_MOST_LISTED))
    tx.run("approvals/approve", ids=ids, by=by, now=now)
    judge(tx, tx.column("approvals/affected", ids=ids), load_calendar(tx), now)
    update_alerts(tx, now)
    return Approved(len(ids), listed)
