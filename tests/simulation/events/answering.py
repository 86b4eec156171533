"""The operator reads what the monitor delivered, and does what it says."""

from dataclasses import replace
from datetime import date

from tests.simulation.agenda import event
from tests.simulation.checks.cover import days_named_by
from tests.simulation.checks.telling import open_exceptions
from tests.simulation.events.banks import move_other_money, record_other_money
from tests.simulation.events.stopping import is_running
from tests.simulation.model import cover
from tests.simulation.model.days import between
from tests.simulation.office import command_in


def discard_false_webhooks(run):
    for exception in run.expected.lies_found():
        run.office.type(*command_in(exception.detail, "bacs exceptions discard"))
        run.note(exception.mandate_id, "a false webhook is discarded")


@event("evening", 0.15)
def an_alert_is_acknowledged(run):
    alerts = [it for it in run.world.alerts() if not it.acknowledged_at]
    if alerts:
        alert = run.random.choice(sorted(alerts, key=lambda it: (it.kind, it.organisation or "")))
        run.office.type("alerts", "acknowledge", alert.alert_id)
        return alert.kind


@event("evening", 0.15)
def an_exception_is_acknowledged(run):
    if exceptions := [it for it in open_exceptions(run) if not it.acknowledged_at]:
        exception = run.random.choice(exceptions)
        run.office.type("exceptions", "acknowledge", exception.exception_id)
        return exception.kind


def _cure(run, kind, starts):
    """A mandate, the first and last day and the sum of such an exception, and its command."""
    running = {it.id: it for it in run.book if is_running(it) and not it.in_doubt}
    found = [
        (running[it.mandate_id], it)
        for it in open_exceptions(run)
        # The date in its command is kept up to date only until it is acknowledged.
        if it.kind == kind and it.mandate_id in running and not it.acknowledged_at
        if it.detail.split("`")[1].startswith(starts) and "Refund it" not in it.detail
    ]
    if not found:
        return None
    run.chosen, exception = run.random.choice(found)
    first, last = days_named_by(exception)
    return run.chosen, first, last, exception.amount_pence, command_in(exception.detail)


def _type(run, command):
    """Exactly as it was printed. Returns the date that it gives."""
    run.office.type(*command)
    return date.fromisoformat(command[command.index("--date") + 1])


@event("evening", 0.15, scales=True)
def a_gap_is_collected(run):
    if cure := _cure(run, "rent_gap", "bacs collections add"):
        mandate, first, last, pence, command = cure
        day = _type(run, command)
        reference = command[command.index("--reference") + 1]
        mandate.add_one_off(reference, pence, day, run.now, between(first, last))
        return f"{first} to {last}"


@event("evening", 0.15, scales=True)
def a_dropped_instalment_is_released(run):
    if cure := _cure(run, "rent_gap", "bacs collections release"):
        mandate, first, last, pence, command = cure
        days = set(between(first, last))
        sums = (it for it in cover.dropped_sums(mandate, run.now) if {it.due} == days)
        (it,) = [it for it in mandate.releasable(run.now) if it.covers == days] or sums
        mandate.release(replace(it, pence=pence), _type(run, command), run.now)
        return f"{first} to {last}"


def _named(run, mandate, id_or_key):
    """The mandate and the instalment that a command names."""
    if id_or_key.isdigit():
        id_or_key = run.world.value(
            "SELECT mandate_id || '-' || coalesce(reference, instalment) FROM collections"
            " WHERE collection_id = %s",
            int(id_or_key),
        )
    owned = ((each, it) for each in mandate.chain() for it in each.own_cover())
    return next((each, it) for each, it in owned if f"{each.id}-{it.name}" == id_or_key)


@event("evening", 0.15, scales=True)
def an_overlap_is_taken_off(run):
    if cure := _cure(run, "rent_overlap", "bacs collections amend"):
        mandate, first, last, pence, command = cure
        owner, it = _named(run, mandate, command[2])
        # The command was printed this morning, and its cut-off may have gone since.
        if not owner.can_change(it, run.now) or owner.stopped:
            return None
        run.office.type(*command)
        covers = it.covers - set(between(first, last))
        if min(it.covers) < first <= last < max(it.covers):
            covers = it.covers
        owner.amend_collection(it.name, run.now, pence=it.pence - pence, covers=covers)
        return f"{first} to {last}"


def acknowledge_one_sum_and_meet_another(run, agent):
    """With no money in flight, a penny's difference shows. Each new sum is told afresh."""
    for pence in (12, -9_00):
        move_other_money(run, agent, pence)
        run.pipeline.reconcile()
        run.expected.exception("modulr_balance", agent.name)
        run.pipeline.monitor()
        own = (it for it in open_exceptions(run) if it.organisation == agent.name)
        (exception,) = (it for it in own if it.kind == "modulr_balance")
        is_new = exception.amount_pence == agent.unrecorded_pence and not exception.acknowledged_at
        assert is_new, f"{agent.name}: {agent.unrecorded_pence} was not raised afresh"
        run.office.type("exceptions", "acknowledge", exception.exception_id)
    record_other_money(run, agent)
    run.expected.allowed.remove(("modulr_balance", agent.name, None))
    run.pipeline.reconcile()
