"""The simulator as a whole: three providers, one clock, one server."""

import contextlib
import threading
from collections import Counter
from collections.abc import Iterator
from datetime import UTC, datetime
from typing import Self

from bacs.sandbox.simulator.app import Exchange, Gateway
from bacs.sandbox.simulator.clock import Clock, in_utc
from bacs.sandbox.simulator.faults import Faults
from bacs.sandbox.simulator.govuk import GovUk
from bacs.sandbox.simulator.griffin.api import GriffinApi
from bacs.sandbox.simulator.griffin.bank import Griffin
from bacs.sandbox.simulator.ids import Ids
from bacs.sandbox.simulator.luck import Luck
from bacs.sandbox.simulator.modulr.provider import Modulr
from bacs.sandbox.simulator.server import serving
from bacs.sandbox.simulator.webhooks import Webhooks
from bacs.sandbox.simulator.wire import Api, Call, Reply, Route
from bacs.sandbox.simulator.working_days import WorkingDays

TICK_SECONDS = 0.1


class Simulator:
    def __init__(self, now: datetime, seed: int = 0) -> None:
        self._clock = clock = Clock(now)
        days = WorkingDays(clock)
        ids = Ids(seed, clock)
        self.govuk = GovUk(clock, days)
        self.webhooks = Webhooks(clock, Luck(seed, clock))
        self.griffin = Griffin(clock, ids)
        self.modulr = Modulr(clock, days, ids, self.webhooks, self.griffin, seed)
        self.faults = Faults(Luck(seed, clock))
        self._gateway = Gateway(clock, self.faults)
        self._advancing = threading.Lock()
        self._follows_real_clock = False
        self._url: str | None = None

    @contextlib.contextmanager
    def serve(self, port: int = 0, host: str = "127.0.0.1") -> Iterator[Self]:
        """Serve on a thread. Leaving raises what a handler or `on_request` raised, if anything."""
        control = Api(
            "sandbox", [Route("GET", "/health", self._health), Route("GET", "/stats", self._stats)]
        )
        providers = (self.modulr.api, GriffinApi(self.griffin), self.govuk)
        app = self._gateway.application(providers, control)
        with (
            contextlib.closing(self.webhooks),
            serving(app, host, port) as bound_port,
            self._ticking(),
        ):
            self._url = f"http://{host}:{bound_port}"
            yield self
        if self._gateway.crashes:
            raise self._gateway.crashes.pop(0)

    @property
    def url(self) -> str:
        if self._url is None:
            raise RuntimeError("The simulator has no address until serve() is entered")
        return self._url

    @property
    def modulr_url(self) -> str:
        return f"{self.url}/modulr"

    @property
    def griffin_url(self) -> str:
        return f"{self.url}/griffin"

    @property
    def govuk_url(self) -> str:
        return f"{self.url}/govuk"

    @property
    def now(self) -> datetime:
        return self._clock.now

    def advance_to(self, instant: datetime) -> None:
        """Run everything due by the instant, in order, posting each step's webhooks."""
        instant = in_utc(instant)
        if instant < self.now and not self._follows_real_clock:
            raise ValueError(f"The clock cannot go back from {self.now} to {instant}")
        with self._advancing:
            self.webhooks.flush()
            while self._clock.step_towards(instant):
                self.webhooks.flush()

    def follow_real_clock(self) -> None:
        """Catch up with the real clock, and keep up with it while serving."""
        self._follows_real_clock = True
        self.advance_to(datetime.now(UTC))

    @property
    def requests(self) -> Counter[tuple[str, str, int]]:
        """Counts by method, route template and status, which is 0 where nothing was answered."""
        return self._gateway.requests

    @property
    def exchanges(self) -> list[Exchange]:
        """Every unfaulted request and its reply since `record_exchanges()`."""
        return self._gateway.exchanges

    def record_exchanges(self) -> None:
        self._gateway.recording = True

    @contextlib.contextmanager
    def _ticking(self) -> Iterator[None]:
        stopping = threading.Event()

        def tick() -> None:
            while not stopping.wait(TICK_SECONDS):
                if self._follows_real_clock:
                    self.advance_to(datetime.now(UTC))

        thread = threading.Thread(target=tick, name="simulator-clock", daemon=True)
        thread.start()
        try:
            yield
        finally:
            stopping.set()
            thread.join()

    def _health(self, call: Call) -> Reply:
        return Reply.json({"status": "ok", "now": self.now.isoformat()})

    def _stats(self, call: Call) -> Reply:
        requests = [
            {"method": method, "route": route, "status": status, "count": count}
            for (method, route, status), count in sorted(self.requests.items())
        ]
        return Reply.json({"requests": requests, "schedules": len(self.modulr.schedules)})
