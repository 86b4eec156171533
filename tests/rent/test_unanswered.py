"""The request for £950 on Mon 1 June goes unanswered. Modulr books it only if `when` is "after"."""

from contextlib import suppress

import pytest

from bacs import BacsError
from bacs.providers.http import ProviderError
from bacs.steps.monitor.watcher import watch
from tests.support.cli import RefusedError
from tests.support.operator import Operator
from tests.support.unanswered import submit_with_no_answer
from tests.support.world import World

ONCE = [("2026-06-01", 950_00)]
NEW_BANK = {"mandate_id": "G2", "replaces": "G1"}


@pytest.fixture
def due(world, operator):
    world.sim.modulr.honours_nonces = False
    operator.imports()
    world.at("2026-05-27 06:00").select()
    return world


@pytest.mark.parametrize(
    ("when", "status", "debits"), [("after", "collected", ONCE), ("before", "missed", [])]
)
def test_an_unanswered_request_is_not_called_missed_until_a_look_up_says_so(
    due, when, status, debits
):
    submit_with_no_answer(due, when)
    due.sim.faults.inject("503", "GET", times=None)
    with pytest.raises(ProviderError):
        due.at("2026-06-04 06:00").submit()
    watch(due.db, {})

    assert due.statuses() == ["scheduled"]
    alerts = {it.kind: it.message for it in due.alerts()}
    assert "missed" not in alerts
    assert "may be debited all the same" in alerts["unsent"]

    due.sim.faults.clear()
    due.run_until("2026-06-08")
    assert (due.statuses(), due.debits(), due.exceptions()) == ([status], debits, [])


@pytest.mark.parametrize(
    ("when", "status", "raised"),
    [("after", "collected", ["too_late_to_cancel"]), ("before", "cancelled", [])],
)
def test_nor_is_it_called_cancelled_if_it_is_withdrawn(due, when, status, raised):
    submit_with_no_answer(due, when)
    Operator(due).runs("mandates suspend G1")
    due.sim.faults.inject("503", "GET", times=None)
    with pytest.raises(ProviderError):
        due.at("2026-06-04 06:00").submit()
    assert due.statuses() == ["scheduled"]

    due.sim.faults.clear()
    due.run_until("2026-06-08")
    assert (due.statuses(), [it.kind for it in due.exceptions()]) == ([status], raised)


@pytest.mark.parametrize(
    ("is_suspended", "status", "debits"), [(False, "collected", ONCE), (True, "cancelled", [])]
)
def test_a_404_for_a_mandate_that_modulr_lists_settles_nothing(due, is_suspended, status, debits):
    submit_with_no_answer(due)
    if is_suspended:
        Operator(due).runs("mandates suspend G1")
    due.sim.faults.inject("404", "GET", "/collectionschedules", times=None)
    with pytest.raises(ProviderError, match="outcome of 1 more is unknown"):
        due.at("2026-05-27 10:00").submit()
    assert due.statuses() == ["scheduled"]

    due.sim.faults.clear()
    due.run_until("2026-06-08")
    assert (due.statuses(), due.debits(), due.exceptions()) == ([status], debits, [])


def test_a_404_for_a_mandate_that_modulr_does_not_list_rejects_it(world):
    world.mandate("G1", load=False)
    world.book["GONE"] = world.book["G1"] | {"mandate_id": "GONE"}
    world.import_book(["GONE"])
    world.sim.faults.inject("drop", "POST")

    world.at("2026-05-27 06:00").collect()

    assert world.statuses() == ["rejected"]


@pytest.mark.parametrize("stop", ["suspend", "cancel"])
@pytest.mark.parametrize(
    ("when", "status", "debits"), [("after", "collected", ONCE), ("before", "missed", [])]
)
def test_a_stop_after_its_last_date_does_not_withdraw_it(due, stop, when, status, debits):
    submit_with_no_answer(due, when)

    Operator(due.at("2026-06-08 09:00")).runs(f"mandates {stop} G1")

    due.run_until("2026-06-11")
    assert (due.statuses(), due.debits(), due.exceptions()) == ([status], debits, [])


