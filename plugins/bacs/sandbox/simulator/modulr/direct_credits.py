"""Inbound Bacs Direct Credits, announced on day 2 and paid that evening or on day 3."""

from dataclasses import dataclass
from datetime import time

from bacs.sandbox.simulator.clock import Clock
from bacs.sandbox.simulator.ids import Ids
from bacs.sandbox.simulator.modulr.accounts import Accounts
from bacs.sandbox.simulator.modulr.books import DirectCredit
from bacs.sandbox.simulator.modulr.cycle import POSTING
from bacs.sandbox.simulator.modulr.events import Events
from bacs.sandbox.simulator.working_days import WorkingDays

NOTICE = time(15, 46)
EARLY_FUNDING = time(18, 43)


@dataclass
class DirectCredits:
    clock: Clock
    days: WorkingDays
    ids: Ids
    accounts: Accounts
    events: Events

    def expect(
        self, credit: DirectCredit, early: bool, announced: bool, paid: bool, same_scheme_id: bool
    ) -> None:
        account = self.accounts[credit.account_id]
        notice_id = self.ids.next("BACS")
        payin_id = notice_id if same_scheme_id else self.ids.next("BACS")

        def pay() -> None:
            credit.payment_id = self.ids.next("P")
            transaction = self.accounts.post(
                account.id, "PI_BACS", credit.pence, credit.payment_id, credit.reference
            )
            self.events.credit_paid(credit, account, payin_id, transaction)

        def day_two() -> None:
            if announced:
                day_three = self.days.step(self.clock.today, 1)
                self.events.credit_due(credit, account, notice_id, day_three)
            if paid and early:
                self.clock.call_at_next(EARLY_FUNDING, pay)
            elif paid:
                self.days.call_after(1, POSTING, pay)

        self.days.call_after(0, NOTICE, day_two)
