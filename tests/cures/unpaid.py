"""The cures of what unpaid rent can raise."""

from functools import partial

from bacs.steps.unpaid import deciding
from tests.cures.cure import ByItself, Command, alert, exception
from tests.support.unpaid import bounce, claimed, live
from tests.support.world import ACCOUNT

SAYS = ["Payer G1", "£950.00"]


@alert("unpaid")
def it_is_retried_by_hand(world):
    bounce(world, retries=0)
    return Command("bacs collections retry", says=SAYS, then=partial(live, world, 10))


@alert("unpaid")
def it_is_retried_by_itself(world):
    bounce(world)
    return ByItself(partial(live, world, 15), says=[*SAYS, "Thu 11 Jun"])


@alert("unpaid", "retry_failed")
def it_is_paid_by_transfer(world):
    world.sim.modulr.representable_lapses = True
    bounce(world)
    live(world, 4)
    return Command("bacs collections settle", says=SAYS)


@alert("retries_held")
def a_restore_lost_nothing(world):
    bounce(world)
    world.restore(world.back_up())

    def it_is_collected():
        live(world, 15)
        assert world.statuses() == ["collected"]

    return Command("bacs collections resume-retries", says=SAYS, then=it_is_collected)


@exception("paid_twice")
def a_transfer_that_came_after_the_retrys_cut_off_is_refunded(world):
    number = bounce(world)
    live(world, 10)
    assert "too late to cancel" in deciding.settle(world.db, number, "paid-elsewhere", "sam")
    live(world, 16)
    return Command(
        "bacs funds refund",
        says=SAYS,
        first=partial(world.sim.modulr.pay_by_hand, ACCOUNT, 950_00, "R1"),
        fill={"REFERENCE": "R1"},
        then=world.reconcile,
    )


@alert("claim")
def a_claim_is_challenged_and_won(world):
    claim_id = claimed(world)

    def the_bank_gives_way():
        world.sim.modulr.cancel_claim(claim_id)
        world.reconcile()

    return Command("bacs claims evidence", says=[*SAYS, "Tue 16 Jun"], then=the_bank_gives_way)


@alert("claim")
def a_claim_is_let_stand(world):
    claim_id = claimed(world)

    def it_is_settled():
        world.sim.modulr.settle_claim(claim_id)
        world.reconcile()

    return Command("bacs alerts acknowledge", says=SAYS, then=it_is_settled)