@pytest.mark.parametrize(("day", "amended"), [("06-02", False), ("06-08", True)])
def test_a_stop_does_withdraw_one_that_could_still_be_sent(due, day, amended):
    submit_with_no_answer(due, "before")
    if amended:
        Operator(due).runs("collections amend 1 --date 2026-06-15")

    Operator(due.at(f"2026-{day} 05:00")).runs("mandates suspend G1")

    due.submit()
    due.run_until("2026-06-16")
    assert (due.statuses(), due.debits()) == (["cancelled"], [])


@pytest.mark.parametrize(
    ("steps", "warning"),
    [
        ([submit_with_no_answer], "may already have been debited"),
        ([World.submit], "may already have been debited"),
        ([World.submit, lambda it: it.at("2026-06-04 12:00").reconcile()], "was already debited"),
    ],
    ids=["unanswered", "no outcome yet", "collected"],
)
def test_a_skip_after_the_day_says_that_it_refunds_nothing(due, steps, warning):
    for step in steps:
        step(due)

    said = Operator(due.at("2026-06-08 09:00")).runs("mandates skip G1 --from 2026-06-01")

    assert f"£950.00 {warning} on Mon 1 Jun 2026. A skip does not refund it." in said


def test_nobody_is_told_to_pay_out_a_debit_that_may_be_an_unanswered_one(due):
    submit_with_no_answer(due)
    due.sim.faults.inject("503", "GET", "collectionschedules", times=None)

    due.at("2026-06-04 12:00").reconcile()

    (unmatched,) = (it for it in due.exceptions() if it.kind == "unmatched")
    assert "It may be collection 1" in unmatched.detail
    assert "Pay nothing out" in unmatched.detail
    due.sim.faults.clear()
    due.reconcile()
    assert (due.statuses(), due.exceptions()) == (["collected"], [])


@pytest.mark.parametrize(
    ("when", "statuses", "debits"),
    [("after", ["collected", "cancelled"], ONCE), ("before", ["cancelled", "missed"], [])],
)
def test_a_replacements_rent_is_not_called_missed_either(due, operator, when, statuses, debits):
    submit_with_no_answer(due, when)
    operator.imports(**NEW_BANK)
    due.sim.faults.inject("503", "GET", "collectionschedules", times=None)
    for time in ("05-27 11:00", "06-03 06:00"):
        with suppress(BacsError):
            due.at(f"2026-{time}").collect()
    watch(due.db, {})

    assert "missed" not in {it.kind for it in due.alerts()}

    due.sim.faults.clear()
    due.run_until("2026-06-08")
    assert due.statuses("G1") + due.statuses("G2") == statuses
    assert due.debits("G1") + due.debits("G2") == debits


def test_a_replacements_rent_is_not_released_if_the_old_mandate_took_it(due, operator):
    submit_with_no_answer(due)
    operator.imports(**NEW_BANK)
    due.select()
    due.at("2026-06-03 06:00").collect()

    with pytest.raises(RefusedError, match="Other debits now cover"):
        operator.runs("collections release G2-2026-06-01-1M --date 2026-06-17")


@pytest.mark.parametrize("amendment", ["--amount 590", "--date 2026-06-02"])
def test_a_late_stop_does_not_drop_one_that_was_amended(due, operator, amendment):
    submit_with_no_answer(due, "before")
    operator.runs(f"collections amend 1 {amendment}")

    Operator(due.at("2026-06-08 09:00")).runs("mandates suspend G1")

    due.run_until("2026-06-11")
    assert due.statuses() == ["missed"]


@pytest.mark.parametrize(("stop", "warns"), [("cancel", True), ("suspend", False)])
def test_cancelling_warns_that_no_alert_will_tell_of_its_being_missed(due, stop, warns):
    submit_with_no_answer(due, "before")

    said = Operator(due.at("2026-06-08 09:00")).runs(f"mandates {stop} G1")

    due.run_until("2026-06-11")
    watch(due.db, {})
    assert ("collection 1 will be missed and still owed" in said) == warns
    assert ("missed" in {it.kind for it in due.alerts()}) != warns


