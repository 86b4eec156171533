"""Which database a command works on."""

import json
import os
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stdout, suppress
from pathlib import Path
from sys import stderr
from typing import Any

import sqlalchemy

from bacs.core.errors import BacsError
from bacs.db import Database, connect, engine_for


def running_demo_file() -> Path:
    """Where a running demo leaves its `pid`, its `database_url` and its own `bacs` command."""
    state = os.environ.get("XDG_STATE_HOME") or Path.home() / ".local" / "state"
    return Path(state) / "bacs-airflow" / "demo.json"


@contextmanager
def announce_demo(database_url: str, command: Path | None = None) -> Iterator[None]:
    """Let other commands find this process's demo, unless a later one takes its place."""
    path = running_demo_file()
    notice = json.dumps(
        {"pid": os.getpid(), "database_url": database_url, "command": command}, default=str
    )
    try:
        path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
        path.unlink(missing_ok=True)
        path.touch(mode=0o600)
        path.write_text(notice)
    except OSError as error:
        print(f"Cannot write {path} ({error.strerror}): set BACS_DATABASE_URL.", file=stderr)
    try:
        yield
    finally:
        with suppress(OSError):
            if path.read_text() == notice:
                path.unlink()


def forget_killed_demo() -> None:
    if _from_running_demo() is None:
        with suppress(OSError):
            running_demo_file().unlink()


def find_engine() -> sqlalchemy.Engine | None:
    if url := os.environ.get("BACS_DATABASE_URL"):
        return engine_for(url)
    return _from_airflow() or _from_running_demo()


def require_engine() -> sqlalchemy.Engine:
    if engine := find_engine():
        return engine
    raise BacsError(
        "No database is configured. Set BACS_DATABASE_URL, add the Airflow connection bacs_db, "
        "or start `bacs demo`."
    )


@contextmanager
def database() -> Iterator[Database]:
    with connect(require_engine()) as db:
        yield db


def airflow_is_configured() -> bool:
    """Loading Airflow takes seconds and creates its home folder, so it is not done on spec."""
    in_environment = any(name.startswith("AIRFLOW_") for name in os.environ)
    return in_environment or (Path.home() / "airflow" / "airflow.cfg").exists()


def allow_stored_connections() -> None:
    """Outside a task, Airflow looks for connections in its own database only if it is a server."""
    os.environ.setdefault("_AIRFLOW_PROCESS_CONTEXT", "server")


def _from_airflow() -> sqlalchemy.Engine | None:
    if not airflow_is_configured():
        return None
    allow_stored_connections()
    # Airflow logs to standard output, which is where a listing goes.
    with redirect_stdout(stderr):
        from bacs.orchestration.hooks import MissingConnectionError, database_engine

        with suppress(MissingConnectionError):
            return database_engine()
    return None


def demo_command() -> str | None:
    """The running demo's own `bacs`, if its database is the one in use and this is not that."""
    demo = _running_demo()
    if demo is None or "BACS_IN_DEMO" in os.environ:
        return None
    in_use = require_engine().url == engine_for(demo["database_url"]).url
    return demo.get("command") if in_use else None


def _from_running_demo() -> sqlalchemy.Engine | None:
    demo = _running_demo()
    return engine_for(demo["database_url"]) if demo else None


def _running_demo() -> dict[str, Any] | None:
    try:
        demo: dict[str, Any] = json.loads(running_demo_file().read_text())
        os.kill(demo["pid"], 0)
    except (OSError, ValueError):
        return None
    return demo
