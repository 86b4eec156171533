"""What happens to an account or a mandate without the pipeline asking for it."""

from datetime import date, timedelta
from decimal import Decimal

import pytest

from tests.simulator.clients import ACCOUNT, MANDATE, london


def statement(modulr):
    rows = modulr.rows(f"/accounts/{ACCOUNT}/transactions")
    return [(row["type"], row["amount"], row["credit"]) for row in reversed(rows)]


def test_fees_interest_and_payments_by_hand_are_on_the_statement(sim, modulr):
    sim.modulr.receive(ACCOUNT, 1000_00, "A TENANT", "RENT")
    sim.modulr.charge_fee(ACCOUNT, 1_00)
    sim.modulr.pay_interest(ACCOUNT, 12)
    sim.modulr.pay_by_hand(ACCOUNT, 200_00, "REFUND")
    paid = sim.modulr.pay_by_hand(ACCOUNT, 700_00, "JUNE RENT", sim.griffin.account("ba.holding"))
    sim.griffin.pay_by_hand("ba.holding", 300_00, "JUNE RENT", "ba.client")
    sim.griffin.pay_by_hand("ba.holding", 50_00, "REFUND")

    assert statement(modulr) == [
        ("PI_FAST", 1000, True),
        ("FE_ACMNT", 1, False),
        ("ADHOC", Decimal("0.12"), True),
        ("PO_FAST", 200, False),
        ("PO_FAST", 700, False),
    ]
    assert modulr.rows("/payments", ids=paid.id)[0]["status"] == "PROCESSED"
    assert sim.modulr.balance(ACCOUNT) == 99_12
    assert (sim.griffin.balance("ba.holding"), sim.griffin.balance("ba.client")) == (350_00, 300_00)


@pytest.mark.parametrize("quoted", [True, False])
@pytest.mark.parametrize(
    ("fate", "kind", "linked"),
    [
        ("returned", "PO_REV", True),
        ("returned_unlinked", "PO_REV", False),
        ("returned_as_credit", "PI_FAST", False),
    ],
)
def test_a_payment_comes_back_in_three_ways(sim, modulr, receiver, fate, kind, linked, quoted):
    sim.modulr.returns_quote_reference = quoted
    sim.modulr.add_account(ACCOUNT, 950_00)
    sim.modulr.next_payments(fate)
    modulr.pay(sim.griffin.account("ba.holding"), 950)
    sim.advance_to(sim.now + timedelta(hours=2))

    (payin,), (payment,) = receiver.events("PAYIN"), sim.modulr.payments
    assert statement(modulr) == [("PO_FAST", 950, False), (kind, 950, True)]
    assert payin.get("OriginalSchemeId") == (payment.scheme_id if linked else None)
    assert ("sweep 0001" in str(payin).lower()) == quoted


def test_a_claim_can_be_for_part_of_a_collection(sim, modulr, receiver):
    sim.modulr.settled_claim_status = "REJECTED"
    modulr.schedule()
    sim.advance_to(london("2026-06-09 09:00"))
    sim.modulr.settle_claim(sim.modulr.raise_claim([sim.modulr.collections[0].id], pence=200_00))

    (row,) = modulr.rows("/indemnity-claims", accountId=ACCOUNT)
    assert (row["status"], row["amount"], row["directDebits"][0]["amount"]) == ("SETTLED", 200, 200)
    events = receiver.events("DD_INDEMNITY_CLAIM_STATUS")
    assert [(each["Status"], each["Amount"]) for each in events] == [
        ("NEW", 200),
        ("REJECTED", 200),
    ]
    assert sim.modulr.collateral == -200_00


def test_a_banks_amendment_leaves_the_mandate_active(sim, receiver):
    sim.modulr.advise(MANDATE, "E", pence=900_00, due_date=date(2026, 7, 15))

    (event,) = receiver.events("DDMANDATE")
    assert (event["NewStatus"], event["ReasonCode"]) == ("ACTIVE", "E")
    asked = {name: value for name, value in event.items() if name.startswith("Requested")}
    assert asked == {"RequestedAmountOfPayment": "900.00", "RequestedDueDate": "2026-07-15"}


def test_an_outbound_mandate_is_announced_and_not_listed(sim, modulr, receiver):
    mandate_id = sim.modulr.outbound_mandate(ACCOUNT, "EXPIRE")

    assert [each["MandateId"] for each in receiver.events("DDMANDATE")] == [mandate_id]
    assert modulr.rows("/mandates", id=mandate_id) == []
