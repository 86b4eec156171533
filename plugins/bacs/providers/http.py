"""What the banks' clients share. A call ends accepted, refused or unknown."""

import time
from collections.abc import Callable, Mapping
from datetime import UTC, datetime, timedelta
from decimal import Decimal
from typing import Any, Self, TypeVar

import httpx
import msgspec
from pydantic import BaseModel, ValidationError

from bacs.core.errors import BacsError
from bacs.core.reasons import without_bank_details
from bacs.providers.throttle import Throttle

TIMEOUT_SECONDS = 20.0
_READ_TRIES = 3
_LONGEST_WORDS = 300

Model = TypeVar("Model", bound=BaseModel)

# Amounts cross the wire as JSON numbers, and must do so without becoming floats.
encode = msgspec.json.Encoder(decimal_format="number").encode
_decode = msgspec.json.Decoder(float_hook=Decimal).decode


class ProviderError(BacsError):
    def __init__(self, message: str) -> None:
        super().__init__(without_bank_details(message))


class RefusedError(ProviderError):
    """The provider said no. It may be the request that is wrong, or our credentials."""

    def __init__(self, message: str, status: int) -> None:
        super().__init__(message)
        self.status = status


class UnknownOutcomeError(ProviderError):
    """The request may have been carried out. If unanswered, it may even yet be."""

    def __init__(self, message: str, *, answered: bool = True, status: int | None = None) -> None:
        super().__init__(message)
        self.answered = answered
        self.status = status


class RateLimitedError(UnknownOutcomeError):
    """The key has made too many requests. Neither the request nor the credentials are at fault."""


class ForbiddenError(UnknownOutcomeError):
    """A 403 that is not a limit. Modulr also gives one while it carries out an earlier try."""


class TryAgainError(UnknownOutcomeError):
    """A refusal that blames the moment and not the request. The same nonce would only replay it."""


class TooLateError(Exception):
    """The deadline passed while the request waited its turn, so it was never sent."""


def needs_trust_store(url: str) -> bool:
    """Loading it takes longer than a sandbox's whole run, and http has no use for it.

    Redirects are not followed, so the scheme cannot change.
    """
    return not url.startswith("http://")


