import pytest

from tests.page.visitor import Dags, visiting


@pytest.fixture
def visitor(world):
    """An operator who may edit, on the world's database."""
    with visiting(lambda: world.engine, Dags(world.db.now())) as visitor:
        yield visitor
