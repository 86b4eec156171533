"""What every Bacs DAG and task has in common."""

import logging
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from datetime import date, timedelta
from typing import Any

import pendulum
from airflow.sdk import XComArg, get_current_context
from airflow.sdk.exceptions import AirflowFailException
from airflow.sdk.execution_time.timeout import timeout

from bacs.core import london
from bacs.core.errors import BacsError
from bacs.core.time_limits import RETRY_DELAY, time_allowed
from bacs.db import Database, TransientError, connect
from bacs.orchestration.assets import SELECTED as SELECTED  # 0.1.0's DAG files get it here.
from bacs.orchestration.callbacks import alert_on_failure, resolve_on_success
from bacs.orchestration.hooks import database_engine
from bacs.steps.monitor import tasks

log = logging.getLogger(__name__)

# A task that is mapped over Modulr connections shows each one's name. See `label_task`.
BY_CONNECTION = "{{ connection }}"

# max_active_runs is not set to 1, because a manual run dated in the future counts as active and
# would block every scheduled run. The database's locks keep runs apart instead.
DAG_DEFAULTS: dict[str, Any] = {
    "start_date": pendulum.datetime(2012, 1, 1, tz="Europe/London"),
    "catchup": False,
    "default_args": {
        "owner": "bacs",
        "retries": 2,
        "retry_delay": RETRY_DELAY,
        "on_failure_callback": alert_on_failure,
        "on_success_callback": resolve_on_success,
    },
}


@contextmanager
def task_database() -> Iterator[Database]:
    """A failure that we can explain ends the task at once, in one line. Others are retried.

    The task's time-out is shortened here as a cut-off nears, so that this holds for any DAG file.
    """
    try:
        with connect(database_engine()) as db:
            seconds = time_allowed(db.now(), _own_time_out()).total_seconds()
            # An earlier run of the same task may be at work. Give up just in time to say so.
            db.limits = replace(db.limits, run_wait=0.9 * seconds)
            why = f"Stopped after {seconds:.0f} s, to leave time for another try"
            with timeout(seconds, why):  # type: ignore[no-untyped-call]
                yield db
    except TransientError:
        raise
    except BacsError as error:
        log.error("%s", error)
        raise AirflowFailException(str(error)) from None


def _own_time_out() -> timedelta | None:
    try:
        return get_current_context()["task"].execution_timeout
    except RuntimeError:
        # It is being called from outside a task.
        return None


def business_day() -> date:
    """The London day of this run. One started by an asset, or by hand, may have no logical date."""
    context = get_current_context()
    return london.day_of(context.get("logical_date") or context["dag_run"].run_after)


def is_scheduled() -> bool:
    """False for a run that a person triggered or backfilled."""
    return get_current_context()["dag_run"].run_type == "scheduled"


def end_with(last: XComArg) -> None:
    """Put a task after every other in its DAG.

    Airflow judges a run by its last task alone. With this, a stage that failed keeps the last from
    running, and so fails the run, even though the stages after it have succeeded.
    """
    ((task, _),) = last.iter_references()
    assert task.dag, "Call it inside `with DAG(...)`."
    task.set_upstream([other for other in task.dag.tasks if other is not task])


def map_over(db: Database, connections: list[str]) -> list[str]:
    """Return this from the task that finds a run's connections."""
    tasks.forget_surplus(db, get_current_context()["ti"].dag_id, len(connections))
    return connections


def label_task(connection: str) -> None:
    get_current_context()["connection"] = connection  # type: ignore[typeddict-unknown-key]


def report(summary: object) -> str:
    """Put a task's one-line summary in its log, and return it for XCom."""
    log.info("%s", summary)
    return str(summary)
