import gc
import os
from contextlib import suppress
from itertools import count

import psycopg
import pytest
from hypothesis import settings

from bacs.core.kinds import ALERT_KINDS, EXCEPTION_KINDS
from bacs.db import engine_for
from bacs.db.migrations import migrate
from bacs.sandbox.airflow import LocalAirflow
from bacs.sandbox.postgres import Postgres
from tests.support.world import open_world

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")

# Whatever this shell is set up to talk to, the tests are not.
for name in list(os.environ):
    if name.startswith(("BACS_", "AIRFLOW_", "PG")) or name.upper().endswith("_PROXY"):
        del os.environ[name]

_numbers = count()

# They take a minute or more each, so they start first, and no worker is left with one at the end.
_LONGEST = (
    "tests/demo/test_running_demo.py",
    "tests/airflow/test_scheduler.py",
    "tests/simulation/test_simulation.py",
    "tests/monitor/test_airflow.py",
    "tests/demo/test_demo.py",
    "tests/cures/",
    "tests/airflow/",
    "tests/upgrade/",
    "tests/crashes/",
    "tests/unpaid/",
    "tests/rent/",
    "tests/steps/",
    "tests/statements/",
)


def pytest_collection_modifyitems(items):
    items.sort(key=lambda it: not it.nodeid.startswith(_LONGEST))


def pytest_collection_finish():
    """The garbage collector would otherwise walk all of Airflow, time after time."""
    gc.freeze()
    gc.set_threshold(20_000)


@pytest.fixture(scope="session")
def postgres():
    with Postgres(durable=False) as server:
        migrate(engine_for(server.create_database("migrated")), sandbox=True)
        yield server


@pytest.fixture
def new_database(postgres):
    """Makes databases that last for one test: migrated sandboxes, or else empty ones."""
    names, urls = [], []

    def create(*, migrated=True):
        names.append(f"test_{next(_numbers)}")
        urls.append(postgres.create_database(names[-1], "migrated" if migrated else "template0"))
        return urls[-1]

    yield create
    unlisted = {kind for url in urls for kind in _unlisted_kinds(url)}
    for name in names:
        postgres.drop_database(name)
    assert not unlisted, "Add each new kind to bacs.core.kinds, and its scenario to tests/cures."


def _unlisted_kinds(url):
    """Of the exceptions and alerts that a test raised, whether from Python or from SQL."""
    with suppress(psycopg.Error), psycopg.connect(url, options="-c lock_timeout=1s") as connection:
        for table, listed in (("exceptions", EXCEPTION_KINDS), ("alerts", ALERT_KINDS)):
            raised = connection.execute(f"SELECT DISTINCT kind FROM {table}")
            yield from (kind for (kind,) in raised if kind not in listed)


@pytest.fixture
def database_url(new_database):
    return new_database()


@pytest.fixture
def world(postgres, database_url, tmp_path):
    """It is 05:00 on Tue 26 May 2026. Rent due on Mon 1 June enters the window tomorrow."""
    with open_world(postgres, database_url, tmp_path) as opened:
        yield opened


@pytest.fixture(scope="session")
def new_airflow(postgres, tmp_path_factory):
    """Makes Airflows that each have their own home and a copy of one migrated database."""
    template = postgres.create_database("airflow_template")
    LocalAirflow(tmp_path_factory.mktemp("airflow"), template, {}).migrate()

    def create(connections=None, **env):
        url = postgres.create_database(f"airflow_{next(_numbers)}", "airflow_template")
        home = tmp_path_factory.mktemp("airflow")
        return LocalAirflow(home, url, connections or {}, port=0, env=env)

    return create
