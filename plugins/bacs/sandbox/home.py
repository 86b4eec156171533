"""The folder that one demo at a time keeps its files in."""

import fcntl
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from bacs.core.errors import BacsError
from bacs.sandbox.postgres import remove_cluster
from bacs.sandbox.processes import kill_abandoned

_MARK = ".bacs-demo"


@dataclass(frozen=True)
class Home:
    path: Path

    @property
    def airflow(self) -> Path:
        return self.path / "airflow"

    @property
    def commands(self) -> Path:
        return self.path / "bin"

    @property
    def mail(self) -> Path:
        return self.path / "mail"

    @property
    def generated_book(self) -> Path:
        return self.path / "generated-mandates.csv"

    def note_postgres(self, folder: Path) -> None:
        """It lives elsewhere, and the next start must find it if this one is killed."""
        (self.path / _MARK).write_bytes(bytes(folder))


@contextmanager
def claim_home(path: Path) -> Iterator[Home]:
    """Lock the folder, and clear away the last demo's processes and files, but nobody else's."""
    home = Home(path.expanduser().resolve())
    mark = home.path / _MARK
    try:
        home.path.mkdir(mode=0o700, parents=True, exist_ok=True)
        if not mark.exists() and any(home.path.iterdir()):
            raise BacsError(
                f"{home.path} holds files that are not a demo's. Give --home a new or empty folder."
            )
        lock = mark.open("a")
    except OSError as error:
        raise BacsError(
            f"Cannot use {home.path} ({error.strerror}). Give --home a folder you can write to."
        ) from None
    with lock:
        try:
            fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            raise BacsError(
                f"Another demo is running in {home.path}. Stop it, or give a different --home."
            ) from None
        kill_abandoned(home.airflow)
        if postgres := mark.read_text(errors="surrogateescape"):
            remove_cluster(Path(postgres))
        for folder in (home.airflow, home.commands, home.mail):
            shutil.rmtree(folder, ignore_errors=True)
        yield home
