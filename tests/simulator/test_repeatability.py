"""A seed repeats, in whatever order a client's threads get their requests in."""

import threading

from bacs.sandbox.simulator import Simulator
from tests.simulator import clients
from tests.simulator.clients import ACCOUNT, london

MANDATES = [f"G{number}" for number in range(12)]


def history(http, mandates, seed=1):
    sim = Simulator(london("2026-06-01 09:00"), seed)
    sim.modulr.add_key(clients.KEY_ID, clients.SECRET)
    for mandate in MANDATES:
        sim.modulr.add_mandate(mandate, ACCOUNT)
    sim.modulr.unpaid_rate, sim.modulr.cancellation_status = 0.3, "FAILED"
    sim.faults.rate, sim.faults.kinds = 0.3, ["500", "503"]
    sim.faults.inject("html", times=None, share=0.2)
    sim.webhooks.drop_rate = sim.webhooks.duplicate_rate = sim.webhooks.delay_rate = 0.3
    with sim.serve(), clients.Receiver(sim) as receiver:
        threading.Thread(target=receiver.serve_forever, args=(0.005,), daemon=True).start()
        sim.webhooks.subscribe(receiver.url, "hook", "hook-secret")
        modulr = clients.ModulrClient(http, sim.modulr_url)
        answers = {
            each: [modulr.schedule(mandate=each).text for _ in range(3)] for each in mandates
        }
        for mandate in mandates:
            for schedule in sim.modulr.schedules_of(mandate)[:1]:
                answers[mandate].append(modulr.cancel(schedule.id).text)
        sim.advance_to(london("2026-06-12 09:00"))
        sim.webhooks.close()
        receiver.shutdown()
    deliveries = [(each.at, each.event) for each in receiver.deliveries]
    return answers, deliveries, sim.modulr.transactions(ACCOUNT)


def test_faults_ids_and_webhooks_depend_on_the_seed_and_not_on_the_order_of_requests(http):
    forwards = history(http, MANDATES)

    assert all(forwards)
    assert history(http, MANDATES[::-1]) == forwards
    assert history(http, MANDATES, seed=2) != forwards
