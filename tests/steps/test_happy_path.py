from tests.support.world import ACCOUNT, CLIENT, CREATE_SCHEDULE, HOLDING, LIST_SCHEDULES


def test_rent_travels_from_the_payer_to_the_agent(world):
    world.bank_at_griffin()
    world.mandates(3)
    world.sim.modulr.bounce("G3")

    world.run_until("2026-06-08")

    *paid, unpaid = world.collections()
    assert {(c.status, c.funds_status) for c in paid} == {
        ("collected", "forwarded"),
        ("collected", "held"),
    }
    assert (unpaid.status, unpaid.reason_code) == ("failed", "REFER_TO_PAYER")
    assert world.exceptions() == []
    assert world.balances() == {"holding": 500_00, "agent": -500_00}
    assert world.sim.modulr.balance(ACCOUNT) == 0
    assert world.sim.griffin.balance(HOLDING) == 500_00
    assert world.sim.griffin.balance(CLIENT) == 1400_00


def test_only_a_mandates_first_collection_needs_a_look_up(world):
    world.mandates(5)
    world.run_until("2026-06-25")
    assert world.requests("GET", LIST_SCHEDULES) == world.requests("POST", CREATE_SCHEDULE) == 5

    summary = world.at("2026-06-26 06:00").collect()

    assert str(summary) == "5 submitted, £4,750.00, for Wed 1 Jul 2026"
    assert world.requests("GET", LIST_SCHEDULES) == 5
    assert world.requests("POST", CREATE_SCHEDULE) == 10
