from datetime import timedelta

import pytest

from tests.simulator.clients import ACCOUNT


@pytest.fixture
def holding(sim):
    sim.modulr.add_account(ACCOUNT, 1000_00)
    return sim.griffin.account("ba.holding")


def test_a_payment_reaches_griffin_a_minute_later(sim, modulr, griffin, receiver, holding):
    created = modulr.pay(holding, 600.25)
    account = modulr.get(f"/accounts/{ACCOUNT}").json()
    assert (created.status_code, created.json()["status"]) == (201, "VALIDATED")
    assert (account["balance"], account["availableBalance"]) == ("1000.00", "399.75")

    sim.advance_to(sim.now + timedelta(minutes=1))

    assert (sim.modulr.balance(ACCOUNT), holding.balance) == (399_75, 600_25)
    assert [each["Status"] for each in receiver.events("PAYOUT")] == ["PROCESSED"]
    [admission] = griffin.get(f"{holding.url}/admissions")["admissions"]
    inbound = griffin.get(admission["payment-url"])
    assert admission["admission-status"] == "delivered"
    assert inbound["payment-reference"] == "SWEEP 0001"


@pytest.mark.parametrize(
    ("fate", "after_half_an_hour", "after_three_hours"),
    [
        ("extconn", ("ER_EXTCONN", 1000_00, 0), ("PROCESSED", 400_00, 600_00)),
        ("failed", ("ER_EXTSYS", 1000_00, 0), ("ER_EXTSYS", 1000_00, 0)),
        ("returned", ("PROCESSED", 400_00, 0), ("PROCESSED", 1000_00, 0)),
    ],
)
def test_scripted_fates(sim, modulr, holding, fate, after_half_an_hour, after_three_hours):
    sim.modulr.next_payments(fate)
    payment_id, start = modulr.pay(holding, 600).json()["id"], sim.now

    for hours, expected in ((0.5, after_half_an_hour), (3, after_three_hours)):
        sim.advance_to(start + timedelta(hours=hours))
        [row] = modulr.rows("/payments", ids=payment_id)
        assert (row["status"], sim.modulr.balance(ACCOUNT), holding.balance) == expected


def test_a_return_leads_back_to_its_payment(sim, modulr, receiver, holding):
    sim.modulr.next_payments("returned")
    payment_id = modulr.pay(holding, 600).json()["id"]
    sim.advance_to(sim.now + timedelta(hours=2))

    [payin] = receiver.events("PAYIN")
    [credit] = modulr.rows(f"/accounts/{ACCOUNT}/transactions", type="PO_REV")
    [original] = modulr.rows(
        "/payments",
        schemeId=f"PAYPORT:{payin['OriginalSchemeId']}",
        fromCreatedDate="2026-06-01T00:00:00+0000",
    )
    assert (credit["sourceId"], original["id"]) == (payin["PaymentId"], payment_id)


def test_money_already_promised_cannot_be_paid_again(modulr, holding):
    statuses = [modulr.pay(holding, 600).json()["status"] for _ in range(2)]

    assert statuses == ["VALIDATED", "ER_INVALID"]


@pytest.mark.parametrize(("amount", "reference"), [(501, "SWEEP 1"), (1, "SHORT"), (1, "AAAAAA")])
def test_the_limit_and_the_reference_are_checked(sim, modulr, holding, amount, reference):
    sim.modulr.payment_limit_pence = 500_00

    assert modulr.pay(holding, amount, reference).status_code == 400
    assert sim.modulr.payments == []


def test_a_search_needs_a_date(sim, modulr, holding):
    modulr.pay(holding, 1, "SWEEP 1")
    sim.advance_to(sim.now + timedelta(hours=1))
    modulr.pay(holding, 2, "SWEEP 2")

    def amounts(since, **query):
        rows = modulr.rows("/payments", fromCreatedDate=f"2026-06-01T{since}:00+0000", **query)
        return [row["details"]["amount"] for row in rows]

    assert modulr.get("/payments", externalReference="sweep 1").status_code == 400
    assert amounts("08:00", sourceAccountId=ACCOUNT, sortOrder="desc") == [2, 1]
    assert amounts("08:01") == [2]
    assert amounts("08:00", externalReference="sweep 1") == [1]
