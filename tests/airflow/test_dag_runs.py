"""The real DAGs and connections, run in one process. The tests share one clock and one book."""

from datetime import date, timedelta

import pytest

from bacs.sandbox.connections import sandbox_connections
from bacs.sandbox.dag_runner import TaskFailedError, dag_runner
from bacs.steps import organisations
from tests.support.world import open_world

RECONCILING = [
    *("apply_webhooks", "find_connections", "poll", "check_balances", "check_overdue"),
    "reconcile",
]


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
        "bacs_reconcile": ("11:00", RECONCILING),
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


def test_with_no_organisation_at_griffin_moving_funds_succeeds(run):
    assert run("bacs_move_funds") == ["find_connections", "move_funds"]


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


def outcome(run, dag_id, at=None):
    """Of a run that must fail: the tasks that failed, and those that still succeeded."""
    with pytest.raises(TaskFailedError) as raised:
        run(dag_id, at)
    reply = raised.value.reply
    assert reply.state == "failed"
    return [task for task, _ in reply.failed], sorted(reply.succeeded)


def failed_tasks(world):
    return [it.message.split()[2] for it in world.alerts() if it.kind == "task_failed"]


def test_a_connection_that_fails_holds_up_no_other_but_fails_the_run(world, run):
    world.add_organisation("other-lets", "A200", modulr_connection="mistyped")

    failed, succeeded = outcome(run, "bacs_reconcile")
    assert failed == ["poll", "check_balances"]
    assert succeeded == sorted(RECONCILING[:-1])
    assert {"bacs_reconcile.poll[0]", "bacs_reconcile.check_balances[0]"} < {*failed_tasks(world)}

    organisations.change(world.db, "other-lets", modulr_connection="zz_mistyped")
    outcome(run, "bacs_reconcile")
    assert "bacs_reconcile.poll[0]" not in failed_tasks(world)
    assert "bacs_reconcile.poll[1]" in failed_tasks(world)

    organisations.change(world.db, "other-lets", modulr_connection="modulr")
    assert run("bacs_reconcile") == RECONCILING
    assert not any(name.startswith("bacs_reconcile") for name in failed_tasks(world))


def test_a_failed_poll_leaves_the_balance_check_to_run(world, run):
    world.sim.faults.inject("forbidden", path="indemnity-claims", times=None)
    try:
        assert outcome(run, "bacs_reconcile") == (["poll"], sorted({*RECONCILING[:-1]} - {"poll"}))
    finally:
        world.sim.faults.clear()


def test_a_failure_to_find_the_connections_fails_the_run(world, run):
    world.sql("ALTER TABLE organisations RENAME modulr_account TO mislaid")
    try:
        for dag_id in ("bacs_reconcile", "bacs_move_funds"):
            failed, succeeded = outcome(run, dag_id)
            assert failed[0] == "find_connections"
            assert dag_id.removeprefix("bacs_") not in succeeded
    finally:
        world.sql("ALTER TABLE organisations RENAME mislaid TO modulr_account")
