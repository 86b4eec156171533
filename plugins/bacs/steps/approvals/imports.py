"""Judge a file's plain new mandates together, since they are never planned one by one."""

from datetime import date, datetime
from typing import NamedTuple

from bacs.core.approval import HIGH_MONTHLY_RENT_PENCE, say_rent
from bacs.core.calendar import Calendar
from bacs.core.mandates import Frequency
from bacs.core.money import say_pounds
from bacs.core.terms import Terms
from bacs.db import Transaction, records
from bacs.steps import cures
from bacs.steps.approvals.judging import judge
from bacs.steps.approvals.waiting import update_alerts, waiting
from bacs.steps.plans.consequences import MOST_NOTES, Consequences
from bacs.steps.plans.replanning import BATCH


class _HighRent(NamedTuple):
    mandate_id: str
    payer_name: str
    amount_pence: int
    frequency: str
    total: int


def judge_new_mandates(
    tx: Transaction,
    consequences: Consequences,
    calendar: Calendar,
    now: datetime,
    *,
    source: str,
    by: str,
) -> None:
    if new := tx.column("importing/above_limit", source=source, by=by, now=now):
        consequences.add_waiting(list(waiting(tx, approval_ids=new[:MOST_NOTES])))
        consequences.awaiting_approval += new[MOST_NOTES:]
        consequences.more_notes += len(new[MOST_NOTES:])
        update_alerts(tx, now)
    twins = tx.column("importing/twins")
    for start in range(0, len(twins), BATCH):
        consequences.add_waiting(judge(tx, twins[start : start + BATCH], calendar, now))
    # A file can make a twin of a mandate that someone else added, by changing a name.
    tx.run("approvals/attribute", ids=consequences.awaiting_approval, source=source, by=by)
    _warn_of_high_rents(tx, consequences)


def _warn_of_high_rents(tx: Transaction, consequences: Consequences) -> None:
    penny = Terms(1, Frequency.MONTHLY, None, None, date.min, None, date.min)
    highest = (
        {
            "frequency": it,
            "pence": 12 * HIGH_MONTHLY_RENT_PENCE // penny._replace(frequency=it).yearly_pence,
        }
        for it in Frequency
    )
    high = tx.rows_as(_HighRent, "importing/high_rents", highest=records(highest), limit=MOST_NOTES)
    for it in high:
        consequences.note(
            f"{cures.plain(it.payer_name)} ({it.mandate_id}): a first rent of "
            f"{say_rent(it.amount_pence, it.frequency)} is over "
            f"{say_pounds(HIGH_MONTHLY_RENT_PENCE)} a month. Check that it is right."
        )
    consequences.more_notes += high[0].total - len(high) if high else 0
