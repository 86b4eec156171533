"""What every Bacs DAG and task has in common."""

import logging
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date, timedelta
from typing import Any

import pendulum
from airflow.sdk import Asset, get_current_context
from airflow.sdk.exceptions import AirflowFailException

from bacs.core import london
from bacs.core.errors import BacsError
from bacs.db import Database, connect
from bacs.db.database import UnreachableError
from bacs.orchestration.callbacks import alert_on_failure, resolve_on_success
from bacs.orchestration.hooks import database_engine

log = logging.getLogger(__name__)

# Only a wake-up. Asset events merge and get stranded, so the work itself is read from Postgres.
SELECTED = Asset("bacs_selected_collections")

# max_active_runs is left high on purpose. The database's locks keep runs apart, and a manual run
# dated in the future would hold a lone slot against every scheduled one.
DAG_DEFAULTS: dict[str, Any] = {
    "start_date": pendulum.datetime(2012, 1, 1, tz="Europe/London"),
    "catchup": False,
    "default_args": {
        "owner": "bacs",
        "retries": 2,
        "retry_delay": timedelta(seconds=30),
        "on_failure_callback": alert_on_failure,
        "on_success_callback": resolve_on_success,
    },
}


@contextmanager
def task_database() -> Iterator[Database]:
    """A failure that we can explain ends the task at once, in one line. Others are retried."""
    try:
        with connect(database_engine()) as db:
            yield db
    except UnreachableError:
        raise
    except BacsError as error:
        log.error("%s", error)
        raise AirflowFailException(str(error)) from None


def business_day() -> date:
    """The London day of this run. Woken and undated runs have no logical date."""
    context = get_current_context()
    return london.day_of(context.get("logical_date") or context["dag_run"].run_after)


def report(summary: object) -> str:
    """Put a task's one-line summary in its log, and return it for XCom."""
    log.info("%s", summary)
    return str(summary)
