from datetime import UTC, datetime, timedelta

import httpx
import pytest
from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PrivateKey

HOLDING = "/v0/bank/accounts/ba.holding"


@pytest.fixture(autouse=True)
def funded(sim):
    sim.griffin.add_account("ba.holding", 1000_00)


def balances(sim):
    return sim.griffin.balance("ba.holding"), sim.griffin.balance("ba.client")


def test_a_signed_request_is_accepted_once(griffin, http):
    request = griffin.signed("GET", HOLDING)

    assert http.send(request).json()["account-balance"] == {"currency": "GBP", "value": "1000.00"}
    assert http.send(request).status_code == 401


@pytest.mark.parametrize(
    ("signing", "complaint"),
    [
        ({"key": Ed25519PrivateKey.generate()}, "does not match"),
        ({"covered": ("@method", "@authority", "@path", "date")}, "must cover content-digest"),
        ({"created": datetime.now(UTC) - timedelta(hours=1)}, "not created just now"),
        ({"life": 301}, "must expire within 300"),
        ({"life": None}, "must expire within 300"),
    ],
)
def test_a_weak_or_wrong_signature_is_refused(griffin, signing, complaint):
    response = griffin.send("GET", HOLDING, **signing)

    assert response.status_code == 401
    assert complaint in response.text


def test_a_request_changed_after_signing_is_refused(griffin, http):
    signed = griffin.signed("POST", f"{HOLDING}/payments", content=b"1")

    def complaint(url=signed.url, content=b"1", **headers):
        headers = {**signed.headers, **headers}
        return http.send(httpx.Request("POST", url, headers=headers, content=content)).text

    assert "Content-Digest" in complaint(content=b"2")
    assert "does not match" in complaint(url=str(signed.url).replace("holding", "client"))
    assert "Unknown API key" in complaint(authorization="GriffinAPIKey other")


def test_submitting_twice_moves_the_money_twice(sim, griffin):
    payment = griffin.create("400.10").json()
    assert balances(sim) == (1000_00, 0)

    statuses = [griffin.submit(payment).json()["submission-status"] for _ in range(3)]

    assert statuses == ["delivered", "delivered", "failed"]
    assert balances(sim) == (199_80, 800_20)
    assert [each.balance_after for each in sim.griffin.submissions] == [599_90, 199_80, 199_80]
    assert len(griffin.get(payment["payment-submissions-url"])["submissions"]) == 3


@pytest.mark.parametrize(
    ("fate", "at_first", "in_the_end"),
    [
        ("slow", ("processing", 600_00, 0), ("delivered", 600_00, 400_00)),
        ("failed", ("failed", 1000_00, 0), ("failed", 1000_00, 0)),
        ("returned", ("delivered", 600_00, 400_00), ("returned", 1000_00, 0)),
    ],
)
def test_scripted_fates(sim, griffin, fate, at_first, in_the_end):
    sim.griffin.next_submissions(fate)
    url = griffin.submit(griffin.create("400").json()).json()["submission-url"]

    assert (griffin.get(url)["submission-status"], *balances(sim)) == at_first
    sim.advance_to(sim.now + timedelta(hours=2))
    assert (griffin.get(url)["submission-status"], *balances(sim)) == in_the_end


def test_a_restricted_account_pays_nothing(sim, griffin):
    sim.griffin.restrict("ba.holding")

    assert griffin.get(HOLDING)["account-restricted"] is True
    assert griffin.submit(griffin.create("1.00").json()).status_code == 422


@pytest.mark.parametrize("value", ["0.00", "1.001", "-1", 5])
def test_an_amount_is_a_positive_decimal_string(griffin, value):
    assert griffin.create(value).status_code == 400


def test_following_links_keeps_the_filters_and_ignores_newer_rows(sim, griffin):
    for number in range(10):
        payment = griffin.create("1.00", str(number)).json()
        if number != 5:
            griffin.submit(payment)
        sim.advance_to(sim.now + timedelta(minutes=1))
    query = {
        "page[size]": 3,
        "filter[payment-direction][eq]": "outbound-payment",
        "filter[latest-submission-status][in][]": ["delivered", "processing"],
        "filter[created-at][gte]": "2026-06-01T08:02:00Z",
    }

    pages = [griffin.get(f"{HOLDING}/payments", query)]
    griffin.submit(griffin.create("1.00", "newer").json())
    while following := pages[-1]["links"]["next"]:
        pages.append(griffin.get(following))

    references = ["".join(row["payment-reference"] for row in page["payments"]) for page in pages]
    assert "?page[size]=3&" in pages[0]["links"]["next"]
    assert references == ["987", "643", "2"]
