"""New tenancies, and new mandates for old ones."""

from dataclasses import replace
from types import SimpleNamespace

from bacs.steps.mandates import changes
from tests.simulation.agenda import event, lever
from tests.simulation.agents import APPROVE_ABOVE
from tests.simulation.model.days import DAY
from tests.simulation.model.mandate import Mandate
from tests.simulation.model.terms import A_YEAR, MONTHS, Terms
from tests.simulation.office import row_for

# Short periods are favoured, since they give a run the most debits.
_FREQUENCIES = {
    **{"weekly": 10, "fortnightly": 2, "four-weekly": 1, "monthly": 9},
    **{"quarterly": 1, "half-yearly": 0.3, "annually": 0.3},
}
_SHARES = {"quay-lets": 5, "mill-homes": 4, "legacy-lets": 1}
_POLICIES = ("first_of_next_month", "last_day", "last_working_day")


def some_frequency(run, other_than=None):
    others = {name: weight for name, weight in _FREQUENCIES.items() if name != other_than}
    return run.random.choices(list(others), list(others.values()))[0]


def some_rent(run, frequency):
    return run.random.randrange(10_000_00, 15_000_00) // A_YEAR[frequency]


def some_terms(run, start):
    frequency, day = some_frequency(run), None
    if frequency in MONTHS:
        day = max(start.day, run.random.choice([1, 1, 1, 29, 30, 31]))
    return Terms(some_rent(run, frequency), frequency, day, run.random.choice(_POLICIES), start)


def sign_up(run, count):
    """A book that is moving from another system, so most of its tenancies began some time ago."""
    starts = (run.today + DAY * run.random.randint(-40, 12) for _ in range(count))
    mandates = [_lodge(run, some_terms(run, start)) for start in starts]
    run.office.send([row_for(it, it.history.last_row) for it in mandates])


def _lodge(run, terms, organisation=None, **options):
    organisation = organisation or run.random.choices(list(_SHARES), list(_SHARES.values()))[0]
    mandate = Mandate(f"G{len(run.book) + 1}", organisation, terms, run.days, run.now, **options)
    status = "SUBMITTED" if mandate.at_modulr == "pending" else "ACTIVE"
    account = run.agents[organisation].account
    run.sim.modulr.add_mandate(mandate.id, account, f"REF{mandate.id}", status=status)
    run.book.append(mandate)
    run.chosen = mandate
    run.note(mandate.id, organisation, terms)
    return mandate


@lever(0.1)
def a_tenancy_is_taken_over(run):
    sign_up(run, 1)
    return "imported"


@lever(0.1, survives_restore=True)
def a_tenant_signs_up(run):
    mandate = _lodge(run, some_terms(run, run.today + DAY * run.random.randint(18, 25)))
    run.office.send([row_for(mandate, mandate.history.last_row)])
    return "imported"


@lever(0.08)
def a_mandate_is_pending(run):
    terms = some_terms(run, run.today + DAY * run.random.randint(4, 8))
    mandate = _lodge(run, terms, pending=True)
    run.office.send([row_for(mandate, terms, status="pending")])
    return "imported"


@lever(0.04)
def the_previous_system_still_collects(run):
    first = run.days.step(run.today, 4)
    terms = replace(some_terms(run, first), pence=220_00, frequency="weekly", day=None)
    mandate = _lodge(run, terms, "legacy-lets")
    mandate.other_system_until = run.days.step(first, 2)
    run.sim.modulr.add_foreign_schedule(mandate.id, mandate.other_system_until, 77_77)
    run.office.send([row_for(mandate, terms)])
    return f"on {mandate.other_system_until}"


@lever(0.08)
def a_tenant_changes_bank(run):
    old = run.choose(lambda m: m.booked and not m.replaced_from and m.heard != "pending")
    if not old:
        return None
    start = run.today + DAY * run.random.randint(1, 14)
    terms = replace(old.history.on(start), start=start, end=None, counted_from=None)
    if terms.day and (terms.frequency != "monthly" or run.random.random() < 0.5):
        terms = replace(terms, day=start.day)
    new = _lodge(run, terms, old.organisation, replaces=old)
    run.office.send([row_for(new, terms, replaces=old.id)])
    run.note(old.id, "is replaced by", new.id, "from", start)
    return f"it replaces {old.id}"


@event("office", 0.02)
def a_rent_above_the_limit_is_imported_and_cancelled(run):
    """No notice holds this one back, so only the wait for approval does."""
    if not (run.awake and run.weather.fair):
        return None
    mistake = SimpleNamespace(id=f"U{len(run.diary)}", organisation="mill-homes")
    terms = Terms(APPROVE_ABOVE + 1, "weekly", None, "last_day", run.days.earliest(run.now))
    run.sim.modulr.add_mandate(mistake.id, run.agents["mill-homes"].account, f"REF{mistake.id}")
    run.office.send([row_for(mistake, terms)])
    run.pipeline.select()
    run.pipeline.submit()
    assert not run.sim.modulr.schedules_of(mistake.id), f"{mistake.id}: was sent unapproved"
    assert run.world.statuses(mistake.id) == ["scheduled"], f"{mistake.id}: it does not wait"
    run.office.do(changes.cancel, mistake.id)
    return mistake.id
