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
