"""The endpoints for balances, statements and payments."""

from collections.abc import Iterable
from dataclasses import dataclass

from bacs.sandbox.simulator.clock import Clock
from bacs.sandbox.simulator.ids import Ids
from bacs.sandbox.simulator.modulr import parsing, rows
from bacs.sandbox.simulator.modulr.accounts import Accounts
from bacs.sandbox.simulator.modulr.books import Account, Payment
from bacs.sandbox.simulator.modulr.parsing import invalid, refusal
from bacs.sandbox.simulator.modulr.payments import Payments
from bacs.sandbox.simulator.modulr.switches import Switches
from bacs.sandbox.simulator.wire import Call, Reply, Route

# Six to eighteen characters, not all alike.
PAYMENT_REFERENCE = r"(?!(.)\1*$)[A-Za-z0-9 .&/-]{6,18}"


@dataclass
class MoneyRoutes:
    clock: Clock
    ids: Ids
    switches: Switches
    accounts: Accounts
    payments: Payments

    def routes(self) -> list[Route]:
        statement = {"fromPostedDate", "toPostedDate", "type", "credit", "sourceId"}
        search = {"ids", "fromCreatedDate", "sourceAccountId", "externalReference"}
        search |= {"status", "schemeId", "type", "sortField", "sortOrder"}
        paging = {"page", "size"}
        return [
            Route("GET", "/accounts/{accountId}", self._get_account, {"statuses"}),
            Route("GET", "/accounts/{accountId}/transactions", self._statement, statement | paging),
            Route("POST", "/payments", self._create_payment),
            Route("GET", "/payments", self._list_payments, search | paging),
        ]

    def _get_account(self, call: Call) -> Reply:
        account = self._account(call.resource_id)
        if account.status not in (call.parameters("statuses") or ["ACTIVE"]):
            raise refusal(400, "NOTFOUND", "Account not found")
        return Reply.json(rows.account_row(account))

    def _statement(self, call: Call) -> Reply:
        credit = parsing.choice(call, "credit", "true", "false")
        transactions = self.accounts.statement(
            self._account(call.resource_id),
            since=parsing.instant(call, "fromPostedDate"),
            until=parsing.instant(call, "toPostedDate"),
            kinds=call.parameters("type"),
            credit=None if credit is None else credit == "true",
            source_id=call.parameter("sourceId"),
        )
        return parsing.page(call, transactions, rows.transaction_row, reverse=True)

    def _create_payment(self, call: Call) -> Reply:
        body = parsing.body(call)
        destination = body.get("destination")
        if not isinstance(destination, dict) or destination.get("type") != "SCAN":
            raise invalid("destination", "must be of type SCAN: the simulator takes no other")
        parsing.optional_text(body, "currency", "GBP")
        external_reference = parsing.optional_text(body, "externalReference", r"[\w\s-]{0,50}")
        account = self._account(parsing.text(body, "sourceAccountId", ".+"))
        if account.status != "ACTIVE":
            raise refusal(400, "BUSINESSRULE", f"The account is {account.status}")
        payment = Payment(
            account_id=account.id,
            pence=parsing.amount(body, "amount", self.switches.payment_limit_pence),
            reference=parsing.text(body, "reference", PAYMENT_REFERENCE),
            external_reference=external_reference or "",
            payee=parsing.text(destination, "name", ".{1,100}"),
            sort_code=parsing.text(destination, "sortCode", r"\d{6}"),
            account_number=parsing.text(destination, "accountNumber", r"\d{8}"),
            created_at=self.clock.now,
            id=self.ids.next("P", call.body),
        )
        self.payments.accept(payment)
        return Reply.json(rows.payment_row(payment), 201)

    def _list_payments(self, call: Call) -> Reply:
        ids, since = call.parameters("ids"), parsing.instant(call, "fromCreatedDate")
        account_id = call.parameter("sourceAccountId")
        reference = call.parameter("externalReference")
        statuses, scheme_id = call.parameters("status"), call.parameter("schemeId")
        kind = parsing.choice(call, "type", "PAYOUT", "PAYIN", "RETURN")
        if kind and kind != "PAYOUT":
            return self._list_reversals(call, kind)
        parsing.choice(call, "sortField", "createdDate")
        candidates: Iterable[Payment]
        if ids:
            candidates = filter(None, map(self.payments.by_id.get, sorted(ids)))
        elif since:
            candidates = self.payments.created_since(since, account_id, reference)
        else:
            raise invalid("fromCreatedDate", "is required unless ids are given")
        payments = [
            payment
            for payment in candidates
            if (since is None or payment.created_at >= since)
            and account_id in (None, payment.account_id)
            and reference in (None, payment.external_reference)
            and scheme_id in (None, rows.qualified_scheme_id(payment))
            and (not statuses or payment.status in statuses)
        ]
        order = parsing.choice(call, "sortOrder", "asc", "desc") or self.switches.default_sort_order
        return parsing.page(call, payments, rows.payment_row, reverse=order == "desc")

    def _list_reversals(self, call: Call, kind: str) -> Reply:
        if not (ids := call.parameters("ids")):
            raise invalid("ids", "are required: the simulator finds inbound payments no other way")
        listed = self.payments.reversals if kind == self.switches.lists_reversals_as else {}
        found = [listed[each] for each in ids if each in listed]
        return parsing.page(call, found, lambda each: rows.reversal_row(each, kind), reverse=False)

    def _account(self, account_id: str) -> Account:
        if account := self.accounts.find(account_id):
            return account
        # The only error that Modulr lists for these endpoints is a 400.
        raise refusal(400, "NOTFOUND", "Account not found")
