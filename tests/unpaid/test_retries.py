import json
import sys
from datetime import date, timedelta

import pytest

from bacs import BacsError, Calendar
from bacs.core.retries import last_debit_date
from bacs.providers.modulr import Modulr
from bacs.steps import forecast, organisations
from tests.support.cli import RefusedError
from tests.support.operator import Operator
from tests.support.unpaid import (
    FIRST,
    RETRY,
    SECOND_RETRY,
    alerts,
    arrears,
    assert_collected_once,
    bounce,
    calls,
    live,
)
from tests.support.world import CLIENT, HOLDING, ORGANISATION

PAST_ONLY = {"lists_pending_items": False, "lists_changes_at_once": False}
READINGS = {
    "new id": {},
    "same id": {"retry_keeps_id": True, "reports_represented": True},
    "same id, past only": {"retry_keeps_id": True, **PAST_ONLY},
    "no schedule": {"retry_keeps_schedule_id": False, "reports_represented": True},
    "no schedule, past only": {
        "retry_keeps_schedule_id": False,
        "retry_keeps_original_date": True,
        **PAST_ONLY,
    },
}


@pytest.fixture
def sam(world):
    return Operator(world)


def read_as(world, reading):
    for switch, value in READINGS[reading].items():
        setattr(world.sim.modulr, switch, value)


def test_a_bounce_is_arrears_and_is_not_retried_unless_that_is_set(world):
    bounce(world, retries=0)
    live(world, 15)
    assert (arrears(world), world.debits()) == ([("G1", 950_00)], [FIRST])


def test_a_days_bounces_are_one_alert_which_a_part_settlement_does_not_repeat(world, sam):
    for mandate_id in world.mandates(5):
        world.sim.modulr.bounce(mandate_id)
    world.run_until("2026-06-02")
    (first,) = alerts(world, "unpaid")
    assert "5 collections for quay-lets came back unpaid, £4,750.00" in first.message

    sam.runs("collections settle G2-2026-06-01-1M --as written-off")

    (after,) = alerts(world, "unpaid")
    assert (after.alert_id, "£3,800.00" in after.message) == (first.alert_id, True)


def test_an_alert_that_nobody_has_seen_outlasts_the_time_for_a_retry(world):
    bounce(world, retries=0, end_date="2026-06-30")
    (first,) = alerts(world, "unpaid")
    world.at("2026-10-01 12:00")
    assert [it.alert_id for it in alerts(world, "unpaid")] == [first.alert_id]


def test_a_retry_shows_in_the_plan_and_its_money_reaches_the_agent(world, sam):
    world.bank_at_griffin()
    bounce(world)
    planned = json.loads(sam.runs("mandates plan G1 --until 2026-06-30 --format json"))
    assert [(it["kind"], it["collection_date"]) for it in planned] == [("retry", "2026-06-11")]

    forecast.rebuild(world.db)
    first = world.sql("SELECT * FROM reporting.forecast ORDER BY collection_date")[0]
    assert (str(first.collection_date), first.amount_pence) == RETRY
    assert "is to be debited again on Thu 11 Jun" in sam.runs("collections show 1")

    world.run_until("2026-06-08")
    assert calls(world) == 0
    world.run_until("2026-06-10")
    assert sam.plan("06-30") == [("06-11", 950_00)]
    world.run_until("2026-06-15")
    assert world.sim.griffin.balance(HOLDING) == 0
    world.run_until("2026-06-19")

    assert (world.debits(), sam.plan("06-30"), arrears(world)) == ([FIRST, RETRY], [], [])
    assert world.sim.griffin.balance(CLIENT) == 450_00
    assert "Retry sent to Modulr, for Thu 11 Jun" in sam.runs("collections show 1")
    days = world.sql(
        "SELECT submitted_pence, represented_pence, difference_pence"
        " FROM reporting.daily_reconciliation ORDER BY collection_date"
    )
    assert days == [(950_00, 0, 0), (0, 950_00, 0)]


