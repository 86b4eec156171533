import os

import pytest

from bacs.core.ledger import Account
from bacs.steps.funds import bookkeeping
from tests.support.books import item_of
from tests.support.world import ACCOUNT, CLIENT, HOLDING, ORGANISATION, open_world


@pytest.fixture(scope="package")
def shared_june(postgres, tmp_path_factory):
    """A month in which everything happens to one agent, beside another. Tests only read it."""
    url = postgres.create_database("statements", "migrated")
    with open_world(postgres, url, tmp_path_factory.mktemp("june")) as world:
        _live_through(world)
        del os.environ["BACS_NOW"]
        yield world
    postgres.drop_database("statements")


@pytest.fixture
def june(shared_june, monkeypatch):
    """Its clock is set for one test at a time, as other folders' tests may come in between."""
    monkeypatch.setenv("BACS_NOW", shared_june.sim.now.isoformat())
    return shared_june


def _live_through(world):
    modulr, griffin = world.sim.modulr, world.sim.griffin
    world.bank_at_griffin(payment_limit_pence=2000_00)
    world.add_organisation("abbey", "A200")
    world.bank_at_griffin("abbey", "ba.abbey-holding", "ba.abbey-client")
    world.mandate("G1", payer_name='=Zoë "Z", O\'Neil <b>', reference="007")
    world.mandate("G2", amount="1200.55")
    world.mandate("G3", amount="700")
    world.mandate("G4", amount="800")
    world.mandate("G5", amount="3000", start_date="2026-06-10")
    world.mandate("G6", amount="400", start_date="2026-06-10")
    world.mandate("OTHER", organisation="abbey", payer_name="Abbey's tenant", amount="999")
    modulr.bounce("G3")
    modulr.bounce("G6", late=True)
    world.run_until("2026-06-04")
    # Abbey's goes first.
    griffin.next_submissions("slow", "returned")
    world.run_until("2026-06-09")

    modulr.raise_claim([item_of(world, "G2")], pence=200_00)
    dropped = modulr.raise_claim([item_of(world, "G4")])
    world.run_until("2026-06-12")
    modulr.cancel_claim(dropped)
    late_rent = world.collection("G5").collection_id
    modulr.pay_by_hand(ACCOUNT, 50_00, "REFUND 1")
    bookkeeping.record_refund(world.db, late_rent, 50_00, Account.MODULR, "REFUND 1", "sam")
    griffin.pay_by_hand(HOLDING, 120_00, "URGENT/1", to=CLIENT)
    # The first was mistyped.
    for pence in (210_00, 120_00):
        bookkeeping.record_paid_by_hand(
            world.db, ORGANISATION, pence, Account.HOLDING, "URGENT/1", "sam"
        )
        if pence == 210_00:
            bookkeeping.undo(world.db, ORGANISATION, "URGENT/1", "sam")
    world.run_until("2026-06-18")
