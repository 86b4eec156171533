"""Set-ups and checks that the tests of money share."""

import re
import shlex

from tests.support.cli import run_bacs
from tests.support.world import ACCOUNT, CLIENT, HOLDING


def forward_at_once(world):
    """No hold and no reserve, so that the agent's account shows all that has been let go."""
    world.bank_at_griffin(hold_hours=0, reserve_minimum_pence=0, risk_factor=0)


def forwarded(world):
    return world.sim.griffin.balance(CLIENT)


def swept(world):
    return [it.pence for it in world.sim.modulr.payments if it.reference.startswith("SWP")]


def books_agree(world):
    books = world.balances()
    banks = world.sim.modulr.balance(ACCOUNT), world.sim.griffin.balance(HOLDING)
    return (books.get("modulr", 0), books.get("holding", 0)) == banks and not world.exceptions()


def kinds(rows):
    return sorted(it.kind for it in rows)


def item_of(world, mandate_id="G1"):
    """Modulr's id for the mandate's first debit."""
    return min(world.sim.modulr.collections_of(mandate_id), key=lambda it: it.date).id


def do_as_told(world, message, starts, **blanks):
    """Run the command in backticks that starts like this."""
    command = re.search(rf"`bacs ({starts}[^`]*)`", message)[1]
    return run_bacs(world, *(blanks.get(word, word) for word in shlex.split(command)))


def discard(world):
    (exception,) = (it for it in world.exceptions() if it.kind == "unconfirmed")
    do_as_told(world, exception.detail, "exceptions discard")