@pytest.mark.parametrize("reading", ["new id", "same id, past only"])
def test_a_retry_that_is_paid_and_comes_back_late_is_arrears_again(world, reading):
    read_as(world, reading)
    bounce(world)
    world.sim.modulr.bounce("G1", late=True)

    live(world, 19)

    assert [it.kind for it in world.clawbacks()] == ["unpaid", "late_return"]
    assert (arrears(world), world.exceptions(), world.balances()) == ([("G1", 950_00)], [], {})
    (alert,) = alerts(world, "unpaid")
    assert "its retries are used up" in alert.message


@pytest.mark.parametrize(
    ("reading", "webhooks"),
    [
        ("new id", "doubled and shuffled"),
        ("same id", "doubled and shuffled"),
        ("same id, past only", "lost"),
        ("no schedule", "doubled and shuffled"),
        ("no schedule, past only", "sent"),
        ("no schedule, past only", "lost"),
    ],
)
def test_two_retries_are_followed_however_modulr_reports_them(world, reading, webhooks):
    read_as(world, reading)
    post = world.sim.webhooks
    post.drop_rate = 1 if webhooks == "lost" else 0
    if webhooks == "doubled and shuffled":
        # Long enough for one presentation's return to arrive after the next one's.
        post.duplicate_rate, post.delay_rate, post.longest_delay = 1, 1, timedelta(days=15)
    bounce(world, retries=2, times=2, end_date="2026-06-30")

    live(world, 26)

    assert world.debits() == [FIRST, RETRY, SECOND_RETRY]
    assert [it.kind for it in world.clawbacks()] == ["unpaid", "unpaid"]
    assert world.sql("SELECT detail FROM exceptions") == [], "not even for a day"
    assert_collected_once(world)


def test_retries_stop_at_the_number_set_and_at_the_month(world, sam):
    number = bounce(world, retries=1, times=3, end_date="2026-06-30")
    live(world, 19)
    assert world.debits() == [FIRST, RETRY]

    organisations.change(world.db, ORGANISATION, retries=3)
    world.run_until("2026-07-03")

    assert world.debits() == [FIRST, RETRY, ("2026-06-24", 950_00)]
    with pytest.raises(RefusedError, match="within a month"):
        sam.runs(f"collections retry {number}")


@pytest.mark.parametrize(
    ("first", "last"),
    [("2026-06-02", "2026-07-01"), ("2026-02-02", "2026-02-27"), ("2026-12-15", "2027-01-13")],
)
def test_the_month_is_the_shorter_of_a_month_and_30_days_from_the_processing_day(first, last):
    assert str(last_debit_date(date.fromisoformat(first), Calendar.bundled())) == last


def test_a_person_can_retry_at_once_and_asking_twice_debits_once(world, sam):
    number = bounce(world, retries=0)
    assert "Thu 4 Jun" in sam.runs(f"collections retry {number} --by sam")
    world.submit()
    assert "Nothing changed" in sam.runs(f"collections retry {number}")

    live(world, 10)

    assert (world.debits(), calls(world)) == ([FIRST, ("2026-06-04", 950_00)], 1)
    assert_collected_once(world)
    assert world.value("SELECT done_by FROM actions WHERE action = 'collections retry'") == "sam"


