"""A database and DAG files from the last release, on today's package. story.py made them."""

from datetime import date, timedelta

import psycopg
import pytest

from bacs.db.migrations import migrate
from bacs.sandbox.connections import sandbox_connections
from bacs.sandbox.dag_runner import dag_runner
from bacs.steps.monitor.watcher import watch
from bacs.steps.statements.reading import read_statement
from tests.support.cli import run_bacs
from tests.support.world import ACCOUNT, CLIENT, HOLDING, ORGANISATION
from tests.upgrade import months

A_DATA_TEAMS_OWN = """
    CREATE VIEW reporting.rent_roll AS
    SELECT m.payer_name, c.*
    FROM reporting.collections c JOIN reporting.mandates m USING (mandate_id);
    CREATE SCHEMA marts;
    CREATE MATERIALIZED VIEW marts.mandates AS SELECT * FROM reporting.mandates;
    DO $$ BEGIN CREATE ROLE analyst; EXCEPTION WHEN duplicate_object THEN NULL; END $$;
    GRANT USAGE ON SCHEMA reporting TO analyst;
    GRANT SELECT ON reporting.rent_roll, reporting.transfers TO analyst;
"""


def test_the_released_database_has_something_in_every_state(world, release):
    release.upgrade()

    assert {it.status for it in world.collections()} == {
        *("scheduled", "submitted", "collected", "failed"),
        *("missed", "rejected", "cancelled", "clawback"),
    }
    assert {"collected", "held", "forwarded"} <= {it.funds_status for it in world.collections()}
    in_doubt = world.sql("SELECT mandate_id FROM collections WHERE in_doubt_until IS NOT NULL")
    assert sorted(in_doubt) == [("DOUBTBOOKED",), ("DOUBTLOST",)]
    assert world.sql("SELECT 1 FROM collections WHERE forwarded_pence % amount_pence > 0")


def test_every_reporting_row_is_unchanged_and_new_columns_come_last(world, release):
    release.upgrade()

    for _ in ("migrated", "migrated again"):
        for it in release.views():
            columns = world.sql(
                "SELECT column_name::text, udt_name::text FROM information_schema.columns"
                " WHERE (table_schema, table_name) = ('reporting', %s) ORDER BY ordinal_position",
                it["view"],
            )
            released = list(zip(it["columns"], it["types"], strict=True))
            assert columns[: len(released)] == released
            assert months.reporting_rows(world, it["view"], it["columns"]) == it["rows"], it["view"]
        migrate(world.engine)


def test_a_data_teams_own_views_and_grants_survive(world, release):
    on_every_view = "".join(
        f"CREATE VIEW public.their_{it['view']} AS SELECT * FROM reporting.{it['view']};"
        for it in release.views()
    )
    release.upgrade(first=A_DATA_TEAMS_OWN + on_every_view)

    world.sql("REFRESH MATERIALIZED VIEW marts.mandates")
    for it in release.views():
        ours = world.value(f"SELECT count(*) FROM reporting.{it['view']}")
        assert world.value(f"SELECT count(*) FROM their_{it['view']}") == ours
    collections = len(world.collections())
    world.sql("SET ROLE analyst")
    assert world.value("SELECT count(*) FROM reporting.rent_roll") == collections
    assert world.sql("SELECT * FROM reporting.transfers")
    with pytest.raises(psycopg.errors.InsufficientPrivilege):
        world.sql("SELECT * FROM reporting.mandates")
    world.sql("SET ROLE bacs_reader")
    with pytest.raises(psycopg.errors.InsufficientPrivilege):
        world.sql("SELECT * FROM reporting.rent_roll")


