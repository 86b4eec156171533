"""£950 for Mon 1 June is amended in time, but the submitter next runs after its cut-off."""

import pytest

from bacs.steps import organisations
from tests.support.cli import RefusedError
from tests.support.operator import Operator
from tests.support.unanswered import submit_with_no_answer
from tests.support.unpaid import FIRST, RETRY, alerts, arrears, live
from tests.support.world import ORGANISATION, World


def amend_too_late(world, command, send=World.submit):
    organisations.change(world.db, ORGANISATION, retries=1)
    sam = Operator(world)
    sam.imports()
    world.at("2026-05-27 06:00").select()
    send(world)
    sam.runs(command)
    world.at("2026-05-29 06:00").collect()
    world.sim.modulr.bounce("G1", "REFER_TO_PAYER")
    return sam


@pytest.mark.parametrize("send", [World.submit, submit_with_no_answer])
@pytest.mark.parametrize(
    "command",
    ["collections amend 1 --amount 590", "mandates amend G1 --from 2026-06-01 --amount 590"],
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
    sam = amend_too_late(world, "collections amend 1 --amount 590")
    live(world.at("2026-06-01 06:00"), 3)

    said = sam.runs("collections add G1 --amount 590 --date 2026-06-22 --reference june")

    assert "£590.00 due on Mon 1 Jun 2026 is unpaid" in said


def test_all_of_it_is_owed_if_a_person_has_said_so(world):
    sam = amend_too_late(world, "collections amend 1 --amount 590")
    (exception,) = world.exceptions()
    sam.runs(f"exceptions close {exception.exception_id} --reason 'July is less instead'")

    live(world.at("2026-06-01 06:00"), 3)
    assert arrears(world) == [("G1", 950_00)]
    live(world, 16)
    assert world.debits() == [FIRST, RETRY]


def test_if_it_was_raised_a_bounce_does_not_close_the_call_for_the_rest(world):
    amend_too_late(world, "collections amend 1 --amount 990")

    live(world.at("2026-06-01 06:00"), 4)

    (exception,) = world.exceptions()
    assert "£40.00 too little" in exception.detail
    assert arrears(world) == [("G1", 950_00)]


def test_if_it_was_put_off_it_is_retried_only_when_a_person_asks(world):
    sam = amend_too_late(world, "collections amend 1 --date 2026-06-22")

    live(world.at("2026-06-01 06:00"), 17)
    assert world.debits() == [FIRST]

    sam.runs("collections retry 1")
    live(world, 23)
    assert world.debits() == [FIRST, ("2026-06-22", 950_00)]
