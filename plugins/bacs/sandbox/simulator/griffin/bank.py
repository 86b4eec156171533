"""Griffin's accounts, and how money moves between them."""

from collections import deque
from datetime import timedelta

from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PublicKey
from cryptography.hazmat.primitives.serialization import load_pem_public_key

from bacs.sandbox.simulator.clock import Clock
from bacs.sandbox.simulator.griffin.books import (
    SORT_CODE,
    Address,
    Admission,
    GriffinAccount,
    GriffinPayment,
    Submission,
)
from bacs.sandbox.simulator.ids import Ids

FATES = ("delivered", "slow", "failed", "returned")
SLOW_DELIVERY = timedelta(hours=2)
RETURN_TIME = timedelta(hours=1)
ELSEWHERE = {
    "creditor-type": "uk-domestic",
    "account-holder": "A PAYEE",
    "account-number": "99999999",
    "account-number-code": "bban",
    "bank-id": "000000",
    "bank-id-code": "gbdsc",
}


class Griffin:
    open_book = False
    """Take any account to exist from its first mention."""
    may_approve_own_payments = True
    """The role that lets one key submit a payment that it created."""

    def __init__(self, clock: Clock, ids: Ids) -> None:
        self.signing_keys: dict[str, dict[str, Ed25519PublicKey]] = {}
        self.payments_by_id: dict[str, GriffinPayment] = {}
        self.submissions_by_id: dict[str, Submission] = {}
        self._clock = clock
        self._ids = ids
        self._accounts: dict[str, GriffinAccount] = {}
        self._by_address: dict[Address, GriffinAccount] = {}
        self._fates: deque[str] = deque()

    def add_key(self, api_key: str, key_id: str, public_key_pem: str | bytes) -> None:
        pem = public_key_pem.encode() if isinstance(public_key_pem, str) else public_key_pem
        key = load_pem_public_key(pem)
        if not isinstance(key, Ed25519PublicKey):
            raise ValueError("Griffin takes only Ed25519 keys")
        self.signing_keys.setdefault(api_key, {})[key_id] = key

    def add_account(self, account_id: str, pence: int = 0) -> GriffinAccount:
        """Open the account unless it exists, and add the pence with no payment to show."""
        with self._clock.lock:
            if account_id not in self._accounts:
                number = f"{len(self._accounts) + 1:08d}"
                account = GriffinAccount(account_id, SORT_CODE, number, self._clock.now)
                self._accounts[account_id] = self._by_address[SORT_CODE, number] = account
            self._accounts[account_id].balance += pence
            return self._accounts[account_id]

    def restrict(self, account_id: str, restricted: bool = True) -> None:
        """Refuse submissions from or to the account. Money from other banks still arrives."""
        self.account(account_id).restricted = restricted

    def pay_by_hand(
        self, account_id: str, pence: int, reference: str, to: str | None = None
    ) -> GriffinPayment:
        """As a person would in Griffin's app: to another account here, or else to another bank."""
        with self._clock.lock:
            payee = self.account(to) if to else None
            creditor = _creditor(payee) if payee else ELSEWHERE
            payment = self.create_payment(
                self.account(account_id), "outbound-payment", pence, reference, creditor, payee
            )
            self.submit(payment, "book-transfer" if payee else "fps", fate="delivered")
            return payment

    def next_submissions(self, *fates: str) -> None:
        if not set(fates) <= set(FATES):
            raise ValueError(f"A submission's fate is one of {', '.join(FATES)}")
        self._fates.extend(fates)

    def balance(self, account_id: str) -> int:
        with self._clock.lock:
            return self.account(account_id).balance

    @property
    def payments(self) -> list[GriffinPayment]:
        """Outbound and inbound, oldest first. A transfer within Griffin is one of each."""
        with self._clock.lock:
            return list(self.payments_by_id.values())

    @property
    def submissions(self) -> list[Submission]:
        with self._clock.lock:
            return list(self.submissions_by_id.values())

    def account(self, account_id: str) -> GriffinAccount:
        if account := self.find(account_id):
            return account
        raise KeyError(f"Griffin has no account {account_id}")

    def find(self, account_id: str) -> GriffinAccount | None:
        return self.add_account(account_id) if self.open_book else self._accounts.get(account_id)

    def find_at(self, address: Address) -> GriffinAccount | None:
        return self._by_address.get(address)

    def receive(self, address: Address, pence: int, reference: str) -> None:
        """Take in a Faster Payment, if it is addressed to one of this bank's accounts."""
        with self._clock.lock:
            if account := self.find_at(address):
                self._admit(account, pence, reference, "fps")

    def create_payment(
        self,
        account: GriffinAccount,
        direction: str,
        pence: int,
        reference: str | None,
        creditor: dict[str, str],
        payee: GriffinAccount | None,
    ) -> GriffinPayment:
        payment = GriffinPayment(
            id=self._ids.next("pm.", account.id, direction, pence, reference),
            account_id=account.id,
            direction=direction,
            pence=pence,
            reference=reference,
            created_at=self._clock.now,
            creditor=creditor,
            creditor_account_id=payee.id if payee else None,
        )
        self.payments_by_id[payment.id] = payment
        account.payments.append(payment)
        return payment

    def submit(self, payment: GriffinPayment, scheme: str, fate: str | None = None) -> Submission:
        """Move the money, even if it has moved before: Griffin documents no idempotency."""
        source = self.account(payment.account_id)
        funded = payment.pence <= source.balance
        fate = fate or (self._fates.popleft() if funded and self._fates else "delivered")
        failed = not funded or fate == "failed"
        if not failed:
            source.balance -= payment.pence
        submission = Submission(
            id=self._ids.next("ps.", payment.id),
            payment_id=payment.id,
            account_id=source.id,
            scheme=scheme,
            created_at=self._clock.now,
            pence=payment.pence,
            reference=payment.reference,
            balance_after=source.balance,
        )
        self.submissions_by_id[submission.id] = submission
        payment.submissions.append(submission)
        if failed:
            submission.status = "failed"
            submission.reason = "Rejected by the scheme" if funded else "Insufficient funds"
        elif fate == "slow":
            self._clock.call_in(SLOW_DELIVERY, lambda: self._deliver(payment, submission))
        else:
            admission = self._deliver(payment, submission)
            if fate == "returned":
                self._clock.call_in(RETURN_TIME, lambda: self._return(submission, admission))
        return submission

    def _deliver(self, payment: GriffinPayment, submission: Submission) -> Admission | None:
        submission.status = "delivered"
        if payment.creditor_account_id is None:
            return None
        payee = self.account(payment.creditor_account_id)
        return self._admit(payee, payment.pence, payment.reference, submission.scheme)

    def _admit(
        self, account: GriffinAccount, pence: int, reference: str | None, scheme: str
    ) -> Admission:
        payment = self.create_payment(
            account, "inbound-payment", pence, reference, _creditor(account), account
        )
        admission = Admission(self._ids.next("pa.", payment.id), payment, scheme, self._clock.now)
        account.admissions.append(admission)
        account.balance += pence
        return admission

    def _return(self, submission: Submission, admission: Admission | None) -> None:
        submission.status = "returned"
        submission.reason = "Returned by the creditor"
        self.account(submission.account_id).balance += submission.pence
        if admission:
            admission.status = "returned"
            self.account(admission.payment.account_id).balance -= submission.pence


def _creditor(account: GriffinAccount) -> dict[str, str]:
    return {"creditor-type": "griffin-bank-account", "account-url": account.url}
