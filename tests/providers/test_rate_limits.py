"""Modulr's limits are waited out, for a bounded time, and never taken for bad credentials."""

import threading
import time
from concurrent.futures import ThreadPoolExecutor
from datetime import date
from email.utils import formatdate
from itertools import pairwise
from types import SimpleNamespace

import httpx
import pytest

from bacs.providers import http, throttle
from bacs.providers.http import ProviderError, RateLimitedError, TooLateError
from bacs.providers.modulr import Modulr
from bacs.steps.submission.changes import FRESH_SECONDS
from tests.support.cli import run_bacs
from tests.support.world import ACCOUNT, CREATE_SCHEDULE

EMPTY = {"content": [], "totalPages": 0}
# The bank's clock is an hour ahead of ours.
BANKS_EPOCH = int(time.time()) + 3600


@pytest.fixture
def bank(monkeypatch):
    """A client with its real settings, on a clock that only sleeping moves."""
    bank = SimpleNamespace(now=1.0, asked_at=[], limited_until=1e9, status=429, resets_in=None)

    def sleep(seconds):
        bank.now += max(seconds, 1e-6)

    def answer(request):
        bank.asked_at.append(round(bank.now - 1))
        if bank.now - 1 >= bank.limited_until:
            return httpx.Response(200, json=EMPTY)
        headers = {"Date": formatdate(BANKS_EPOCH + bank.asked_at[-1], usegmt=True)}
        if bank.resets_in is not None:
            headers["x-ratelimit-remaining"] = "0"
            headers["x-ratelimit-reset"] = str(BANKS_EPOCH + bank.resets_in)
        words = "Rate limit exceeded" if bank.status == 429 else "Quota exceeded"
        return httpx.Response(bank.status, json={"error": words}, headers=headers)

    for module in (http, throttle):
        monkeypatch.setattr(
            module, "time", SimpleNamespace(monotonic=lambda: bank.now, sleep=sleep)
        )
    monkeypatch.setattr(httpx.HTTPTransport, "handle_request", lambda _, request: answer(request))
    with Modulr("http://127.0.0.1", "key", "secret") as bank.client:
        yield bank


def send(client, in_time=None):
    client.create_schedule("G1", date(2026, 6, 1), 1, key="k", nonce="n", in_time=in_time)


def test_waits_grow_until_the_ten_minutes_are_over(bank):
    bank.limited_until = 600

    assert bank.client.schedules("G1") == []

    waits = [later - earlier for earlier, later in pairwise(bank.asked_at)]
    assert waits == [1, 2, 4, 8, 16] + [30] * 19


@pytest.mark.parametrize("status", [429, 403])
def test_the_reset_header_is_waited_for_by_the_banks_own_clock(bank, status):
    bank.status, bank.limited_until, bank.resets_in = status, 420, 420

    bank.client.check()

    assert bank.asked_at == [0, 420]


@pytest.mark.parametrize("resets_in", [-5, 10**12])
def test_a_reset_header_that_makes_no_sense_is_ignored(bank, resets_in):
    bank.limited_until, bank.resets_in = 2, resets_in

    bank.client.check()

    assert bank.asked_at == [0, 1, 3]


def test_a_limit_that_lasts_is_waited_for_once_and_called_a_limit(bank):
    for _ in range(50):
        with pytest.raises(RateLimitedError, match="limiting this key's requests") as raised:
            bank.client.check()

    assert "credentials" not in str(raised.value)
    assert 600 < bank.asked_at[-1] <= bank.now < 720


def test_a_quota_that_resets_in_days_is_reported_at_once_with_its_end(bank):
    bank.status, bank.resets_in = 403, 3 * 24 * 3600

    with pytest.raises(RateLimitedError, match=r"until \d\d \w+ \d\d:\d\d UTC"):
        bank.client.check()
    assert (bank.asked_at, bank.now < 10) == ([0], True)


def test_an_impatient_check_does_not_wait_out_the_window(bank):
    with pytest.raises(RateLimitedError):
        bank.client.check(patient=False)
    assert bank.now < 10


def test_a_write_is_not_repeated_and_the_next_waits_only_until_its_cut_off(bank):
    bank.resets_in = 500
    with pytest.raises(RateLimitedError):
        send(bank.client)

    with pytest.raises(TooLateError):
        send(bank.client, in_time=lambda: bank.now < 200)

    assert (bank.asked_at, round(bank.now)) == ([0], 200)


def test_the_last_request_allowed_holds_back_the_next(sim, modulr):
    sim.modulr.requests_per_window, sim.modulr.window_seconds = 2, 0.3
    sim.modulr.limit_headers_describe = "window"

    assert [modulr.balance(ACCOUNT) for _ in range(3)] == [0, 0, 0]
    assert {status for _, _, status in sim.requests} == {200}


def test_a_task_that_is_stopped_does_not_wait_for_the_limit(sim, modulr):
    refused = threading.Event()
    sim.faults.inject("429", times=None)
    sim.faults.on_request = lambda *request: refused.set()
    with ThreadPoolExecutor(1) as pool:
        waiting = pool.submit(modulr.check)
        refused.wait()
        modulr.stop_waiting()

    assert isinstance(waiting.exception(), RateLimitedError)
    assert sim.requests.total() < 5


@pytest.mark.parametrize("headers_describe", ["quota", "window"])
def test_rent_is_sent_once_through_several_spent_windows(world, headers_describe):
    ids = world.mandates(30)
    world.at("2026-05-27 06:00").select()
    modulr = world.sim.modulr
    modulr.honours_nonces, modulr.limit_headers_describe = False, headers_describe
    modulr.requests_per_window, modulr.window_seconds = 25, 1

    world.submit(requests_per_second=100)

    assert [world.debits(each) for each in ids] == [[("2026-06-01", 950_00)]] * 30
    assert set(world.statuses()) == {"submitted"}


def test_a_spent_quota_stops_the_run_and_rejects_nothing(world):
    world.mandates(20)
    world.at("2026-05-27 06:00").select()
    world.sim.modulr.quota = 25

    with pytest.raises(ProviderError, match="limiting this key's requests until") as raised:
        world.submit()

    assert "credentials" not in str(raised.value)
    accepted = world.sim.requests["POST", CREATE_SCHEDULE, 200]
    assert sorted(world.statuses()) == ["scheduled"] * (20 - accepted) + ["submitted"] * accepted


@pytest.mark.parametrize(
    ("command", "debits"),
    [("mandates suspend {}", []), ("collections amend {}-2026-06-01-1M --amount 900", [900_00])],
)
def test_a_change_made_while_a_debit_waits_for_the_limit_holds(world, monkeypatch, command, debits):
    world.mandate()
    world.at("2026-05-28 15:00").select()
    modulr, waited = world.sim.modulr, []
    # The look-up spends the window, so the debit has to wait for the next.
    modulr.requests_per_window, modulr.limit_headers_describe = 1, "window"

    def wait_out_the_window(_):
        run_bacs(world, *command.format("G1").split())
        time.sleep(FRESH_SECONDS)
        modulr.requests_per_window = None
        waited.append(modulr.window_seconds + 1)

    clock = {"monotonic": lambda: time.monotonic() + sum(waited), "sleep": wait_out_the_window}
    monkeypatch.setattr(throttle, "time", SimpleNamespace(**clock))
    monkeypatch.setattr(http, "time", SimpleNamespace(**clock))

    world.submit()

    assert (len(waited), [it.pence for it in modulr.schedules]) == (1, debits)
