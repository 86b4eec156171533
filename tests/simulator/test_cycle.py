"""Unless a test says otherwise, day 1 is Tuesday 2 June, day 3 Thursday and day 5 Monday."""

from datetime import date
from decimal import Decimal

import pytest

from bacs.sandbox.simulator import Simulator
from tests.simulator.clients import ACCOUNT, MANDATE, london


def test_five_days_of_a_paid_an_unpaid_and_a_late_return(sim, modulr, receiver):
    sim.modulr.add_mandate("G2", ACCOUNT)
    sim.modulr.add_mandate("G3", ACCOUNT)
    for mandate, amount in (("G1", 100), ("G2", 20), ("G3", 3)):
        modulr.schedule(mandate=mandate, amount=amount)
    sim.modulr.bounce("G2")
    sim.modulr.bounce("G3", late=True)

    for now, balance, statuses in [
        ("2026-06-02 15:29", "0.00", "SCHEDULED SCHEDULED SCHEDULED"),
        ("2026-06-03 23:00", "0.00", "PROCESSING PROCESSING PROCESSING"),
        ("2026-06-04 07:00", "123.00", "PROCESSING PROCESSING PROCESSING"),
        ("2026-06-07 23:00", "123.00", "PROCESSING REPRESENTABLE PROCESSING"),
        ("2026-06-08 10:30", "103.00", "SUCCESS REPRESENTABLE SUCCESS"),
        ("2026-06-08 23:00", "103.00", "SUCCESS REPRESENTABLE REPRESENTABLE"),
        ("2026-06-09 06:00", "100.00", "SUCCESS REPRESENTABLE REPRESENTABLE"),
    ]:
        sim.advance_to(london(now))
        rows = sorted(modulr.rows("/collections", accountId=ACCOUNT), key=lambda r: r["mandateId"])
        assert " ".join(row["status"] for row in rows) == statuses, now
        assert modulr.get(f"/accounts/{ACCOUNT}").json()["balance"] == balance, now

    assert [row["message"] for row in rows] == ["", "Refer to Payer", "Refer to Payer"]
    assert [
        (each.at, each.event.get("MandateId"), each.event.get("CollectionStatus"))
        for each in receiver.deliveries
    ] == [
        (london("2026-06-03 16:45"), None, None),
        (london("2026-06-04 04:10"), None, None),
        (london("2026-06-05 10:15"), "G2", "REPRESENTABLE"),
        (london("2026-06-08 10:30"), "G1", "SUCCESS"),
        (london("2026-06-08 10:30"), "G3", "SUCCESS"),
        (london("2026-06-08 11:00"), "G3", "REPRESENTABLE"),
    ]
    [notice], [payin] = receiver.events("UPCOMINGCOLLECTIONCREDIT"), receiver.events("PAYIN")
    [credit] = modulr.rows(f"/accounts/{ACCOUNT}/transactions", credit="true")
    assert (notice["TotalCollectionAmount"], payin["Amount"]) == ("123.00", "123")
    assert (credit["type"], credit["sourceId"]) == ("PI_DD", payin["PaymentId"])
    debits = modulr.rows(f"/accounts/{ACCOUNT}/transactions", type="ARUDD_RETURN")
    assert [each["amount"] for each in debits] == [3, 20]


@pytest.mark.parametrize(
    ("reason", "status", "mandate_status", "mandate_events"),
    [
        ("REFER_TO_PAYER", "REPRESENTABLE", "ACTIVE", 0),
        ("AMOUNT_DIFFERS", "REPRESENTABLE", "SUSPENDED", 0),
        ("ACCOUNT_TRANSFERRED", "FAILED", "SUSPENDED", 0),
        ("NO_ACCOUNT", "FAILED", "CANCELLED", 1),
        ("SOMETHING_NEW", "FAILED", "ACTIVE", 0),
    ],
)
def test_the_reason_decides_what_becomes_of_the_mandate(
    sim, modulr, receiver, reason, status, mandate_status, mandate_events
):
    modulr.schedule()
    sim.modulr.bounce(MANDATE, reason)
    sim.advance_to(london("2026-06-10 09:00"))

    [event] = receiver.events("DDCOLLECTIONSTATUS")
    assert (event["CollectionStatus"], event["ReturnReasonCode"]) == (status, reason)
    assert sim.modulr.mandate(MANDATE).status == mandate_status
    assert len(receiver.events("DDMANDATE")) == mandate_events


