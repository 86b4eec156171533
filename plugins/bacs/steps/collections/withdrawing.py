"""A person drops a one-off, or an instalment whose days other debits already pay for."""

from bacs.core.audit import Overlap
from bacs.core.errors import BacsError
from bacs.core.instalments import is_one_off
from bacs.core.money import say_pounds
from bacs.core.tenancy import Withdrawal
from bacs.db import Database
from bacs.steps.collections.editing import CollectionName, Edit
from bacs.steps.plans.consequences import Consequences
from bacs.steps.plans.replanning import replan
from bacs.steps.plans.revisions import Revision, store_revisions


def withdraw(
    db: Database, name: CollectionName, by: str, reason: str | None = None
) -> Consequences:
    with db.writing() as tx:
        edit = Edit.of(tx, name, by, reason, db.now())
        agreement = edit.agreement
        if edit.recorded and edit.recorded.withdrawn_for == Withdrawal.BY_HAND:
            raise BacsError(f"Collection {edit.recorded.collection_id} is already withdrawn.")
        if not (is_one_off(edit.label) or _is_wholly_overpaid(edit)):
            raise BacsError(
                f"{name} is not a one-off. To waive an instalment, run "
                f"`bacs mandates skip {agreement.mandate.mandate_id} --from DATE`."
            )
        was = edit.recorded or edit.record_early(name)
        if was.is_past_recall(agreement.today):
            raise BacsError(f"The cut-off of collection {was.collection_id} has gone.")
        now = was._replace(withdrawn_for=Withdrawal.BY_HAND)
        revision = Revision(was, now, agreement.mandate.receipt_days)
        store_revisions(tx, [revision], agreement.today.calendar, edit.now, f"By {by}")
        kind = "one-off" if was.is_one_off else "instalment"
        detail = f"the {kind} of {say_pounds(was.amount_pence)} is withdrawn"
        consequences, replanned = edit.finish("collections withdraw", detail, was.collection_id)
        consequences.add_revision(revision, replanned)
        return consequences


def _is_wholly_overpaid(edit: Edit) -> bool:
    mandate_id, calendar = edit.agreement.mandate.mandate_id, edit.agreement.today.calendar
    chain = replan(edit.tx, [mandate_id], calendar, edit.now, "The plan was checked")
    return any(
        isinstance(it, Overlap)
        and it.days == it.cover.days
        and (it.cover.mandate_id, it.cover.instalment) == (mandate_id, edit.label)
        for each in chain.values()
        for it in each.plan.mismatches
    )