@pytest.mark.parametrize(
    ("command", "why", "owed"),
    [
        ("collections settle 1 --as paid-elsewhere", "settled", False),
        ("collections settle 1 --as written-off", "settled", False),
        ("mandates skip G1 --from 2026-06-01", "skipped", False),
        ("mandates suspend G1", "suspended", True),
        ("mandates cancel G1", "cancelled", True),
        ("collections add G1 --amount 950 --date 2026-06-25 --reference JUNE", "as much", True),
        ("collections amend G1-2026-07-01-1M --amount 1900", "as much", True),
        ("mandates amend G1 --from 2026-06-01 --amount 500", "terms no longer", True),
    ],
)
def test_rent_that_is_dealt_with_in_another_way_is_never_retried(world, sam, command, why, owed):
    bounce(world)
    sam.runs("collections retry 1")
    sam.runs(command)

    with pytest.raises(RefusedError, match=why):
        sam.runs("collections retry 1")
    world.at("2026-06-09 06:00").collect()

    assert (calls(world), bool(arrears(world))) == (0, owed)
    assert ("06-11", 950_00) not in sam.plan("06-30")


def test_an_extra_sum_on_any_later_mandate_of_the_tenancy_stops_the_retry(world, sam):
    bounce(world)
    for n, start in ((2, "2026-06-20"), (3, "2026-06-22")):
        sam.imports(mandate_id=f"G{n}", reference=f"F{n}", replaces=f"G{n - 1}", start_date=start)
    said = sam.runs("collections add G3 --amount 950 --date 2026-06-25 --reference JUNE")

    assert "£950.00 due on Mon 1 Jun 2026 is unpaid" in said
    with pytest.raises(RefusedError, match="as much"):
        sam.runs("collections retry 1")


def test_a_one_off_that_is_withdrawn_too_late_still_stops_the_retry(world, sam):
    bounce(world)
    sam.imports(mandate_id="G2", reference="F2", replaces="G1", start_date="2026-07-01")
    sam.runs("collections add G2 --amount 950 --date 2026-06-08 --reference JUNE")
    live(world, 5)
    sam.runs("mandates suspend G2")

    live(world, 16)

    assert (sam.debits(), sam.debits("G2")) == ([("06-01", 950_00)], [("06-08", 950_00)])


@pytest.mark.parametrize("bounces", [True, False])
def test_a_withdrawn_one_off_that_paid_nothing_allows_a_retry(world, sam, bounces):
    bounce(world, retries=0)
    sam.runs("collections add G1 --amount 950 --date 2026-06-08 --reference JUNE")
    live(world, 4)
    sam.runs("collections withdraw 2")
    if bounces:
        world.sim.modulr.bounce("G1", "REFER_TO_PAYER")
    live(world, 11)
    if not bounces:
        sam.obeys(world.exceptions()[0].detail)

    assert "Retrying" in sam.runs("collections retry 1")


def test_a_look_up_leaves_a_retry_alone_though_modulr_cancelled_its_schedule(world, sam):
    bounce(world, retries=0)
    world.sim.modulr.schedules[0].status = "CANCELLED"
    sam.runs("collections add G1 --amount 20 --date 2026-06-05 --reference KEYS")
    sam.runs("collections retry 1")
    world.at("2026-06-03 11:00").collect()
    sam.runs("collections amend 2 --amount 25")

    world.submit()

    live(world, 10)
    assert sorted(sam.debits()) == [("06-01", 950_00), ("06-05", 25_00), ("06-05", 950_00)]


@pytest.mark.parametrize(
    "command",
    ["add G1 --amount 300 --date 2026-06-25 --reference A", "amend G1-2026-07-01-1M --amount 1250"],
)
def test_a_smaller_extra_sum_leaves_the_retry_to_a_person(world, sam, command):
    bounce(world)
    assert "£950.00 due on Mon 1 Jun 2026 is unpaid" in sam.runs(f"collections {command}")
    world.at("2026-06-09 06:00").collect()
    assert calls(world) == 0

    assert "Collection 2, given since, stands" in sam.runs("collections retry 1")
    world.submit()
    assert world.debits() == [FIRST, RETRY]


def test_changes_that_neither_pay_nor_lower_the_unpaid_rent_stop_no_retry(world, sam):
    bounce(world)
    sam.runs("mandates amend G1 --from 2026-06-02 --amount 900")
    sam.runs("collections amend G1-2026-07-01-1M --amount 500")
    world.at("2026-06-09 06:00").collect()

    assert world.debits() == [FIRST, RETRY]


