"""The three ways to install, each into a new environment outside the checkout."""

import os
import re
import shutil
import subprocess
import sys

import pytest

from bacs.sandbox.airflow import LocalAirflow
from bacs.sandbox.connections import sandbox_connections
from tests.deploy.environments import ROOT, install, new_environment, pip
from tests.support.airflow_api import SELECT, SUBMIT, logged_in
from tests.support.waiting import wait_until


def from_a_wheel(binaries, folder):
    pip(binaries, "wheel", "--no-deps", "--wheel-dir", folder, ROOT)
    (wheel,) = folder.glob("*.whl")
    install(binaries, f"{wheel}[demo]", "-c", ROOT / "requirements.txt")


def from_git(binaries, folder):
    """With no pins, so this is the one that notices a new release of a dependency."""
    # An older pip refuses a URL that has no host.
    pip(binaries, "install", f"bacs-airflow[demo] @ git+file://localhost{ROOT}")


@pytest.mark.parametrize("route", [from_a_wheel, from_git])
def test_the_installed_package_runs_the_demo(route, tmp_path):
    binaries = new_environment(tmp_path / "venv")
    route(binaries, tmp_path)

    def bacs(*arguments):
        private = {"PATH": os.defpath, "HOME": str(tmp_path)}
        command = [binaries / "bacs", *arguments]
        done = subprocess.run(command, cwd=tmp_path, env=private, capture_output=True, text=True)
        assert done.returncode == 0, done.stderr
        return done.stdout

    assert bacs("dags-folder").startswith(str(binaries.parent))
    summary = bacs("demo", "--exit")
    assert re.search(r"collected +forwarded +\d", summary), summary
    assert "Open exceptions: 0." in summary


def test_three_folders_copied_into_a_stock_airflow_collect_rent(
    world, postgres, tmp_path, monkeypatch
):
    binaries, home = new_environment(tmp_path / "venv"), tmp_path / "airflow"
    install(binaries, "-r", ROOT / "requirements.txt")
    for name in ("dags", "plugins", "include"):
        shutil.copytree(ROOT / name, home / name)
    monkeypatch.setattr(sys, "executable", str(binaries / "python"))
    world.mandate()
    airflow = LocalAirflow(
        home,
        postgres.create_database("stock_airflow"),
        sandbox_connections(world.url, world.sim),
        port=0,
        env={
            "AIRFLOW__CORE__DAGS_FOLDER": str(home / "dags"),
            "BACS_NOW": world.at("2026-05-27 06:00").sim.now.isoformat(),
        },
    )
    airflow.migrate()
    with airflow.running(), logged_in(airflow.url, airflow.passwords["admin"]) as api:
        assert [plugin["name"] for plugin in api.call("GET", "plugins")["plugins"]] == ["bacs"]
        api.unpause(SELECT, SUBMIT)
        api.finish(api.trigger(SELECT))
        wait_until(lambda: world.statuses() == ["submitted"])
        assert "£950.00" in api.client.get("/bacs/").text
    assert world.debits() == [("2026-06-01", 950_00)]

    command = [sys.executable, "-m", "bacs", "collections", "list"]
    environment = airflow.environment | {"PYTHONPATH": str(home / "plugins")}
    assert "submitted" in subprocess.check_output(command, cwd=home, env=environment, text=True)
