"""Listing, cancelling and re-presenting single items, through our client."""

from datetime import date, timedelta

import pytest

from bacs.core.outcomes import IN_FLIGHT
from bacs.providers.griffin import BankAddress
from bacs.providers.http import RefusedError, TooLateError
from tests.support.world import ACCOUNT, instant

JUNE_1 = date(2026, 6, 1)


@pytest.fixture
def schedule(modulr):
    return modulr.create_schedule("G1", JUNE_1, 950_00, key="rent", nonce="rent")


@pytest.fixture
def unpaid(sim, schedule):
    """It is 12:00 on Tue 2 June, and the rent has just come back."""
    sim.modulr.bounce("G1")
    sim.advance_to(instant("2026-06-02 12:00"))
    return sim.modulr.collections[0].id


def in_flight(modulr):
    return [item for item in modulr.items(ACCOUNT, "G1", JUNE_1) if item.status in IN_FLIGHT]


def listed(modulr):
    return [(str(item.day), item.status) for item in modulr.items(ACCOUNT, "G1", JUNE_1)]


@pytest.mark.parametrize("status", ["CANCELLED", "FAILED"])
def test_an_item_that_outlives_its_schedule_is_found_and_cancelled(sim, modulr, schedule, status):
    sim.modulr.cancels_items_with_schedule, sim.modulr.cancellation_status = False, status
    modulr.cancel_schedule(schedule.schedule_id)

    (item,) = in_flight(modulr)
    assert (item.schedule_id, item.amount_pence) == (schedule.schedule_id, 950_00)
    modulr.cancel_item(item.item_id)

    assert in_flight(modulr) == []
    sim.advance_to(instant("2026-06-05 12:00"))
    assert sim.modulr.balance(ACCOUNT) == 0


def test_an_item_that_has_gone_to_bacs_cannot_be_cancelled(sim, modulr, schedule):
    sim.advance_to(instant("2026-05-28 15:30"))

    (item,) = in_flight(modulr)
    with pytest.raises(RefusedError, match="PROCESSING"):
        modulr.cancel_item(item.item_id)


@pytest.mark.parametrize(
    ("pending", "at_once", "first_listed"),
    [
        (True, False, "2026-05-27 10:31"),
        (False, True, "2026-06-01 00:01"),
        (False, False, "2026-06-01 10:31"),
    ],
)
def test_the_list_may_lag(sim, modulr, schedule, pending, at_once, first_listed):
    sim.modulr.lists_pending_items, sim.modulr.lists_changes_at_once = pending, at_once
    sim.advance_to(instant(first_listed) - timedelta(minutes=2))
    assert listed(modulr) == []

    sim.advance_to(instant(first_listed))
    assert len(listed(modulr)) == 1


def test_an_unpaid_item_is_presented_again_once(sim, modulr, unpaid):
    modulr.represent(unpaid, nonce="first")
    modulr.represent(unpaid, nonce="first")
    with pytest.raises(RefusedError, match="REPRESENTED"):
        modulr.represent(unpaid, nonce="second")

    sim.advance_to(instant("2026-06-08 12:00"))
    assert listed(modulr) == [("2026-06-01", "REPRESENTED"), ("2026-06-04", "SUCCESS")]
    assert sim.modulr.balance(ACCOUNT) == 950_00


def test_a_retry_may_not_show_until_the_next_refresh(sim, modulr, unpaid):
    sim.modulr.lists_pending_items = sim.modulr.lists_changes_at_once = False
    modulr.represent(unpaid, nonce="first")
    assert listed(modulr) == [("2026-06-01", "REPRESENTABLE")]

    sim.advance_to(instant("2026-06-03 10:31"))
    assert listed(modulr) == [("2026-06-01", "REPRESENTED")]


def test_a_retry_may_take_the_unpaid_items_place_and_name_no_schedule(sim, modulr, unpaid):
    sim.modulr.retry_keeps_id = sim.modulr.retry_keeps_original_date = True
    sim.modulr.retry_keeps_schedule_id = False
    sim.modulr.bounce("G1")
    modulr.represent(unpaid, nonce="first")
    sim.advance_to(instant("2026-06-05 12:00"))
    modulr.represent(unpaid, nonce="second")

    ((row,),) = modulr.collections(ACCOUNT, JUNE_1)
    assert (row["id"], row["activityDate"]) == (unpaid, "2026-06-09")
    assert (row["originalActivityDate"], row.get("collectionScheduleId")) == ("2026-06-01", None)


def test_a_retry_is_refused_once_the_item_has_lapsed(sim, modulr, unpaid):
    sim.modulr.representable_lapses = True
    sim.advance_to(instant("2026-06-03 12:00"))

    with pytest.raises(RefusedError, match="FAILED"):
        modulr.represent(unpaid, nonce="first")


def test_a_retry_is_refused_on_a_suspended_mandate(sim, modulr, unpaid):
    sim.modulr.set_mandate_status("G1", "SUSPENDED")

    with pytest.raises(RefusedError, match="SUSPENDED"):
        modulr.represent(unpaid, nonce="first")


def test_a_retry_is_not_sent_after_its_deadline(modulr, unpaid):
    with pytest.raises(TooLateError):
        modulr.represent(unpaid, nonce="first", in_time=lambda: False)
    assert listed(modulr) == [("2026-06-01", "REPRESENTABLE")]


@pytest.mark.parametrize("listed_as", ["RETURN", "PAYIN"])
@pytest.mark.parametrize("fate", ["returned", "returned_unlinked", "returned_as_credit"])
def test_a_reversal_leads_to_its_payment_if_modulr_links_them(sim, modulr, fate, listed_as):
    sim.modulr.lists_reversals_as = listed_as
    sim.modulr.add_account(ACCOUNT, 950_00)
    sim.modulr.next_payments(fate)
    start, address = (
        sim.now,
        {"account-holder": "A", "bank-id": "000001", "account-number": "1" * 8},
    )
    modulr.pay(ACCOUNT, BankAddress(**address), 950_00, "SWEEP 1")
    sim.advance_to(start + timedelta(hours=2))

    (payment,), ((credit,),) = modulr.payments(ACCOUNT, start), modulr.credits(ACCOUNT, start)
    assert payment.scheme_id
    expected = payment.scheme_id if fate == "returned" else None
    assert modulr.original_scheme_id(credit["sourceId"]) == expected