def test_rent_that_was_refunded_and_then_came_back_is_not_retried(world, sam):
    organisations.change(world.db, ORGANISATION, retries=1)
    world.mandate()
    world.sim.modulr.bounce("G1", late=True)
    world.run_until("2026-06-02").at("2026-06-03 10:45").reconcile()
    sam.runs("funds refund 1 --amount 950 --from modulr --reference R1")

    world.run_until("2026-06-15")

    assert world.debits() == [FIRST]
    with pytest.raises(RefusedError, match="refunded"):
        sam.runs("collections retry 1")


@pytest.mark.parametrize("reason", ["AMOUNT_DIFFERS", "ACCOUNT_CLOSED"])
def test_only_refer_to_payer_is_retried(world, sam, reason):
    bounce(world, reason=reason)
    with pytest.raises(RefusedError, match="only 'refer to payer'"):
        sam.runs("collections retry 1")
    world.at("2026-06-09 06:00").collect()
    assert (calls(world), arrears(world)) == (0, [("G1", 950_00)])


def test_an_item_that_has_lapsed_since_the_last_poll_is_not_asked_for(world):
    world.sim.modulr.representable_lapses = True
    bounce(world)
    world.at("2026-06-09 06:00").collect()
    (alert,) = alerts(world, "retry_failed")
    assert (calls(world), "Modulr lists it as FAILED" in alert.message) == (0, True)


def forged_return(item):
    return {
        "EventName": "DDCOLLECTIONSTATUS",
        "CollectionScheduleId": item.schedule_id,
        "CollectionId": item.id,
        "CollectionDate": str(item.date),
        "CollectionStatus": "REPRESENTABLE",
        "ReturnReasonCode": "REFER_TO_PAYER",
        "Amount": "950.00",
    }


@pytest.mark.parametrize("bounces", [0, 1])
def test_a_return_that_only_a_webhook_reports_asks_nobody_to_pay(world, sam, bounces):
    bounce(world, retries=3, times=bounces)
    live(world, 15)
    before = world.debits()

    world.land(forged_return(world.sim.modulr.collections_of("G1")[-1]))
    live(world, 23)

    assert len(world.clawbacks()) == bounces + 1
    assert (arrears(world), alerts(world, "unpaid"), world.debits()) == ([], [], before)
    with pytest.raises(RefusedError, match="Only a webhook"):
        sam.runs("collections retry 1")


def test_only_unpaid_rent_is_settled_and_a_settlement_can_be_undone(world, sam):
    bounce(world)
    before = world.value("SELECT updated_at FROM reporting.collections")
    sam.runs("collections settle 1 --as written-off --by sam --reason 'Moved abroad'")
    (row,) = world.sql("SELECT settled_as, updated_at FROM reporting.collections")
    assert (row.settled_as, row.updated_at > before) == ("written-off", True)
    assert "Reason: Moved abroad" in sam.runs("collections show 1")
    assert "Thu 11 Jun" in sam.runs("collections settle 1 --undo")
    live(world, 15)

    assert_collected_once(world)
    with pytest.raises(RefusedError, match="is collected"):
        sam.runs("collections settle 1 --as paid-elsewhere")


@pytest.mark.parametrize("cancelled_as", ["CANCELLED", "FAILED"])
@pytest.mark.parametrize("reading", ["new id", "same id", "no schedule"])
def test_settling_cancels_a_retry_before_its_cut_off(world, sam, reading, cancelled_as):
    read_as(world, reading)
    world.sim.modulr.cancellation_status = cancelled_as
    bounce(world)
    live(world, 9)

    assert "Modulr holds a retry" in sam.runs("collections settle 1 --as paid-elsewhere")
    world.submit()
    live(world, 19)

    assert (world.debits(), world.statuses(), world.exceptions()) == ([FIRST], ["failed"], [])
    assert (world.balances(), len(world.clawbacks())) == ({}, 1)


