"""Modulr as a test sees it: set the scene, make things happen, read the books."""

import contextlib
from collections.abc import Iterator, Sequence
from datetime import date

from bacs.sandbox.simulator.clock import Clock
from bacs.sandbox.simulator.griffin.bank import Griffin
from bacs.sandbox.simulator.griffin.books import GriffinAccount
from bacs.sandbox.simulator.ids import Ids
from bacs.sandbox.simulator.modulr.accounts import Accounts
from bacs.sandbox.simulator.modulr.books import (
    SORT_CODE,
    Amendment,
    Claim,
    Collection,
    DirectCredit,
    Mandate,
    Payment,
    Schedule,
    Transaction,
)
from bacs.sandbox.simulator.modulr.claims import Claims
from bacs.sandbox.simulator.modulr.cycle import Bounce, Cycle
from bacs.sandbox.simulator.modulr.debit_routes import DebitRoutes
from bacs.sandbox.simulator.modulr.direct_credits import DirectCredits
from bacs.sandbox.simulator.modulr.events import REMITTER_ACCOUNT_NUMBER, Events
from bacs.sandbox.simulator.modulr.gate import ModulrApi
from bacs.sandbox.simulator.modulr.mandates import Mandates
from bacs.sandbox.simulator.modulr.money_routes import MoneyRoutes
from bacs.sandbox.simulator.modulr.payments import FATES, Payments
from bacs.sandbox.simulator.modulr.reasons import unpaid_reason
from bacs.sandbox.simulator.modulr.recurrence import FREQUENCIES
from bacs.sandbox.simulator.modulr.register import Register
from bacs.sandbox.simulator.modulr.switches import Switches
from bacs.sandbox.simulator.webhooks import Webhooks
from bacs.sandbox.simulator.working_days import WorkingDays


