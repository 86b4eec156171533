"""Webhooks that are well signed and untrue. They must move no money, and stop no cancellation."""

from bacs.steps.mandates import changes
from tests.simulation.agenda import event
from tests.simulation.events.payers import paid_items
from tests.simulation.events.stopping import is_running
from tests.simulation.office import pounds
from tests.support import webhooks


def _post(run, mandate, item, payload, kind, working_days):
    """A person must be told of it by the first good poll after that many working days."""
    assert run.sim.webhooks.forge(payload) == 200
    run.items_spoken_for.add(item.id)
    run.expected.lies[payload["EventId"]] = (kind, mandate, run.today, working_days)
    return f"for {item.date}"


def _outcome(run, mandate, item, status):
    return webhooks.outcome(
        run.world,
        status,
        mandate.id,
        EventTime=run.now.strftime("%Y-%m-%dT%H:%M:%S%z"),
        CollectionId=item.id,
        CollectionScheduleId=item.schedule_id,
        CollectionDate=str(item.date),
        Amount=pounds(item.pence),
    )


def _choose(run, items):
    """Only on a day when the reconciliation that follows is sure to read it."""
    mandate = None if run.weather.faulty else run.choose(items)
    return (mandate, items(mandate)[-1]) if mandate else (None, None)


@event("noon", 0.03, scales=True)
def a_webhook_invents_a_return(run):
    mandate, item = _choose(run, lambda m: paid_items(run, m))
    if mandate:
        return _post(run, mandate, item, _outcome(run, mandate, item, "FAILED"), "unconfirmed", 2)


@event("noon", 0.03, scales=True)
def a_webhook_invents_a_claim(run):
    mandate, item = _choose(run, lambda m: paid_items(run, m))
    if mandate:
        payload = webhooks.claim(
            run.random.choice(["NEW", "SETTLED"]),
            [item.id],
            pounds(item.pence),
            IndemnityClaimId=f"ICC{len(run.diary)}",
            Reference=f"REF{mandate.id}",
            ChangeDate=str(run.today),
        )
        return _post(run, mandate, item, payload, "unconfirmed", 2)


@event("noon", 0.03, scales=True)
def a_webhook_invents_a_retry(run):
    """It says that an unpaid item was presented again, and paid."""

    def bounced(mandate):
        items = sorted(run.sim.modulr.collections_of(mandate.id), key=lambda it: it.date)
        return [
            it
            for it in items
            if it.status == "REPRESENTABLE"
            and not (it.late or it.represents or it.id in run.items_spoken_for)
            and it.date <= run.days.step(run.today, -6)
        ]

    mandate, item = _choose(run, bounced)
    if mandate:
        payload = _outcome(run, mandate, item, "SUCCESS")
        day = run.days.step(run.today, -2)
        payload["CollectionDate"] = str(day)
        if (day - item.date).days > 92:
            return _post(run, mandate, item, payload, "wrong_date", 0)
        return _post(run, mandate, item, payload, "unconfirmed", 2)


@event("noon", 0.04, scales=True)
def an_outcome_comes_too_soon(run):
    """Then the mandate is suspended, which must still stop the debit."""

    def stoppable(mandate):
        items = run.sim.modulr.collections_of(mandate.id) if is_running(mandate) else []
        ours = (
            it for it in items if it.pence in {sent.pence for _, sent in mandate.booked.values()}
        )
        waiting = (it for it in ours if it.status == "SCHEDULED" and not it.represents)
        return sorted(waiting, key=lambda it: it.date)

    mandate, item = _choose(run, stoppable)
    if not mandate:
        return None
    payload = _outcome(run, mandate, item, run.random.choice(["SUCCESS", "FAILED"]))
    words = _post(run, mandate, item, payload, "wrong_date", 0)
    run.world.apply_landed()
    run.office.do(changes.suspend, mandate.id)
    mandate.set_status(run.now, own="suspended")
    return words
