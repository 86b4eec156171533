"""The real DAGs and connections, run in one process. The tests share one clock and one book."""

from datetime import date, timedelta

import pytest

from bacs.sandbox.connections import sandbox_connections
from bacs.sandbox.dag_runner import TaskFailedError, dag_runner
from tests.support.world import open_world


@pytest.fixture(scope="module")
def world(postgres, tmp_path_factory):
    url = postgres.create_database("dag_runs", "migrated")
    with open_world(postgres, url, tmp_path_factory.mktemp("world")) as opened:
        yield opened


@pytest.fixture(scope="module")
def run(world, new_airflow):
    connections = sandbox_connections(world.url, world.sim)
    del connections["griffin"]
    with dag_runner(new_airflow(connections)) as runner:

        def run_dag(dag_id, at=None, scheduled=False):
            world.at(at or world.sim.now + timedelta(minutes=1))
            return runner.run(dag_id, world.sim.now, scheduled=scheduled)

        yield run_dag


def test_from_import_to_collected_and_failed_with_every_day_run_twice(world, run):
    world.mandate("PAYS")
    world.mandate("BOUNCES")
    world.mandate("WEEKLY", frequency="weekly", start_date="2026-06-01")
    world.mandate("SUSPENDED", status="suspended")
    world.sim.modulr.bounce("BOUNCES")
    slots = {
        "bacs_select_collections": ("06:00", ["select"]),
        "bacs_submit_collections": ("08:00", ["find_connections", "submit"]),
        "bacs_reconcile": ("11:00", ["reconcile"]),
    }

    for day in ("05-27", "05-28", "05-29", "06-01", "06-02", "06-03"):
        for dag_id, (slot, tasks) in slots.items():
            assert run(dag_id, f"2026-{day} {slot}", scheduled=True) == tasks
            assert run(dag_id) == tasks

    assert {mandate: world.statuses(mandate) for mandate in world.book} == {
        "PAYS": ["collected"],
        "BOUNCES": ["failed"],
        "WEEKLY": ["collected", "submitted"],
        "SUSPENDED": [],
    }
    assert sorted((s.mandate_id, str(s.date)) for s in world.sim.modulr.schedules) == [
        ("BOUNCES", "2026-06-01"),
        ("PAYS", "2026-06-01"),
        ("WEEKLY", "2026-06-01"),
        ("WEEKLY", "2026-06-08"),
    ]
    assert world.exceptions() == []


def test_holidays_are_refreshed_through_the_govuk_connection(world, run):
    special = date(2026, 9, 21)
    world.sim.govuk.add_holiday(special)
    assert world.calendar.is_working_day(special)
    assert run("bacs_refresh_holidays") == ["refresh"]
    assert not world.calendar.is_working_day(special)


def test_a_missing_connection_gives_one_line_and_an_alert(world, run):
    world.bank_at_griffin()
    advice = "The Airflow connection `griffin` is missing. Add it under Admin > Connections"
    with pytest.raises(TaskFailedError, match=advice):
        run("bacs_move_funds")
    assert any(advice in alert.message for alert in world.alerts())


def test_an_unmigrated_database_gives_one_line(world, run):
    world.sql("ALTER TABLE bacs_version RENAME TO hidden")
    try:
        with pytest.raises(TaskFailedError, match=r"is not migrated\. Run `bacs db migrate`\.\n"):
            run("bacs_select_collections")
    finally:
        world.sql("ALTER TABLE hidden RENAME TO bacs_version")