class Api:
    name: str

    def __init__(
        self,
        base_url: str,
        auth: httpx.Auth,
        *,
        requests_per_second: float | None,
        timeout: float,
        limit_window: float | None = None,
    ) -> None:
        """A limit is waited out for a little over `limit_window` seconds, or else one time-out."""
        self.requests_per_second = requests_per_second
        self.timeout = timeout
        # How long to leave a provider that has just answered with an error.
        self.breather = timeout / 20
        window = limit_window or timeout
        self._throttle = Throttle(requests_per_second, self.breather, longest_wait=window / 20)
        self._patience = window * 1.1
        self._resets_at: datetime | None = None
        self._client = httpx.Client(
            base_url=base_url,
            auth=auth,
            timeout=timeout,
            headers={"Accept": "application/json", "Content-Type": "application/json"},
            limits=httpx.Limits(max_connections=None, max_keepalive_connections=None),
            verify=needs_trust_store(base_url),
        )

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._client.close()

    def settling_time(self, error: UnknownOutcomeError) -> float:
        """Seconds until a look-up can be trusted to show what became of this call."""
        return self.breather if error.answered else self.timeout

    def stop_waiting(self) -> None:
        """Make every call that is waiting out a limit, on any thread, raise instead."""
        self._throttle.stop()

    def _refusal(self, status: int, body: Any) -> str | None:
        """The provider's words, if this answer means that it did nothing."""
        raise NotImplementedError

    def _words(self, body: Any) -> str:
        """What an error's body says, if it is in the provider's own form."""
        raise NotImplementedError

    def _is_limit(self, status: int, body: Any) -> bool:
        return status == httpx.codes.TOO_MANY_REQUESTS

    def _resets_in(self, headers: httpx.Headers) -> float | None:
        """Seconds until more requests are allowed, if the headers say that none is left."""
        return None

    def _get(
        self, path: str, query: Mapping[str, Any] | None = None, *, patient: bool = True
    ) -> Any:
        """A read changes nothing, so it is tried again: after an error, and while a limit lasts."""
        since, errors = time.monotonic(), 0
        while True:
            try:
                return self._call("GET", path, query=query, since=since, patient=patient)
            except UnknownOutcomeError as error:
                if error.status == httpx.codes.TOO_MANY_REQUESTS and patient:
                    continue
                errors += 1
                out_of_patience = isinstance(error, RateLimitedError) and error.status is None
                if errors == _READ_TRIES or out_of_patience or not error.answered:
                    raise
                time.sleep(self.breather * errors / 2)

    def _call(
        self,
        method: str,
        path: str,
        *,
        query: Mapping[str, Any] | None = None,
        body: object = None,
        headers: Mapping[str, str] | None = None,
        in_time: Callable[[], bool] | None = None,
        since: float | None = None,
        patient: bool = True,
    ) -> Any:
        """Sends at most once. Whoever wants a write repeated must first look up what it did."""
        what = f"{method} {path.partition('?')[0]}"
        patience = self._patience if patient else 0
        if not self._throttle.wait_for_turn(since or time.monotonic(), patience, in_time):
            if in_time and not in_time():
                raise TooLateError
            raise self._rate_limited(f"{what} was not sent")
        content = None if body is None else encode(body)
        sent_at = time.monotonic()
        try:
            response = self._client.request(
                method, path, params=query, content=content, headers=headers
            )
        except httpx.HTTPError as error:
            raise UnknownOutcomeError(
                f"{self.name} gave no answer to {what} ({type(error).__name__})",
                answered=not isinstance(error, httpx.TimeoutException),
            ) from None
        self._heed_limits(response, sent_at)
        return self._read(what, response)

    def _heed_limits(self, response: httpx.Response, sent_at: float) -> None:
        resets_in = self._resets_in(response.headers)
        too_many = response.status_code == httpx.codes.TOO_MANY_REQUESTS
        if response.is_success or not (too_many or resets_in):
            self._throttle.let_through(sent_at)
        if too_many or resets_in:
            self._throttle.limit_reached(sent_at, resets_in)
        self._resets_at = datetime.now(UTC) + timedelta(seconds=resets_in) if resets_in else None

    def _read(self, what: str, response: httpx.Response) -> Any:
        status = response.status_code
        try:
            body = _decode(response.content) if response.content else None
        except (msgspec.DecodeError, UnicodeDecodeError, RecursionError):
            body = response.text
        if response.is_success and not isinstance(body, str):
            return body
        words = "and a body that is not JSON" if isinstance(body, str) else self._words(body)
        answer = f"answered {what} with {status} {words[:_LONGEST_WORDS]}".strip()
        if self._is_limit(status, body):
            raise self._rate_limited(f"it {answer}", status)
        if refusal := self._refusal(status, body):
            raise RefusedError(
                f"{self.name} refused {what} with {status}: {refusal[:_LONGEST_WORDS]}", status
            )
        kind = ForbiddenError if status == httpx.codes.FORBIDDEN else UnknownOutcomeError
        raise kind(f"{self.name} {answer}", status=status)

    def _rate_limited(self, how: str, status: int | None = None) -> RateLimitedError:
        until = f" until {self._resets_at:%d %b %H:%M} UTC" if self._resets_at else ""
        return RateLimitedError(
            f"{self.name} is limiting this key's requests{until} ({how}). If that keeps happening, "
            f"lower the connection's `requests_per_second`, or ask {self.name} for a higher limit",
            status=status,
        )

    def _parse(self, model: type[Model], body: Any) -> Model:
        try:
            return model.model_validate(body)
        except ValidationError as error:
            fields = {".".join(map(str, fault["loc"])) or "body" for fault in error.errors()[:5]}
            raise UnknownOutcomeError(
                f"{self.name}'s answer makes no sense at {', '.join(sorted(fields))}"
            ) from None