def test_it_goes_on_with_exactly_the_debits_that_the_release_would_have_made(world, release):
    release.rebuild_the_banks()
    release.upgrade()

    months.go_on(world)

    assert months.debits(world) == release.facts["debits"]
    assert world.sim.griffin.balance(CLIENT) == release.facts["forwarded_pence"]
    books = world.balances()
    # Modulr credits an item on its date, a day or two before it gives the outcome.
    undecided = sum(
        it.amount_pence
        for it in world.collections()
        if (it.organisation, it.status) == (ORGANISATION, "submitted")
        and it.collection_date <= world.today
    )
    assert books["modulr"] + undecided == world.sim.modulr.balance(ACCOUNT)
    assert books["holding"] == world.sim.griffin.balance(HOLDING)
    # The release did not point out the days that a change of terms left uncovered, or doubled.
    kinds = [it.kind for it in world.exceptions() if it.kind not in ("rent_gap", "rent_overlap")]
    assert sorted(kinds) == release.facts["exceptions"]
    watch(world.db, {})
    assert "check_failed" not in {it.kind for it in world.alerts()}


def test_old_bounces_become_arrears_but_raise_no_alert_and_are_not_retried(world, release):
    release.upgrade()
    run_bacs(world, "organisations", "set", ORGANISATION, "--retries", "3")

    watch(world.db, {})

    owed = world.sql("SELECT mandate_id FROM reporting.arrears WHERE bounced_on = '2026-06-01'")
    assert {("CLOSED",), ("FAILED",)} <= set(owed)
    assert not {"unpaid", "retry_failed"} & {it.kind for it in world.alerts()}
    assert "before the upgrade" in run_bacs(world, "collections", "show", "12")


def test_the_released_dag_files_finish_the_days_work_on_a_restored_copy(
    world, release, new_airflow
):
    release.rebuild_the_banks()
    release.upgrade(restored=True)
    before = months.debits(world)
    connections = sandbox_connections(world.url, world.sim)
    airflow = new_airflow(connections, AIRFLOW__CORE__DAGS_FOLDER=str(release.dags))

    with dag_runner(airflow) as runner:
        ran = {
            path.stem: runner.run(path.stem, world.at(world.sim.now + timedelta(minutes=1)).sim.now)
            for path in sorted(release.dags.glob("*.py"), reverse=True)
        }

    assert ran == {
        "bacs_submit_collections": ["find_connections", "submit"],
        "bacs_select_collections": ["select"],
        "bacs_refresh_holidays": ["refresh"],
        "bacs_reconcile": ["reconcile"],
        "bacs_move_funds": ["move_funds"],
        "bacs_monitor": ["monitor"],
    }
    (cancelled,) = (it for it in before if it.startswith("TOCANCEL"))
    sent = [f"{name}-2026-07-01-1M 2026-07-13 95000" for name in ("DOUBTLOST", "SCHEDULED")]
    assert months.debits(world) == sorted({*before, *sent} - {cancelled})
    assert "scheduled" not in world.statuses()


def test_checking_the_plans_raises_the_gaps_and_overlaps_that_the_release_left(world, release):
    def raised():
        return {(it.kind, it.mandate_id) for it in world.exceptions() if it.kind.startswith("rent")}

    release.upgrade()
    preview = run_bacs(world, "mandates", "check", "--dry-run")
    assert raised() == set()

    assert preview.startswith(run_bacs(world, "mandates", "check"))
    assert ("rent_overlap", "DAYEARLIER") in raised()


def test_the_released_books_give_a_statement_and_itemised_payouts(world, release):
    release.upgrade()

    with world.db.reading() as tx:
        statement = read_statement(tx, ORGANISATION, date.min, date.max)
        lines = list(statement.lines())

    assert statement.opening_pence == 0
    assert {it.kind for it in lines} >= {"collection", "return", "claim", "forward"}
    assert all(it.payer_name for it in lines if it.kind in ("collection", "return", "claim"))
    assert dict(
        world.sql(
            "SELECT transfer_reference, sum(amount_pence) FROM reporting.remittances"
            " WHERE mandate_id IS NOT NULL GROUP BY 1"
        )
    ) == dict(world.sql("SELECT reference, amount_pence FROM transfers WHERE kind = 'forward'"))
