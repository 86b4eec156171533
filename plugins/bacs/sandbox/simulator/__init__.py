"""Modulr, Griffin and GOV.UK, simulated over real HTTP on a clock that the caller moves.

It shares no date, money or signing code with the pipeline, so that a mistake in one is caught by
the other instead of being repeated there.
"""

from bacs.sandbox.simulator.app import Exchange
from bacs.sandbox.simulator.faults import Faults
from bacs.sandbox.simulator.govuk import GovUk
from bacs.sandbox.simulator.griffin.bank import Griffin
from bacs.sandbox.simulator.griffin.books import GriffinAccount, GriffinPayment, Submission
from bacs.sandbox.simulator.modulr.books import (
    Claim,
    Collection,
    DirectCredit,
    Mandate,
    Payment,
    Schedule,
    Transaction,
)
from bacs.sandbox.simulator.modulr.provider import Modulr
from bacs.sandbox.simulator.simulator import Simulator
from bacs.sandbox.simulator.webhooks import Webhooks

__all__ = [
    "Claim",
    "Collection",
    "DirectCredit",
    "Exchange",
    "Faults",
    "GovUk",
    "Griffin",
    "GriffinAccount",
    "GriffinPayment",
    "Mandate",
    "Modulr",
    "Payment",
    "Schedule",
    "Simulator",
    "Submission",
    "Transaction",
    "Webhooks",
]
