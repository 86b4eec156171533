"""deploy/databases.sql, run by the admin of a managed Postgres, who is no superuser."""

import subprocess

import psycopg
import pytest

from bacs.db import connect, engine_for
from bacs.db.migrations import migrate
from bacs.sandbox.postgres import Postgres
from tests.deploy.environments import ROOT

PASSWORDS = {
    "AIRFLOW_DB_PASSWORD": "airflow",
    "BACS_DB_PASSWORD": "bacs",
    "BACS_RECEIVER_PASSWORD": "bacs_receiver",
    "BACS_READER_PASSWORD": "bacs_reader",
}


@pytest.fixture
def server():
    with Postgres(durable=False) as postgres:
        yield postgres


def url_of(server, user, database):
    """Each user's password is its name."""
    return f"postgresql://{user}:{user}@127.0.0.1:{server.port}/{database}"


def administer(server, statement):
    with psycopg.connect(server.url(), autocommit=True) as connection:
        cursor = connection.execute(statement)
        return [value for (value,) in cursor] if cursor.description else None


def set_up(server, rights="CREATEROLE CREATEDB", without=None):
    if not administer(server, "SELECT 1 FROM pg_roles WHERE rolname = 'admin'"):
        administer(server, "CREATE USER admin PASSWORD 'admin'")
    administer(server, f"ALTER USER admin {rights}")
    script, url = ROOT / "deploy" / "databases.sql", url_of(server, "admin", "postgres")
    passwords = {name: value for name, value in PASSWORDS.items() if name != without}
    command = [server.bin / "psql", "-X", "-f", script, url]
    return subprocess.run(command, env=passwords, capture_output=True, text=True)


def databases(server):
    return administer(server, "SELECT datname FROM pg_database WHERE datdba <> 10 ORDER BY 1")


@pytest.mark.parametrize("inheritance", ["INHERIT", "NOINHERIT"])
def test_an_admin_makes_databases_that_only_their_own_users_can_enter(server, inheritance):
    done = set_up(server, f"CREATEROLE CREATEDB {inheritance}")

    assert (done.returncode, done.stderr) == (0, "")
    engine = engine_for(url_of(server, "bacs", "bacs"))
    migrate(engine)
    with connect(engine), psycopg.connect(url_of(server, "bacs_reader", "bacs")) as reader:
        assert reader.execute("SELECT count(*) > 0 FROM reporting.calendar").fetchone()[0]
    for user, database in [("bacs_reader", "airflow"), ("airflow", "bacs")]:
        with pytest.raises(psycopg.OperationalError, match="permission denied"):
            psycopg.connect(url_of(server, user, database))


def test_a_failure_is_an_exit_code_and_running_it_again_finishes_the_job(server):
    no_password = set_up(server, without="BACS_READER_PASSWORD")
    assert no_password.returncode != 0
    assert "BACS_READER_PASSWORD" in no_password.stderr

    no_right = set_up(server, "NOCREATEDB", without="AIRFLOW_DB_PASSWORD")
    assert no_right.returncode != 0
    assert "permission denied to create database" in no_right.stderr

    assert set_up(server, without="AIRFLOW_DB_PASSWORD").returncode == 0
    assert databases(server) == ["bacs"]
    assert set_up(server).returncode == 0
    assert databases(server) == ["airflow", "bacs"]
