"""`bacs demo` as a person runs it."""

import json
import os
import re
import signal
import stat
import subprocess
import sys
import time
from contextlib import ExitStack, suppress
from pathlib import Path

import psutil
import pytest

from bacs.cli.database import announce_demo, find_engine, running_demo_file

HEADER = "mandate_id,organisation,reference,payer_name,amount,collection_day,start_date"
BOOK = [f"G{day},elm-lets,ELMRD{day:02},A Payer,900,{day},2025-01-01" for day in range(1, 32, 5)]


def heed_signals():
    """A test run in the background, or under nohup, would hand these down as ignored."""
    for number in (signal.SIGINT, signal.SIGHUP):
        signal.signal(number, signal.SIG_DFL)


@pytest.fixture
def home(tmp_path):
    return tmp_path / "demo"


@pytest.fixture
def start(tmp_path, home):
    with ExitStack() as stack:

        def start_demo(rows=BOOK, **environment):
            file = tmp_path / "mandates.csv"
            file.write_text("\n".join([HEADER, *rows]))
            private = dict.fromkeys(("HOME", "XDG_STATE_HOME"), str(tmp_path))
            demo = subprocess.Popen(
                [
                    sys.executable,
                    "-m",
                    "bacs",
                    "demo",
                    "--exit",
                    "--mandates",
                    file,
                    "--home",
                    home,
                ],
                env=os.environ | private | environment,
                stdout=subprocess.PIPE,
                stderr=subprocess.PIPE,
                text=True,
                preexec_fn=heed_signals,
            )
            stack.enter_context(demo)
            stack.callback(demo.terminate)
            return demo

        yield start_demo


def refusal(demo):
    _, said = demo.communicate()
    assert demo.returncode == 1
    return said


def postgres_folder(home):
    return Path((home / ".bacs-demo").read_text())


def under_way(demo, home):
    """Wait until it has started Postgres and the receiver, and return every process so far."""
    earlier = set(home.glob("airflow/*.pid"))
    while not set(home.glob("airflow/*.pid")) - earlier:
        assert demo.poll() is None, demo.stderr.read()
        time.sleep(0.05)
    postmaster = (postgres_folder(home) / "data" / "postmaster.pid").read_text().split()[0]
    return [psutil.Process(int(postmaster)), *psutil.Process(demo.pid).children(recursive=True)]


def survivors(processes):
    alive = []
    for process in processes:
        with suppress(psutil.NoSuchProcess):
            if process.is_running() and process.status() != psutil.STATUS_ZOMBIE:
                alive.append(process)
    return alive


def test_a_small_file_is_collected_whatever_the_environment_points_at(
    start, home, tmp_path, elsewhere
):
    demo = start(**elsewhere)
    processes = under_way(demo, home)
    printed, said = demo.communicate()

    assert (demo.returncode, said) == (0, "")
    for line in (
        r"collected +forwarded +\d",
        r"failed +1 +£900\.00",
        r"Unpaid items +1 ",
        r"Indemnity claims +1 ",
        r"Credits funded early +1 ",
        r"Open exceptions: 0\.",
    ):
        assert re.search(line, printed), printed
    assert list(home.glob("airflow/logs/dag_id=bacs_reconcile/*/*/attempt=1.log"))
    assert not (tmp_path / "airflow").exists()
    assert not postgres_folder(home).exists()
    assert survivors(processes) == []


@pytest.mark.parametrize(
    ("row", "fault"),
    [
        ("G9,elm-lets,ELMRD99,A Payer,lots,1,2025-01-01", "row 3, amount: "),
        ("G9,Elm & Co,ELMRD99,A Payer,900,1,2025-01-01", "row 3, organisation: 'Elm & Co' is not"),
        (BOOK[0], "row 3, mandate_id: G1 is also on row 2"),
    ],
)
def test_a_bad_row_is_named_before_airflow_starts(start, home, row, fault):
    assert fault in refusal(start([BOOK[0], row]))
    assert not (home / "airflow").exists()


def test_it_does_not_take_over_someone_elses_folder(start, home):
    (home / "airflow").mkdir(parents=True)
    assert "holds files that are not a demo's" in refusal(start())
    assert [path.name for path in home.iterdir()] == ["airflow"]


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM, signal.SIGHUP])
def test_a_stop_signal_leaves_nothing_behind(start, home, number):
    demo = start()
    processes = under_way(demo, home)
    demo.send_signal(number)
    _, said = demo.communicate()
    assert (demo.returncode, said) == (128 + number, "")
    assert survivors(processes) == []
    assert not postgres_folder(home).exists()


def test_a_home_is_refused_while_held_and_cleared_up_after_a_kill(start, home, tmp_path):
    first = start()
    processes, folder = under_way(first, home), postgres_folder(home)
    assert "Another demo is running" in refusal(start())
    first.kill()
    first.wait()
    (home / "notes.txt").touch()
    notice = tmp_path / "bacs-airflow" / "demo.json"
    notice.parent.mkdir()
    notice.write_text(json.dumps({"pid": first.pid, "database_url": "postgresql://"}))
    assert survivors(processes)

    under_way(start(), home)
    assert survivors(processes) == []
    assert not folder.exists()
    assert not notice.exists()
    assert (home / "notes.txt").exists()


def test_other_commands_find_a_demo_for_as_long_as_it_runs(monkeypatch, tmp_path):
    monkeypatch.setenv("XDG_STATE_HOME", str(tmp_path))
    monkeypatch.setattr("bacs.cli.database.airflow_is_configured", lambda: False)
    with announce_demo("postgresql://demo:secret@127.0.0.1/announced"):
        assert stat.S_IMODE(running_demo_file().stat().st_mode) == 0o600
        assert find_engine().url.database == "announced"
    assert find_engine() is None
