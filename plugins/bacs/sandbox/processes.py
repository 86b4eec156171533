"""Child processes that see nothing of the caller's settings, and leave nothing behind."""

import os
import site
import subprocess
import sys
import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import AbstractContextManager, ExitStack, contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

import psutil

from bacs.core.errors import BacsError
from bacs.sandbox.signals import uninterrupted

START_SECONDS = 240
_POLL_SECONDS = 0.2
_LOG_LINES = 25
_INHERITED = ("LANG", "LC_ALL", "LC_CTYPE", "LD_LIBRARY_PATH", "LOGNAME", "USER")


def clean_environment(home: Path) -> dict[str, str]:
    """With a home of its own, a process does not find the user's .netrc or .pgpass either."""
    return {name: os.environ[name] for name in _INHERITED if name in os.environ} | {
        "PATH": os.pathsep.join([str(Path(sys.executable).parent), os.defpath]),
        "HOME": str(home),
        "TMPDIR": str(home),
        # macOS has proxy settings that are not in the environment.
        "NO_PROXY": "*",
        "PYTHONUSERBASE": site.getuserbase(),
        "PYTHONUNBUFFERED": "1",
        "PYTHONUTF8": "1",
    }


@dataclass(frozen=True)
class Child:
    process: subprocess.Popen[str]
    log: Path

    def failure(self, what: str) -> BacsError:
        lines = self.log.read_text(encoding="utf-8", errors="replace").splitlines()
        heading = f"The sandbox's {self.log.stem} {what}. The end of {self.log}:"
        return BacsError("\n".join([heading, *lines[-_LOG_LINES:]]))

    def require_alive(self) -> None:
        if self.process.poll() is not None:
            raise self.failure("stopped")

    def wait_until(self, is_ready: Callable[[], bool]) -> None:
        deadline = time.monotonic() + START_SECONDS
        while not is_ready():
            self.require_alive()
            if time.monotonic() > deadline:
                raise self.failure(f"was not ready after {START_SECONDS} seconds")
            time.sleep(_POLL_SECONDS)

    def is_listening(self, port: int) -> bool:
        """An answer from the port would not do: it might be another program's."""
        try:
            sockets = psutil.Process(self.process.pid).net_connections("tcp")
        except psutil.Error:
            return False
        return any(s.status == psutil.CONN_LISTEN and s.laddr[1:] == (port,) for s in sockets)

    def tell(self, line: str) -> Iterator[str]:
        """Give a piped child a line, and yield those that it prints from then on."""
        assert self.process.stdin
        assert self.process.stdout
        with suppress(BrokenPipeError):
            os.write(self.process.stdin.fileno(), f"{line}\n".encode())
        yield from iter(self.process.stdout.readline, "")

    def output(self) -> str:
        """Wait for a piped child to succeed, and return what it printed."""
        printed, _ = self.process.communicate()
        if self.process.returncode:
            with self.log.open("a", encoding="utf-8") as log:
                log.write(printed)
            raise self.failure("failed")
        return printed


def python_module(
    arguments: Sequence[str], environment: Mapping[str, str], log: Path, *, piped: bool = False
) -> AbstractContextManager[Child]:
    return running([sys.executable, "-P", "-m", *arguments], environment, log, piped=piped)


@contextmanager
def running(
    command: Sequence[str], environment: Mapping[str, str], log: Path, *, piped: bool = False
) -> Iterator[Child]:
    """Run a command in a session of its own, so that everything it starts can be found."""
    with ExitStack() as stack:
        output = stack.enter_context(log.open("a"))
        with uninterrupted():
            process = stack.enter_context(
                subprocess.Popen(
                    command,
                    cwd=log.parent,
                    env=environment,
                    stdin=subprocess.PIPE if piped else subprocess.DEVNULL,
                    stdout=subprocess.PIPE if piped else output,
                    stderr=output,
                    encoding="utf-8",
                    start_new_session=True,
                )
            )
            record = log.with_name(f"{process.pid}.pid")
            stack.callback(record.unlink, missing_ok=True)
            stack.callback(_kill_session, process.pid)
            record.write_text(str(psutil.Process(process.pid).create_time()))
        yield Child(process, log)


def kill_abandoned(folder: Path) -> None:
    """End whatever logs under this folder and has outlived the process that started it."""
    for record in folder.rglob("*.pid"):
        with suppress(psutil.Error, ValueError):
            leader = psutil.Process(int(record.stem))
            # A process id is used again in time, so it must also have started when ours did.
            if abs(leader.create_time() - float(record.read_text())) < 2:
                _kill_session(leader.pid)


def _kill_session(session: int) -> None:
    """Nothing in a sandbox is worth the seconds that Airflow takes to stop politely."""
    with uninterrupted():
        while members := _members(session):
            for member in members:
                with suppress(psutil.NoSuchProcess):
                    member.kill()
            time.sleep(0.02)


def _members(session: int) -> set[psutil.Process]:
    members = set()
    for process in psutil.process_iter():
        with suppress(psutil.Error, OSError):
            if os.getsid(process.pid) == session and process.status() != psutil.STATUS_ZOMBIE:
                members |= {process, *process.children(recursive=True)}
    return members
