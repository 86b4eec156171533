"""A failed task alerts, and its next success resolves the alert. The success of a DAG's last task
also publishes the metrics, and that of the monitor's is the heartbeat.

Every DAG file imports this, so what only a callback needs is imported when it runs.
"""

from contextlib import AbstractContextManager

from airflow.sdk import Context
from airflow.sdk.exceptions import AirflowFailException, AirflowTaskTimeout

from bacs.core.errors import BacsError
from bacs.db import Database, connect
from bacs.orchestration.hooks import database_engine


def alert_on_failure(context: Context) -> None:
    from bacs.orchestration.notifiers import configured_channels
    from bacs.steps.monitor import tasks

    alert = tasks.failure(_task_name(context), _cause(context.get("exception")))
    tasks.report_failure(_open_database, alert, configured_channels)


def resolve_on_success(context: Context) -> None:
    from bacs.orchestration.heartbeat import send_heartbeat
    from bacs.orchestration.metrics import publish_metrics
    from bacs.steps.monitor import tasks

    ti = context["ti"]
    with _open_database() as db:
        tasks.report_success(db, _task_name(context))
        if (ti.dag_id, ti.task_id) == ("bacs_monitor", "monitor"):
            send_heartbeat()
        if not context["task"].downstream_task_ids:
            publish_metrics(db)


def _open_database() -> AbstractContextManager[Database]:
    """Airflow kills a callback after 20 s, so a database that does not answer is soon left."""
    return connect(database_engine(connect_timeout=4))


def _task_name(context: Context) -> str:
    """With its map index, or one connection's success would close another's alert."""
    ti = context["ti"]
    mapped = ti.map_index is not None and ti.map_index >= 0
    return f"{ti.dag_id}.{ti.task_id}" + (f"[{ti.map_index}]" if mapped else "")


def _cause(error: object) -> str:
    if isinstance(error, BacsError | AirflowFailException):
        return str(error)
    if isinstance(error, AirflowTaskTimeout):
        return "It ran out of time."
    # A library's message may quote a password or a payload, so only its type is given.
    if isinstance(error, BaseException):
        return f"It raised {type(error).__name__}."
    return "It was stopped from outside."
