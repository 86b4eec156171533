import httpx
import pytest

from bacs.sandbox.simulator import Simulator
from tests.simulator.clients import london

CREATE = "/modulr/mandates/{mandateId}/collectionschedules"


@pytest.mark.parametrize(("when", "booked"), [("before", 0), ("after", 1)])
@pytest.mark.parametrize(
    ("kind", "status"),
    [("500", 500), ("503", 503), ("403", 403), ("429", 429), ("html", 200), ("html502", 502)],
)
def test_a_retry_gets_the_real_answer_and_one_schedule(sim, modulr, kind, status, when, booked):
    sim.faults.inject(kind, when=when)

    assert modulr.schedule(nonce="a").status_code == status
    assert len(sim.modulr.schedules) == booked
    retried = modulr.schedule(nonce="a", retry=True).json()
    assert [each.id for each in sim.modulr.schedules] == [retried["id"]]


@pytest.mark.parametrize(("when", "booked"), [("before", 0), ("after", 1)])
def test_a_drop_closes_the_connection_unanswered(sim, modulr, when, booked):
    sim.faults.inject("drop", when=when)

    with pytest.raises(httpx.RemoteProtocolError, match="without sending a response"):
        modulr.schedule()
    assert len(sim.modulr.schedules) == booked


def test_a_timeout_outlasts_the_client(sim, modulr):
    sim.faults.inject("timeout", when="after")

    with pytest.raises(httpx.ReadTimeout):
        modulr.schedule(nonce="a", timeout=0.2)
    retried = modulr.schedule(nonce="a", retry=True).json()
    assert [each.id for each in sim.modulr.schedules] == [retried["id"]]


@pytest.mark.parametrize(("when", "status"), [("before", 504), ("after", 200)])
def test_a_patient_client_is_answered_in_the_end(sim, modulr, when, status):
    sim.faults.hang_seconds = 0.05
    sim.faults.inject("timeout", when=when)

    assert modulr.schedule().status_code == status


def test_a_fault_strikes_only_what_it_matches_and_as_often_as_asked(sim, modulr):
    sim.faults.inject("503", "POST", r"/G\d/collectionschedules$", times=2)
    sim.faults.inject("500", path="/payments", times=None)

    assert modulr.get("/mandates").status_code == 200
    assert [modulr.schedule().status_code for _ in range(3)] == [503, 503, 200]
    assert [modulr.get("/payments", ids="P").status_code for _ in range(3)] == [500] * 3
    sim.faults.clear()
    assert modulr.get("/payments", ids="P").status_code == 200
    assert (sim.requests["POST", CREATE, 503], sim.requests["POST", CREATE, 200]) == (2, 1)


def test_random_faults_come_before_and_after_and_spare_govuk(sim, modulr, http):
    sim.faults.rate, sim.faults.kinds = 1.0, ["503"]

    assert {modulr.schedule().status_code for _ in range(30)} == {503}
    assert 5 < len(sim.modulr.schedules) < 25
    assert http.get(f"{sim.govuk_url}/bank-holidays.json").status_code == 200


def test_the_callback_can_move_the_clock_in_mid_request(sim, modulr):
    steps = []

    def cross_the_cut_off(method, path, when):
        steps.append((method, path, when))
        sim.advance_to(london("2026-06-02 15:30"))

    sim.faults.on_request = cross_the_cut_off

    assert modulr.schedule().status_code == 400
    path = "/modulr/mandates/G1/collectionschedules"
    assert steps == [("POST", path, "before"), ("POST", path, "after")]


def test_a_crash_is_not_mistaken_for_an_injected_500(http):
    sim = Simulator(london("2026-06-01 09:00"))
    sim.faults.on_request = lambda *request: 1 / 0

    with pytest.raises(ZeroDivisionError), sim.serve():
        http.get(f"{sim.govuk_url}/bank-holidays.json")


def test_exchanges_are_recorded_on_request_and_without_faults(sim, modulr):
    modulr.schedule()
    sim.record_exchanges()
    sim.faults.inject("500", when="after")
    modulr.schedule()
    created = modulr.schedule().json()

    [exchange] = sim.exchanges
    assert (exchange.provider, exchange.path) == ("modulr", "/mandates/G1/collectionschedules")
    assert (exchange.request["frequency"], exchange.reply) == ("ONCE", created)


def test_a_lasting_fault_can_be_about_one_mandate_or_account(sim, modulr):
    sim.modulr.add_mandate("G10", "A10")
    sim.faults.inject("forbidden", times=None, about=["G1", "A1"])

    assert modulr.schedule(mandate="G1").status_code == 403
    assert modulr.get("/collectionschedules", mandateId="G1").status_code == 403
    assert modulr.pay(sim.griffin.account("ba.holding"), 1).status_code == 403
    assert modulr.schedule(mandate="G10").status_code == 200
    assert modulr.get("/accounts/A10").status_code == 200