class Modulr(Switches):
    """The books are returned as new lists of the live records, oldest first."""

    def __init__(
        self,
        clock: Clock,
        days: WorkingDays,
        ids: Ids,
        webhooks: Webhooks,
        griffin: Griffin,
        seed: int,
    ) -> None:
        self._clock = clock
        self._ids = ids
        self._webhooks = webhooks
        self._events = events = Events(clock, ids, webhooks, self)
        self._accounts = accounts = Accounts(clock, ids, self)
        self._mandates = mandates = Mandates(clock, accounts, self)
        self._register = register = Register(clock, self)
        self._cycle = Cycle(clock, days, ids, self, accounts, mandates, register, events, seed)
        self._claims = Claims(clock, days, ids, mandates, register, events)
        self._credits = DirectCredits(clock, days, ids, accounts, events)
        self._payments = Payments(clock, ids, self, accounts, events, griffin)
        debits = DebitRoutes(
            clock, days, ids, self, accounts, mandates, register, self._cycle, self._claims
        )
        money = MoneyRoutes(clock, ids, self, accounts, self._payments)
        self.api = ModulrApi(clock, self, debits.routes() + money.routes())

    def add_key(self, key_id: str, secret: str) -> None:
        self.api.secrets[key_id] = secret

    def add_account(self, account_id: str, pence: int = 0) -> None:
        """Open the account unless it exists, and add the pence with no transaction to show."""
        with self._clock.lock:
            self._accounts.open(account_id).balance += pence

    def set_account_status(self, account_id: str, status: str) -> None:
        """ACTIVE, BLOCKED, CLIENT_BLOCKED or CLOSED. Only an active account can pay."""
        with self._clock.lock:
            self._accounts[account_id].status = status

    def add_mandate(
        self,
        mandate_id: str,
        account_id: str,
        reference: str | None = None,
        payer_name: str | None = None,
        status: str = "ACTIVE",
    ) -> Mandate:
        with self._clock.lock:
            return self._mandates.add(mandate_id, account_id, reference, payer_name, status)

    def set_mandate_status(self, mandate_id: str, status: str, reason: str | None = None) -> None:
        """Cancelling stops what has yet to go to Bacs. Suspending only stops new schedules."""
        if reason is None and status == "CANCELLED":
            reason = "INSTRUCTION_CANCELLED_BY_PAYER"
        with self._announcing():
            self._cycle.change_mandate(self._mandates[mandate_id], status, reason)

    def advise(
        self,
        mandate_id: str,
        reason: str = "E",
        *,
        pence: int | None = None,
        due_date: date | None = None,
        frequency: str | None = None,
        last_date: date | None = None,
    ) -> None:
        """The payer's bank says D (notice disputed) or E (amended). The status stays as it is."""
        with self._announcing():
            mandate = self._mandates[mandate_id]
            asked = Amendment(pence, due_date, frequency, last_date)
            self._events.mandate_changed(mandate, mandate.status, reason, asked)

    def outbound_mandate(self, account_id: str, status: str = "ACTIVE") -> str:
        """News of a Direct Debit that the customer pays: ACTIVE, CANCEL, REJECT or EXPIRE.

        It comes as the same event, and `GET /mandates` does not list it. Returns its id.
        """
        with self._announcing():
            mandate_id = self._ids.next("M", account_id)
            self._events.outbound_mandate_changed(self._accounts[account_id].id, mandate_id, status)
            return mandate_id

    def add_foreign_schedule(
        self,
        mandate_id: str,
        first_date: date,
        pence: int,
        frequency: str = "ONCE",
        payments: int = 1,
    ) -> Schedule:
        """A previous system's schedule. Those of its payments that are still ahead collect."""
        if frequency not in FREQUENCIES or payments < 1 or (frequency == "ONCE" and payments > 1):
            raise ValueError(f"No schedule has frequency {frequency!r} and {payments} payments")
        with self._clock.lock:
            schedule = Schedule(
                id=self._ids.next("Q", mandate_id),
                mandate_id=self._mandates[mandate_id].id,
                external_reference=None,
                date=first_date,
                pence=pence,
                status="ACTIVE",
                created_at=self._clock.now,
                key_id=None,
                frequency=frequency,
                payments=payments,
            )
            self._cycle.start(schedule)
            return schedule

    def bounce(self, mandate_id: str, reason: str = "REFER_TO_PAYER", late: bool = False) -> None:
        """Return the mandate's next debit to reach 10:15 on day 4. Calls queue up."""
        with self._clock.lock:
            mandate = self._mandates[mandate_id]
            self._cycle.bounces[mandate.id].append(Bounce(unpaid_reason(reason), late))

    def represent(self, collection_id: str) -> Collection:
        with self._announcing():
            return self._cycle.represent(self._register.collections[collection_id])

    def raise_claim(
        self,
        collection_ids: Sequence[str],
        reason: str = "NO_ADVANCE_NOTICE",
        pence: int | None = None,
    ) -> str:
        """For all that was collected, unless the pence say less."""
        with self._announcing():
            return self._claims.against(collection_ids, reason, pence).id

    def raise_unmatched_claim(
        self, mandate_id: str, pence: int, reason: str = "NO_ADVANCE_NOTICE"
    ) -> str:
        """A claim that names no collection, as for a debit from before the move to Modulr."""
        with self._announcing():
            return self._claims.open(self._mandates[mandate_id], {}, pence, reason).id

    def cancel_claim(self, claim_id: str) -> None:
        with self._announcing():
            self._claims.cancel(self._claims.by_id[claim_id])

    def settle_claim(self, claim_id: str) -> None:
        with self._announcing():
            self._claims.settle(self._claims.by_id[claim_id])

    def top_up_collateral(self, pence: int) -> None:
        with self._clock.lock:
            self._claims.collateral += pence

    def direct_credit(
        self,
        account_id: str,
        pence: int,
        payer: str,
        reference: str,
        early: bool = True,
        announced: bool = True,
        paid: bool = True,
        same_scheme_id: bool = True,
    ) -> DirectCredit:
        """Its day 2 is the next working day to reach 15:46, which may be today."""
        credit = DirectCredit(account_id, pence, payer, reference)
        with self._clock.lock:
            self._credits.expect(credit, early, announced, paid, same_scheme_id)
        return credit

    def charge_fee(self, account_id: str, pence: int) -> Transaction:
        with self._clock.lock:
            source_id = self._ids.next("F", account_id)
            return self._accounts.post(account_id, "FE_ACMNT", -pence, source_id, "Account fee")

    def pay_interest(self, account_id: str, pence: int) -> Transaction:
        """Modulr's spec has no type of transaction for interest, so it is an ADHOC credit."""
        with self._clock.lock:
            source_id = self._ids.next("I", account_id)
            return self._accounts.post(account_id, "ADHOC", pence, source_id, "Interest")

    def receive(self, account_id: str, pence: int, payer: str, reference: str) -> Transaction:
        """An ordinary Faster Payment in."""
        with self._announcing():
            source_id = self._ids.next("P", account_id)
            credit = self._accounts.post(account_id, "PI_FAST", pence, source_id, reference)
            self._events.credited(credit, payer)
            return credit

    def pay_by_hand(
        self, account_id: str, pence: int, reference: str, to: GriffinAccount | None = None
    ) -> Payment:
        """A refund, or rent paid out in Modulr's portal. It leaves at once, for any bank."""
        with self._announcing():
            payment = Payment(
                id=self._ids.next("P", account_id),
                account_id=account_id,
                pence=pence,
                reference=reference,
                external_reference="",
                payee=to.id if to else "A PAYEE",
                sort_code=to.sort_code if to else SORT_CODE,
                account_number=to.account_number if to else REMITTER_ACCOUNT_NUMBER,
                created_at=self._clock.now,
            )
            self._payments.send_now(payment)
            return payment

    def next_payments(self, *fates: str) -> None:
        if not set(fates) <= set(FATES):
            raise ValueError(f"A payment's fate is one of {', '.join(FATES)}")
        self._payments.fates.extend(fates)

    def balance(self, account_id: str) -> int:
        with self._clock.lock:
            return self._accounts[account_id].balance

    def transactions(self, account_id: str) -> list[Transaction]:
        with self._clock.lock:
            return list(self._accounts[account_id].transactions)

    def mandate(self, mandate_id: str) -> Mandate:
        with self._clock.lock:
            return self._mandates[mandate_id]

    @property
    def collateral(self) -> int:
        """Starts at nothing, so it is minus the claims settled and not yet topped up."""
        return self._claims.collateral

    @property
    def schedules(self) -> list[Schedule]:
        with self._clock.lock:
            return list(self._register.schedules.values())

    @property
    def collections(self) -> list[Collection]:
        with self._clock.lock:
            return list(self._register.collections.values())

    @property
    def claims(self) -> list[Claim]:
        with self._clock.lock:
            return list(self._claims.by_id.values())

    @property
    def payments(self) -> list[Payment]:
        with self._clock.lock:
            return list(self._payments.by_id.values())

    def schedules_of(self, mandate_id: str) -> list[Schedule]:
        with self._clock.lock:
            return list(self._register.schedules_of(mandate_id))

    def collections_of(self, mandate_id: str) -> list[Collection]:
        with self._clock.lock:
            return self._register.collections_of(mandate_id)

    def claims_of(self, mandate_id: str) -> list[Claim]:
        with self._clock.lock:
            claims = self._claims.by_account.get(self._mandates[mandate_id].account_id, ())
            return [claim for claim in claims if claim.mandate_id == mandate_id]

    @contextlib.contextmanager
    def _announcing(self) -> Iterator[None]:
        """Change the books, then post the webhooks that the change raised."""
        with self._clock.lock:
            yield
        self._webhooks.flush()
