"""Rent moves no sooner than it may, and in the end every penny of it is accounted for."""

from collections import Counter

from tests.simulation.model.days import DAY, day_of

RESERVE_MINIMUM = 500_00
# Less than any rent, and more than the interest and credits that a run leaves in an account.
_SMALL_CHANGE = 100_00
# Modulr has accepted the payment, and its sum is still in the balance.
_UNDER_WAY = ("VALIDATED", "ER_EXTCONN")
_CARRIED = """
    SELECT c.mandate_id || '-' || c.instalment FROM transfer_items AS i
    JOIN collections AS c USING (collection_id) WHERE i.reference = %s
"""


def check_reserves(run, submissions):
    """Counts the successes that Modulr was showing when it was last polled."""
    for submission in submissions:
        agent = _agent_paid_by(run, submission)
        known_by = run.days.step(run.pipeline.polled_on[agent.name], -2)
        collected = sum(
            it.pence
            for it in _items(run, agent)
            if it.status == "SUCCESS" and run.today - 30 * DAY < it.date <= known_by
        )
        kept = submission.balance_after >= max(RESERVE_MINIMUM, collected // 20)
        assert kept, f"{agent.name}: {submission.reference} broke the reserve"


def check_claimed_rent_stays(run, submissions):
    """No forward carries a debit that was known to be claimed back in full."""
    for submission in submissions:
        agent = _agent_paid_by(run, submission)
        carried = {key for (key,) in run.world.sql(_CARRIED, submission.reference)}
        for claim in (it for it in run.sim.modulr.claims if it.status != "CANCELLED"):
            if claim.history[0][0] > run.pipeline.polled_on[agent.name]:
                continue
            for it in run.sim.modulr.schedules_of(claim.mandate_id):
                is_claimed = claim.shares.get(it.collections[-1].id) == it.pence
                went = is_claimed and it.external_reference in carried
                assert not went, f"{agent.name}: {submission.reference} carries claimed rent"


def check_cleared_rent_is_swept(run):
    """After a run that nothing hindered. A fee holds back its own sum, and no more."""
    last_cleared = run.days.step(run.today, -3)
    on_its_way = [it for it in _sweeps(run) if it.status in _UNDER_WAY]
    for agent in (it for it in run.agents.values() if it.holding):
        uncleared = (it for it in _items(run, agent) if it.debited and it.date > last_cleared)
        may_stay = sum(it.pence for it in uncleared) + max(agent.other_pence, 0)
        may_stay += _claimed(run, agent, "NEW", "SETTLED", "CANCELLED")
        may_stay += sum(it.pence for it in on_its_way if it.account_id == agent.account)
        left = run.sim.modulr.balance(agent.account) - may_stay
        assert left < _SMALL_CHANGE, f"{agent.name}: {left} of cleared rent was left unswept"


def check_in_the_end(run):
    for agent in run.agents.values():
        if agent.holding:
            _check_ledger(run, agent)
            _check_sweeps(run, agent)
            _check_client_account(run, agent)
    for transfers in (_sweeps(run), run.sim.griffin.submissions):
        doubled = [r for r, n in Counter(it.reference for it in transfers).items() if n > 1]
        assert not doubled, f"transfers: sent twice: {doubled}"


def _agent_paid_by(run, submission):
    (agent,) = (it for it in run.agents.values() if it.holding == submission.account_id)
    return agent


def _items(run, agent):
    return [it for it in run.sim.modulr.collections if it.account_id == agent.account]


def _sweeps(run):
    return [it for it in run.sim.modulr.payments if it.reference.startswith("SWP")]


def _claimed(run, agent, *statuses):
    claims = (it for it in run.sim.modulr.claims if it.account_id == agent.account)
    return sum(it.pence for it in claims if it.status in statuses)


def _check_ledger(run, agent):
    books = Counter(run.world.balances(agent.name))
    banks = {
        "modulr": run.sim.modulr.balance(agent.account),
        "holding": run.sim.griffin.balance(agent.holding),
        "in_transit": 0,
        "claims": -_claimed(run, agent, "NEW"),
        "collateral": -_claimed(run, agent, "SETTLED"),
    }
    for account, pence in banks.items():
        assert books[account] == pence, f"{agent.name}: {account} is {books[account]}, not {pence}"


def _check_sweeps(run, agent):
    """At no time has more been swept than had cleared."""
    kept = Counter()
    for it in _items(run, agent):
        if it.debited and not it.unpaid:
            kept[it.date] += it.pence
    swept = 0
    for it in sorted(_sweeps(run), key=lambda it: it.reference):
        if it.account_id == agent.account and it.status == "PROCESSED" and not it.returned:
            swept += it.pence
            last_cleared = run.days.step(day_of(it.created_at), -3)
            cleared = sum(pence for day, pence in kept.items() if day <= last_cleared)
            assert swept <= cleared, f"{agent.name}: {it.reference} was swept early"


def _left_short(run, agent):
    """What an alert says is still to be swept. Only fees that emptied the account can cause it."""
    alerts = run.world.sql(
        "SELECT * FROM alerts WHERE kind = 'sweep_short' AND resolved_at IS NULL"
    )
    short = sum(
        it.amount_pence for it in alerts if it.organisation == agent.name and it.delivered_at
    )
    emptied = not run.sim.modulr.balance(agent.account)
    assert not short or (emptied and short <= -agent.other_pence), f"{agent.name}: {short} short"
    return short


def _check_client_account(run, agent):
    """A month after the last debit, the reserve is down to its minimum."""
    rent = sum(it.pence for it in _items(run, agent) if it.debited and not it.unpaid)
    explained = {
        "in the reserve": RESERVE_MINIMUM,
        "claimed back": _claimed(run, agent, "NEW", "SETTLED"),
        "paid out by hand": agent.paid_by_hand_pence,
        "still owed, because fees took it": _left_short(run, agent),
    }
    forwarded = run.sim.griffin.balance(agent.client)
    astray = rent - forwarded - sum(explained.values())
    assert not astray, f"{agent.name}: {astray} astray, of {rent}: {forwarded} sent, {explained}"
