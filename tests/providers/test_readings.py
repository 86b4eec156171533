"""Where Modulr's documents can be read in two ways, the pipeline is right under both."""

from contextlib import suppress
from datetime import date

import pytest

from bacs import BacsError
from bacs.core.reasons import unpaid_reason
from bacs.providers.http import ForbiddenError, RefusedError
from bacs.sandbox.simulator.modulr import reasons
from bacs.steps.mandates import changes
from tests.support.world import ACCOUNT, CLIENT, HOLDING

GUIDES_CLAIMS_PATH = "/direct-debit-service/indemnity-claims"
OTHER_READINGS = {
    "claims_path": GUIDES_CLAIMS_PATH,
    "default_sort_order": "desc",
    "mandates_sort_in_capitals": False,
    "reasons_as_in_table": False,
    "lists_pending_items": False,
    "lists_changes_at_once": False,
    "cancellation_status": "FAILED",
    "honours_nonces": False,
}
ONCE = [("2026-06-01", 950_00)]


@pytest.mark.parametrize("switches", [{}, OTHER_READINGS], ids=["first", "other"])
def test_a_month_with_no_webhooks_and_a_restore_comes_out_the_same(world, switches):
    modulr = world.sim.modulr
    vars(modulr).update(switches)
    world.sim.webhooks.drop_rate = 1
    world.bank_at_griffin()
    ids = world.mandates(5)
    modulr.bounce("G2", "ACCOUNT_CLOSED")
    modulr.bounce("G3", late=True)
    backup = world.back_up()
    world.sim.faults.inject("drop", "POST", about="G1", when="after")
    world.run_until("2026-05-27")
    world.restore(backup)
    world.at("2026-05-28 06:00").collect()
    changes.suspend(world.db, "G4", "ops")
    world.submit()

    world.run_until("2026-06-09")
    modulr.raise_claim([modulr.collections_of("G5")[0].id])
    world.run_until("2026-06-10")

    assert [world.debits(each) for each in ids] == [ONCE, ONCE, ONCE, [], ONCE]
    assert world.statuses() == ["collected", "failed", "clawback", "cancelled", "clawback"]
    assert world.mandate_status("G2") == "cancelled"
    assert world.sim.griffin.balance(HOLDING) + world.sim.griffin.balance(CLIENT) == 1900_00
    assert (modulr.balance(ACCOUNT), world.exceptions()) == (0, [])


def test_the_claims_path_that_works_is_remembered(sim, modulr):
    sim.modulr.claims_path = GUIDES_CLAIMS_PATH
    claim_id = sim.modulr.raise_unmatched_claim("G1", 10_00)
    assert [row["id"] for page in modulr.claims(ACCOUNT) for row in page] == [claim_id]
    sim.requests.clear()

    list(modulr.claims(ACCOUNT))

    assert sim.requests == {("GET", f"/modulr{GUIDES_CLAIMS_PATH}", 200): 1}


@pytest.mark.parametrize(
    ("fault", "path", "error"),
    [("404", "indemnity-claims", RefusedError), ("forbidden", GUIDES_CLAIMS_PATH, ForbiddenError)],
)
def test_claims_that_neither_path_will_list_are_an_error(sim, modulr, fault, path, error):
    sim.modulr.claims_path = GUIDES_CLAIMS_PATH
    sim.faults.inject(fault, path=path, times=None)

    with pytest.raises(error, match="indemnity-claims"):
        list(modulr.claims(ACCOUNT))


def test_lists_come_in_one_order_whatever_modulrs_default(sim, modulr):
    sim.modulr.default_sort_order = "desc"
    sim.modulr.add_mandate("G2", ACCOUNT)
    for day in (1, 2):
        modulr.create_schedule("G1", date(2026, 6, day), 1, key=f"k{day}", nonce=f"n{day}")

    assert [each.external_reference for each in modulr.schedules("G1")] == ["k1", "k2"]
    assert [row["id"] for row in next(modulr.mandates(ACCOUNT))] == ["G1", "G2"]
    item_ids = [item.item_id for item in modulr.items(ACCOUNT, "G1", date(2026, 6, 1))]
    assert item_ids == sorted(each.id for each in sim.modulr.collections)


@pytest.mark.parametrize("status", ["BLOCKED", "CLIENT_BLOCKED", "CLOSED"])
def test_the_balance_of_an_account_that_is_not_active_is_still_read(sim, modulr, status):
    sim.modulr.add_account(ACCOUNT, 950_00)
    sim.modulr.set_account_status(ACCOUNT, status)

    assert modulr.balance(ACCOUNT) == 950_00


@pytest.mark.parametrize("known", reasons.KNOWN.values(), ids=reasons.KNOWN)
def test_each_of_modulrs_labels_leads_to_its_code(known):
    for worded in (known, reasons.spelt_out(known)):
        reason = unpaid_reason(worded.words)
        assert reason.code == known.code
        assert (reason.mandate_becomes or "").upper() == (known.mandate_status or "")


@pytest.mark.parametrize("reason", ["NO_ACCOUNT", "ACCOUNT_CLOSED"])
def test_a_bounce_under_a_long_label_is_not_taken_for_our_cancellation(world, reason):
    world.sim.webhooks.drop_rate = 1
    world.mandate()
    world.sim.modulr.bounce("G1", reason)
    world.at("2026-05-27 06:00").collect()
    changes.suspend(world.db, "G1", "ops")
    world.sim.faults.inject("500", "POST", "cancel", times=None)
    with suppress(BacsError):
        world.submit()

    world.at("2026-06-02 12:00").reconcile()

    assert (world.statuses(), world.collection().reason_code) == (["failed"], reason)
