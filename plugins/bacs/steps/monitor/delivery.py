"""Send each alert once to each channel. One that is down holds up no other.

Nothing here takes the write lock, so that an alert gets out even while that lock is stuck.
"""

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

from bacs.core.errors import BacsError
from bacs.db import Database
from bacs.steps.attention import Alert

# Sends some alerts as one message, or raises.
Channel = Callable[[Sequence[Alert]], None]

# Slack takes at most 50 blocks in a message.
_ALERTS_PER_MESSAGE = 25


class _Waiting(NamedTuple):
    alert_id: int
    kind: str
    cause_key: str
    message: str
    organisation: str | None


def deliver(db: Database, channels: Mapping[str, Channel]) -> int:
    """Returns how many alerts have now reached every channel."""
    with db.exclusively("delivering"):
        failures = _try_each(channels, lambda name, channel: _send_waiting(db, name, channel))
        delivered = 0
        while _finish_one(db, list(channels)):
            delivered += 1
    _raise_if_any(failures)
    return delivered


def deliver_unstored(alert: Alert, channels: Mapping[str, Channel]) -> None:
    _raise_if_any(_try_each(channels, lambda _, channel: channel([alert])))


def explain(error: Exception) -> str:
    """Only our own errors are quoted: a library's may hold a password or a webhook's URL."""
    return str(error) if isinstance(error, BacsError) else f"It raised {type(error).__name__}."


def _send_waiting(db: Database, name: str, channel: Channel) -> None:
    while True:
        with db.reading() as tx:
            rows = tx.rows_as(
                _Waiting, "alerts/undelivered", channel=name, limit=_ALERTS_PER_MESSAGE
            )
        if not rows:
            return
        channel([Alert(it.kind, it.cause_key, it.message, it.organisation) for it in rows])
        for it in rows:
            with db.writing_one_row() as tx:
                tx.run("alerts/note_delivery", channel=name, id=it.alert_id)


def _finish_one(db: Database, channels: list[str]) -> bool:
    with db.writing_one_row() as tx:
        return tx.run("alerts/finish_delivery", channels=channels, now=db.now()) > 0


def _try_each(channels: Mapping[str, Channel], send: Callable[[str, Channel], None]) -> list[str]:
    failures = []
    for name, channel in channels.items():
        try:
            send(name, channel)
        except Exception as error:
            failures.append(f"Alerts could not be delivered through {name}. {explain(error)}")
    return failures


def _raise_if_any(failures: Sequence[str]) -> None:
    if failures:
        raise BacsError(f"{' '.join(failures)} Run `bacs doctor`.")
