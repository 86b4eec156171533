"""Money that is not rent, rent that is paid out by hand, and transfers that go wrong."""

from tests.simulation.agenda import event
from tests.simulation.events.payers import paid_items
from tests.simulation.office import pounds


def some_agent(run):
    """One that banks at Griffin."""
    return run.random.choice([agent for agent in run.agents.values() if agent.holding])


@event("dawn", 0.03, survives_restore=True)
def a_direct_credit_comes(run):
    agent, early = some_agent(run), run.random.random() < 0.5
    run.sim.modulr.direct_credit(agent.account, 12_60, "BOROUGH", "HOUSING", early)
    agent.other_pence += 12_60
    return agent.name


@event("dawn", 0.1, survives_restore=True)
def a_sweep_goes_wrong(run):
    fate = run.random.choice(["extconn", "failed", "returned", "returned_as_credit"])
    run.sim.modulr.next_payments(fate)
    return fate


@event("dawn", 0.1, survives_restore=True)
def a_forward_goes_wrong(run):
    run.sim.griffin.next_submissions(fate := run.random.choice(["slow", "failed", "returned"]))
    return fate


def record_other_money(run, agent):
    pence, reference = agent.unrecorded_pence, f"B{len(run.diary)}"
    amount = f"--amount={'-' if pence < 0 else ''}{pounds(abs(pence))}"
    run.office.type(
        "funds", "adjust", agent.name, amount, "--account", "modulr", "--reference", reference
    )
    agent.unrecorded_pence = 0
    return f"{pence} for {agent.name}"


def move_other_money(run, agent, pence):
    """A fee if it is negative, and interest if not. The operator does not know of it yet."""
    if pence < 0:
        run.sim.modulr.charge_fee(agent.account, -pence)
    else:
        run.sim.modulr.pay_interest(agent.account, pence)
    agent.other_pence += pence
    agent.unrecorded_pence += pence
    return f"{pence} for {agent.name}"


@event("dawn", 0.06)
def a_fee_is_charged(run):
    return move_other_money(run, some_agent(run), -run.random.randrange(1_00, 40_00))


@event("dawn", 0.02)
def interest_is_paid(run):
    return move_other_money(run, some_agent(run), run.random.randrange(1, 99))


@event("office", 0.2)
def a_fee_or_interest_is_recorded(run):
    for agent in run.agents.values():
        if agent.unrecorded_pence:
            return record_other_money(run, agent)


def _pay_by_hand(run, agent, pence, *command):
    """From whichever of its accounts has the money."""
    reference = f"H{len(run.diary)}"
    balances = {
        "modulr": run.sim.modulr.balance(agent.account),
        "holding": run.sim.griffin.balance(agent.holding),
    }
    source = run.random.choice(list(balances))
    if balances[source] < pence + 500_00:
        return None
    if source == "modulr":
        run.sim.modulr.pay_by_hand(agent.account, pence, reference)
    else:
        run.sim.griffin.pay_by_hand(agent.holding, pence, reference)
    run.office.type(
        "funds", *command, "--amount", pounds(pence), "--reference", reference, "--from", source
    )
    agent.paid_by_hand_pence += pence
    return f"{pence} from {agent.name} at {source}"


@event("evening", 0.05, scales=True)
def a_payer_is_refunded(run):
    mandate = run.choose(lambda m: run.agents[m.organisation].holding and paid_items(run, m))
    if not mandate or run.pipeline.polled_on[mandate.organisation] != run.today:
        return None
    item = paid_items(run, mandate)[-1]
    (schedule,) = (it for it in run.sim.modulr.schedules_of(mandate.id) if item in it.collections)
    rows = run.world.collections(mandate.id)
    (row,) = (it for it in rows if f"{mandate.id}-{it.instalment}" == schedule.external_reference)
    pence = min(item.pence, run.random.randrange(50_00, 400_00))
    run.items_spoken_for.add(item.id)
    return _pay_by_hand(run, run.agents[mandate.organisation], pence, "refund", row.collection_id)


@event("evening", 0.03)
def an_agent_is_paid_by_hand(run):
    """Out of rent that has cleared and has yet to be forwarded."""
    agent = some_agent(run)
    held = (it for it in run.world.collections() if it.organisation == agent.name)
    if sum(it.amount_pence for it in held if (it.status, it.funds_status) == ("collected", "held")):
        return _pay_by_hand(run, agent, 25_00, "paid-by-hand", agent.name)
