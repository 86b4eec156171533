"""What the banks' clients share. A call ends accepted, refused or unknown."""

import threading
import time
from collections.abc import Callable, Mapping
from decimal import Decimal
from typing import Any, Self, TypeVar

import httpx
import msgspec
from pydantic import BaseModel, ValidationError

from bacs.core.errors import BacsError
from bacs.core.reasons import without_bank_details

TIMEOUT_SECONDS = 20.0
_READ_TRIES = 3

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

    def __init__(self, message: str, *, answered: bool = True) -> None:
        super().__init__(message)
        self.answered = answered


class TryAgainError(UnknownOutcomeError):
    """A refusal that blames the moment and not the request. The same nonce would only replay it."""


class TooLateError(Exception):
    """The deadline passed while the request waited its turn, so it was never sent."""


class RateLimit:
    """Spaces requests evenly across threads, with no burst."""

    def __init__(self, per_second: float | None) -> None:
        self._gap = 1 / per_second if per_second else 0.0
        self._next = 0.0
        self._lock = threading.Lock()

    def wait(self) -> None:
        with self._lock:
            now = time.monotonic()
            turn = max(self._next, now)
            self._next = turn + self._gap
        if turn > now:
            time.sleep(turn - now)

    def pause(self, seconds: float) -> None:
        with self._lock:
            self._next = max(self._next, time.monotonic() + seconds)


class Api:
    name: str

    def __init__(
        self, base_url: str, auth: httpx.Auth, *, requests_per_second: float | None, timeout: float
    ) -> None:
        self.requests_per_second = requests_per_second
        self.timeout = timeout
        # How long to leave a provider that has just answered with an error.
        self.breather = timeout / 20
        self._limit = RateLimit(requests_per_second)
        self._client = httpx.Client(
            base_url=base_url,
            auth=auth,
            timeout=timeout,
            headers={"Accept": "application/json", "Content-Type": "application/json"},
            limits=httpx.Limits(max_connections=None, max_keepalive_connections=None),
            # Loading the trust store takes longer than a sandbox's whole run, and http has no use
            # for it. Redirects are not followed, so the scheme cannot change.
            verify=not base_url.startswith("http://"),
        )

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._client.close()

    def settling_time(self, error: UnknownOutcomeError) -> float:
        """Seconds until a look-up can be trusted to show what became of this call."""
        return self.breather if error.answered else self.timeout

    def _refusal(self, status: int, body: Any) -> str | None:
        """The provider's words, if this answer means that it did nothing."""
        raise NotImplementedError

    def _get(self, path: str, query: Mapping[str, Any] | None = None) -> Any:
        for tries in range(1, _READ_TRIES):
            try:
                return self._call("GET", path, query=query)
            except UnknownOutcomeError as error:
                if not error.answered:
                    raise
                time.sleep(self.breather * tries / 2)
        return self._call("GET", path, query=query)

    def _call(
        self,
        method: str,
        path: str,
        *,
        query: Mapping[str, Any] | None = None,
        body: object = None,
        headers: Mapping[str, str] | None = None,
        in_time: Callable[[], bool] | None = None,
    ) -> Any:
        self._limit.wait()
        if in_time and not in_time():
            raise TooLateError
        what = f"{method} {path.partition('?')[0]}"
        content = None if body is None else encode(body)
        try:
            response = self._client.request(
                method, path, params=query, content=content, headers=headers
            )
        except httpx.HTTPError as error:
            raise UnknownOutcomeError(
                f"{self.name} gave no answer to {what} ({type(error).__name__})",
                answered=not isinstance(error, httpx.TimeoutException),
            ) from None
        return self._read(what, response)

    def _read(self, what: str, response: httpx.Response) -> Any:
        status = response.status_code
        if status == httpx.codes.TOO_MANY_REQUESTS:
            self._limit.pause(self.breather)
        try:
            body = _decode(response.content) if response.content else None
        except (msgspec.DecodeError, RecursionError):
            body = response.text
        if response.is_success and not isinstance(body, str):
            return body
        if words := self._refusal(status, body):
            raise RefusedError(f"{self.name} refused {what} with {status}: {words[:300]}", status)
        words = str(body.get("error", ""))[:100] if isinstance(body, dict) else ""
        words = "and a body that is not JSON" if isinstance(body, str) else words
        raise UnknownOutcomeError(f"{self.name} answered {what} with {status} {words}".strip())

    def _parse(self, model: type[Model], body: Any) -> Model:
        try:
            return model.model_validate(body)
        except ValidationError as error:
            fields = {".".join(map(str, fault["loc"])) or "body" for fault in error.errors()[:5]}
            raise UnknownOutcomeError(
                f"{self.name}'s answer makes no sense at {', '.join(sorted(fields))}"
            ) from None
