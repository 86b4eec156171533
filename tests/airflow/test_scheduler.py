"""The real scheduler, DAG processor and API server, started once.

For the tasks it is always 09:00 on Tue 13 January 2026. The scheduler goes by the real clock, so
it may add a run of its own for today at any time.
"""

import re
import shlex
import shutil
from datetime import UTC, datetime, timedelta
from pathlib import Path

import pytest
import sqlalchemy

from bacs.core.folders import DAGS_FOLDER
from bacs.sandbox.connections import database_connection, sandbox_connections
from bacs.steps import organisations
from tests.support.airflow_api import SELECT, SUBMIT, logged_in
from tests.support.metrics import collecting_gauges
from tests.support.waiting import wait_until
from tests.support.world import instant, open_world

NOW = "2026-01-13 09:00"


@pytest.fixture(scope="module")
def world(postgres, tmp_path_factory):
    url = postgres.create_database("scheduler", "migrated")
    with open_world(postgres, url, tmp_path_factory.mktemp("world"), "2026-01-05 05:00") as world:
        for day in (12, 15, 16, 19):
            world.mandates(10, start_date=f"2026-01-{day}")
        yield world.at(NOW)


@pytest.fixture(scope="module")
def collector():
    with collecting_gauges() as opened:
        yield opened


@pytest.fixture(scope="module")
def airflow(world, new_airflow, collector, tmp_path_factory):
    dags = shutil.copytree(DAGS_FOLDER, tmp_path_factory.mktemp("dags"), dirs_exist_ok=True)
    shutil.copy(Path(__file__).parents[2] / "examples" / "data_team_dag.py", dags)
    reader = database_connection(world.postgres.let_in("bacs_reader", "scheduler"))
    local = new_airflow(
        sandbox_connections(world.url, world.sim) | {"bacs_reporting": reader},
        **collector[0],
        AIRFLOW__CORE__DAGS_FOLDER=str(dags),
        BACS_NOW=instant(NOW).isoformat(),
        AIRFLOW__DAG_PROCESSOR__MIN_FILE_PROCESS_INTERVAL="3600",
        AIRFLOW__SCHEDULER__SCHEDULER_IDLE_SLEEP_TIME="0.3",
    )
    with local.running():
        yield local


@pytest.fixture(scope="module")
def api(airflow):
    with logged_in(airflow.url, airflow.passwords["admin"]) as api:
        api.unpause(SELECT, SUBMIT)
        yield api


def test_a_parallel_backwards_backfill_leaves_one_schedule_for_each_instalment(api, world):
    backfill = api.backfill(SELECT, "2026-01-07", "2026-01-13")
    api.backfill(SUBMIT, "2026-01-13", "2026-01-13")
    selections, submissions = api.runs(SELECT, "backfill"), api.runs(SUBMIT, "backfill")
    assert len(submissions) == 4
    api.finish(*selections, *submissions)
    api.close(backfill)
    api.finish(api.trigger(SUBMIT))

    # Rent due on Mon 12 is late, but within three working days. Mon 19 is outside the window.
    late, thursday, friday, next_week = (world.debits(f"G{n}") for n in (1, 11, 21, 31))
    assert late == thursday == [("2026-01-15", 950_00)]
    assert (friday, next_week) == ([("2026-01-16", 950_00)], [])
    booked = [schedule.mandate_id for schedule in world.sim.modulr.schedules]
    assert len(booked) == len(set(booked)) >= 30


def test_the_runbooks_backfill_runs_on_the_working_days_of_christmas_and_no_others(airflow, api):
    runbook = api.call("GET", f"dags/{SELECT}/details")["doc_md"]
    command = re.search(r"^ +airflow (backfill .*)$", runbook.replace("\\\n", ""), re.MULTILINE)
    before = {run["dag_run_id"] for run in api.runs(SELECT, "backfill")}
    airflow.run(*shlex.split(command[1]))
    runs = [run for run in api.runs(SELECT, "backfill") if run["dag_run_id"] not in before]

    assert sorted(run["logical_date"] for run in runs) == [
        *(f"2025-12-{day}T06:00:00Z" for day in (22, 23, 24, 29, 30, 31)),
        *(f"2026-01-0{day}T06:00:00Z" for day in (2, 5, 6)),
    ]
    api.finish(*runs)


