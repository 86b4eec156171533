import os
import subprocess
import sys
import time
from datetime import UTC, date, datetime, timedelta

import httpx
import pytest

from bacs.sandbox.simulator import Simulator
from tests.simulator.clients import ModulrClient

STANDALONE = [sys.executable, "-m", "bacs.sandbox.simulator", "--port", "0"]


def test_a_moved_holiday_changes_the_feed_and_the_calendar(sim, modulr, http):
    sim.govuk.remove_holiday(date(2026, 8, 31))
    sim.govuk.add_holiday(date(2026, 9, 4), "Summer bank holiday")

    feed = http.get(f"{sim.govuk_url}/bank-holidays.json").json()
    days = {event["date"] for event in feed["england-and-wales"]["events"]}
    assert days & {"2026-08-31", "2026-09-04"} == {"2026-09-04"}
    assert modulr.schedule("2026-08-31").status_code == 200
    assert modulr.schedule("2026-09-04").status_code == 400


@pytest.mark.parametrize(("feed", "served"), [({}, "{}"), ("<html>", "<html>")])
def test_the_feed_can_be_replaced(sim, http, feed, served):
    sim.govuk.feed = feed

    assert http.get(f"{sim.govuk_url}/bank-holidays.json").text == served


def test_the_clock_does_not_go_back(sim):
    with pytest.raises(ValueError, match="cannot go back"):
        sim.advance_to(sim.now - timedelta(seconds=1))


def test_it_can_follow_the_real_clock():
    with Simulator(datetime.now(UTC) - timedelta(days=3)).serve() as sim:
        sim.follow_real_clock()
        caught_up, deadline = sim.now, time.monotonic() + 10
        while sim.now == caught_up and time.monotonic() < deadline:
            time.sleep(0.02)

        assert datetime.now(UTC) - timedelta(minutes=1) < caught_up < sim.now


def test_stopping_frees_the_port_despite_an_open_connection(http):
    sim = Simulator(datetime.now(UTC))
    with sim.serve():
        http.get(f"{sim.url}/sandbox/health")

    with sim.serve(httpx.URL(sim.url).port):
        assert http.get(f"{sim.url}/sandbox/health").status_code == 200


def test_standalone_it_takes_any_mandate_and_stops_when_asked(http):
    command = [*STANDALONE, "--now", "2026-06-01T09:00:00+01:00"]
    environment = {**os.environ, "SANDBOX_MODULR_KEYS": "other:x,key:secret"}
    with subprocess.Popen(command, env=environment, stdout=subprocess.PIPE, text=True) as server:
        try:
            url = server.stdout.readline().split()[-1]
            modulr = ModulrClient(http, f"{url}/modulr")

            assert modulr.schedule(mandate="G77").status_code == 200
            assert len(modulr.rows("/collections", accountId="A2100001")) == 1
            assert http.get(f"{url}/sandbox/stats").json()["schedules"] == 1
        finally:
            server.terminate()
    assert server.returncode == 0


def test_standalone_it_refuses_to_start_without_keys():
    environment = {**os.environ, "SANDBOX_MODULR_KEYS": ""}

    result = subprocess.run(STANDALONE, env=environment, capture_output=True, text=True, timeout=60)

    assert result.returncode == 1
    assert "set SANDBOX_MODULR_KEYS" in result.stderr
