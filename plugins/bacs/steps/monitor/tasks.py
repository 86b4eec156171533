"""One alert for each failing task, until it next succeeds."""

import logging
from collections.abc import Callable, Mapping
from contextlib import AbstractContextManager, ExitStack
from dataclasses import replace

from bacs.db import Database
from bacs.steps.attention import Alert, raise_alerts, resolve_alerts
from bacs.steps.monitor.delivery import Channel, deliver, deliver_unstored, explain

log = logging.getLogger(__name__)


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
            with db.writing() as tx:
                raise_alerts(tx, [alert], db.now())
        except Exception as error:
            log.error("The alert could not be stored. %s", explain(error))
            message = f"{alert.message} This alert could not be stored, so it may be repeated."
            deliver_unstored(replace(alert, message=message), find_channels())
        else:
            if channels := find_channels():
                deliver(db, channels)


def report_success(db: Database, task: str) -> None:
    # Nearly always there is nothing to resolve, and so no need to queue for the write lock.
    with db.reading() as tx:
        was_failing = tx.value("alerts/is_open", cause_key=_cause_key(task))
    if was_failing:
        with db.writing() as tx:
            resolve_alerts(tx, [_cause_key(task)], db.now())


def _cause_key(task: str) -> str:
    return f"task_failed:{task}"
