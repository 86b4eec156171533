"""The database is put back to how it was some days ago. No payer should notice."""

from contextlib import suppress
from datetime import date
from typing import NamedTuple

from bacs import BacsError
from bacs.steps.funds import corrections
from bacs.steps.unpaid import deciding
from tests.simulation.agenda import event
from tests.simulation.agents import MAILER
from tests.simulation.office import OPERATOR, command_in
from tests.support.cli import RefusedError


class Backup(NamedTuple):
    dump: bytes
    restore_on: date
    lapsed: set[tuple[str, str]]
    # By id, whether each schedule had been cancelled.
    schedules: dict[str, bool]


@event("evening", 0.04)
def the_database_is_restored(run):
    """This takes the backup. What follows it is lost when `restore_if_due` puts it back."""
    if max(run.asleep_until, run.weather.outage_until) >= run.today or run.expected.lies:
        return None
    if any(it.heard != it.at_modulr or it.unwanted() for it in run.book):
        return None
    restore_on = run.days.step(run.today, run.random.randint(1, 4))
    schedules = {it.id: it.collections[0].cancelled for it in run.sim.modulr.schedules}
    run.backup = Backup(run.world.back_up(), restore_on, _lapsed(run), schedules)
    run.office.since_backup.clear()
    return f"on {run.backup.restore_on}, to today's backup"


def _lapsed(run):
    lapsed = ((it.id, name, why) for it in run.book for name, why in it.lapsed.items())
    return {(key, name) for key, name, why in lapsed if why in ("missed", "rejected")}


def _repeat(run, actions):
    """Returns those that are refused. A refusal may say to release the debit instead."""
    refused = []
    for action in actions:
        try:
            action()
        except BacsError as refusal:
            run.note("not repeated:", refusal)
            refused.append(action)
            if "is cancelled. To collect it on" in str(refusal):
                with suppress(RefusedError):
                    run.office.type(*command_in(str(refusal), "bacs collections release"))
    return refused


def _forget_who_cancelled(run, mandate):
    """A suspension that is repeated after a debit's date no longer explains its cancellation."""
    for it in run.sim.modulr.schedules_of(mandate.id):
        item = it.collections[0]
        if not (it.key_id and item.cancelled) or run.backup.schedules.get(it.id):
            continue
        name = it.external_reference.removeprefix(f"{mandate.id}-")
        if it.id not in run.backup.schedules:
            mandate.forgotten_until = max(mandate.forgotten_until, item.date)
        elif item.date < run.today and mandate.own == "suspended" and name in mandate.held:
            mandate.record(mandate.held.pop(name))
            mandate.lapsed[name] = "cancelled at Modulr"
            mandate.replan(run.now)


def _allow_for_late_repeats(run, mandate):
    """A change is repeated before the pipeline learns that a debit has gone to Bacs since."""
    for it in run.sim.modulr.schedules_of(mandate.id):
        item = it.collections[0]
        is_forgotten = it.key_id and it.id not in run.backup.schedules
        if is_forgotten and not item.cancelled and run.days.gone(item.date, run.now):
            run.expected.allowed.add(("too_late_to_cancel", mandate.id, item.date))


def restore_if_due(run):
    """What docs/runbook.md says to do."""
    if not run.backup or run.today < run.backup.restore_on:
        return
    world = run.world
    world.restore(run.backup.dump)
    # Modulr keeps no trace of a refusal, so each is decided afresh.
    for key, name in _lapsed(run) - run.backup.lapsed:
        del next(it for it in run.book if it.id == key).lapsed[name]
    for mandate in (it for it in run.book if it.stopped):
        _forget_who_cancelled(run, mandate)
    for mandate in (it for it in run.book if it.id in run.expected.changed_since_a_backup):
        _allow_for_late_repeats(run, mandate)
    run.expected.owed.clear()
    run.backup = None
    run.note("restored")
    world.refresh_holidays()
    refused = _repeat(run, list(run.office.since_backup))
    run.pipeline.reconcile()
    # A settlement can be repeated only once its bounce is known again.
    _repeat(run, refused)
    deciding.resume_retries(world.db, MAILER, by=OPERATOR)
    run.pipeline.select()
    run.pipeline.submit()
    with suppress(BacsError):
        world.move_funds()
    for alert in world.alerts():
        if alert.kind == "funds_stopped" and "bacs funds adopt" in alert.message:
            corrections.adopt(world.db, alert.organisation, by=OPERATOR)
    run.expected.last_exception = world.value(
        "SELECT coalesce(max(exception_id), 0) FROM exceptions"
    )
