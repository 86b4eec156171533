"""The services of docker-compose.yaml as local processes, with no Docker engine.

Each runs its own command, settings and health check. Only addresses and folders are changed.
"""

import os
import re
import shutil
import subprocess
import sys
import tempfile
from contextlib import ExitStack, contextmanager

import yaml

from bacs.sandbox.postgres import Postgres, free_port
from bacs.sandbox.processes import clean_environment, running
from tests.deploy.environments import ROOT
from tests.support.airflow_api import logged_in
from tests.support.programs import require

_ADDRESS = re.compile(
    r"(?<=[/@])(postgres|redis|receiver|sandbox|airflow-apiserver|localhost)(?=:\d)"
)
_PORT = re.compile(r"\b(5432|6379|8080|8090|8099)\b")


def new_secrets(folder):
    path = folder / "secrets.env"
    subprocess.run([sys.executable, ROOT / "deploy" / "new_env.py", path], check=True)
    return dict(re.findall(r"^(\w+)=(.*)$", path.read_text(), re.MULTILINE))


def configure(settings):
    require("docker-compose")
    with tempfile.NamedTemporaryFile("w") as file:
        file.writelines(f"{name}={value}\n" for name, value in settings.items())
        file.flush()
        command = ["docker-compose", "--env-file", file.name, "config"]
        bare = {"PATH": os.environ["PATH"]}
        return subprocess.run(command, cwd=ROOT, env=bare, capture_output=True, text=True)


def services_of(settings):
    configured = configure(settings)
    assert configured.returncode == 0, configured.stderr
    return yaml.safe_load(configured.stdout)["services"]


@contextmanager
def open_stack(image, folder, **settings):
    """Postgres is running, and has been set up by the file that its container would run."""
    with Postgres(durable=False) as postgres, ExitStack() as processes:
        stack = Stack(image, folder, postgres, processes, new_secrets(folder) | settings)
        volumes = (each.split(":") for each in stack.services["postgres"]["volumes"])
        (script,) = (source for source, target, _ in volumes if "initdb.d" in target)
        stack.run("postgres", "psql", "-f", script, postgres.url())
        stack.run("postgres", *stack.health_check("postgres"))
        yield stack


class Stack:
    def __init__(self, image, folder, postgres, processes, settings):
        self.image, self.folder, self.postgres, self.settings = image, folder, postgres, settings
        self.services = services_of(settings)
        self.overrides = {}
        self._processes = processes
        self._ports = {"5432": postgres.port}

    def local(self, text):
        text = _ADDRESS.sub("127.0.0.1", text.replace("$$", "$").replace("0.0.0.0", "127.0.0.1"))
        text = _PORT.sub(lambda port: str(self._ports.setdefault(port[0], free_port())), text)
        return text.replace("/opt/airflow", str(self.folder))

    def command(self, service):
        words = (self.services[service].get(key, []) for key in ("entrypoint", "command"))
        return [self.local(word) for part in words for word in part]

    def health_check(self, service):
        kind, *words = map(self.local, self.services[service]["healthcheck"]["test"])
        return ["bash", "-c", *words] if kind == "CMD-SHELL" else words

    def environment(self, service, name=None):
        """Like a container, each has a home of its own, with the DAG files in it."""
        home = self.folder / (name or service)
        if not home.exists():
            shutil.copytree(ROOT / "dags", home / "dags")
        programs = [str(self.image), str(self.postgres.bin), os.environ["PATH"]]
        given = self.services[service]["environment"]
        return clean_environment(home) | {
            "AIRFLOW_HOME": str(home),
            "AIRFLOW__CORE__HOSTNAME_CALLABLE": "socket.gethostname",
            "HOSTNAME": home.name,
            "PATH": os.pathsep.join(programs),
            **{key: self.local(value) for key, value in given.items()},
            **self.overrides,
        }

    def attempt(self, service, *command, name=None):
        return subprocess.run(
            command or self.command(service),
            cwd=self.folder,
            env=self.environment(service, name),
            capture_output=True,
            text=True,
        )

    def run(self, service, *command):
        """Run a service to its end, or else another command in its place."""
        done = self.attempt(service, *command)
        assert done.returncode == 0, done.stdout + done.stderr
        return done.stdout

    def bacs(self, *arguments):
        return self.run("bacs", *self.command("bacs"), *arguments)

    def start(self, service, *arguments, name=None):
        """Returns a function that waits until it is healthy, and one that kills it."""
        environment, stack = self.environment(service, name), ExitStack()
        log = self.folder / f"{name or service}.log"
        child = stack.enter_context(running([*self.command(service), *arguments], environment, log))
        self._processes.enter_context(stack)

        def is_healthy():
            return self.attempt(service, *self.health_check(service), name=name).returncode == 0

        return lambda: child.wait_until(is_healthy), stack.close

    def up(self, *services):
        for wait, _ in [self.start(service) for service in services]:
            wait()

    def api(self):
        url = self.local(
            self.services["airflow-apiserver"]["environment"]["AIRFLOW__API__BASE_URL"]
        )
        return logged_in(url, self.settings["AIRFLOW_ADMIN_PASSWORD"])

    def url_of(self, role, password, database="bacs"):
        return self.local(f"postgresql://{role}:{self.settings[password]}@postgres:5432/{database}")
