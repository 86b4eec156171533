"""One alert for each failing task, until it next succeeds."""

import logging
from collections.abc import Callable, Mapping
from contextlib import AbstractContextManager, ExitStack
from dataclasses import replace

from bacs.db import BusyError, Database
from bacs.steps.attention import Alert, raise_alerts, resolve_alerts
from bacs.steps.monitor.delivery import Channel, deliver, deliver_unstored, explain

log = logging.getLogger(__name__)

# Airflow kills a callback after 20 s, and most of that is for the mail server.
_LOCK_WAIT = 2


def failure(task: str, cause: str) -> Alert:
    message = (
        f"The task {task} failed. {cause.removesuffix('.')}. Read its log, and follow "
        "'If it failed' in its DAG's docs."
    )
    return Alert("task_failed", _cause_key(task), message)


def report_failure(
    open_database: Callable[[], AbstractContextManager[Database]],
    alert: Alert,
    find_channels: Callable[[], Mapping[str, Channel]],
) -> None:
    """The database may be the very thing that has failed, and a person is told even so."""
    with ExitStack() as stack:
        try:
            db = stack.enter_context(open_database())
            db.wait_for_locks(_LOCK_WAIT)
            with db.writing_one_row() as tx:
                raise_alerts(tx, [alert], db.now())
        except Exception as error:
            log.error("The alert could not be stored. %s", explain(error))
            message = f"{alert.message} This alert could not be stored, so it may be repeated."
            deliver_unstored(replace(alert, message=message), find_channels())
        else:
            if channels := find_channels():
                _deliver_stored(db, alert, channels)


def report_success(db: Database, task: str) -> None:
    with db.writing_one_row() as tx:
        resolve_alerts(tx, [_cause_key(task)], db.now())


def forget_surplus(db: Database, dag_id: str, connections: int) -> None:
    """Close the alerts of mapped tasks that will not run again, as there are fewer connections."""
    with db.reading() as tx:
        keys = tx.column("alerts/surplus_tasks", prefix=_cause_key(f"{dag_id}."), first=connections)
    for key in keys:
        with db.writing_one_row() as tx:
            resolve_alerts(tx, [key], db.now())


def _deliver_stored(db: Database, alert: Alert, channels: Mapping[str, Channel]) -> None:
    try:
        deliver(db, channels)
    except BusyError:
        # Whoever is delivering may have stalled, and twice is better than never.
        with db.reading() as tx:
            names = tx.column(
                "alerts/awaited_by", cause_key=alert.cause_key, channels=list(channels)
            )
        deliver_unstored(alert, {name: channels[name] for name in names})


def _cause_key(task: str) -> str:
    return f"task_failed:{task}"
