from datetime import timedelta

from tests.simulator.clients import ACCOUNT, MANDATE, authorization


def cancel_mandates(sim, count):
    for number in range(count):
        sim.modulr.add_mandate(f"M{number:02d}", ACCOUNT)
        sim.modulr.set_mandate_status(f"M{number:02d}", "CANCELLED")


def test_deliveries_are_signed_and_share_a_connection(sim, receiver):
    cancel_mandates(sim, 2)

    first, second = receiver.deliveries
    date, nonce = first.headers["Date"], first.headers["x-mod-nonce"]
    signed = authorization("hook", "hook-secret", "sha512", date, nonce)
    assert first.headers["Authorization"] == signed
    assert first.port == second.port
    assert sim.webhooks.acknowledged == {first.event["EventId"], second.event["EventId"]}


def test_a_closed_idle_connection_costs_no_retry(sim, receiver):
    receiver.hangs_up = True

    cancel_mandates(sim, 3)

    assert len(sim.webhooks.acknowledged) == len(receiver.deliveries) == 3


def test_five_retries_and_then_the_event_is_dropped(sim, receiver):
    receiver.status, start = 503, sim.now
    sim.modulr.set_mandate_status(MANDATE, "CANCELLED")
    sim.advance_to(start + timedelta(days=3))

    minutes = [(each.at - start) // timedelta(minutes=1) for each in receiver.deliveries]
    assert minutes == [0, 1, 5, 25, 125, 625]
    assert sim.webhooks.acknowledged == set()


def test_retries_stop_once_acknowledged(sim, receiver):
    receiver.status = 503
    sim.modulr.set_mandate_status(MANDATE, "CANCELLED")
    receiver.status = 200
    sim.advance_to(sim.now + timedelta(days=1))

    first, second = receiver.events("DDMANDATE")
    assert first == second
    assert sim.webhooks.acknowledged == {first["EventId"]}


def test_a_dropped_event_never_comes(sim, receiver):
    sim.webhooks.drop_rate = 1
    cancel_mandates(sim, 3)
    sim.advance_to(sim.now + timedelta(days=1))

    assert receiver.deliveries == []


def test_a_duplicate_differs_only_in_its_event_id(sim, receiver):
    sim.webhooks.duplicate_rate = 1
    cancel_mandates(sim, 1)

    first, second = receiver.events("DDMANDATE")
    assert first.pop("EventId") != second.pop("EventId")
    assert first == second


def test_delayed_events_all_come_but_out_of_order(sim, receiver):
    sim.webhooks.delay_rate = 0.5
    cancel_mandates(sim, 20)
    sim.advance_to(sim.now + sim.webhooks.longest_delay)

    order = [each["MandateId"] for each in receiver.events("DDMANDATE")]
    assert order != sorted(order) == [f"M{number:02d}" for number in range(20)]


def test_any_payload_can_be_forged(sim, receiver):
    assert sim.webhooks.forge({"EventName": "PAYIN", "Amount": "lots"}) == 204
    assert receiver.events("PAYIN") == [{"EventName": "PAYIN", "Amount": "lots"}]
