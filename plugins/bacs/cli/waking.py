"""After a change, see that the submitter runs once more before today's cut-off."""

import getpass
from contextlib import redirect_stdout, suppress
from sys import stderr

from bacs.cli.database import airflow_is_configured
from bacs.core import london
from bacs.core.calendar import CUT_OFF_TIME
from bacs.core.dags import LAST_SUBMISSION, SUBMITTER
from bacs.db import Database
from bacs.steps.holidays import load_calendar


def wake_if_no_run_is_left(db: Database) -> None:
    """Earlier in the day a scheduled run is still to come, so Airflow need not be loaded."""
    now = db.now()
    day = london.day_of(now)
    if not london.at(day, LAST_SUBMISSION) <= now < london.at(day, CUT_OFF_TIME):
        return
    with db.reading() as tx:
        if not load_calendar(tx).is_working_day(day):
            return
    if airflow_is_configured() and _wake():
        print(f"Started {SUBMITTER}, as none of its runs is left before today's cut-off.")
    else:
        print(
            f"Warning: no run of {SUBMITTER} is left before today's {CUT_OFF_TIME:%H:%M} cut-off. "
            f"If this cannot wait, run `airflow dags trigger {SUBMITTER}`."
        )


def _wake() -> bool:
    """The change is already kept, so no fault of Airflow's may make the command fail."""
    with suppress(Exception), redirect_stdout(stderr):
        from airflow.utils.types import DagRunTriggeredByType

        from bacs.orchestration.pipeline import AirflowPipeline

        return AirflowPipeline(DagRunTriggeredByType.CLI).wake_submitter(getpass.getuser())
    return False
