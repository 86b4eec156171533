"""Hold plans that an earlier release made to today's rules."""

from bacs.core.debits import say_debits
from bacs.db import Database
from bacs.steps.actions import record_action
from bacs.steps.holidays import load_calendar
from bacs.steps.plans.consequences import Consequences
from bacs.steps.plans.replanning import BATCH, replan


def check_plans(db: Database, by: str, *, dry_run: bool = False) -> Consequences:
    """Only a mandate that has been changed can have a gap or an overlap, so only those are seen."""
    with db.reading() as tx:
        mandate_ids = tx.column("plans/ever_changed")
    consequences, corrected = Consequences(), 0
    for start in range(0, len(mandate_ids), BATCH):
        with db.writing() as tx:
            batch, now = mandate_ids[start : start + BATCH], db.now()
            replanned = replan(tx, batch, load_calendar(tx), now, f"Checked by {by}").values()
            for it in replanned:
                before, after = it.was.debits(), it.debits()
                if [debit[:3] for debit in before] != [debit[:3] for debit in after]:
                    corrected += 1
                    detail = f"Next debits were {say_debits(before)}, and are {say_debits(after)}"
                    mandate_id = it.was.mandate.mandate_id
                    record_action(
                        tx, "mandates check", detail, by=by, now=now, mandate_id=mandate_id
                    )
                    consequences.note(f"{it.was.mandate}: {detail}")
            consequences.add(replanned)
            if dry_run:
                tx.connection.rollback()
    consequences.summary = f"{len(mandate_ids):,} checked, and the debits of {corrected:,} changed."
    return consequences
