import time
from concurrent.futures import ThreadPoolExecutor
from datetime import UTC, datetime, timedelta
from email.utils import parsedate_to_datetime

import pytest

from bacs.sandbox.simulator.hmac_signature import SignatureError, verify
from tests.simulator.clients import KEY_ID, http_date

PUBLISHED_SECRET = "NzAwZmIwMGQ0YTJiNDhkMzZjYzc3YjQ5OGQyYWMzOTI="
PUBLISHED_NONCE = "28154b2-9c62b93cc22a-24c9e2-5536d7d"
PUBLISHED_VECTORS = [
    ("sha1", "Mon, 25 Jul 2016 16:36:07 GMT", PUBLISHED_NONCE, "WBMr%2FYdhysbmiIEkdTrf2hP7SfA%3D"),
    (
        "sha256",
        "Fri, 15 Aug 2025 14:30:00 GMT",
        "abcd-efgh",
        "RXqxOPB29c7ezqhYfCe6oeSiHM5xtZDa%2Bxg9PfRWByI%3D",
    ),
    (
        "sha512",
        "Fri, 19 Sep 2025 09:00:00 GMT",
        PUBLISHED_NONCE,
        "gzOURk9%2FR%2FiYnK9yqjBMqEK%2BLVrK7u3lplG1KGfpIZQLpJuWZJABuHRmK82P%2BmC4fnEbGgx8ls8ejKdR"
        "%2Fxbasw%3D%3D",
    ),
]


@pytest.mark.parametrize(("algorithm", "date", "nonce", "signature"), PUBLISHED_VECTORS)
def test_published_signatures_verify(algorithm, date, nonce, signature):
    headers = {
        "date": date,
        "x-mod-nonce": nonce,
        "authorization": f'Signature keyId="k",algorithm="hmac-{algorithm}",'
        f'headers="date x-mod-nonce",signature="{signature}"',
    }
    secrets, then = {"k": PUBLISHED_SECRET}, parsedate_to_datetime(date)

    assert verify(headers, secrets, then) == "k"
    with pytest.raises(SignatureError, match="does not match"):
        verify({**headers, "x-mod-nonce": "other"}, secrets, then)


@pytest.mark.parametrize(
    "spoiled",
    [
        {"key": (KEY_ID, "wrong")},
        {"key": ("unknown", "secret")},
        {"date": http_date(datetime.now(UTC) - timedelta(hours=1))},
        {"date": "Mon, 1 Jun 2026 09:00:00 UTC"},
        {"date": "yesterday"},
    ],
)
def test_bad_credentials_are_a_400_and_book_nothing(sim, modulr, spoiled):
    response = modulr.schedule(**spoiled)

    assert (response.status_code, response.json()[0]["code"]) == (400, "PERMISSION")
    assert sim.modulr.schedules == []


def test_a_new_nonce_is_a_new_operation_even_when_marked_as_a_retry(sim, modulr):
    modulr.schedule(nonce="a")
    modulr.schedule(nonce="b", retry=True)

    assert len(sim.modulr.schedules) == 2


@pytest.mark.parametrize("day", ["2026-06-04", "2026-06-06"], ids=["accepted", "refused"])
def test_a_retry_replays_the_first_answer(sim, modulr, day):
    first = modulr.schedule(day, nonce="a")
    booked = sim.modulr.schedules

    again = modulr.schedule(day, nonce="a", retry=True)

    assert (again.status_code, again.content) == (first.status_code, first.content)
    assert sim.modulr.schedules == booked


def test_other_uses_of_a_seen_nonce_are_forbidden(sim, modulr):
    modulr.schedule(nonce="a")

    assert modulr.schedule(nonce="a").status_code == 403
    assert modulr.schedule(nonce="a", retry=True, amount=1).status_code == 403
    assert modulr.send("GET", "/mandates", nonce="a", retry=True).status_code == 403
    assert len(sim.modulr.schedules) == 1


def test_a_retry_is_forbidden_while_the_first_is_running(sim, modulr):
    sim.modulr.latency = 0.5
    with ThreadPoolExecutor() as pool:
        tries = [pool.submit(modulr.schedule, nonce="a", retry=True) for _ in range(2)]

    assert sorted(each.result().status_code for each in tries) == [200, 403]
    assert len(sim.modulr.schedules) == 1


def test_a_nonce_is_forgotten_after_48_simulated_hours(sim, modulr):
    first = modulr.schedule("2026-06-30", nonce="a").json()

    sim.advance_to(sim.now + timedelta(hours=48))
    assert modulr.schedule("2026-06-30", nonce="a", retry=True).json() == first
    sim.advance_to(sim.now + timedelta(seconds=1))
    assert modulr.schedule("2026-06-30", nonce="a", retry=True).json()["id"] != first["id"]


def test_nonces_can_be_ignored(sim, modulr):
    sim.modulr.honours_nonces = False
    modulr.schedule(nonce="a")
    modulr.schedule(nonce="a", retry=True)

    assert len(sim.modulr.schedules) == 2


def test_the_rate_limit_is_for_each_key(sim, modulr):
    sim.modulr.add_key("other", "secret")
    sim.modulr.requests_per_second = 0.1

    assert modulr.schedule().status_code == 200
    limited = modulr.schedule()
    assert (limited.status_code, limited.json()) == (429, {"error": "Rate limit exceeded"})
    assert modulr.schedule(key=("other", "secret")).status_code == 200


def test_latency_does_not_hold_up_other_requests(sim, modulr):
    sim.modulr.latency = 0.3
    started = time.monotonic()
    with ThreadPoolExecutor(10) as pool:
        list(pool.map(lambda _: modulr.schedule(), range(10)))

    assert 0.29 < time.monotonic() - started < 2.5