def test_selection_wakes_submission(api, world):
    world.mandate("NEW", start_date="2026-01-16")
    selection = api.trigger(SELECT)

    def woken():
        path = f"assets/events?source_dag_id={SELECT}&source_run_id={selection['dag_run_id']}"
        events = api.call("GET", path.replace("+", "%2B"))["asset_events"]
        return events and events[0]["created_dagruns"]

    (submission,) = wait_until(woken)
    assert submission["dag_id"] == SUBMIT
    api.finish(submission | {"dag_run_id": submission["run_id"]})
    assert world.debits("NEW") == [("2026-01-16", 950_00)]


def test_odd_manual_runs_send_nothing_early_and_do_not_stop_the_schedule(airflow, api, world):
    really_next_month = datetime.now(UTC) + timedelta(days=31)
    api.trigger(SELECT, really_next_month.isoformat())
    undated, saturday, next_month = None, "2026-01-17T10:00Z", "2026-02-16T06:00Z"
    api.finish(*(api.trigger(SELECT, when) for when in (undated, saturday, next_month)))
    api.finish(api.trigger(SUBMIT, next_month))
    assert str(max(collection.due_date for collection in world.collections())) == "2026-01-16"
    assert str(max(schedule.date for schedule in world.sim.modulr.schedules)) == "2026-01-16"

    # The real next slot may be days away, so the scheduler is told that one has come.
    with airflow.engine.begin() as connection:
        connection.execute(
            sqlalchemy.text(
                "UPDATE dag SET next_dagrun = :slot, next_dagrun_create_after = :slot,"
                " next_dagrun_data_interval_start = :slot, next_dagrun_data_interval_end = :slot"
                " WHERE dag_id = :dag_id"
            ),
            {"slot": instant("2026-01-14 06:00"), "dag_id": SELECT},
        )
    runs = wait_until(
        lambda: [r for r in api.runs(SELECT, "scheduled") if "2026-01-14" in r["logical_date"]]
    )
    api.finish(*runs)
    following = api.call("GET", f"dags/{SELECT}")["next_dagrun_run_after"]
    assert datetime.fromisoformat(following) < really_next_month


def test_a_good_run_wakes_the_data_team_and_a_failed_stage_fails_the_run(api, world, collector):
    def run_reconciliation():
        run = api.trigger("bacs_reconcile")
        path = f"dags/bacs_reconcile/dagRuns/{run['dag_run_id']}"
        wait_until(lambda: api.call("GET", path)["end_date"])
        tasks = api.call("GET", f"{path}/taskInstances")["task_instances"]
        states = {(it["task_id"], it["rendered_map_index"]): it["state"] for it in tasks}
        return api.call("GET", path)["state"], {k: v for k, v in states.items() if v != "success"}

    world.add_organisation("other-lets", "A200", modulr_connection="mistyped")
    api.unpause("bacs_reconcile", "rent_totals")
    assert run_reconciliation() == (
        "failed",
        {
            ("poll", "mistyped"): "failed",
            ("check_balances", "mistyped"): "failed",
            ("reconcile", None): "upstream_failed",
        },
    )
    assert api.runs("rent_totals", "asset_triggered") == []

    organisations.change(world.db, "other-lets", modulr_connection="modulr")
    assert run_reconciliation() == ("success", {})
    woken = wait_until(lambda: api.runs("rent_totals", "asset_triggered"))[0]
    api.finish(woken)
    task = f"dags/rent_totals/dagRuns/{woken['dag_run_id']}/taskInstances/pence_by_status"
    totals = api.call("GET", f"{task}/xcomEntries/return_value")["value"]
    booked = len(world.sim.modulr.schedules)
    assert totals["submitted"] == booked * 950_00 > 0

    _, gauges = collector
    wait_until(lambda: gauges.get("airflow.bacs.collections.submitted.count") == booked)
    assert gauges["airflow.bacs.collections.submitted.pence"] == booked * 950_00
    assert gauges["airflow.bacs.collections.missed.count"] == 0