@pytest.mark.parametrize(
    "command",
    [
        "mandates suspend G1",
        "mandates skip G1 --from 2026-06-01",
        "collections add G1 --amount 950 --date 2026-06-25 --reference JUNE",
    ],
)
def test_other_changes_call_a_retry_back_too_even_if_the_answer_is_lost(world, sam, command):
    bounce(world)
    world.at("2026-06-09 06:00").collect()
    world.sim.faults.inject("drop", "POST", "cancel", "after")

    assert "Modulr holds a retry of £950.00 for Thu 11 Jun" in sam.runs(command)
    assert ("06-11", 950_00) not in sam.plan("06-30")
    with pytest.raises(BacsError, match="unknown"):
        world.submit()
    live(world, 16)

    assert (world.debits(), world.exceptions(), len(world.clawbacks())) == ([FIRST], [], 1)


@pytest.mark.parametrize("cancelled_as", ["CANCELLED", "FAILED"])
@pytest.mark.parametrize("reading", ["new id", "no schedule, past only"])
def test_a_retry_dies_with_the_mandate_that_the_payer_cancels(world, reading, cancelled_as):
    read_as(world, reading)
    world.sim.modulr.cancellation_status = cancelled_as
    bounce(world)
    live(world, 9)

    world.sim.modulr.set_mandate_status("G1", "CANCELLED")
    live(world, 16)

    assert (world.debits(), arrears(world)) == ([FIRST], [("G1", 950_00)])
    assert (world.exceptions(), world.balances(), len(world.clawbacks())) == ([], {}, 1)


def test_a_settlement_during_the_look_up_stops_the_call(world, sam):
    bounce(world)
    world.sim.faults.on_request = lambda *_: sam.runs("collections settle 1 --as paid-elsewhere")
    world.at("2026-06-09 06:00").submit()
    assert calls(world) == 0


def test_a_settlement_after_the_intent_stops_a_call_that_has_yet_to_leave(world, sam, monkeypatch):
    represent = Modulr.represent

    def after_a_wait(*args, **kwargs):
        sam.runs("collections settle 1 --as paid-elsewhere")
        represent(*args, **kwargs)

    bounce(world)
    monkeypatch.setattr(Modulr, "represent", after_a_wait)
    world.at("2026-06-09 06:00").submit()
    assert (calls(world), world.value("SELECT state FROM retries")) == (0, "waiting")


def test_two_weeks_rent_is_retried_on_two_days_so_that_each_can_be_told_apart(world, sam):
    read_as(world, "no schedule")
    bounce(world, retries=0, times=2, frequency="weekly")
    live(world, 11)
    sam.runs("collections retry 1")
    sam.runs("collections retry 2")
    planned = [day for day, _ in sam.plan("06-15")]
    world.submit()

    live(world, 19)

    assert planned == ["06-15", "06-15", "06-16"] == [day for day, _ in sam.debits()[2:5]]
    assert (world.statuses()[:3], world.exceptions()) == (["collected"] * 3, [])


@pytest.mark.parametrize("reading", ["new id", "same id, past only", "no schedule, past only"])
def test_a_call_whose_answer_is_lost_is_not_repeated(world, reading):
    read_as(world, reading)
    bounce(world)
    world.sim.faults.inject("drop", "POST", "represent", "after")
    with pytest.raises(BacsError, match="unknown"):
        world.at("2026-06-09 11:30").submit()
    seen = []
    world.sim.faults.on_request = lambda method, *_: seen.append(method)

    world.at("2026-06-09 14:00").submit()
    live(world, 16, submit_at="11:30")

    assert ("POST" in seen, world.debits()) == (False, [FIRST, RETRY])
    assert_collected_once(world)


