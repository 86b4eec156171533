import socket
from datetime import UTC, date, datetime
from pathlib import Path

import pytest

from bacs import Calendar
from bacs.core.folders import DAGS_FOLDER
from bacs.core.london import LONDON
from bacs.sandbox.connections import database_connection
from bacs.sandbox.replay import plan_replay
from bacs.steps import holidays

DAG_IDS = sorted(path.stem for path in DAGS_FOLDER.glob("*.py"))
SELECT = "bacs_select_collections"


@pytest.fixture(scope="module")
def dags(inside):
    return inside("dags")


def test_the_plugin_is_registered_once(inside):
    plugins = inside("plugins")
    assert plugins["names"].count("bacs") == 1
    assert plugins["errors"] == {}


@pytest.mark.parametrize("dag_id", DAG_IDS)
def test_a_dag_survives_serialization_with_all_that_an_operator_needs(dags, dag_id):
    dag = dags[dag_id]
    assert Path(dag["file"]).stem == dag_id
    assert "bacs" in dag["tags"]
    assert "#### If it failed" in dag["runbook"]
    assert set(dag["alerting"]) == {True}
    assert set(dag["time_outs"]) == {True}
    assert not dag["catchup"]


def test_a_task_that_hangs_near_the_cut_off_is_stopped_and_lets_go_of_the_lock(inside, world):
    connections = {"bacs_db": database_connection(world.url)}

    assert inside("hang_in_a_task", connections, now="2026-05-28 15:10") == 585
    world.select()


def test_only_the_dags_that_must_outlive_the_calendar_run_on_christmas_day(inside):
    dags = inside("dags", now="2026-12-25 00:00")
    running = {name for name, dag in dags.items() if "2026-12-25" in dag["next_runs"][0]}
    assert running == {"bacs_monitor", "bacs_refresh_holidays", "bacs_send_notices"}


def test_serialization_does_not_depend_on_the_hash_seed(inside, open_inside):
    with open_inside(hash_seed="2") as other:
        assert other("serialized") == inside("serialized")


def test_a_newly_stored_holiday_moves_the_next_run(inside, world):
    def next_run():
        connections = {"bacs_db": database_connection(world.url)}
        return inside("dags", connections, now="2026-06-01 00:00")[SELECT]["next_runs"]

    assert next_run() == ["Mon 2026-06-01 06:00 BST"]
    holidays.add(world.db, date(2026, 6, 1), "A state funeral", "test")
    assert next_run() == ["Tue 2026-06-02 06:00 BST"]


@pytest.mark.parametrize("trouble", ["unconfigured", "down", "unmigrated", "no holidays"])
def test_dags_parse_by_the_bundled_holidays_without_a_database(
    inside, world, new_database, trouble
):
    world.sql("DELETE FROM bank_holidays")
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        url = {
            "unconfigured": None,
            "down": f"postgresql://bacs:bacs@127.0.0.1:{deaf.getsockname()[1]}/bacs",
            "unmigrated": new_database(migrated=False),
            "no holidays": world.url,
        }[trouble]
        dags = inside("dags", url and {"bacs_db": database_connection(url)}, now="2026-12-25 00:00")
    assert sorted(dags) == DAG_IDS
    assert dags[SELECT]["next_runs"] == ["Tue 2026-12-29 06:00 GMT"]


def test_the_demo_replays_real_slots_of_every_dag(inside):
    plan = plan_replay(datetime(2026, 6, 1, 22, tzinfo=UTC), Calendar.bundled())
    replayed = {
        run.dag_id: f"{run.at.astimezone(LONDON):%a %Y-%m-%d %H:%M %Z}" for run in plan.runs
    }
    dags = inside("dags", now="2026-06-01 00:00", count=48)
    assert sorted(replayed) == DAG_IDS
    assert all(slot in dags[dag_id]["next_runs"] for dag_id, slot in replayed.items())
