"""Work out which mandates need a notice, and what it must list."""

from collections.abc import Sequence
from datetime import date, datetime
from typing import NamedTuple

from bacs.core import notice
from bacs.core.notice import Draft, Told
from bacs.core.tenancy import Recorded, Series
from bacs.db import Transaction
from bacs.steps.holidays import load_calendar
from bacs.steps.notices.told import load_told
from bacs.steps.plans.loading import Agreement, load_agreements


class _Unapproved(NamedTuple):
    """As in the view `unapproved`, which has only what is recorded."""

    twin: str | None
    amount_pence: int
    instalment: str | None
    applies_from: date | None

    def holds(self, it: Recorded) -> bool:
        if self.instalment:
            named = it.instalment == self.instalment
        else:
            named = not it.is_one_off and it.due_date >= (self.applies_from or date.min)
        return it.is_to_be_sent and bool(
            self.twin or (named and it.amount_pence == self.amount_pence)
        )

    def holds_series(self, it: Series) -> bool:
        reached = not self.instalment and (it.last_due or date.max) >= (
            self.applies_from or date.min
        )
        return bool(self.twin or (reached and it.amount_pence == self.amount_pence))


class Payer(NamedTuple):
    agreement: Agreement
    told: Told
    unapproved: Sequence[_Unapproved]
    has_dead_address: bool

    def draft(self, *, in_good_time: bool = False) -> Draft | None:
        """What waits for approval is left out, so that no payer is sent a slip of the keyboard."""
        tenancy, held = self.agreement.tenancy, self.unapproved
        withheld: list[Recorded | Series] = [
            *(it for it in tenancy.recorded if any(each.holds(it) for each in held)),
            *(it for it in tenancy.planned if any(each.holds_series(it) for each in held)),
        ]
        return notice.draft(
            *(tenancy.recorded, tenancy.planned, self.agreement.today, self.told),
            withheld=withheld,
            in_good_time=in_good_time,
        )


def load_payers(
    tx: Transaction, mandate_ids: Sequence[str], notice_days: int, now: datetime
) -> list[Payer]:
    """Whether or not their organisation has turned notices on yet."""
    agreements = load_agreements(tx, mandate_ids, load_calendar(tx), now)
    found = [agreements[key] for key in mandate_ids if key in agreements]
    told = load_told(tx, {it.mandate.mandate_id: notice_days for it in found if not it.told})
    unapproved = tx.grouped(_Unapproved, "notices/unapproved", ids=list(mandate_ids))
    dead = set(tx.column("notices/dead_addresses", ids=list(mandate_ids)))
    return [
        Payer(it, it.told or told[key], unapproved.get(key, ()), key in dead)
        for key, it in ((it.mandate.mandate_id, it) for it in found)
    ]
