"""Griffin's endpoints, behind an API key and a message signature."""

from collections.abc import Callable
from datetime import UTC, datetime

from bacs.sandbox.simulator.griffin import parsing, rows
from bacs.sandbox.simulator.griffin.bank import Griffin
from bacs.sandbox.simulator.griffin.books import GriffinAccount, GriffinPayment, account_url
from bacs.sandbox.simulator.griffin.parsing import PAGING, refusal
from bacs.sandbox.simulator.griffin.signature import verify
from bacs.sandbox.simulator.hmac_signature import MAX_SKEW, SignatureError
from bacs.sandbox.simulator.nonces import NonceMemory
from bacs.sandbox.simulator.wire import Api, Call, Document, Reply, Route

DIRECTION = "filter[payment-direction][eq]"
SUBMISSION_STATUS = "filter[latest-submission-status][in][]"
ADMISSION_STATUS = "filter[admission-status][in][]"

CREDITOR_FIELDS = {
    "griffin-bank-account": {"account-url": account_url("[^/]+")},
    "uk-domestic": {
        "account-holder": ".+",
        "account-number": r"\d{8}",
        "account-number-code": "bban",
        "bank-id": r"\d{6}",
        "bank-id-code": "gbdsc",
    },
}


class GriffinApi(Api):
    def __init__(self, bank: Griffin) -> None:
        account, payment = account_url("{bank-account-id}"), "/v0/payments/{payment-id}"
        payment_filters = {DIRECTION, SUBMISSION_STATUS, *PAGING}
        routes = [
            Route("GET", account, self._get_account),
            Route("GET", f"{account}/admissions", self._admissions, {ADMISSION_STATUS, *PAGING}),
            Route("GET", f"{account}/payments", self._list_payments, payment_filters),
            Route("POST", f"{account}/payments", self._create_payment),
            Route("GET", payment, self._get_payment),
            Route("GET", f"{payment}/submissions", self._list_submissions),
            Route("POST", f"{payment}/submissions", self._submit),
            Route("GET", "/v0/submissions/{submission-id}", self._get_submission),
        ]
        super().__init__("griffin", routes)
        self._bank = bank
        # Any older, and a replayed signature is refused for its age.
        self._nonces: NonceMemory[object] = NonceMemory(2 * MAX_SKEW)

    def admit(self, route: Route, call: Call) -> Callable[[], Reply]:
        scheme, _, api_key = call.headers.get("authorization", "").partition(" ")
        if scheme != "GriffinAPIKey" or api_key not in self._bank.signing_keys:
            raise refusal(401, "Unknown API key")
        now, this_use = datetime.now(UTC), object()
        try:
            key_id, nonce = verify(call, self._bank.signing_keys[api_key], now)
        except SignatureError as error:
            raise refusal(401, str(error)) from None
        if self._nonces.first_use(key_id, nonce, now, this_use) is not this_use:
            raise refusal(401, "The signature's nonce has been used before")
        if unknown := route.unknown_parameters(call):
            raise refusal(400, f"{unknown} is not a parameter that the simulator takes here")
        return super().admit(route, call)

    def _get_account(self, call: Call) -> Reply:
        return Reply.json(rows.account_row(self._account(call)))

    def _admissions(self, call: Call) -> Reply:
        statuses = call.parameters(ADMISSION_STATUS)
        return parsing.page(
            call,
            "admissions",
            self._account(call).admissions,
            lambda admission: not statuses or admission.status in statuses,
            rows.admission_row,
        )

    def _list_payments(self, call: Call) -> Reply:
        direction, statuses = call.parameter(DIRECTION), call.parameters(SUBMISSION_STATUS)
        if direction not in (None, "inbound-payment", "outbound-payment"):
            raise refusal(400, f"{DIRECTION} must be inbound-payment or outbound-payment")

        def wanted(payment: GriffinPayment) -> bool:
            latest = payment.submissions[-1].status if payment.submissions else "null"
            return direction in (None, payment.direction) and (not statuses or latest in statuses)

        payments = self._account(call).payments
        return parsing.page(call, "payments", payments, wanted, rows.payment_row)

    def _create_payment(self, call: Call) -> Reply:
        account = self._account(call)
        pence = parsing.pence(parsing.member(call.document, "payment-amount"))
        creditor, payee = self._creditor(parsing.member(call.document, "creditor"))
        reference = None
        if "payment-reference" in call.document:
            reference = parsing.text(call.document, "payment-reference", ".{1,35}")
        payment = self._bank.create_payment(
            account, "outbound-payment", pence, reference, creditor, payee
        )
        return Reply.json(rows.payment_row(payment), 201)

    def _creditor(self, given: Document) -> tuple[dict[str, str], GriffinAccount | None]:
        kind = parsing.text(given, "creditor-type", "|".join(CREDITOR_FIELDS))
        creditor = {"creditor-type": kind}
        for name, pattern in CREDITOR_FIELDS[kind].items():
            creditor[name] = parsing.text(given, name, pattern)
        if kind == "uk-domestic":
            return creditor, self._bank.find_at((creditor["bank-id"], creditor["account-number"]))
        if payee := self._bank.find(creditor["account-url"].removeprefix(account_url(""))):
            return creditor, payee
        raise refusal(422, "The creditor's account does not exist")

    def _get_payment(self, call: Call) -> Reply:
        return Reply.json(rows.payment_row(self._payment(call)))

    def _list_submissions(self, call: Call) -> Reply:
        submissions = self._payment(call).submissions
        return Reply.json({"submissions": [rows.submission_row(each) for each in submissions]})

    def _submit(self, call: Call) -> Reply:
        payment = self._payment(call)
        scheme = parsing.text(call.document, "payment-scheme", "fps|book-transfer")
        if not self._bank.may_approve_own_payments:
            raise refusal(403, 'This needs the role "Approve own payments"')
        if payment.direction != "outbound-payment":
            raise refusal(422, "Only an outbound payment can be submitted")
        if scheme == "book-transfer" and payment.creditor_account_id is None:
            raise refusal(422, "A book transfer needs a creditor at Griffin")
        for account_id in filter(None, (payment.account_id, payment.creditor_account_id)):
            if self._bank.account(account_id).restricted:
                raise refusal(422, f"Account {account_id} is restricted")
        return Reply.json(rows.submission_row(self._bank.submit(payment, scheme)))

    def _get_submission(self, call: Call) -> Reply:
        if submission := self._bank.submissions_by_id.get(call.resource_id):
            return Reply.json(rows.submission_row(submission))
        raise refusal(404, "No such submission")

    def _account(self, call: Call) -> GriffinAccount:
        if account := self._bank.find(call.resource_id):
            return account
        raise refusal(404, "No such account")

    def _payment(self, call: Call) -> GriffinPayment:
        if payment := self._bank.payments_by_id.get(call.resource_id):
            return payment
        raise refusal(404, "No such payment")
