"""Modulr's API: collection schedules, the lists that are polled, and payments out."""

import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from datetime import UTC, date, datetime
from email.utils import mktime_tz, parsedate_tz
from typing import Any
from urllib.parse import quote

import httpx

from bacs.core.money import to_pounds
from bacs.core.submission import Schedule
from bacs.providers.griffin import BankAddress
from bacs.providers.http import (
    TIMEOUT_SECONDS,
    Api,
    ProviderError,
    RateLimitedError,
    RefusedError,
    TryAgainError,
    UnknownOutcomeError,
)
from bacs.providers.modulr_answers import Account, Item, ListedSchedule, Page, Payment, Rows
from bacs.providers.modulr_signing import ModulrAuth

__all__ = [
    "POLLING_SHARE",
    "REQUESTS_PER_SECOND",
    "SWEEPING_SHARE",
    "Item",
    "Modulr",
    "Payment",
    "Rows",
]

# Modulr allows 8,000 requests in 10 minutes per key. This leaves the rest for polls and sweeps.
REQUESTS_PER_SECOND = 10.0
# Of a key's `requests_per_second`, which is the submitter's. All three together stay within
# Modulr's 8,000 in 10 minutes at the default of 10.
POLLING_SHARE = 0.2
SWEEPING_SHARE = 0.1
LIMIT_WINDOW_SECONDS = 600.0
# The longest of Modulr's limits is a quota for the week.
_FURTHEST_RESET_SECONDS = 8 * 24 * 3600
_PAGE_SIZE = 500
# No list has a documented order. In this one, rows that arrive while it is read shift no page.
_BY_ID = {"sortField": "id", "sortOrder": "asc"}
# Modulr's spec has the first. Its guides and changelog have the second.
_CLAIMS_PATHS = ("/indemnity-claims", "/direct-debit-service/indemnity-claims")
# Unless these are given, Modulr finds only an active account.
_ACCOUNT_STATUSES = ["ACTIVE", "BLOCKED", "CLIENT_BLOCKED", "CLOSED"]
# Codes in a 400 that say nothing about the request itself.
_PASSING = ("CONNECTION", "RETRY", "RATELIMIT")


