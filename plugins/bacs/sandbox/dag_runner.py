"""Runs the real DAGs one at a time, at any instant, with no scheduler to wait for."""

import json
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from datetime import UTC, datetime
from pathlib import Path

from pydantic import BaseModel

from bacs.core import london
from bacs.core.errors import BacsError
from bacs.sandbox.airflow import LocalAirflow
from bacs.sandbox.processes import Child

# Airflow prints on standard output too.
REPLY_PREFIX = "bacs-reply "


class Request(BaseModel):
    dag_id: str
    now: datetime
    scheduled: bool


class Reply(BaseModel):
    succeeded: list[str]
    # Each with its log.
    failed: list[tuple[str, Path]]
    state: str


class TaskFailedError(BacsError):
    def __init__(self, message: str, reply: Reply) -> None:
        super().__init__(message)
        self.reply = reply


class DagRunner:
    def __init__(self, worker: Child) -> None:
        self._worker = worker

    def run(self, dag_id: str, now: datetime, *, scheduled: bool = True) -> list[str]:
        """Run the DAG under BACS_NOW, and return the ids of its tasks in the order they ran.

        A scheduled run has `now` as its logical date. Any other is manual, and has none.
        """
        reply = self._ask(Request(dag_id=dag_id, now=now.astimezone(UTC), scheduled=scheduled))
        if reply.failed:
            task, log = reply.failed[0]
            raise TaskFailedError(
                f"{dag_id} failed in its task `{task}` at {london.say_instant(now)}: "
                f"{_cause(log)}\nThe task's log is {log}",
                reply,
            )
        return reply.succeeded

    def close(self) -> None:
        """Give its memory back before the `with` block ends."""
        self._worker.process.kill()
        self._worker.process.wait()

    def _ask(self, request: Request) -> Reply:
        for line in self._worker.tell(request.model_dump_json()):
            if line.startswith(REPLY_PREFIX):
                return Reply.model_validate_json(line.removeprefix(REPLY_PREFIX))
        raise self._worker.failure("stopped")


@contextmanager
def dag_runner(airflow: LocalAirflow) -> Iterator[DagRunner]:
    with airflow.start("dag-worker", "bacs.sandbox.dag_worker", piped=True) as worker:
        yield DagRunner(worker)


def _cause(log: Path) -> str:
    for line in log.read_text(encoding="utf-8", errors="replace").splitlines():
        with suppress(ValueError, LookupError, TypeError):
            entry = json.loads(line)
            if entry["level"] == "error":
                raised = entry.get("exception")
                return str(raised[0]["exc_value"] if raised else entry["event"])
    return "it gave no reason."
