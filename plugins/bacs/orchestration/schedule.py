"""The timetable for a DAG file, built while that file is parsed."""

import logging
from collections.abc import Collection
from datetime import date

from airflow.sdk import get_parsing_context

from bacs.core.calendar import Calendar
from bacs.db import Transaction
from bacs.db.database import open_connection
from bacs.orchestration.hooks import database_engine
from bacs.orchestration.timetable import BacsTimetable
from bacs.steps.holidays import load_calendar

log = logging.getLogger(__name__)


def on_working_days(*times: str) -> BacsTimetable:
    """A newly stored holiday moves the next run as soon as the DAG file is next parsed."""
    return BacsTimetable(times, _stored_holidays() or Calendar.bundled().holidays)


def _stored_holidays() -> Collection[date]:
    # The file is parsed again for every task, and a task has no use for the timetable.
    if get_parsing_context().task_id:
        return ()
    try:
        with open_connection(database_engine(connect_timeout=2)) as connection:
            tx = Transaction(connection)
            tx.run("database/give_up_quickly")
            return load_calendar(tx).holidays
    except Exception as error:
        # Whatever went wrong, a DAG that fails to parse would stop rent being collected.
        log.warning("Scheduling by the bundled bank holidays: %s", str(error).partition("\n")[0])
        return ()
