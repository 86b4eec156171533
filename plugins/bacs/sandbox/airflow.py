"""A private Airflow on loopback, running the Bacs DAGs in processes of its own."""

import json
import secrets
from collections.abc import Iterator, Mapping
from contextlib import AbstractContextManager, ExitStack, contextmanager
from datetime import UTC, datetime
from functools import partial
from pathlib import Path
from types import MappingProxyType
from typing import Any

from cryptography.fernet import Fernet

from bacs.core.errors import BacsError
from bacs.core.folders import DAGS_FOLDER
from bacs.db import Transaction, engine_for
from bacs.sandbox.postgres import free_port
from bacs.sandbox.processes import Child, clean_environment, python_module

COMPONENTS = ("api-server", "scheduler", "dag-processor")

_JOB_TYPES = {"scheduler": "SchedulerJob", "dag-processor": "DagProcessorJob"}


class LocalAirflow:
    """`connections` maps each id to Airflow's JSON form of it, and `users` each name to a role."""

    def __init__(
        self,
        home: Path,
        database_url: str,
        connections: Mapping[str, Mapping[str, Any]],
        *,
        users: Mapping[str, str] = MappingProxyType({"admin": "admin"}),
        port: int = 8080,
        env: Mapping[str, str] | None = None,
    ) -> None:
        self.home = home.resolve()
        self.port = free_port(port)
        self.passwords = {name: secrets.token_hex(8) for name in users}
        self.engine = engine_for(database_url)
        self.home.mkdir(mode=0o700, parents=True, exist_ok=True)
        passwords = self.home / "passwords.json"
        passwords.touch(mode=0o600)
        passwords.write_text(json.dumps(self.passwords))
        self._settings = {
            "AIRFLOW_HOME": str(self.home),
            "AIRFLOW__API__HOST": "127.0.0.1",
            "AIRFLOW__API__SECRET_KEY": secrets.token_hex(32),
            "AIRFLOW__API_AUTH__JWT_SECRET": secrets.token_hex(64),
            "AIRFLOW__CORE__DAGS_FOLDER": str(DAGS_FOLDER),
            "AIRFLOW__CORE__FERNET_KEY": Fernet.generate_key().decode(),
            # The default asks DNS for this machine's name.
            "AIRFLOW__CORE__HOSTNAME_CALLABLE": "socket.gethostname",
            "AIRFLOW__CORE__LOAD_EXAMPLES": "False",
            "AIRFLOW__CORE__PARALLELISM": "4",
            "AIRFLOW__CORE__SIMPLE_AUTH_MANAGER_PASSWORDS_FILE": str(passwords),
            "AIRFLOW__CORE__SIMPLE_AUTH_MANAGER_USERS": ",".join(map(":".join, users.items())),
            "AIRFLOW__DATABASE__SQL_ALCHEMY_CONN": self.engine.url.render_as_string(False),
            "AIRFLOW__LOGGING__COLORED_CONSOLE_LOG": "False",
            **{f"AIRFLOW_CONN_{name.upper()}": json.dumps(c) for name, c in connections.items()},
            **(env or {}),
        }

    @property
    def url(self) -> str:
        return f"http://127.0.0.1:{self.port}"

    @property
    def environment(self) -> dict[str, str]:
        address = {"AIRFLOW__API__PORT": str(self.port), "AIRFLOW__API__BASE_URL": self.url}
        return clean_environment(self.home) | address | self._settings

    def migrate(self) -> None:
        self.run("db", "migrate")

    @contextmanager
    def migrating(self) -> Iterator[None]:
        """Migrate while the block does something else."""
        with self.start("command", "airflow", "db", "migrate", piped=True) as command:
            yield
            command.output()

    def unpause(self) -> None:
        """Every DAG that has been parsed."""
        with self.engine.begin() as connection:
            Transaction(connection).run("airflow/unpause_dags")

    def run(self, *arguments: str) -> str:
        """Run an `airflow` command, and return what it printed. A failure raises."""
        with self.start("command", "airflow", *arguments, piped=True) as command:
            return command.output()

    def start(
        self, name: str, *arguments: str, piped: bool = False
    ) -> AbstractContextManager[Child]:
        """Run any Python module in this Airflow's environment, logging to `name`.log."""
        return python_module(arguments, self.environment, self.home / f"{name}.log", piped=piped)

    @contextmanager
    def running(self, *components: str) -> Iterator[list[Child]]:
        """Start the given `airflow` services, or else all three, and wait until they are ready."""
        components = components or COMPONENTS
        with ExitStack() as stack:
            while True:
                if "api-server" in components:
                    self.port = free_port(self.port)
                try:
                    children = self._start_all(stack, components)
                    break
                except BacsError:
                    stack.close()
                    # The API server takes seconds to bind, and another program may get there first.
                    if "api-server" not in components or free_port(self.port) == self.port:
                        raise
            yield children

    def _start_all(self, stack: ExitStack, components: tuple[str, ...]) -> list[Child]:
        since = datetime.now(UTC)
        children = []
        for component in components:
            # Without this flag it opens a log server on every interface.
            flags = ["--skip-serve-logs"] if component == "scheduler" else []
            service = self.start(component.replace(" ", "-"), "airflow", *component.split(), *flags)
            children.append(stack.enter_context(service))
        for component, child in zip(components, children, strict=True):
            child.wait_until(partial(self._is_ready, component, child, since))
        return children

    def _is_ready(self, component: str, child: Child, since: datetime) -> bool:
        if component == "api-server":
            return child.is_listening(self.port)
        if component not in _JOB_TYPES:
            return True
        with self.engine.connect() as connection:
            seen = Transaction(connection).one(
                "airflow/progress", job_type=_JOB_TYPES[component], since=since
            )
        files = len(list(Path(self._settings["AIRFLOW__CORE__DAGS_FOLDER"]).glob("*.py")))
        return bool(seen.jobs and (component == "scheduler" or seen.parsed_files >= files))
