"""£950 for Mon 1 June is amended in time, but the submitter next runs after its cut-off."""

import pytest

from bacs.steps import organisations
from tests.support.cli import RefusedError
from tests.support.operator import Operator
from tests.support.unanswered import submit_with_no_answer
from tests.support.unpaid import FIRST, alerts, arrears, live
from tests.support.world import ACCOUNT, ORGANISATION, World

LOWER = "collections amend 1 --amount 590"
PUT_OFF = "collections amend 1 --date 2026-06-22"
DATED = "mandates amend G1 --from 2026-06-01 --amount"


def amend_too_late(world, command, send=World.submit, *, bounces=True):
    organisations.change(world.db, ORGANISATION, retries=1)
    sam = Operator(world)
    sam.imports()
    world.at("2026-05-27 06:00").select()
    send(world)
    sam.runs(command)
    world.at("2026-05-29 06:00").collect()
    if bounces:
        world.sim.modulr.bounce("G1", "REFER_TO_PAYER")
    return sam


def close_the_exception(sam):
    (exception,) = sam.world.exceptions()
    sam.runs(f"exceptions close {exception.exception_id} --reason agreed")


@pytest.mark.parametrize("send", [World.submit, submit_with_no_answer])
@pytest.mark.parametrize(
    "command",
    [LOWER, f"{DATED} 590"],
)
def test_if_it_was_lowered_and_bounces_only_the_lower_sum_is_owed(world, command, send):
    sam = amend_too_late(world, command, send)

    live(world.at("2026-06-01 06:00"), 16)

    assert (world.debits(), arrears(world), world.exceptions()) == ([FIRST], [("G1", 590_00)], [])
    (alert,) = alerts(world, "unpaid")
    assert "£590.00 in all" in alert.message
    with pytest.raises(RefusedError, match=r"amended to £590\.00, and a retry cannot be for less"):
        sam.runs("collections retry 1")


def test_a_one_off_for_the_lower_sum_is_told_of_that_sum(world):
    sam = amend_too_late(world, LOWER)
    live(world.at("2026-06-01 06:00"), 3)

    said = sam.runs("collections add G1 --amount 590 --date 2026-06-22 --reference june")

    assert "£590.00 due on Mon 1 Jun 2026 is unpaid" in said


def test_all_of_it_is_owed_if_a_person_has_said_so(world):
    sam = amend_too_late(world, LOWER)
    close_the_exception(sam)

    live(world.at("2026-06-01 06:00"), 3)

    assert arrears(world) == [("G1", 950_00)]
    sam.runs("collections retry 1")
    live(world, 16)
    assert world.debits() == [FIRST, ("2026-06-08", 950_00)]


@pytest.mark.parametrize(("refund", "is_open", "owed"), [(360, False, 950_00), (100, True, 690_00)])
def test_what_was_refunded_is_owed_again_after_a_late_return(world, refund, is_open, owed):
    sam = amend_too_late(world, LOWER, bounces=False)
    world.sim.modulr.bounce("G1", late=True)
    live(world.at("2026-06-01 06:00"), 2)

    world.sim.modulr.pay_by_hand(ACCOUNT, refund * 100, "R1")
    sam.runs(f"funds refund 1 --amount {refund} --from modulr --reference R1")
    assert ("too_late_to_cancel" in [it.kind for it in world.exceptions()]) == is_open

    live(world, 9)
    assert arrears(world) == [("G1", owed)]


@pytest.mark.parametrize("amount", [590, 990])
@pytest.mark.parametrize("bounces", [False, True])
def test_nothing_is_amiss_once_the_rent_is_put_back(world, amount, bounces):
    sam = amend_too_late(world, f"{DATED} {amount}", bounces=bounces)

    sam.runs(f"{DATED} 950")

    live(world.at("2026-06-01 06:00"), 4)
    assert (arrears(world), world.exceptions()) == ([("G1", 950_00)] if bounces else [], [])


def test_a_rise_is_not_called_for_once_the_month_is_skipped(world):
    sam = amend_too_late(world, "collections amend 1 --amount 990")
    live(world.at("2026-06-01 06:00"), 4)

    sam.runs("mandates skip G1 --from 2026-06-01")

    live(world, 5)
    assert (arrears(world), world.exceptions()) == ([], [])


@pytest.mark.parametrize(
    ("amount", "bounces", "words"),
    [(590, False, "£360.00 too much"), (990, True, "£40.00 too little")],
)
def test_a_later_suspension_does_not_erase_the_difference(world, amount, bounces, words):
    sam = amend_too_late(world, f"collections amend 1 --amount {amount}", bounces=bounces)

    sam.runs("mandates suspend G1")
    live(world.at("2026-06-01 06:00"), 4)
    sam.runs("mandates resume G1")

    live(world, 5)
    (exception,) = world.exceptions()
    assert words in exception.detail


@pytest.mark.parametrize("amendment", [LOWER, PUT_OFF])
@pytest.mark.parametrize("stop", ["skip G1 --from 2026-06-01", "cancel G1"])
def test_closing_its_exception_does_not_silence_a_later_stop(world, amendment, stop):
    sam = amend_too_late(world, amendment, bounces=False)
    close_the_exception(sam)

    sam.runs(f"mandates {stop}")
    world.submit()

    (exception,) = world.exceptions()
    assert "refund 1 --amount 950.00" in exception.detail


def test_a_debit_that_was_let_stand_is_all_too_much_once_it_is_skipped(world):
    sam = amend_too_late(world, LOWER, bounces=False)
    close_the_exception(sam)

    sam.on("06-02").runs("mandates skip G1 --from 2026-06-01")

    assert sam.mismatches() == [("rent_overlap", "06-01", "06-30", 950_00)]


def test_if_it_was_raised_a_bounce_does_not_close_the_call_for_the_rest(world):
    amend_too_late(world, "collections amend 1 --amount 990")

    live(world.at("2026-06-01 06:00"), 4)

    (exception,) = world.exceptions()
    assert "£40.00 too little" in exception.detail
    assert arrears(world) == [("G1", 950_00)]


def test_if_it_was_put_off_it_is_retried_only_when_a_person_asks(world):
    sam = amend_too_late(world, PUT_OFF)
    close_the_exception(sam)

    live(world.at("2026-06-01 06:00"), 17)
    assert world.debits() == [FIRST]

    sam.runs("collections retry 1")
    live(world, 23)
    assert world.debits() == [FIRST, ("2026-06-22", 950_00)]
