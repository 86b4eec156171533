"""A mail server on loopback that keeps each message as a file, and passes none on."""

from collections.abc import Iterator
from contextlib import contextmanager
from itertools import count
from pathlib import Path
from typing import Any

from aiosmtpd.controller import Controller
from aiosmtpd.smtp import SMTP, Envelope, Session

from bacs.sandbox.postgres import free_port
from bacs.sandbox.processes import START_SECONDS


class _Keeper:
    def __init__(self, folder: Path) -> None:
        self._folder, self._numbers = folder, count(1)

    async def handle_DATA(self, server: SMTP, session: Session, envelope: Envelope) -> str:  # noqa: N802
        path = self._folder / f"{next(self._numbers):04}.eml"
        path.write_bytes(envelope.original_content or b"")
        return "250 OK"


@contextmanager
def mail_sink(folder: Path) -> Iterator[dict[str, dict[str, Any]]]:
    """Gives the Airflow connections that send both notices and alerts to it."""
    folder.mkdir(mode=0o700, parents=True)
    port = free_port()
    server = Controller(
        _Keeper(folder), "127.0.0.1", port, server_hostname="demo", ready_timeout=START_SECONDS
    )
    server.start()
    try:
        yield {
            "bacs_notices_smtp": _connection(port, from_email="rent@example.com"),
            "bacs_alerts_smtp": _connection(
                port, from_email="bacs@example.com", to=["operator@example.com"]
            ),
        }
    finally:
        server.stop()


def _connection(port: int, **extra: object) -> dict[str, Any]:
    extra |= {"disable_ssl": True, "disable_tls": True}
    return {"conn_type": "smtp", "host": "127.0.0.1", "port": port, "extra": extra}
