"""`bacs doctor`."""

import os
import subprocess
from collections.abc import Iterator
from contextlib import suppress

import typer

from bacs.cli.database import (
    airflow_is_configured,
    allow_stored_connections,
    database,
    demo_command,
)
from bacs.core.errors import BacsError
from bacs.steps import organisations
from bacs.steps.monitor import health
from bacs.steps.monitor.delivery import explain
from bacs.steps.monitor.health import Diagnosis, Status
from bacs.steps.organisations import Organisation


def doctor() -> None:
    """Check the database, calendar, connections and DAGs, and say how to mend what is wrong."""
    if airflow_is_configured():
        # Airflow's log of a malformed connection may quote it.
        os.environ["AIRFLOW__LOGGING__LOGGING_LEVEL"] = "CRITICAL"
        allow_stored_connections()
    if command := _demo_in_use():
        # Whatever Airflow this shell has, it is not the one that works on that database.
        raise typer.Exit(subprocess.call([command, "doctor"]))
    wrong = 0
    for status, subject, words in _examine():
        print(f"{status:<8} {subject}: {words}", flush=True)
        wrong += status is Status.WRONG
    print(f"\n{wrong} to mend." if wrong else "\nNothing that was checked is wrong.")
    raise typer.Exit(1 if wrong else 0)


def _demo_in_use() -> str | None:
    # A fault in finding the database is reported below, with the rest.
    with suppress(Exception):
        return demo_command()
    return None


def _examine() -> Iterator[Diagnosis]:
    known: list[Organisation] = []
    sandbox = False
    try:
        with database() as db:
            yield from health.examine(db)
            with db.reading() as tx:
                known, sandbox = organisations.load_all(tx), db.sandbox
    except Exception as error:
        remedy = " Check BACS_DATABASE_URL or the bacs_db connection, and its user's rights."
        words = explain(error) + ("" if isinstance(error, BacsError) else remedy)
        yield Diagnosis(Status.WRONG, "database", words)
        yield Diagnosis(Status.SKIPPED, "calendar and organisations", "they need the database")
    if airflow_is_configured():
        from bacs.orchestration.health import examine

        yield from examine(known, sandbox=sandbox)
    else:
        yield Diagnosis(
            Status.SKIPPED,
            "connections, alert delivery and DAGs",
            "Airflow is not configured in this shell. Set AIRFLOW_HOME, or run this where "
            "Airflow runs.",
        )
