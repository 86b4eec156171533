import pytest

from tests.simulation.driver import Simulation
from tests.support.world import open_world


@pytest.mark.parametrize(("seed", "start"), [(1, "2026-11-16 05:00"), (2, "2027-02-08 05:00")])
def test_the_promise_holds_through_months_of_faults(postgres, database_url, tmp_path, seed, start):
    with open_world(postgres, database_url, tmp_path, start, seed) as world:
        simulation = Simulation(world, seed, mandates=60)
        tally = simulation.run(days=70)
    assert tally["instalments"] > 300
    for mishap in ("restore", "Airflow down", "Modulr down", "connection killed", "backfill"):
        assert simulation.happened[mishap], mishap
