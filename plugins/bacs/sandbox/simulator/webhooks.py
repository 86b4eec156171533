"""Modulr's webhook deliveries: signed, retried, and as unreliable as a test asks."""

import threading
import uuid
from collections import deque
from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from http.client import HTTPConnection, HTTPException, HTTPSConnection
from urllib.parse import urlsplit

from bacs.sandbox.simulator.clock import Clock
from bacs.sandbox.simulator.hmac_signature import ALGORITHMS, signed_headers
from bacs.sandbox.simulator.luck import Luck
from bacs.sandbox.simulator.wire import JSON, Document, dump_json

# Each is counted from the first failure. After the last, Modulr drops the event.
RETRIES = tuple(timedelta(minutes=minutes) for minutes in (1, 5, 25, 125, 625))
TIMEOUT_SECONDS = 10


class _Subscription:
    def __init__(self, url: str, key_id: str, secret: str, algorithm: str) -> None:
        parts = urlsplit(url)
        if parts.scheme not in ("http", "https") or not parts.hostname:
            raise ValueError(f"{url!r} is not an HTTP URL")
        if algorithm not in ALGORITHMS:
            raise ValueError(f"{algorithm!r} is not one of {', '.join(ALGORITHMS)}")
        connect = HTTPSConnection if parts.scheme == "https" else HTTPConnection
        self.connection = connect(parts.netloc, timeout=TIMEOUT_SECONDS)
        self._target = parts._replace(scheme="", netloc="", fragment="").geturl() or "/"
        self._credentials = (key_id, secret, algorithm)

    def post(self, body: bytes) -> int | None:
        """The status of the answer, or None if there was none."""
        headers = signed_headers(*self._credentials, nonce=str(uuid.uuid4()))
        reused = self.connection.sock is not None
        try:
            self.connection.request("POST", self._target, body, {"Content-Type": JSON, **headers})
            with self.connection.getresponse() as response:
                response.read()
                return response.status
        except (OSError, HTTPException) as error:
            self.connection.close()
            # A receiver may close an idle connection; that is not a failed delivery.
            return self.post(body) if reused and isinstance(error, ConnectionError) else None


@dataclass(frozen=True, slots=True)
class _Delivery:
    payload: Document
    failures: int = 0
    first_failed_at: datetime | None = None


class Webhooks:
    drop_rate = 0.0
    duplicate_rate = 0.0
    delay_rate = 0.0
    longest_delay = timedelta(hours=12)

    def __init__(self, clock: Clock, luck: Luck) -> None:
        self.acknowledged: set[str] = set()
        self._clock = clock
        self._luck = luck
        self._subscription: _Subscription | None = None
        self._outbox: deque[_Delivery] = deque()
        self._posting = threading.RLock()

    def subscribe(self, url: str, key_id: str, secret: str, algorithm: str = "hmac-sha512") -> None:
        """Replace the subscription. Retries still owed go to the new address."""
        with self._posting:
            self.close()
            self._subscription = _Subscription(url, key_id, secret, algorithm)

    def forge(self, payload: object) -> int | None:
        """Post any JSON, or raw bytes, once and well signed. Return the status, if any."""
        with self._posting:
            return self._post(payload)

    def publish(self, event: Document) -> None:
        """Queue an event for `flush`, so that nothing is posted while the books are locked."""
        if self._subscription is None:
            return
        luck = self._luck.of(dump_json(event))
        if luck.random() < self.drop_rate:
            return
        for _ in range(2 if luck.random() < self.duplicate_rate else 1):
            event_id = uuid.UUID(int=luck.getrandbits(128), version=4)
            delivery = _Delivery({"EventId": str(event_id), **event})
            if luck.random() < self.delay_rate:
                self._queue_in(self.longest_delay * luck.random(), delivery)
            else:
                self._outbox.append(delivery)

    def flush(self) -> None:
        with self._posting:
            while self._outbox:
                waiting = [self._outbox.popleft() for _ in range(len(self._outbox))]
                # Concurrent requests raise events in any order. Each mandate's keep theirs.
                for delivery in sorted(waiting, key=lambda each: each.payload.get("MandateId", "")):
                    if not _is_success(self._post(delivery.payload)):
                        self._retry(delivery)

    def close(self) -> None:
        """Close the kept-alive connection. The next delivery opens another."""
        with self._posting:
            if self._subscription:
                self._subscription.connection.close()

    def _post(self, payload: object) -> int | None:
        if self._subscription is None:
            raise RuntimeError("There is no subscription to post to")
        body = payload if isinstance(payload, bytes) else dump_json(payload).encode()
        status = self._subscription.post(body)
        if _is_success(status) and isinstance(payload, dict) and "EventId" in payload:
            self.acknowledged.add(str(payload["EventId"]))
        return status

    def _retry(self, delivery: _Delivery) -> None:
        if delivery.failures < len(RETRIES):
            with self._clock.lock:
                first = delivery.first_failed_at or self._clock.now
                wait = max(first + RETRIES[delivery.failures] - self._clock.now, timedelta())
                again = replace(delivery, failures=delivery.failures + 1, first_failed_at=first)
                self._queue_in(wait, again)

    def _queue_in(self, delay: timedelta, delivery: _Delivery) -> None:
        self._clock.call_in(delay, lambda: self._outbox.append(delivery))


def _is_success(status: int | None) -> bool:
    return status is not None and 200 <= status < 300
