"""Whether a DAG is doing its job."""

from datetime import datetime, time, timedelta
from typing import NamedTuple, Protocol

SELECTOR, SUBMITTER = "bacs_select_collections", "bacs_submit_collections"
NOTIFIER = "bacs_send_notices"
# The submitter's last scheduled run of the day.
LAST_SUBMISSION = time(15, 10)
# How long after a scheduled time a run should have succeeded.
GRACE = timedelta(minutes=30)


class DagState(NamedTuple):
    dag_id: str
    is_loaded: bool = True
    is_paused: bool = False
    succeeded_at: datetime | None = None
    # Whether its latest finished run failed.
    has_failed: bool = False
    # Its first scheduled time since the latest successful run began.
    due_at: datetime | None = None

    def trouble(self, now: datetime) -> str | None:
        if not self.is_loaded:
            return "not loaded"
        if self.is_paused:
            return "paused"
        if self.due_at and now > self.due_at + GRACE:
            return "overdue"
        if self.has_failed:
            return "failing"
        return None if self.succeeded_at else "not yet run"


class Pipeline(Protocol):
    def dags(self) -> list[DagState]: ...

    def wake_submitter(self, by: str) -> bool: ...
