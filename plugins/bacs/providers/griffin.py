"""Griffin's API: accounts, what arrived in them, and book transfers out.

Griffin has no idempotency key. Creating a payment moves nothing; submitting it does.
"""

from collections.abc import Iterator
from datetime import UTC, datetime
from typing import Annotated, Any
from urllib.parse import quote, urlencode

from pydantic import AliasPath, BaseModel, BeforeValidator, Field

from bacs.core.money import to_pence, to_pounds
from bacs.providers.griffin_signing import GriffinAuth
from bacs.providers.http import TIMEOUT_SECONDS, Api, UnknownOutcomeError

Pence = Annotated[int, BeforeValidator(to_pence)]
# Griffin's links are relative. Following any other would hand our key to whoever it named.
Link = Annotated[str, Field(pattern=r"^/v0/")]


class BankAddress(BaseModel):
    holder: str = Field(alias="account-holder")
    sort_code: str = Field(alias="bank-id", repr=False)
    account_number: str = Field(alias="account-number", repr=False)


class Account(BaseModel):
    status: str = Field(alias="account-status")
    restricted: bool = Field(alias="account-restricted")
    balance: Pence = Field(validation_alias=AliasPath("account-balance", "value"))
    available: Pence = Field(validation_alias=AliasPath("available-balance", "value"))
    addresses: list[BankAddress] = Field([], alias="bank-addresses")


class Payment(BaseModel):
    url: Link = Field(alias="payment-url")
    reference: str | None = Field(None, alias="payment-reference")
    amount_pence: Pence = Field(validation_alias=AliasPath("payment-amount", "value"))
    direction: str = Field(alias="payment-direction")
    submission_url: str | None = Field(None, alias="latest-submission-url")


class Submission(BaseModel):
    status: str = Field(alias="submission-status")
    reason: str | None = Field(None, alias="submission-status-reason")


class Admission(BaseModel):
    status: str = Field(alias="admission-status")
    payment_url: str = Field(alias="payment-url")


class _Submissions(BaseModel):
    submissions: list[Submission]


class _Page(BaseModel):
    payments: list[Payment] | None = None
    admissions: list[Admission] | None = None
    next: Link | None = Field(None, validation_alias=AliasPath("links", "next"))


class Griffin(Api):
    name = "Griffin"

    def __init__(
        self,
        base_url: str,
        key_id: str,
        api_key: str,
        private_key: str,
        *,
        requests_per_second: float | None = None,
        timeout: float = TIMEOUT_SECONDS,
    ) -> None:
        auth = GriffinAuth(api_key, key_id, private_key)
        super().__init__(base_url, auth, requests_per_second=requests_per_second, timeout=timeout)

    def account(self, account_id: str) -> Account:
        return self._parse(Account, self._get(_account_url(account_id)))

    def payments(
        self, account_id: str, since: datetime, status: str | None = None
    ) -> list[Payment]:
        """Both inbound and outbound, unless a submission status is asked for."""
        query = {"filter[latest-submission-status][in][]": status} if status else {}
        return list(self._list(account_id, "payments", since, query))

    def admissions(self, account_id: str, since: datetime) -> list[Admission]:
        return list(self._list(account_id, "admissions", since, {}))

    def create_payment(self, account_id: str, to: str, pence: int, reference: str) -> Payment:
        body = {
            "creditor": {"creditor-type": "griffin-bank-account", "account-url": _account_url(to)},
            "payment-amount": {"currency": "GBP", "value": str(to_pounds(pence))},
            "payment-reference": reference,
        }
        path = f"{_account_url(account_id)}/payments"
        return self._parse(Payment, self._call("POST", path, body=body))

    def submit(self, payment_url: str) -> Submission:
        body = {"payment-scheme": "book-transfer"}
        # The reserve was judged just now, so it waits for the next run and not for a limit.
        answer = self._call("POST", f"{payment_url}/submissions", body=body, patient=False)
        return self._parse(Submission, answer)

    def submissions(self, payment_url: str) -> list[Submission]:
        return self._parse(_Submissions, self._get(f"{payment_url}/submissions")).submissions

    def _refusal(self, status: int, body: Any) -> str | None:
        words = self._words(body)
        if status in (400, 401, 404, 410, 422):
            return words or str(body or "no reason given")
        # A 403 names the role that the key lacks. In any other form, it may not be Griffin's.
        return words if words and status in (403, 405, 406, 415) else None

    def _words(self, body: Any) -> str:
        # Griffin's spec does not describe the members of an error, so all their text is kept.
        errors = body.get("errors") if isinstance(body, dict) else None
        return "; ".join(map(_text_of, errors)) if isinstance(errors, list) else ""

    def _list(
        self, account_id: str, kind: str, since: datetime, query: dict[str, str]
    ) -> Iterator[Any]:
        recent = {"filter[created-at][gte]": f"{since.astimezone(UTC):%Y-%m-%dT%H:%M:%SZ}"}
        first_page = urlencode(query | recent | {"page[size]": "200"})
        link: str | None = f"{_account_url(account_id)}/{kind}?{first_page}"
        followed = set()
        while link:
            if link in followed:
                raise UnknownOutcomeError(f"Griffin's pages of {kind} lead round in a circle")
            followed.add(link)
            page = self._parse(_Page, self._get(link))
            if (rows := getattr(page, kind)) is None:
                raise UnknownOutcomeError(f"Griffin's answer makes no sense: it has no {kind}")
            yield from rows
            link = page.next


def _text_of(error: object) -> str:
    members = error.values() if isinstance(error, dict) else [error]
    flat = (each for m in members for each in (m.values() if isinstance(m, dict) else [m]))
    return ": ".join(each for each in flat if isinstance(each, str))


def _account_url(account_id: str) -> str:
    return f"/v0/bank/accounts/{quote(account_id, safe='')}"