def test_a_presentation_again_has_a_new_id_and_the_same_schedule(sim, modulr):
    modulr.schedule()
    sim.modulr.bounce(MANDATE)
    sim.advance_to(london("2026-06-10 09:00"))
    [first] = sim.modulr.collections

    second = sim.modulr.represent(first.id)
    sim.advance_to(london("2026-06-17 09:00"))

    assert (first.status, first.unpaid, second.status) == ("REPRESENTED", True, "SUCCESS")
    assert (second.schedule_id, second.date) == (first.schedule_id, date(2026, 6, 12))
    assert second.id != first.id
    assert sim.modulr.balance(ACCOUNT) == 950_00


def test_a_holiday_declared_after_the_cut_off_moves_the_collection(sim, modulr, receiver):
    modulr.schedule()
    sim.advance_to(london("2026-06-02 16:00"))

    sim.govuk.add_holiday(date(2026, 6, 4), "State funeral")
    sim.advance_to(london("2026-06-12 09:00"))

    [row] = modulr.rows("/collections", accountId=ACCOUNT, startDate="2026-06-05")
    assert (row["activityDate"], row["originalActivityDate"]) == ("2026-06-05", "2026-06-04")
    success = receiver.deliveries[-1]
    assert success.event["CollectionDate"] == "2026-06-05"
    assert success.at == london("2026-06-09 10:30")


def test_random_returns_depend_on_the_seed_and_not_on_the_order_of_booking():
    def returned(seed, order):
        sim = Simulator(london("2026-06-01 09:00"), seed)
        sim.modulr.open_book = True
        sim.modulr.unpaid_rate, sim.modulr.late_return_rate = 0.2, 0.1
        for number in order:
            sim.modulr.add_foreign_schedule(f"G{number}", date(2026, 6, 4), 100)
        sim.advance_to(london("2026-06-10 09:00"))
        return {each.mandate_id: each.late for each in sim.modulr.collections if each.unpaid}

    outcome = returned(1, range(500))

    assert outcome == returned(1, reversed(range(500))) != returned(2, range(500))
    assert 120 < len(outcome) < 180
    assert 30 < sum(outcome.values()) < 70


def test_a_claim_settles_from_collateral_on_its_13th_working_day(sim, modulr, receiver):
    modulr.schedule(amount=950.5)
    modulr.schedule("2026-06-05", amount=10)
    sim.advance_to(london("2026-06-10 09:00"))
    first, second = sim.modulr.collections
    sim.modulr.raise_claim([first.id])
    sim.modulr.cancel_claim(sim.modulr.raise_claim([second.id]))

    sim.advance_to(london("2026-06-25 23:00"))
    assert sim.modulr.collateral == 0
    sim.advance_to(london("2026-06-26 23:00"))

    assert (sim.modulr.collateral, sim.modulr.balance(ACCOUNT)) == (-950_50, 960_50)
    events = receiver.events("DD_INDEMNITY_CLAIM_STATUS")
    assert [each["Status"] for each in events] == ["NEW", "NEW", "CANCELLED", "SETTLED"]
    assert (events[0]["Amount"], events[0]["CollectionIds"]) == (Decimal("950.50"), [first.id])
    [settled] = modulr.rows("/indemnity-claims", accountId=ACCOUNT, statuses="SETTLED")
    assert [each["collectionId"] for each in settled["directDebits"]] == [first.id]
    types = [row["type"] for row in modulr.rows("/collections", accountId=ACCOUNT)]
    assert types == ["COLLECTION", "COLLECTION", "INDEMNITY"]


@pytest.mark.parametrize(
    ("early", "paid_at"), [(True, "2026-06-05 18:43"), (False, "2026-06-08 04:10")]
)
def test_a_direct_credit_is_announced_on_day_two(sim, receiver, early, paid_at):
    sim.advance_to(london("2026-06-04 17:00"))
    credit = sim.modulr.direct_credit(ACCOUNT, 412_60, "A COUNCIL", "HB FLAT 4", early=early)
    sim.advance_to(london("2026-06-10 09:00"))

    notice, payin = receiver.deliveries
    assert (notice.at, payin.at) == (london("2026-06-05 15:46"), london(paid_at))
    assert notice.event["DateTime"] == "2026-06-08T00:00:00+0000"
    assert (payin.event["Type"], payin.event["PaymentId"]) == ("PI_BACS", credit.payment_id)
    assert sim.modulr.balance(ACCOUNT) == 412_60


def test_a_direct_credit_can_lack_its_notice_or_its_money(sim, receiver):
    sim.modulr.direct_credit(ACCOUNT, 100, "A COUNCIL", "NO MONEY", paid=False)
    sim.modulr.direct_credit(ACCOUNT, 200, "A COUNCIL", "NO NOTICE", announced=False)
    sim.advance_to(london("2026-06-10 09:00"))

    assert [each["PaymentReference"] for each in receiver.events("UPCOMINGCREDIT")] == ["NO MONEY"]
    assert [each["PaymentReference"] for each in receiver.events("PAYIN")] == ["NO NOTICE"]
