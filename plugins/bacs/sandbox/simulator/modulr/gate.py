"""What a request to Modulr passes first: its signature, the rate limit and the nonce rules."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from datetime import UTC, datetime, timedelta

from bacs.sandbox.simulator.clock import Clock
from bacs.sandbox.simulator.hmac_signature import SignatureError, verify
from bacs.sandbox.simulator.modulr.limits import Limits
from bacs.sandbox.simulator.modulr.parsing import invalid, refusal
from bacs.sandbox.simulator.modulr.switches import Switches
from bacs.sandbox.simulator.nonces import NonceMemory
from bacs.sandbox.simulator.wire import Api, Call, Reply, Route

NONCE_LIFETIME = timedelta(hours=48)


@dataclass(slots=True)
class _Operation:
    request: tuple[str, object] | None
    """The path and body of a POST. A GET is never replayed, so nothing is kept of it."""
    reply: Reply | None = None


class ModulrApi(Api):
    def __init__(self, clock: Clock, switches: Switches, routes: Sequence[Route]) -> None:
        super().__init__("modulr", routes)
        self.secrets: dict[str, str] = {}
        self._clock = clock
        self._switches = switches
        self._nonces: NonceMemory[_Operation] = NonceMemory(NONCE_LIFETIME)
        self._limits = Limits(switches)

    def delay(self) -> float:
        return self._switches.latency

    def admit(self, route: Route, call: Call) -> Callable[[], Reply]:
        try:
            call.key_id = verify(call.headers, self.secrets, datetime.now(UTC))
        except SignatureError as error:
            raise refusal(400, "PERMISSION", str(error)) from None
        headers = self._limits.spend(call.key_id)
        if unknown := route.unknown_parameters(call):
            raise invalid(unknown, "is not a parameter that the simulator takes here")

        operation = _Operation((call.path, call.document) if call.method == "POST" else None)
        if self._switches.honours_nonces:
            nonce = call.headers["x-mod-nonce"]
            first = self._nonces.first_use(call.key_id, nonce, self._clock.now, operation)
            if first is not operation:
                replay = _replay(first, operation, call)
                return lambda: replace(replay, headers=headers)

        def carry_out() -> Reply:
            reply = route.answer(call)
            if operation.request:
                operation.reply = reply
            return replace(reply, headers=headers)

        return carry_out


def _replay(first: _Operation, repeat: _Operation, call: Call) -> Reply:
    # Modulr gives no status for the first two cases; they borrow that of the other two.
    if repeat.request is None:
        problem = "A GET needs a new nonce"
    elif repeat.request != first.request:
        problem = "The nonce was used for a different request"
    elif call.headers.get("x-mod-retry") != "true":
        problem = "The nonce has been used, and x-mod-retry is not true"
    elif first.reply is None:
        problem = "The first request with this nonce is still running"
    else:
        return first.reply
    raise refusal(403, "DUPLICATE", problem)