class Modulr(Api):
    name = "Modulr"

    def __init__(
        self,
        base_url: str,
        key_id: str,
        secret: str,
        *,
        requests_per_second: float | None = REQUESTS_PER_SECOND,
        timeout: float = TIMEOUT_SECONDS,
        limit_window: float = LIMIT_WINDOW_SECONDS,
        items_outlive_schedules: bool = False,
    ) -> None:
        super().__init__(
            base_url,
            ModulrAuth(key_id, secret),
            requests_per_second=requests_per_second,
            timeout=timeout,
            limit_window=limit_window,
        )
        self.key_id = key_id
        # Modulr's guide says to stop a debit by cancelling its schedule. Set if that is not enough.
        self.items_outlive_schedules = items_outlive_schedules
        self._spellings_that_worked: set[tuple[str, str]] = set()

    def check(self, *, patient: bool = True) -> None:
        """Raise unless Modulr is up and accepts our credentials. If patient, wait out a limit."""
        try:
            self._parse(Page, self._get("/mandates", {"size": 1}, patient=patient))
        except RateLimitedError:
            raise
        except ProviderError as error:
            raise ProviderError(
                f"Modulr is down or does not accept our credentials ({error}). "
                "Check its status, and the connection's host, login and password."
            ) from None

    def create_schedule(
        self,
        mandate_id: str,
        day: date,
        pence: int,
        *,
        key: str,
        nonce: str,
        in_time: Callable[[], bool] | None = None,
    ) -> Schedule:
        body = {
            "frequency": "ONCE",
            "numberOfPayments": 1,
            "currency": "GBP",
            "firstPaymentAmount": to_pounds(pence),
            "firstPaymentDate": day.isoformat(),
            "externalReference": key,
        }
        path = f"/mandates/{_segment(mandate_id)}/collectionschedules"
        answer = self._call("POST", path, body=body, headers=_replaying(nonce), in_time=in_time)
        return self._schedule(answer)

    def schedules(self, mandate_id: str) -> list[Schedule]:
        pages = self._pages("/collectionschedules", mandateId=mandate_id, **_BY_ID)
        return [self._schedule(row) for page in pages for row in page]

    def cancel_schedule(self, schedule_id: str) -> None:
        self._call("POST", f"/collectionschedules/{_segment(schedule_id)}/cancel")

    def items(self, account_id: str, mandate_id: str, since: date) -> list[Item]:
        """The list may be as old as 10:30 on the last working day, and may omit coming items."""
        rows = (row for page in self.collections(account_id, since, mandate_id) for row in page)
        debits = (row for row in rows if str(row.get("type")).upper() != "INDEMNITY")
        return [self._parse(Item, row) for row in debits]

    def cancel_item(self, item_id: str) -> None:
        self._call("POST", f"/collections/{_segment(item_id)}/cancel")

    def represent(
        self, item_id: str, *, nonce: str, in_time: Callable[[], bool] | None = None
    ) -> None:
        """Present an unpaid item again. Modulr chooses the date, and gives neither it nor an id."""
        path = f"/collection/{_segment(item_id)}/represent"
        self._call("POST", path, headers=_replaying(nonce), in_time=in_time)

    def collections(
        self, account_id: str, since: date, mandate_id: str | None = None
    ) -> Iterator[Rows]:
        only = {"mandateId": mandate_id} if mandate_id else {}
        return self._pages(
            "/collections", accountId=account_id, startDate=str(since), **_BY_ID, **only
        )

    def mandates(
        self, account_id: str, *, statuses: Sequence[str] = (), ids: Sequence[str] = ()
    ) -> Iterator[Rows]:
        # For this list alone, the spec's enum is in capitals, and its example is not.
        spellings = [("/mandates", "ASC"), ("/mandates", "asc")]
        query = {"accountId": account_id, "status": list(statuses), "id": list(ids)}
        return self._pages_either_way(spellings, query, wrong_if=(400,))

    def claims(self, account_id: str) -> Iterator[Rows]:
        spellings = [(path, "asc") for path in _CLAIMS_PATHS]
        return self._pages_either_way(
            spellings, {"accountId": account_id}, wrong_if=(403, 404, 405)
        )

    def credits(self, account_id: str, since: datetime) -> Iterator[Rows]:
        path = f"/accounts/{_segment(account_id)}/transactions"
        return self._pages(path, credit=True, fromPostedDate=_timestamp(since))

    def balance(self, account_id: str) -> int:
        account = self._get(f"/accounts/{_segment(account_id)}", {"statuses": _ACCOUNT_STATUSES})
        return self._parse(Account, account).balance

    def payments(self, account_id: str, since: datetime) -> list[Payment]:
        """Newest first."""
        pages = self._pages(
            "/payments",
            sourceAccountId=account_id,
            fromCreatedDate=_timestamp(since),
            sortField="createdDate",
            sortOrder="asc",
        )
        return [self._parse(Payment, row) for page in pages for row in page][::-1]

    def original_scheme_id(self, reversal_id: str) -> str | None:
        """The `scheme_id` of the payment that a PO_REV returns, given the credit's `sourceId`."""
        # Modulr does not say under which of these types it lists a reversal.
        for kind in ("RETURN", "PAYIN"):
            for page in self._pages("/payments", ids=reversal_id, type=kind):
                if page:
                    return self._parse(Payment, page[0]).original_scheme_id
        return None

    def pay(self, account_id: str, to: BankAddress, pence: int, reference: str) -> Payment:
        body = {
            "sourceAccountId": account_id,
            "destination": {
                "type": "SCAN",
                "sortCode": to.sort_code,
                "accountNumber": to.account_number,
                "name": to.holder[:100],
            },
            "amount": to_pounds(pence),
            "currency": "GBP",
            "reference": reference,
            "externalReference": reference,
        }
        headers = _replaying(f"{reference}-{pence}")
        # The amount was judged just now, so it waits for the next run and not for a limit.
        answer = self._call("POST", "/payments", body=body, headers=headers, patient=False)
        return self._parse(Payment, answer)

    def _refusal(self, status: int, body: Any) -> str | None:
        codes = [error.get("code") for error in _errors(body)]
        if status not in (400, 404) or "DUPLICATE" in codes:
            return None
        if passing := [code for code in codes if code in _PASSING]:
            raise TryAgainError(f"Modulr answered {status} {passing[0]}")
        return self._words(body) or None

    def _words(self, body: Any) -> str:
        parts = ("field", "code", "message", "error")
        return "; ".join(" ".join(str(e[p]) for p in parts if e.get(p)) for e in _errors(body))

    def _is_limit(self, status: int, body: Any) -> bool:
        words = self._words(body).lower()
        over_quota = status == 403 and ("quota" in words or "ratelimit" in words.replace(" ", ""))
        return over_quota or super()._is_limit(status, body)

    def _resets_in(self, headers: httpx.Headers) -> float | None:
        if headers.get("x-ratelimit-remaining") != "0":
            return None
        try:
            # By Modulr's own clock where it gives it, since ours may differ.
            answered_at = parsedate_tz(headers.get("date"))
            now = mktime_tz(answered_at) if answered_at else time.time()
            seconds = int(headers.get("x-ratelimit-reset", "")) - now
        except (ValueError, OverflowError):
            return None
        return seconds if 0 < seconds < _FURTHEST_RESET_SECONDS else None

    def _schedule(self, row: Any) -> Schedule:
        return Schedule(**vars(self._parse(ListedSchedule, row)))

    def _pages_either_way(
        self,
        spellings: Sequence[tuple[str, str]],
        query: Mapping[str, object],
        wrong_if: Sequence[int],
    ) -> Iterator[Rows]:
        """A list whose path or sort order Modulr's documents spell in two ways."""
        errors = []
        for path, order in sorted(spellings, key=lambda s: s not in self._spellings_that_worked):
            pages = self._pages(path, **query, sortField="id", sortOrder=order)
            try:
                first = next(pages)
            except (RefusedError, UnknownOutcomeError) as error:
                if isinstance(error, RateLimitedError) or error.status not in wrong_if:
                    raise
                errors.append(error)
                continue
            self._spellings_that_worked.add((path, order))
            yield first
            yield from pages
            return
        # The spelling that Modulr does not know is a 404, so any other answer says more.
        raise min(errors, key=lambda error: error.status == 404)

    def _pages(self, path: str, **query: object) -> Iterator[Rows]:
        number, pages = 0, 1
        while number < pages:
            page = self._parse(Page, self._get(path, query | {"page": number, "size": _PAGE_SIZE}))
            yield page.content
            number, pages = number + 1, page.pages


def _errors(body: Any) -> Rows:
    # Modulr's spec gives errors as an array, and its guide as one object.
    return [e for e in (body if isinstance(body, list) else [body]) if isinstance(e, dict)]


def _replaying(nonce: str) -> dict[str, str]:
    # A restored database cannot know that this is a retry, and an unseen nonce is handled as new
    # whatever the header says. So it is always set.
    return {"x-mod-nonce": nonce, "x-mod-retry": "true"}


def _segment(text: str) -> str:
    return quote(text, safe="")


def _timestamp(instant: datetime) -> str:
    return f"{instant.astimezone(UTC):%Y-%m-%dT%H:%M:%S%z}"
