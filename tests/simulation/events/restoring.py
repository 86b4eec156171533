"""The database is put back to how it was some days ago. No payer should notice."""

from contextlib import suppress
from datetime import date
from typing import NamedTuple

from bacs import BacsError
from bacs.steps.funds import corrections
from bacs.steps.unpaid import deciding
from tests.simulation.agenda import event
from tests.simulation.agents import MAILER
from tests.simulation.office import OPERATOR


class Backup(NamedTuple):
    dump: bytes
    restore_on: date
    lapsed: set[tuple[str, str]]
    schedule_ids: set[str]


@event("evening", 0.04)
def the_database_is_restored(run):
    """This takes the backup. What follows it is lost when `restore_if_due` puts it back."""
    if max(run.asleep_until, run.weather.outage_until) >= run.today or run.expected.lies:
        return None
    if any(it.heard != it.at_modulr or it.unwanted() for it in run.book):
        return None
    restore_on = run.days.step(run.today, run.random.randint(1, 4))
    schedule_ids = {it.id for it in run.sim.modulr.schedules}
    run.backup = Backup(run.world.back_up(), restore_on, _lapsed(run), schedule_ids)
    run.office.since_backup.clear()
    return f"on {run.backup.restore_on}, to today's backup"


def _lapsed(run):
    lapsed = ((it.id, name, why) for it in run.book for name, why in it.lapsed.items())
    return {(key, name) for key, name, why in lapsed if why in ("missed", "rejected")}


def _repeat(run, actions):
    """Returns those that are refused."""
    refused = []
    for action in actions:
        try:
            action()
        except BacsError as refusal:
            run.note("not repeated:", refusal)
            refused.append(action)
    return refused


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
        for it in run.sim.modulr.schedules_of(mandate.id):
            if it.id not in run.backup.schedule_ids and it.collections[0].cancelled:
                mandate.forgotten_until = max(mandate.forgotten_until, it.collections[0].date)
    run.expected.owed.clear()
    run.backup = None
    run.note("restored")
    world.refresh_holidays()
    refused = _repeat(run, run.office.since_backup)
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
