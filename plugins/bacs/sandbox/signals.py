"""Stopping when asked, but never halfway through starting something or clearing it up."""

import signal
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager

_STOP_SIGNALS = (signal.SIGINT, signal.SIGTERM, signal.SIGHUP)


class Interrupted(KeyboardInterrupt):
    def __init__(self, number: int) -> None:
        self.exit_status = 128 + number


@contextmanager
def interruptible() -> Iterator[None]:
    """Only the first stop signal raises, so a second Ctrl-C cannot cut the clearing up short."""
    seen = False

    def interrupt(number: int) -> None:
        nonlocal seen
        if not seen:
            seen = True
            raise Interrupted(number)

    with _handling(interrupt):
        yield


@contextmanager
def uninterrupted() -> Iterator[None]:
    """Keep a stop signal waiting until the block ends."""
    waiting: list[int] = []
    try:
        with _handling(waiting.append):
            yield
    finally:
        if waiting:
            signal.raise_signal(waiting[0])


@contextmanager
def _handling(handler: Callable[[int], None]) -> Iterator[None]:
    # Python delivers signals only to the main thread, and only that may choose their handlers.
    numbers = set(_STOP_SIGNALS if threading.current_thread() is threading.main_thread() else ())
    if signal.getsignal(signal.SIGHUP) is signal.SIG_IGN:  # Under nohup.
        numbers.discard(signal.SIGHUP)
    previous = {n: signal.signal(n, lambda number, _: handler(number)) for n in numbers}
    try:
        yield
    finally:
        for number, restored in previous.items():
            signal.signal(number, restored)
