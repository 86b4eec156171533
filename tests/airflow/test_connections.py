import json
import subprocess
import sys

import pytest
import sqlalchemy

from bacs.sandbox.connections import database_connection
from bacs.sandbox.processes import clean_environment
from tests.support.world import ORGANISATION

MODULR = {"conn_type": "http", "host": "http://127.0.0.1", "login": "key", "password": "secret"}


def list_organisations(environment):
    command = [sys.executable, "-m", "bacs", "organisations", "list", "--format", "json"]
    return subprocess.run(command, env=environment, capture_output=True, text=True)


def names(done):
    assert done.returncode == 0, done.stderr
    return [each["organisation"] for each in json.loads(done.stdout)]


def test_the_cli_finds_bacs_db_in_the_environment(new_airflow, world):
    airflow = new_airflow({"bacs_db": database_connection(world.url)})
    assert names(list_organisations(airflow.environment)) == [ORGANISATION]


def test_the_cli_finds_bacs_db_in_airflows_own_database(new_airflow, world):
    airflow = new_airflow()
    stored = {"conn_id": "bacs_db", "is_encrypted": False, "is_extra_encrypted": False}
    row = database_connection(world.url) | stored
    table = sqlalchemy.table("connection", *map(sqlalchemy.column, row))
    with airflow.engine.begin() as connection:
        connection.execute(table.insert().values(row))
    assert names(list_organisations(airflow.environment)) == [ORGANISATION]


def test_the_cli_says_one_line_when_airflow_is_set_up_no_further_than_a_home(tmp_path):
    done = list_organisations(clean_environment(tmp_path) | {"AIRFLOW_HOME": str(tmp_path)})
    assert (done.returncode, done.stdout) == (1, "")
    assert done.stderr.splitlines() == [
        "No database is configured. Set BACS_DATABASE_URL, add the Airflow connection bacs_db, "
        "or start `bacs demo`."
    ]


@pytest.mark.parametrize(
    ("fields", "url"),
    [
        ({"host": "feed.example"}, "https://feed.example"),
        ({"host": "feed.example", "schema": "http", "port": 81}, "http://feed.example:81"),
        ({"host": "http://feed.example:81/v1"}, "http://feed.example:81/v1"),
    ],
)
def test_a_base_url_may_be_whole_or_in_parts(inside, fields, url):
    assert inside("govuk_url", {"govuk": {"conn_type": "http", **fields}}) == url


@pytest.mark.parametrize(
    ("fault", "advice"),
    [
        ({"host": ""}, "needs a base URL"),
        ({"password": ""}, "needs a login"),
        ({"extra": {"requests_per_second": 0}}, "must be above zero"),
        ({"extra": {"requests_per_second": "fast"}}, "must be above zero"),
        ({"extra": {"items_outlive_schedules": "perhaps"}}, "must be true or false"),
    ],
)
def test_a_faulty_connection_says_what_to_mend(inside, fault, advice):
    with pytest.raises(RuntimeError, match=f"BacsError: .*{advice}"):
        inside("open_modulr", {"modulr": MODULR | fault})


def test_the_rate_limit_comes_from_the_extra(inside):
    assert inside("open_modulr", {"modulr": MODULR | {"extra": {"requests_per_second": "4"}}}) == 4


def test_every_libpq_option_in_the_extra_reaches_postgres(inside, database_url):
    extra = {"target_session_attrs": "read-write", "options": "-c work_mem=7MB"}
    extra |= {"keepalives": True, "keepalives_idle": 17, "connect_timeout": 25, "note": "unknown"}
    connection = database_connection(database_url) | {"extra": extra}

    used = inside("database_options", {"bacs_db": connection})

    names = ("target_session_attrs", "work_mem", "keepalives", "keepalives_idle", "connect_timeout")
    assert [used[name] for name in names] == ["read-write", "7MB", "1", "17", "25"]


def test_a_misspelt_tls_option_is_refused(inside, database_url):
    connection = database_connection(database_url) | {"extra": {"ssl_mode": "require"}}
    with pytest.raises(RuntimeError, match="ssl_mode"):
        inside("database_options", {"bacs_db": connection})
