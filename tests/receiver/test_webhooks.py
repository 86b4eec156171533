import json
import logging
import socket
from concurrent.futures import ThreadPoolExecutor
from datetime import UTC, datetime, timedelta

import httpx
import psycopg
import pytest

from bacs import BacsError
from bacs.db import engine_for
from bacs.sandbox.postgres import free_port
from bacs.web.receiver import create_app, parse_secrets
from tests.support.webhooks import outcome, signed_headers
from tests.support.world import serving

SECRETS = parse_secrets("W1:old-secret, W1:new-secret,W2:other:secret")


@pytest.fixture
def receiver_url(world):
    world.sql("ALTER ROLE bacs_receiver LOGIN PASSWORD 'append'")
    return world.engine.url.set(username="bacs_receiver", password="append")


@pytest.fixture
def post(receiver_url):
    with serving(create_app(receiver_url, SECRETS)) as url, httpx.Client(base_url=url) as client:

        def send(body=b'{"EventName": "PAYOUT"}', headers=None):
            headers = signed_headers("W1", "new-secret") if headers is None else headers
            return client.post("/webhooks/modulr", content=body, headers=headers).status_code

        send.url = httpx.URL(url)
        yield send


def landed(world):
    return [row.payload for row in world.sql("SELECT * FROM landing.modulr_events ORDER BY 1")]


def test_any_current_secret_and_algorithm_is_accepted(world, post):
    retried = datetime.now(UTC) - timedelta(hours=10, minutes=26)
    for headers in [
        signed_headers("W1", "old-secret"),
        signed_headers("W1", "new-secret", algorithm="sha1"),
        signed_headers("W2", "other:secret", when=retried),
    ]:
        assert post(headers=headers) == 200
    assert landed(world) == [{"EventName": "PAYOUT"}] * 3


def test_a_bad_signature_gets_401_and_stores_nothing(world, post):
    now, good = datetime.now(UTC), signed_headers("W1", "new-secret")
    for headers in [
        {},
        signed_headers("W1", "guess"),
        signed_headers("W2", "new-secret"),
        signed_headers("W3", "new-secret"),
        signed_headers("W1", "new-secret", algorithm="md5"),
        signed_headers("W1", "new-secret", when=now - timedelta(hours=14)),
        signed_headers("W1", "new-secret", when=now + timedelta(hours=1)),
        good | {"x-mod-nonce": "another"},
        good | {"Date": "yesterday"},
        good | {"Authorization": b'Signature keyId="W1",algorithm="hmac-sha1",signature="\xe9%ff"'},
    ]:
        assert post(headers=headers) == 401
    assert landed(world) == []


def test_size_and_nesting_are_limited(world, post):
    assert post(b'"' + b"x" * (256 * 1024 - 2) + b'"') == 200
    assert post(b'{"brackets": "' + b"[" * 99 + b'"}') == 200
    assert post(b" " * (256 * 1024 + 1)) == 413
    assert post(iter([b" " * 100_000] * 3)) == 413
    assert post(b"[" * 33 + b"]" * 33) == 400
    assert post(b'{"a":' * 50_000) == 400
    assert len(landed(world)) == 2


def test_a_declared_size_is_refused_before_the_body_is_sent(post):
    headers = signed_headers("W1", "new-secret") | {"Host": "x", "Content-Length": 10**9}
    lines = "".join(f"{name}: {value}\r\n" for name, value in headers.items())
    with socket.create_connection((post.url.host, post.url.port), timeout=10) as connection:
        connection.sendall(f"POST /webhooks/modulr HTTP/1.1\r\n{lines}\r\n".encode())
        assert connection.recv(12) == b"HTTP/1.1 413"


def test_signed_nonsense_is_kept_and_shown_as_an_exception(world, post, caplog):
    caplog.set_level(logging.DEBUG, logger="bacs")
    bodies = [
        b"",
        b"87654321 not json",
        b"\xff\xfe",
        b'{"a": "\\u0000"}',
        b"\0",
        b"[1e99999]",
        b"7",
    ]
    with ThreadPoolExecutor(len(bodies)) as pool:
        assert set(pool.map(post, bodies)) == {200}
    world.apply_landed()
    assert [e.kind for e in world.exceptions()] == ["invalid"] * len(bodies)
    assert {"unreadable_base64": "//4="} in landed(world)
    assert "87654321" not in caplog.text + str(world.exceptions())


def test_one_event_on_many_connections_at_once_is_posted_once(world, post):
    world.mandate()
    world.sim.webhooks.drop_rate = 1
    world.at("2026-05-27 06:00").collect()
    world.at("2026-06-03 10:00")
    with ThreadPoolExecutor(8) as pool:
        assert set(pool.map(post, [json.dumps(outcome(world))] * 8)) == {200}
    assert world.apply_landed() == {"applied": 1, "duplicate": 7}
    assert world.balances() == {"modulr": 950_00, "agent": -950_00}


def test_with_the_database_down_it_answers_503(caplog):
    nowhere = engine_for(f"postgresql://user:hunter2@127.0.0.1:{free_port()}/bacs").url
    with serving(create_app(nowhere, SECRETS)) as url:
        headers = signed_headers("W1", "new-secret")
        assert httpx.post(f"{url}/webhooks/modulr", json={}, headers=headers).status_code == 503
        assert httpx.get(f"{url}/health").status_code == 503
    assert "unavailable" in caplog.text
    assert "hunter2" not in caplog.text


@pytest.mark.parametrize("text", [None, "", "W1", "W1:", ":secret", "W1:a,,W2:b"])
def test_it_will_not_start_without_usable_secrets(text):
    with pytest.raises(BacsError, match="BACS_WEBHOOK_SECRETS"):
        parse_secrets(text)


def test_its_role_can_only_append(receiver_url):
    dsn = receiver_url.set(drivername="postgresql").render_as_string(hide_password=False)
    with psycopg.connect(dsn, autocommit=True) as connection:
        connection.execute("INSERT INTO landing.modulr_events (payload) VALUES ('{}')")
        for statement in [
            "SELECT * FROM landing.modulr_events",
            "UPDATE landing.modulr_events SET pending = FALSE",
            "DELETE FROM landing.modulr_events",
            "INSERT INTO landing.modulr_events (payload, source) VALUES ('{}', 'collections')",
            "SELECT * FROM mandates",
            "SELECT * FROM reporting.collections",
        ]:
            with pytest.raises(psycopg.errors.InsufficientPrivilege):
                connection.execute(statement)
