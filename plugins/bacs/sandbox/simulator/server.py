"""uvicorn on a thread, quick to start and stop, and able to hang up on a client."""

import asyncio
import contextlib
import socket
import threading
from collections.abc import Iterator
from concurrent.futures import Future
from functools import partial

import uvicorn
from starlette.types import ASGIApp, Receive, Scope, Send

START_SECONDS = 30
DRAIN_SECONDS = 5
# Far longer than a client keeps an idle connection, so the two never race to close one.
KEEP_ALIVE_SECONDS = 3600


class _Server(uvicorn.Server):
    """Waits on an event, where uvicorn polls and would add 0.2 s to every stop."""

    def __init__(self, app: ASGIApp) -> None:
        config = uvicorn.Config(
            self._with_hang_up,
            interface="asgi3",
            lifespan="off",
            ws="none",
            log_config=None,
            access_log=False,
            proxy_headers=False,
            timeout_keep_alive=KEEP_ALIVE_SECONDS,
        )
        super().__init__(config)
        self.loop: Future[asyncio.AbstractEventLoop] = Future()
        self.stopping = asyncio.Event()
        self._app = app

    async def main_loop(self) -> None:
        self.loop.set_result(asyncio.get_running_loop())
        await self.stopping.wait()

    async def shutdown(self, sockets: list[socket.socket] | None = None) -> None:
        for server in self.servers:
            server.close()
        for connection in list(self.server_state.connections):
            connection.transport.close()
        await asyncio.sleep(0)
        if self.server_state.tasks:
            await asyncio.wait(self.server_state.tasks, timeout=DRAIN_SECONDS)

    async def _with_hang_up(self, scope: Scope, receive: Receive, send: Send) -> None:
        """ASGI has no message for closing a connection unanswered, so lend the app a way."""
        scope["state"] = {"hang_up": partial(self._hang_up, scope["client"])}
        await self._app(scope, receive, send)

    def _hang_up(self, client: tuple[str, int]) -> None:
        for connection in list(self.server_state.connections):
            if connection.transport.get_extra_info("peername") == client:
                connection.transport.close()


@contextlib.contextmanager
def serving(app: ASGIApp, host: str, port: int) -> Iterator[int]:
    """Serve the application, and yield the port that it listens on."""
    with socket.create_server((host, port)) as listener:
        listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        port = listener.getsockname()[1]
        server = _Server(app)
        thread = threading.Thread(
            target=server.run, args=([listener],), name="simulator", daemon=True
        )
        thread.start()
        loop = server.loop.result(START_SECONDS)
        try:
            yield port
        finally:
            loop.call_soon_threadsafe(server.stopping.set)
            thread.join()
