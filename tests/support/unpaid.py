"""A tenant whose rent comes back unpaid."""

from bacs.steps import organisations
from bacs.steps.monitor.watcher import watch
from tests.support.world import ACCOUNT, ORGANISATION

REPRESENT = "/modulr/collection/{collectionId}/represent"
FIRST, RETRY, SECOND_RETRY = (("2026-06-" + day, 950_00) for day in ("01", "11", "23"))


def bounce(world, retries=1, times=1, reason="REFER_TO_PAYER", **columns):
    """£950 due on Mon 1 June is seen to be unpaid at noon on Tue 2 June. Returns its id.

    An automatic retry is asked for on Tue 9 June, and debited on Thu 11 June.
    """
    organisations.change(world.db, ORGANISATION, retries=retries)
    world.mandate(**columns)
    for _ in range(times):
        world.sim.modulr.bounce("G1", reason)
    world.at("2026-05-27 06:00").collect()
    world.at("2026-06-01 12:00").reconcile()
    world.at("2026-06-02 12:00").reconcile()
    return world.collections("G1")[0].collection_id


def claimed(world, reason="NO_ADVANCE_NOTICE"):
    """£950 is paid on Mon 1 June, and claimed back on Thu 4 June. Returns the claim's id."""
    if not world.value("SELECT count(*) FROM mandates"):
        world.mandate()
    world.at("2026-05-27 06:00").collect()
    world.at("2026-06-04 12:00").reconcile()
    claim_id = world.sim.modulr.raise_claim([world.sim.modulr.collections_of("G1")[0].id], reason)
    world.reconcile()
    return claim_id


def alerts(world, kind):
    watch(world.db, {})
    return [it for it in world.alerts() if it.kind == kind]


def live(world, until, submit_at="06:00"):
    """Submit and reconcile on each weekday of June after today, up to that day of the month."""
    for day in (world.today.replace(day=n) for n in range(world.today.day + 1, until + 1)):
        if day.weekday() < 5:
            world.at(f"{day} {submit_at}").collect()
            world.at(f"{day} 12:00").reconcile()


def arrears(world):
    return [tuple(it) for it in world.sql("SELECT mandate_id, amount_pence FROM reporting.arrears")]


def calls(world):
    return world.requests("POST", REPRESENT)


def assert_collected_once(world):
    assert world.statuses("G1")[0] == "collected"
    assert (arrears(world), world.exceptions()) == ([], [])
    assert world.balances()["modulr"] == world.sim.modulr.balance(ACCOUNT) == 950_00
