import threading

import pytest

from bacs.sandbox.simulator import Simulator
from tests.simulator import clients


@pytest.fixture
def sim():
    """Monday 1 June 2026, so a collection on Thursday the 4th has its cut-off on Tuesday."""
    sim = Simulator(clients.london("2026-06-01 09:00"))
    sim.modulr.add_key(clients.KEY_ID, clients.SECRET)
    sim.modulr.add_mandate(clients.MANDATE, clients.ACCOUNT)
    sim.griffin.add_key("api-key", "signing-key", clients.GRIFFIN_PEM)
    sim.griffin.add_account("ba.holding")
    sim.griffin.add_account("ba.client")
    with sim.serve():
        yield sim


@pytest.fixture
def http():
    with clients.plain_http() as client:
        yield client


@pytest.fixture
def modulr(sim, http):
    return clients.ModulrClient(http, sim.modulr_url)


@pytest.fixture
def griffin(sim, http):
    return clients.GriffinClient(http, sim.griffin_url)


@pytest.fixture
def receiver(sim):
    with clients.Receiver(sim) as server:
        threading.Thread(target=server.serve_forever, args=(0.005,), daemon=True).start()
        sim.webhooks.subscribe(server.url, "hook", "hook-secret")
        yield server
        sim.webhooks.close()
        server.shutdown()
