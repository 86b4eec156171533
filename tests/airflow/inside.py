"""Questions that only a process with Airflow loaded can answer.

Importing Airflow rewires logging and reads its settings once and for all, so pytest never does.
It runs this module instead, and calls its functions a line of JSON at a time.
"""

import json
import os
import sys
from datetime import date, datetime
from unittest import mock

import pendulum
from airflow import plugins_manager, settings
from airflow.dag_processing.dagbag import DagBag
from airflow.sdk.exceptions import AirflowTaskTimeout
from airflow.serialization.serialized_objects import DagSerialization
from airflow.timetables.base import DataInterval, TimeRestriction

from bacs import Calendar
from bacs.core.london import LONDON
from bacs.core.time_limits import time_allowed
from bacs.orchestration import hooks, runs, timetable


def next_runs(times, now, count=1, holidays=None, **limits):
    days = map(date.fromisoformat, holidays) if holidays else Calendar.bundled().holidays
    return _walk(timetable.BacsTimetable(times, days), now, count, **limits)


def summary(times):
    return timetable.BacsTimetable(times, []).summary


def plugins():
    return {
        "names": [plugin["name"] for plugin in plugins_manager.get_plugin_info()],
        "errors": plugins_manager.get_import_errors(),
    }


def dags(now="2026-06-01 00:00", count=1):
    """Each DAG as the scheduler sees it, which is after a trip through JSON."""
    described = {}
    for dag in _parse():
        stored = DagSerialization.from_dict(json.loads(json.dumps(DagSerialization.to_dict(dag))))
        described[dag.dag_id] = {
            "file": dag.fileloc,
            "tags": sorted(stored.tags),
            "runbook": stored.doc_md,
            "catchup": stored.catchup,
            "alerting": [task.has_on_failure_callback for task in stored.tasks],
            "time_outs": [task.execution_timeout is not None for task in dag.tasks],
            "summary": stored.timetable.summary,
            "next_runs": _walk(stored.timetable, now, count, earliest=now, catchup=True),
        }
    return described


def serialized():
    return [json.dumps(DagSerialization.to_dict(dag)["dag"], sort_keys=True) for dag in _parse()]


def govuk_url():
    return hooks.govuk_url()


def open_modulr():
    with hooks.open_modulr() as modulr:
        return modulr.requests_per_second


def database_options():
    with hooks.database_engine().connect() as connection:
        given = connection.connection.driver_connection.info.get_parameters()
        return given | {"work_mem": connection.exec_driver_sql("SHOW work_mem").scalar()}


def hang_in_a_task(now):
    """As any DAG file's task would, whatever time-out it names. A minute passes in a moment."""
    allowed = []

    def scaled(*arguments):
        allowed.append(time_allowed(*arguments))
        return allowed[0] / 6000

    with mock.patch.dict(os.environ, BACS_NOW=now), mock.patch.object(runs, "time_allowed", scaled):
        try:
            with runs.task_database() as db, db.writing() as tx:
                tx.connection.exec_driver_sql("SELECT pg_sleep(600)")
        except AirflowTaskTimeout:
            return allowed[0].total_seconds()


def _parse():
    bag = DagBag(settings.DAGS_FOLDER)
    assert not bag.import_errors, bag.import_errors
    return [bag.dags[dag_id] for dag_id in sorted(bag.dags)]


def _walk(table, now, count, last=None, earliest=None, latest=None, catchup=False):
    """Times are given and returned as London's clocks show them."""
    restriction = TimeRestriction(_instant(earliest), _instant(latest), catchup)
    interval = last and DataInterval.exact(_instant(last))
    found = []
    with mock.patch.object(timetable, "datetime", wraps=datetime) as clock:
        clock.now.return_value = _instant(now)
        for _ in range(count):
            run = table.next_dagrun_info(
                last_automated_data_interval=interval, restriction=restriction
            )
            if run is None:
                break
            assert run.logical_date == run.run_after
            interval = run.data_interval
            found.append(f"{run.run_after.astimezone(LONDON):%a %Y-%m-%d %H:%M %Z}")
    return found


def _instant(text):
    return text and pendulum.parse(text, tz="Europe/London").in_timezone("UTC")


if __name__ == "__main__":
    for line in sys.stdin:
        name, arguments, environment = json.loads(line)
        with mock.patch.dict(os.environ, environment):
            try:
                reply = {"returned": globals()[name](**arguments)}
            except Exception as error:
                reply = {"raised": f"{type(error).__name__}: {error}"}
        print("reply", json.dumps(reply), flush=True)
