"""The four letting agents, and what the simulation itself did to their accounts."""

from dataclasses import dataclass

from tests.support.mail import BY_EMAIL
from tests.support.world import ACCOUNT, CLIENT, HOLDING, ORGANISATION

# The agent who has the pipeline mail notices and retry bounces.
MAILER, NOTICE_DAYS = "post-lets", 10
# No other agent's rent comes near this, unless it is a mistake.
APPROVE_ABOVE = 50_000_00


@dataclass
class Agent:
    name: str
    account: str
    holding: str | None = None
    client: str | None = None
    # Money in the collection account that is not rent: credits and interest, less fees.
    other_pence: int = 0
    # The part of that which the operator has yet to record.
    unrecorded_pence: int = 0
    # Rent that left the collection account by hand, for a payer or for the agent.
    paid_by_hand_pence: int = 0


def set_up_agents(world, mandates, retries):
    """One has a low payment limit. One has a previous system, and does not bank at Griffin."""
    quay = Agent(ORGANISATION, ACCOUNT, HOLDING, CLIENT)
    mill = Agent("mill-homes", "A200", "ba.mill-holding", "ba.mill-client")
    legacy = Agent("legacy-lets", "A300")
    for agent in (mill, legacy):
        world.add_organisation(agent.name, agent.account, approve_above_pence=APPROVE_ABOVE)
    mailer = Agent(MAILER, "A400", "ba.post-holding", "ba.post-client")
    settings = {"notice_days": NOTICE_DAYS, "retries": retries}
    world.add_organisation(mailer.name, mailer.account, **BY_EMAIL, **settings)
    world.bank_at_griffin(mailer.name, mailer.holding, mailer.client)
    world.bank_at_griffin()
    limit = max(2000_00, mandates * 120_00)
    world.bank_at_griffin(mill.name, mill.holding, mill.client, payment_limit_pence=limit)
    return {agent.name: agent for agent in (quay, mill, legacy, mailer)}
