import pytest

from tests.page.visitor import visiting


@pytest.fixture
def visitor(world):
    """An operator who may edit, on the world's database."""
    with visiting(lambda: world.engine) as visitor:
        yield visitor
