"""The web application: carries each request through the faults to its provider, and counts it."""

import asyncio
import contextlib
from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import partial
from typing import Any

from starlette import routing
from starlette.applications import Starlette
from starlette.requests import ClientDisconnect, Request
from starlette.responses import Response

from bacs.sandbox.simulator.clock import Clock
from bacs.sandbox.simulator.faults import ANSWERS, Faults, When
from bacs.sandbox.simulator.wire import Api, Call, RefusalError, Reply, Route, load_json

NO_ANSWER = Reply(0)
GATEWAY_TIMEOUT = Reply(504, b"Gateway timeout", "text/plain")


@dataclass(frozen=True, slots=True)
class Exchange:
    """A request and its reply, with paths as the provider's OpenAPI document has them."""

    provider: str
    method: str
    path: str
    route: str
    query: dict[str, list[str]]
    request: Any
    status: int
    reply: Any


class Gateway:
    def __init__(self, clock: Clock, faults: Faults) -> None:
        self.requests: Counter[tuple[str, str, int]] = Counter()
        self.exchanges: list[Exchange] = []
        self.recording = False
        self.crashes: list[Exception] = []
        self._clock = clock
        self._faults = faults

    def application(self, providers: Iterable[Api], control: Api) -> Starlette:
        routes = [_mount(api, route, self._serve) for api in providers for route in api.routes]
        routes += [_mount(control, route, self._serve_control) for route in control.routes]
        return Starlette(routes=routes)

    async def _serve_control(self, api: Api, route: Route, request: Request) -> Response:
        return _response(await self._carry_out(api, route, await _read(request)))

    async def _serve(self, api: Api, route: Route, request: Request) -> Response:
        try:
            reply = await self._answer(api, route, request)
        except ClientDisconnect:
            reply = NO_ANSWER
        except Exception as crash:
            # To the client this is only a 500, which it is built to survive without comment.
            self.crashes.append(crash)
            raise
        with self._clock.lock:
            self.requests[route.method, f"/{api.name}{route.template}", reply.status] += 1
        return Response() if reply is NO_ANSWER else _response(reply)

    async def _answer(self, api: Api, route: Route, request: Request) -> Reply:
        call = await _read(request)
        if fault := await self._fault(call, "before"):
            return await self._spoil(request, fault, GATEWAY_TIMEOUT)
        reply = await self._carry_out(api, route, call)
        if fault := await self._fault(call, "after"):
            return await self._spoil(request, fault, reply)
        if self.recording:
            self.exchanges.append(_exchange(api, route, call, reply))
        return reply

    async def _carry_out(self, api: Api, route: Route, call: Call) -> Reply:
        try:
            with self._clock.lock:
                work = api.admit(route, call)
        except RefusalError as refusal:
            return refusal.reply
        if seconds := api.delay():
            await asyncio.sleep(seconds)
        with self._clock.lock:
            return work()

    async def _fault(self, call: Call, when: When) -> str | None:
        if callback := self._faults.on_request:
            await asyncio.to_thread(callback, call.method, call.path, when)
        return self._faults.draw(call, when)

    async def _spoil(self, request: Request, fault: str, held_answer: Reply) -> Reply:
        if fault in ANSWERS:
            return ANSWERS[fault]
        if fault == "drop":
            request.state.hang_up()
        # The body has been read, so the only message left to receive is the disconnection.
        with contextlib.suppress(TimeoutError):
            async with asyncio.timeout(None if fault == "drop" else self._faults.hang_seconds):
                await request.receive()
                return NO_ANSWER
        return held_answer


def _mount(api: Api, route: Route, serve: Callable[..., Any]) -> routing.Route:
    # Griffin's parameter names hold hyphens, which Starlette's may not.
    segments = ("{id}" if each.startswith("{") else each for each in route.template.split("/"))
    path = f"/{api.name}{'/'.join(segments)}"
    return routing.Route(path, partial(serve, api, route), methods=[route.method])


async def _read(request: Request) -> Call:
    return Call(
        method=request.method,
        path=request.scope["raw_path"].decode("latin-1"),
        query_string=request.scope["query_string"].decode("latin-1"),
        headers=dict(request.headers.items()),
        body=await request.body(),
        resource_id=request.path_params.get("id", ""),
    )


def _response(reply: Reply) -> Response:
    return Response(reply.body, reply.status, reply.headers, media_type=reply.content_type)


def _exchange(api: Api, route: Route, call: Call, reply: Reply) -> Exchange:
    return Exchange(
        provider=api.name,
        method=call.method,
        path=call.path.removeprefix(f"/{api.name}"),
        route=route.template,
        query=call.query,
        request=call.document,
        status=reply.status,
        reply=load_json(reply.body),
    )
