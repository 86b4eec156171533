"""What the simulator's Griffin shows, to hold our lines against."""

from tests.support.world import CLIENT


def credits_to_the_agent(world, status="delivered"):
    """The amount of each credit to the client account, by its reference."""
    admissions = world.sim.griffin.account(CLIENT).admissions
    return {it.payment.reference: it.payment.pence for it in admissions if it.status == status}
