import pytest

from bacs.providers.modulr import Modulr
from bacs.sandbox.simulator import Simulator
from tests.support.world import ACCOUNT, MODULR_KEY, instant


@pytest.fixture
def sim():
    """Wed 27 May 2026, so a debit on Mon 1 June has its cut-off tomorrow."""
    sim = Simulator(instant("2026-05-27 06:00"))
    sim.modulr.add_key(*MODULR_KEY)
    sim.modulr.add_mandate("G1", ACCOUNT)
    with sim.serve():
        yield sim


@pytest.fixture
def modulr(sim):
    with Modulr(
        sim.modulr_url, *MODULR_KEY, requests_per_second=None, timeout=2, limit_window=5
    ) as client:
        yield client
