"""An operator stops a mandate, and starts it again."""

from bacs.steps.mandates import changes
from tests.simulation.agenda import lever
from tests.simulation.events.signing_up import some_rent
from tests.simulation.events.terms import is_open, send_row
from tests.simulation.office import row_for


def is_running(mandate):
    return not mandate.stopped and mandate.heard == mandate.at_modulr == "active"


def _is_only_suspended(mandate):
    return mandate.own == "suspended" and mandate.heard == mandate.at_modulr == "active"


def _set(run, mandate, step, own):
    run.office.do(step, mandate.id)
    mandate.set_status(run.now, own=own)
    return own


def holds_a_debit_that_can_be_stopped(run, mandate):
    return any(not run.days.gone(day, run.now) for day, _ in mandate.booked.values())


@lever(0.12, survives_restore=True)
def it_is_suspended(run):
    if mandate := run.choose(is_running):
        return _set(run, mandate, changes.suspend, "suspended")


@lever(0.08)
def it_is_suspended_just_in_time(run):
    if mandate := run.choose(lambda m: is_running(m) and holds_a_debit_that_can_be_stopped(run, m)):
        return _set(run, mandate, changes.suspend, "suspended")


@lever(0.35)
def it_is_resumed(run):
    if mandate := run.choose(_is_only_suspended):
        return _set(run, mandate, changes.resume, "active")


@lever(0.1)
def a_file_lifts_the_suspension(run):
    if mandate := run.choose(_is_only_suspended):
        run.office.send([row_for(mandate, mandate.history.last_row, status="active")])
        mandate.set_status(run.now, own="active")
        return "active"


@lever(0.08)
def a_mistake_is_corrected_under_suspension(run):
    mandate = run.choose(
        lambda m: (
            is_running(m)
            and is_open(m)
            and not m.history.dated
            and holds_a_debit_that_can_be_stopped(run, m)
        )
    )
    if mandate:
        _set(run, mandate, changes.suspend, "suspended")
        words = send_row(run, mandate, pence=some_rent(run, mandate.history.last_row.frequency))
        _set(run, mandate, changes.resume, "active")
        return words


@lever(0.04, survives_restore=True)
def it_is_cancelled(run):
    if mandate := run.choose(is_running):
        return _set(run, mandate, changes.cancel, "cancelled")


def _restart(run, status, step):
    """The payer has put it right with their bank, and tells the operator so."""
    mandate = run.choose(lambda m: m.own == "active" and m.heard == m.at_modulr == status)
    if (
        mandate
        and not mandate.in_doubt
        and run.pipeline.polled_on[mandate.organisation] == run.today
    ):
        run.sim.modulr.set_mandate_status(mandate.id, "ACTIVE")
        run.office.do(step, mandate.id)
        mandate.set_status(run.now, at_modulr="active", heard="active")
        return "active"


@lever(0.15)
def it_is_reinstated(run):
    return _restart(run, "cancelled", changes.reinstate)


@lever(0.15)
def modulr_lifts_its_suspension(run):
    return _restart(run, "suspended", changes.resume)
