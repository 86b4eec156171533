"""Mandates that replace one another, through lost answers and restores."""

import pytest

from bacs import BacsError
from tests.rent.faults import lose_the_answer_to_a_cancellation

pytestmark = pytest.mark.usefixtures("_no_nonces")

REPLACEMENT = {"mandate_id": "G2", "reference": "FLAT2", "replaces": "G1"}


def hand_june_back(operator, **columns):
    operator.imports(**REPLACEMENT, start_date="2026-07-01", **columns)


def test_rent_that_went_with_a_cancelled_mandate_is_a_gap_though_we_heard_of_it_first(sent, world):
    with world.modulr() as modulr:
        modulr.cancel_schedule(world.sim.modulr.schedules[0].id)
    world.at("2026-05-28 12:00").reconcile()
    world.sim.modulr.set_mandate_status("G1", "CANCELLED")
    world.at("2026-05-29 12:00").reconcile()

    sent.imports(mandate_id="G2", start_date="2026-07-01", replaces="G1")

    assert sent.mismatches() == [("rent_gap", "06-01", "06-30", 936_99)]


def test_rent_that_is_found_to_be_cancelled_only_after_its_date_is_a_gap(sent, world):
    world.sim.webhooks.drop_rate = 1
    world.sim.modulr.set_mandate_status("G1", "CANCELLED")
    world.at("2026-06-05 09:00")
    sent.imports(mandate_id="G2", start_date="2026-07-01", replaces="G1")

    world.reconcile()

    assert sent.mismatches() == [("rent_gap", "06-01", "06-30", 936_99)]


@pytest.mark.parametrize("mandates", [2, 3])
def test_a_replacement_waits_for_a_cancellation_anywhere_in_its_chain(sent, world, mandates):
    for n in range(2, mandates + 1):
        sent.imports(mandate_id=f"G{n}", reference=f"FLAT{n}", replaces=f"G{n - 1}")
    world.sim.faults.inject("503", "POST", path="cancel", times=None)

    with pytest.raises(BacsError):
        world.collect()

    assert [it.mandate_id for it in world.sim.modulr.schedules] == ["G1"]


def test_a_mandate_that_gets_its_rent_back_waits_for_its_replacement_to_let_go(operator, world):
    operator.imports()
    operator.imports(**REPLACEMENT)
    hand_june_back(operator.on("05-27"))
    world.sim.faults.inject("503", "POST", path="cancel", times=None)

    with pytest.raises(BacsError):
        world.collect()

    assert [it.mandate_id for it in world.sim.modulr.schedules] == ["G2"]


def test_rent_that_is_handed_back_does_not_wait_on_a_pending_replacement(operator, world):
    operator.imports()
    operator.imports(**REPLACEMENT)
    world.sim.faults.inject("503", "POST", times=None)
    with pytest.raises(BacsError):
        operator.on("05-27")
    world.sim.faults.clear()
    world.sim.modulr.set_mandate_status("G2", "SUBMITTED")

    hand_june_back(operator, status="pending")

    assert (operator.on("06-01").debits(), operator.debits("G2")) == ([("06-01", 950_00)], [])


def test_rent_that_is_handed_back_outlasts_another_change_during_the_doubt(operator, world):
    operator.imports()
    operator.imports(**REPLACEMENT)
    hand_june_back(operator.on("05-27"))
    lose_the_answer_to_a_cancellation(world)
    world.at("2026-05-29 05:00")

    operator.runs("mandates amend G2 --from 2026-09-01 --amount 960")

    world.at("2026-05-29 06:00").collect()
    assert (operator.debits(), operator.debits("G2")) == ([("06-02", 950_00)], [])


def test_a_replacement_after_a_restore_finds_what_the_old_mandate_was_sent(operator, world):
    world.sim.modulr.lists_pending_items = False
    operator.imports()
    backup = world.back_up()
    operator.on("05-27").world.restore(backup)
    operator.imports(**REPLACEMENT)

    world.at("2026-05-28 13:00").reconcile()
    world.collect()

    assert (operator.debits(), operator.debits("G2")) == ([], [("06-01", 950_00)])


def test_an_instalment_that_the_old_mandate_has_paid_can_be_dropped(sent, world):
    sent.imports(**REPLACEMENT)
    sent.runs("collections amend G2-2026-06-01-1M --amount 900 --date 2026-06-10")
    world.at("2026-05-29 06:00").collect()
    (overlap,) = (it for it in world.exceptions() if it.kind == "rent_overlap")

    sent.obeys(overlap.detail)

    sent.runs("mandates amend G2 --from 2026-06-01 --amount 960")
    sent.on("07-01")
    assert (sent.debits(), sent.debits("G2")) == ([("06-01", 950_00)], [("07-01", 960_00)])
    assert sent.mismatches() == []


def test_the_first_rent_is_a_gap_if_its_replacement_comes_after_the_cut_off(operator, world):
    operator.imports()
    world.at("2026-05-29 06:00").collect()
    world.at("2026-05-29 11:30")

    operator.imports(**REPLACEMENT)

    world.submit()
    assert operator.debits() == []
    assert operator.mismatches() == [("rent_gap", "06-01", "06-30", 950_00)]


def test_a_replacement_that_the_previous_system_collected_on_leaves_no_gap(operator):
    operator.imports({"start_date": "2025-01-01"}, REPLACEMENT | {"start_date": "2026-02-01"})

    assert operator.mismatches() == []
    operator.runs("mandates amend G2 --from 2026-09-01 --amount 960")
    assert (operator.plan("06-30", "G2"), operator.mismatches()) == ([("06-01", 950_00)], [])


def test_after_a_restore_the_old_mandates_outliving_item_is_cancelled(operator, world):
    world.sim.modulr.cancels_items_with_schedule = False
    operator.imports()
    backup = world.back_up()
    operator.on("05-27").imports(**REPLACEMENT)
    lose_the_answer_to_a_cancellation(world)
    world.restore(backup)
    operator.imports(**REPLACEMENT)

    world.collect()

    world.run_until("2026-06-02")
    assert (operator.debits(), operator.debits("G2")) == ([], [("06-01", 950_00)])
