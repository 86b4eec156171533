"""A person records that payers have been told in some other way."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from bacs.core import london
from bacs.core.errors import BacsError
from bacs.db import Database
from bacs.steps import organisations
from bacs.steps.actions import record_action
from bacs.steps.monitor.findings import count
from bacs.steps.notices.alerts import update_alerts
from bacs.steps.notices.drafting import load_payers
from bacs.steps.notices.keeping import Given, keep, make_moves
from bacs.steps.notices.wording import payments_in
from bacs.steps.plans.loading import load_agreement

_BATCH = 500


class Recorded(NamedTuple):
    mandates: int
    moved: int

    def __str__(self) -> str:
        if not self.mandates:
            return "Nothing was waiting for a notice, so nothing was recorded."
        moved = f" {count(self.moved, 'debit')} moved to allow for it." if self.moved else ""
        return f"Recorded notice of the coming debits of {count(self.mandates, 'mandate')}.{moved}"


def record_notice(
    db: Database,
    organisation: str,
    by: str,
    mandate_ids: Sequence[str] = (),
    *,
    today: bool = False,
    reason: str | None = None,
) -> Recorded:
    """Of the plans as they stand: given in good time, or `today`. It is safe to run again."""
    with db.writing() as tx:
        days = organisations.load(tx, organisation).notice_days
        for mandate_id in mandate_ids:
            if load_agreement(tx, mandate_id, db.now()).mandate.organisation != organisation:
                raise BacsError(f"{mandate_id} is not a mandate of {organisation}.")
        whom = ", ".join(mandate_ids) or "every payer"
        record_action(
            tx,
            "notices record",
            f"{whom}: told {'today' if today else 'in good time'}",
            by=by,
            now=db.now(),
            reason=reason,
            organisation=organisation,
            mandate_id=mandate_ids[0] if len(mandate_ids) == 1 else None,
        )
    mandates = moved = 0
    for ids in [list(dict.fromkeys(mandate_ids))] if mandate_ids else _batches(db, organisation):
        with db.writing() as tx:
            now = db.now()
            given = [
                Given(
                    organisation,
                    payer.agreement.mandate.mandate_id,
                    "advance",
                    "; ".join(map(str, payments_in(draft))),
                    draft.news.amount_pence,
                    draft.news.collection_date,
                    now,
                    london.day_of(now) if today else None,
                    recorded_by=by,
                    draft=draft,
                )
                for payer in load_payers(tx, ids, days, now)
                if (draft := payer.draft(in_good_time=not today))
            ]
            keep(tx, given)
            mandates, moved = mandates + len(given), moved + make_moves(tx, given, now)
            tx.run("notices/done", ids=ids)
    with db.writing() as tx:
        update_alerts(tx, db.now())
    return Recorded(mandates, moved)


def _batches(db: Database, organisation: str) -> Iterator[list[str]]:
    ids = [""]
    while True:
        with db.reading() as tx:
            ids = tx.column(
                "notices/mandates_after", organisation=organisation, after=ids[-1], limit=_BATCH
            )
        if not ids:
            return
        yield ids
