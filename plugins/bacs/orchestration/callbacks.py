"""A failed task alerts, and its next success resolves the alert.

Every DAG file imports this, so what only a callback needs is imported when it runs.
"""

from airflow.sdk import Context
from airflow.sdk.exceptions import AirflowFailException

from bacs.core.errors import BacsError
from bacs.db import connect
from bacs.orchestration.hooks import database_engine


def alert_on_failure(context: Context) -> None:
    from bacs.orchestration.notifiers import configured_channels
    from bacs.steps.monitor import tasks

    alert = tasks.failure(_task_name(context), _cause(context.get("exception")))
    tasks.report_failure(lambda: connect(database_engine()), alert, configured_channels)


def resolve_on_success(context: Context) -> None:
    from bacs.steps.monitor import tasks

    with connect(database_engine()) as db:
        tasks.report_success(db, _task_name(context))


def _task_name(context: Context) -> str:
    """Each mapped copy is named apart, or one's success would close another's failure."""
    ti = context["ti"]
    mapped = ti.map_index is not None and ti.map_index >= 0
    return f"{ti.dag_id}.{ti.task_id}" + (f"[{ti.map_index}]" if mapped else "")


def _cause(error: object) -> str:
    if isinstance(error, BacsError | AirflowFailException):
        return str(error)
    # Anyone else's message may quote a password or a payload.
    if isinstance(error, BaseException):
        return f"It raised {type(error).__name__}."
    return "It was stopped from outside."
