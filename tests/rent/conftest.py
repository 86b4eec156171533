import pytest

from tests.support.operator import Operator


@pytest.fixture
def operator(world):
    return Operator(world)
