import pytest

from tests.support.operator import Operator


@pytest.fixture
def operator(world):
    return Operator(world)


@pytest.fixture
def sent(operator):
    operator.imports()
    return operator.on("05-27")


@pytest.fixture
def _no_nonces(world):
    world.sim.modulr.honours_nonces = False


@pytest.fixture
def gap_filled(operator, world):
    """The day moves from the 10th to the 28th, and a one-off is added for 10 to 27 July."""
    operator.imports(start_date="2026-06-10")
    operator.on("06-12").imports(start_date="2026-06-10", collection_day=28)
    operator.backup = world.back_up()
    operator.obeys(world.exceptions()[0].detail)
    return operator
