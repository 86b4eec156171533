"""What the tests of changes through faults share."""

from contextlib import suppress

import pytest

from bacs import BacsError

AMEND = "collections amend 1 --amount 590"


def ends_with(operator, debits, exceptions=()):
    with suppress(BacsError):
        operator.world.submit()
    operator.world.run_until("2026-06-09")
    assert operator.debits() == debits
    paid = [it for it in operator.world.collections() if it.status == "collected"]
    assert sorted((f"{it.collection_date:%m-%d}", it.amount_pence) for it in paid) == debits
    assert [it.kind for it in operator.world.exceptions()] == list(exceptions)


def lose_the_answer_to_a_cancellation(world):
    def fall_silent(method, path, when):
        if (method, when) == ("POST", "after"):
            world.sim.faults.inject("503", when="after", times=None)

    world.sim.faults.on_request = fall_silent
    with pytest.raises(BacsError):
        world.collect()
    world.sim.faults.clear()