@pytest.mark.parametrize(("day", "raised"), [("06-01", ["too_late_to_cancel"]), ("06-02", [])])
def test_a_stop_after_the_debit_asks_for_no_refund(due, day, raised):
    submit_with_no_answer(due)

    Operator(due.at(f"2026-{day} 09:00")).runs("mandates cancel G1")

    due.submit()
    due.run_until("2026-06-11")
    assert (due.statuses(), [it.kind for it in due.exceptions()]) == (["collected"], raised)


def test_nor_does_a_replacement_after_it(due, operator):
    submit_with_no_answer(due)
    due.at("2026-06-08 09:00")

    operator.imports(**NEW_BANK)

    due.run_until("2026-06-11")
    assert (due.debits("G1") + due.debits("G2"), due.exceptions()) == (ONCE, [])


@pytest.mark.parametrize(
    ("replaced_at", "cancelled_at", "mandate_id"),
    [
        (None, "06-02 05:00", "G1"),
        ("05-27 10:00", "06-08 09:00", "G2"),
        ("06-08 09:00", "06-08 09:00", "G2"),
    ],
)
def test_cancelling_warns_of_one_that_is_withdrawn_too(
    due, operator, replaced_at, cancelled_at, mandate_id
):
    submit_with_no_answer(due, "before")
    if replaced_at:
        due.at(f"2026-{replaced_at}")
        operator.imports(**NEW_BANK)

    said = Operator(due.at(f"2026-{cancelled_at}")).runs(f"mandates cancel {mandate_id}")

    assert "Modulr has not yet said whether it took £950.00 for" in said
    assert "`bacs collections show 1`" in said


@pytest.mark.parametrize(("day", "warns"), [("06-01", False), ("06-02", True)])
def test_cancelling_warns_of_overdue_rent_that_was_never_sent(due, day, warns):
    said = Operator(due.at(f"2026-{day} 09:00")).runs("mandates cancel G1")

    assert ("£950.00 that fell due on Mon 1 Jun 2026 was never debited" in said) == warns


@pytest.mark.parametrize("day", ["05-29", "06-03"])
def test_a_person_is_told_if_it_is_taken_in_spite_of_a_new_frequency(due, operator, day):
    submit_with_no_answer(due)
    operator.runs("mandates amend G1 --from 2026-06-01 --frequency weekly --amount 220")
    due.select()

    due.at(f"2026-{day} 09:00").collect()

    due.run_until("2026-06-09")
    assert due.debits() == ONCE
    assert "too_late_to_cancel" in [it.kind for it in due.exceptions()]


@pytest.mark.parametrize("amended", [False, True])
def test_all_of_a_month_that_is_skipped_afterwards_is_to_be_refunded(due, operator, amended):
    submit_with_no_answer(due)
    if amended:
        operator.runs("collections amend 1 --amount 590")

    Operator(due.at("2026-06-02 09:00")).runs("mandates skip G1 --from 2026-06-01")

    due.run_until("2026-06-09")
    said = {it.kind: it.detail for it in due.exceptions()}
    assert operator.mismatches() == [
        ("rent_overlap", "06-01", "06-30", 590_00 if amended else 950_00)
    ]
    assert ("refund 1 --amount 360.00" in said.get("too_late_to_cancel", "")) == amended
    operator.obeys(said["rent_overlap"])
    assert operator.mismatches() == []


def test_a_late_suspension_does_not_hide_what_an_amendment_took_off(due, operator):
    due.submit()
    operator.runs("collections amend 1 --amount 590")

    Operator(due.at("2026-05-29 09:00")).runs("mandates suspend G1")
    due.submit()

    (exception,) = due.exceptions()
    assert "--amount 950.00" in exception.detail
    assert "amended to £590.00, so the debit is £360.00 too much" in exception.detail
