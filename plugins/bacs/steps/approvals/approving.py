"""A person approves what is waiting: for some mandates, or for a whole import."""

import shlex
from collections.abc import Sequence
from datetime import datetime
from pathlib import PurePath
from typing import NamedTuple

from bacs.core.errors import BacsError
from bacs.core.london import LONDON, say_instant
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
    # The first few of those items, to be shown.
    listed: list[Waiting]

    def lines(self) -> list[str]:
        more = self.items - len(self.listed)
        return [
            f"Approved {cures.plain(it.payer_name)} ({it.mandate_id}): {it.what}, though {it.why}."
            for it in self.listed
        ] + [f"... and {more:,} more."] * (more > 0)


def approve(
    db: Database, mandate_ids: Sequence[str], by: str, reason: str | None = None
) -> Approved:
    """All of these mandates, or none."""
    if not mandate_ids:
        raise BacsError("Name the mandates to approve, or a file with --import.")
    with db.writing() as tx:
        ids = []
        for mandate_id in dict.fromkeys(mandate_ids):
            load_agreement(tx, mandate_id, db.now())
            if not (its := list(waiting(tx, [mandate_id]))):
                raise BacsError(f"Nothing of {mandate_id}'s is waiting for approval.")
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


class _Import(NamedTuple):
    raised_at: datetime
    organisations: str
    approval_ids: list[int]

    @property
    def at(self) -> str:
        return f"{self.raised_at.astimezone(LONDON):%Y-%m-%dT%H:%M:%S}"


def approve_import(
    db: Database,
    file_name: str,
    by: str,
    reason: str | None = None,
    *,
    at: str | None = None,
    previewed: bool = False,
) -> Approved:
    """Everything that is waiting from one import of a file of this name.

    Other agents' files, and last month's, may have the same name. So if there are several, `at`
    must say which, unless the person has `previewed` them and they are few enough to list.
    """
    source = PurePath(file_name).name.encode(errors="replace").decode()
    with db.writing() as tx:
        found = tx.rows_as(_Import, "approvals/from_file", source=source.replace("\0", ""))
        imports = [it for it in found if at in (None, it.at)]
        if not imports:
            named = f"{source!r} at {at!r}" if at else repr(source)
            raise BacsError(
                f"Nothing from {named} is waiting for approval. See `bacs mandates waiting`."
            )
        ids = [key for it in imports for key in it.approval_ids]
        if len(imports) > 1 and not (previewed and len(ids) <= _MOST_LISTED):
            raise BacsError(_say_which(source, imports))
        detail = f"{source}: {count(len(ids), 'approval')}"
        record_action(tx, "mandates approve", detail, by=by, now=db.now(), reason=reason)
        return _approve(db, tx, ids, by)


def _say_which(source: str, imports: Sequence[_Import]) -> str:
    choices = (
        f"For {len(it.approval_ids):,} of {it.organisations}, waiting since "
        f"{say_instant(it.raised_at)}, run "
        f"`bacs mandates approve --import {shlex.quote(source)} --at {it.at}`."
        for it in imports[:_MOST_LISTED]
    )
    several = f"{len(imports):,} imports of {source!r} are waiting, so nothing was approved."
    return "\n".join([several, *choices])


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