@pytest.mark.parametrize("killed", [False, True])
def test_a_call_that_did_nothing_is_repeated_only_after_the_next_refresh(world, killed):
    bounce(world)
    with pytest.MonkeyPatch.context() as patch:
        if killed:
            patch.setattr(Modulr, "represent", lambda *_, **__: sys.exit())
        else:
            world.sim.faults.inject("500", "POST", "represent")
        with pytest.raises(SystemExit if killed else BacsError):
            world.at("2026-06-09 11:30").submit()

    for when in ("09 14:00", "10 08:00"):
        world.at(f"2026-06-{when}").submit()
    assert world.debits() == [FIRST]

    world.at("2026-06-10 11:30").submit()
    assert world.debits() == [FIRST, ("2026-06-12", 950_00)]


def test_one_mandate_that_cannot_be_looked_up_stops_no_other_retry(world):
    world.mandate("G2")
    world.sim.modulr.bounce("G2")
    bounce(world)
    world.sim.faults.inject("404", "GET", "collections", times=None, about="G1")
    with pytest.raises(BacsError, match="1 retried"):
        world.at("2026-06-09 06:00").submit()
    assert (world.debits("G1"), world.debits("G2")) == ([FIRST], [FIRST, RETRY])


@pytest.mark.parametrize(
    ("reading", "lost_until"),
    [
        ("new id", 9),
        ("new id", 16),
        ("same id, past only", 9),
        ("same id, past only", 16),
        ("no schedule, past only", 9),
        ("no schedule, past only", 16),
    ],
)
def test_a_retry_that_a_restore_forgets_is_not_made_again(world, sam, reading, lost_until):
    read_as(world, reading)
    world.sim.modulr.honours_nonces = False
    bounce(world, retries=3)
    backup = world.back_up()
    live(world, lost_until, submit_at="11:30")
    world.restore(backup)

    sam.runs(f"collections resume-retries {ORGANISATION}")
    world.submit()
    live(world, 19, submit_at="11:30")

    assert (calls(world), world.debits()) == (1, [FIRST, RETRY])
    assert_collected_once(world)


@pytest.mark.parametrize("by_hand", [False, True])
def test_a_settlement_that_a_restore_forgets_is_not_retried(world, sam, by_hand):
    bounce(world)
    sam.runs(f"collections resume-retries {ORGANISATION}")
    if by_hand:
        sam.runs("collections retry 1")
    backup = world.back_up()
    sam.runs("collections settle 1 --as paid-elsewhere")
    world.restore(backup)

    live(world, 12, submit_at="11:30")

    assert (calls(world), len(alerts(world, "retries_held"))) == (0, 1)


def test_a_retry_of_rent_that_is_skipped_on_the_replaced_mandate_is_paid_twice(world, sam):
    organisations.change(world.db, ORGANISATION, retries=1)
    sam.imports(frequency="weekly")
    sam.imports(
        mandate_id="G2", reference="F2", replaces="G1", frequency="weekly", start_date="2026-06-08"
    )
    world.sim.modulr.bounce("G2", "REFER_TO_PAYER")
    sam.on("06-01")
    live(world, 17)

    said = sam.runs("mandates skip G1 --from 2026-06-01 --until 2026-06-14")
    live(world, 24)

    assert "a retry of £950.00 for Thu 18 Jun 2026. It is too late to cancel" in said
    assert [(it.kind, it.mandate_id) for it in world.exceptions()] == [("paid_twice", "G2")]


def test_undoing_a_skip_that_came_too_late_makes_its_bounce_owed_again(world, sam):
    sam.imports()
    sam.on("05-29").runs("mandates skip G1 --from 2026-06-01")
    world.sim.modulr.bounce("G1")
    world.run_until("2026-06-04")
    assert arrears(world) == []

    sam.runs("mandates skip G1 --from 2026-06-01 --undo")

    assert arrears(world) == [("G1", 950_00)]
    assert len(alerts(world, "unpaid")) == 1
