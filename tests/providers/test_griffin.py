import re
from datetime import timedelta

import httpx
import pytest

from bacs.providers.griffin import Griffin
from bacs.providers.griffin_signing import GriffinAuth
from bacs.providers.http import RefusedError, UnknownOutcomeError
from tests.support.world import CLIENT, GRIFFIN_KEY, HOLDING, PRIVATE_KEY, instant


def signed(url):
    return next(
        GriffinAuth("key", "id", PRIVATE_KEY).auth_flow(
            httpx.Request("GET", url, headers={"Content-Type": "application/json"})
        )
    )


@pytest.fixture
def canned(monkeypatch):
    """A client whose every request gets the given answer."""
    with Griffin("http://127.0.0.1", *GRIFFIN_KEY, PRIVATE_KEY, timeout=0.1) as client:

        def answering(status, **body):
            reply = lambda transport, request: httpx.Response(status, **body)  # noqa: E731
            monkeypatch.setattr(httpx.HTTPTransport, "handle_request", reply)
            return client

        yield answering


def test_a_signature_names_its_algorithm_and_lasts_five_minutes():
    parameters = dict(
        re.findall(r";(\w+)=([^;]+)", signed("http://127.0.0.1").headers["Signature-Input"])
    )

    assert parameters["alg"] == '"ed25519"'
    assert int(parameters["expires"]) - int(parameters["created"]) == 300


def test_whatever_a_link_leaves_bare_is_escaped_and_nothing_else_changes():
    request = signed("http://127.0.0.1/v0?page[after]=a+b/c==&f[in][]=x|y^%3A:%")

    assert request.url.query == b"page%5Bafter%5D=a+b/c==&f%5Bin%5D%5B%5D=x%7Cy%5E%3A:%25"


def test_rent_is_forwarded_with_more_than_a_page_of_payments_at_griffin(world):
    world.bank_at_griffin()
    world.mandate()
    holding = world.sim.griffin.account(HOLDING)
    for number in range(201):
        world.sim.griffin.receive((holding.sort_code, holding.account_number), 1, f"OTHER {number}")
    world.sim.griffin.pay_by_hand(HOLDING, 201, "OTHER")
    with world.griffin() as griffin:
        assert len({p.url for p in griffin.payments(HOLDING, world.sim.now - timedelta(1))}) == 202

    world.run_until("2026-06-09")

    assert world.sim.griffin.balance(CLIENT) > 0


def test_pages_that_lead_back_to_themselves_are_an_error(canned):
    griffin = canned(200, json={"payments": [], "links": {"next": "/v0/again?page[after]=x"}})

    with pytest.raises(UnknownOutcomeError, match="circle"):
        griffin.payments(HOLDING, instant("2026-06-01"))


def test_a_missing_role_is_named_and_the_rent_moves_once_it_is_granted(world):
    world.bank_at_griffin(hold_hours=0)
    world.mandate()
    world.sim.griffin.may_approve_own_payments = False
    world.run_until("2026-06-04")
    assert any("Approve own payments" in alert.message for alert in world.alerts())

    world.sim.griffin.may_approve_own_payments = True
    world.run_until("2026-06-05")

    assert len(world.sim.griffin.submissions) == 1
    assert world.sim.griffin.balance(CLIENT) > 0


@pytest.mark.parametrize(
    ("status", "body", "kind", "words"),
    [
        (403, {"json": {"errors": [{"detail": "Needs a role"}]}}, RefusedError, ": Needs a role$"),
        (
            400,
            {"json": {"errors": [{"title": "Bad", "source": {"pointer": "/a"}}, "Worse"]}},
            RefusedError,
            ": Bad: /a; Worse$",
        ),
        (422, {"text": "Restricted"}, RefusedError, ": Restricted$"),
        (403, {"text": "<html>Blocked by a proxy</html>"}, UnknownOutcomeError, "403"),
        (500, {"json": {"errors": [{"title": "Our fault"}]}}, UnknownOutcomeError, "Our fault$"),
    ],
)
def test_griffins_words_are_kept(canned, status, body, kind, words):
    with pytest.raises(kind, match=words):
        canned(status, **body).submit("/v0/payments/pm.1")
