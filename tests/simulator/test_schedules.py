from datetime import date
from decimal import Decimal

import pytest

from tests.simulator.clients import ACCOUNT, MANDATE, exact, london


def test_a_schedule_is_booked_to_the_penny_and_listed(sim, modulr):
    created = exact(modulr.schedule(amount=1275.57))

    [booked] = sim.modulr.schedules_of(MANDATE)
    assert (booked.id, booked.pence, booked.date) == (created["id"], 127557, date(2026, 6, 4))
    assert (booked.external_reference, booked.key_id) == ("rent-1", "key")
    assert created["firstPaymentAmount"] == Decimal("1275.57")
    assert modulr.rows("/collectionschedules", mandateId=MANDATE) == [created]


@pytest.mark.parametrize(
    ("now", "day", "status"),
    [
        ("2026-06-02 15:29:59", "2026-06-04", 200),  # Tuesday for Thursday
        ("2026-06-02 15:30:00", "2026-06-04", 400),
        ("2026-06-06 12:00:00", "2026-06-09", 400),  # Saturday for Tuesday
        ("2026-06-06 12:00:00", "2026-06-10", 200),  # Saturday for Wednesday
        ("2026-12-23 15:29:59", "2026-12-29", 200),  # Wednesday, over Christmas, for Tuesday
        ("2026-12-24 09:00:00", "2026-12-29", 400),
        ("2026-06-01 09:00:00", "2026-06-06", 400),  # a Saturday
        ("2026-06-01 09:00:00", "2026-08-31", 400),  # a holiday in England, but not Scotland
    ],
)
def test_the_date_must_be_a_working_day_before_its_cut_off(sim, modulr, now, day, status):
    sim.advance_to(london(now))

    assert modulr.schedule(day).status_code == status
    assert len(sim.modulr.schedules) == (status == 200)


@pytest.mark.parametrize(
    ("field", "value"),
    [
        ("firstPaymentAmount", 0),
        ("firstPaymentAmount", 9.999),
        ("firstPaymentAmount", "950.00"),
        ("firstPaymentAmount", 20_000_000.01),
        ("firstPaymentDate", "20260604"),
        ("currency", "EUR"),
        ("numberOfPayments", 2),
        ("externalReference", "a:b"),
        ("externalReference", "x" * 51),
    ],
)
def test_an_invalid_field_is_named(modulr, field, value):
    response = modulr.schedule(fields={field: value})

    assert (response.status_code, response.json()[0]["field"]) == (400, field)


def test_the_mandate_must_exist_and_be_active(sim, modulr):
    sim.modulr.set_mandate_status(MANDATE, "SUSPENDED")

    assert modulr.schedule().status_code == 400
    assert modulr.schedule(mandate="G9").status_code == 404
    assert modulr.get("/collectionschedules", mandateId="G9").status_code == 404
    assert modulr.rows("/collections", accountId=ACCOUNT, mandateId="G9") == []


def test_cancelling_works_once_and_only_before_the_cut_off(sim, modulr):
    early, late = modulr.schedule().json()["id"], modulr.schedule().json()["id"]

    assert [modulr.cancel(early).status_code for _ in range(2)] == [200, 400]
    sim.advance_to(london("2026-06-02 15:30"))
    assert modulr.cancel(late).status_code == 400
    sim.advance_to(london("2026-06-12 09:00"))
    assert [(each.status, each.debited) for each in sim.modulr.collections] == [
        ("CANCELLED", False),
        ("SUCCESS", True),
    ]


def test_a_cancellation_can_be_reported_as_a_failure_with_no_reason(sim, modulr, receiver):
    sim.modulr.cancellation_status = "FAILED"
    modulr.cancel(modulr.schedule().json()["id"])
    sim.advance_to(sim.now)

    [event] = receiver.events("DDCOLLECTIONSTATUS")
    [row] = modulr.rows("/collections", accountId=ACCOUNT)
    assert (event["CollectionStatus"], row["status"], row["message"]) == ("FAILED", "FAILED", "")
    assert "ReturnReasonCode" not in event


def test_cancelling_a_mandate_spares_only_what_has_gone_to_bacs(sim, modulr, receiver):
    modulr.schedule("2026-06-03")
    modulr.schedule("2026-06-04")
    sim.advance_to(london("2026-06-01 16:00"))

    sim.modulr.set_mandate_status(MANDATE, "CANCELLED")

    assert [each.status for each in sim.modulr.collections] == ["PROCESSING", "CANCELLED"]
    assert [each["NewStatus"] for each in receiver.events("DDMANDATE")] == ["CANCELLED"]


def test_a_previous_systems_schedule_collects_what_is_still_ahead(sim):
    sim.modulr.add_foreign_schedule(MANDATE, date(2026, 3, 31), 900_00, "MONTHLY", payments=5)
    sim.advance_to(london("2026-08-31 09:00"))

    debits = [each.date.isoformat() for each in sim.modulr.collections if each.debited]
    assert debits == ["2026-06-30", "2026-07-31"]


def test_pages_cover_a_filtered_list_exactly(sim, modulr):
    for day in ("2026-06-05", "2026-06-04", "2026-06-08") * 15:
        modulr.schedule(day)
    query = {"accountId": ACCOUNT, "startDate": "2026-06-04", "endDate": "2026-06-05"}

    pages = [modulr.get("/collections", page=page, **query).json() for page in range(3)]

    assert [(each["size"], each["totalSize"], each["totalPages"]) for each in pages] == [
        (20, 30, 2),
        (10, 30, 2),
        (0, 30, 2),
    ]
    wanted = sorted(each.id for each in sim.modulr.collections if each.date.day < 8)
    assert [row["id"] for page in pages for row in page["content"]] == wanted
    assert modulr.rows("/collections", sortOrder="desc", **query)[0]["id"] == wanted[-1]
    modulr.schedule("2026-06-04")
    assert modulr.get("/collections", **query).json()["totalSize"] == 31


@pytest.mark.parametrize("query", [{"size": 501}, {"page": -1}, {"status": "SUCCESS"}])
def test_a_bad_or_unknown_parameter_is_refused(modulr, query):
    assert modulr.get("/collections", accountId=ACCOUNT, **query).status_code == 400


def test_mandates_are_filtered_by_any_of_several_values(sim, modulr):
    sim.modulr.add_mandate("G2", ACCOUNT, status="PENDING")
    sim.modulr.add_mandate("G3", "A2")

    def ids(**query):
        return [row["id"] for row in modulr.rows("/mandates", **query)]

    assert ids() == ["G1", "G2", "G3"]
    assert ids(id=["G1", "G3", "G9"]) == ["G1", "G3"]
    assert ids(accountId=ACCOUNT, status=["ACTIVE", "CANCELLED"]) == ["G1"]
    sim.modulr.set_mandate_status("G2", "ACTIVE")
    assert ids(accountId=ACCOUNT, status=["ACTIVE", "CANCELLED"]) == ["G1", "G2"]
