"""Faster Payments out of a Modulr account."""

from bisect import bisect_left
from collections import defaultdict, deque
from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import datetime, timedelta

from bacs.sandbox.simulator.clock import Clock
from bacs.sandbox.simulator.griffin.bank import Griffin
from bacs.sandbox.simulator.ids import Ids
from bacs.sandbox.simulator.modulr.accounts import Accounts
from bacs.sandbox.simulator.modulr.books import Payment, Reversal
from bacs.sandbox.simulator.modulr.events import Events
from bacs.sandbox.simulator.modulr.switches import Switches

# A payment comes back as a PO_REV that names it, as one that does not, or as an ordinary credit.
RETURNS = ("returned", "returned_unlinked", "returned_as_credit")
FATES = ("processed", "extconn", "failed", *RETURNS)
PROCESSING_TIME = timedelta(minutes=1)
OUTAGE = timedelta(hours=2)
RETURN_TIME = timedelta(hours=1)


@dataclass
class Payments:
    clock: Clock
    ids: Ids
    switches: Switches
    accounts: Accounts
    events: Events
    griffin: Griffin
    fates: deque[str] = field(default_factory=deque)
    by_id: dict[str, Payment] = field(default_factory=dict)
    reversals: dict[str, Reversal] = field(default_factory=dict)
    # In order of creation: all of them, each account's, and each external reference's.
    _all: list[Payment] = field(default_factory=list)
    _by_account: dict[str, list[Payment]] = field(default_factory=lambda: defaultdict(list))
    _by_reference: dict[str, list[Payment]] = field(default_factory=lambda: defaultdict(list))

    def accept(self, payment: Payment) -> None:
        self._file(payment)
        account = self.accounts[payment.account_id]
        if payment.pence > account.balance - account.pending:
            self._fail(payment, "ER_INVALID", "Insufficient funds")
            return
        account.pending += payment.pence
        fate = self.fates.popleft() if self.fates else "processed"
        self.clock.call_in(PROCESSING_TIME, lambda: self._process(payment, fate))

    def send_now(self, payment: Payment) -> None:
        """A payment that a person makes in Modulr's portal. It takes none of the queued fates."""
        account = self.accounts[payment.account_id]
        if payment.pence > account.balance - account.pending:
            raise ValueError(f"{account.id} does not hold {payment.pence} pence")
        self._file(payment)
        account.pending += payment.pence
        self._process(payment, "processed")

    def created_since(
        self, since: datetime, account_id: str | None, external_reference: str | None
    ) -> Sequence[Payment]:
        """The shortest list that holds every match; the caller applies the filters."""
        rows = self._all
        if external_reference:
            rows = self._by_reference.get(external_reference, [])
        elif account_id:
            rows = self._by_account.get(account_id, [])
        return rows[bisect_left(rows, since, key=lambda row: row.created_at) :]

    def _file(self, payment: Payment) -> None:
        self.by_id[payment.id] = payment
        self._all.append(payment)
        self._by_account[payment.account_id].append(payment)
        self._by_reference[payment.external_reference].append(payment)

    def _process(self, payment: Payment, fate: str) -> None:
        if fate == "extconn":
            payment.status = "ER_EXTCONN"
            self.clock.call_in(OUTAGE, lambda: self._process(payment, "processed"))
            return
        account = self.accounts[payment.account_id]
        account.pending -= payment.pence
        if fate == "failed":
            self._fail(payment, "ER_EXTSYS", "Rejected by the payee's bank")
        elif payment.pence > account.balance:
            self._fail(payment, "ER_INVALID", "Insufficient funds")
        else:
            self._send(payment)
            if fate in RETURNS:
                self.clock.call_in(RETURN_TIME, lambda: self._come_back(payment, fate))
            else:
                address = (payment.sort_code, payment.account_number)
                self.griffin.receive(address, payment.pence, payment.reference)

    def _fail(self, payment: Payment, status: str, message: str) -> None:
        payment.status = status
        payment.message = message
        self.events.payment_ended(payment, None)

    def _send(self, payment: Payment) -> None:
        payment.status = "PROCESSED"
        payment.scheme_id = self.ids.next("FPS", payment.id)
        debit = self.accounts.post(
            payment.account_id,
            "PO_FAST",
            -payment.pence,
            payment.id,
            payment.reference,
            payment.external_reference or None,
        )
        self.events.payment_ended(payment, debit)

    def _come_back(self, payment: Payment, fate: str) -> None:
        """A return is a new credit. The payment itself stays PROCESSED."""
        payment.returned = True
        account_id, pence = payment.account_id, payment.pence
        inbound_id = self.ids.next("P", payment.id)
        quoted = self.switches.returns_quote_reference
        description = payment.reference if quoted else "RETURNED PAYMENT"
        if fate == "returned_as_credit":
            credit = self.accounts.post(account_id, "PI_FAST", pence, inbound_id, description)
            self.events.credited(credit, payment.payee)
            return
        original = payment.scheme_id if fate == "returned" else None
        reference = (quoted and payment.external_reference) or None
        credit = self.accounts.post(account_id, "PO_REV", pence, inbound_id, description, reference)
        self.reversals[inbound_id] = Reversal(inbound_id, pence, self.clock.now, original)
        self.events.payment_returned(payment, credit, original)
