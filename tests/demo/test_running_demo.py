"""The demo of the generated book, left running, and used from another terminal."""

import email
import email.policy
import json
import os
import re
import subprocess
import sys
from contextlib import ExitStack
from itertools import takewhile
from pathlib import Path

import psycopg
import pytest

from tests.support.waiting import wait_until

RUNBOOK = Path(__file__).parents[2] / "docs" / "runbook.md"


@pytest.fixture
def shell(tmp_path):
    return os.environ | dict.fromkeys(("HOME", "XDG_STATE_HOME"), str(tmp_path))


@pytest.fixture
def printed(tmp_path, shell, elsewhere):
    command = [sys.executable, "-m", "bacs", "demo", "--home", tmp_path / "the demo"]
    with ExitStack() as stack:
        demo = stack.enter_context(
            subprocess.Popen(command, env=shell | elsewhere, stdout=subprocess.PIPE, text=True)
        )
        stack.callback(demo.terminate)
        yield "".join(takewhile(lambda line: "Ctrl-C" not in line, demo.stdout))


def test_it_tells_its_stories_and_the_runbook_works_on_it(printed, shell, elsewhere, tmp_path):
    def said(pattern):
        return re.search(pattern, printed)[1]

    def run(command):
        script = f"{said('(export PATH=.*)')}\n{command}"
        done = subprocess.run(
            script, shell=True, env=shell | elsewhere, capture_output=True, text=True, check=False
        )
        assert done.returncode == 0, done.stdout + done.stderr
        return done.stdout

    def read(query, *parameters):
        with psycopg.connect(said(r"Reader +(\S+)")) as reader:
            return reader.execute(query, parameters).fetchall()

    risen, retried, waiting = (said(rf"{end} +(G\d+)") for end in ("notice", "retried", "approval"))
    (before,), (after,) = read(
        "SELECT amount_pence FROM reporting.terms WHERE mandate_id = %s ORDER BY terms_id", risen
    )
    paid = "SELECT 1 FROM reporting.collections WHERE mandate_id = %s AND status = 'collected'"
    assert after > before
    assert read(f"{paid} AND amount_pence = %s", risen, after)
    assert read(
        f"{paid} AND collection_id IN (SELECT collection_id FROM reporting.collection_history"
        " WHERE status = 'failed')",
        retried,
    )
    mail = [
        email.message_from_bytes(path.read_bytes(), policy=email.policy.default)
        for path in sorted((tmp_path / "the demo" / "mail").iterdir())
    ]
    assert all(re.search(r"@example\.com>?$", it["To"]) for it in mail)
    assert f"£{after / 100:,.2f}" in mail[0].get_body(["plain"]).get_content()
    assert any(f"bacs mandates approve {waiting}" in it.get_body().get_content() for it in mail)
    assert "Open exceptions: 0." in printed

    assert "Nothing that was checked is wrong" in run("bacs doctor")
    plain = subprocess.check_output([sys.executable, "-m", "bacs", "doctor"], env=shell, text=True)
    assert "DAG bacs_reconcile: not paused" in plain
    run(re.search(r"^airflow backfill .*\\\n.*", RUNBOOK.read_text(), re.MULTILINE)[0])

    # The simulator lodges a new mandate when it is first named, under its own organisation.
    (first,) = json.loads(run("bacs dates --day 1 --count 1 --format json"))
    book = tmp_path / "new.csv"
    book.write_text(
        "mandate_id,organisation,reference,payer_name,amount,start_date,status\n"
        f"N1,canal-side-lets,NEWRD01,A Payer,900,{first['due_date']},pending\n"
        f"N2,hilltop-homes,NEWRD02,B Payer,900,{first['due_date']},pending\n"
    )
    run(f"bacs mandates import {book} && airflow dags trigger bacs_reconcile")
    new = "SELECT status FROM reporting.mandates WHERE mandate_id IN ('N1', 'N2')"
    wait_until(lambda: read(new) == [("active",)] * 2 or read("SELECT 1 FROM reporting.exceptions"))
    assert read("SELECT kind FROM reporting.exceptions") == []
