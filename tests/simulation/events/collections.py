"""Levers on single collections: skips, one-offs, amendments and releases."""

from bacs.steps import collections
from bacs.steps.mandates import skips
from tests.simulation.agenda import lever
from tests.simulation.events.stopping import is_running
from tests.simulation.events.terms import is_open
from tests.simulation.model.days import DAY


def free_day(run, mandate, not_before=None):
    """A date that can still be met, on which the payer has no other debit."""
    taken = {mandate.date_of(it) for it in (*mandate.recorded.values(), *mandate.planned)}
    taken |= {day for day, _ in mandate.booked.values()}
    taken |= {day for day, _ in mandate.coming(run.now, run.today + 30 * DAY)}
    day = run.days.step(run.days.earliest(run.now), run.random.randint(0, 3))
    day = run.days.roll(max(day, not_before or day))
    while day in taken:
        day = run.days.step(day, 1)
    return day


def _changeable(run, mandate):
    return [it for it in mandate.to_collect() if not run.days.gone(mandate.date_of(it), run.now)]


def _key_of(run, mandate, it):
    """A restore can change its id, but not its key."""
    if it.nominal:
        return f"{mandate.id}-{it.name}"
    (row,) = (row for row in run.world.collections(mandate.id) if row.reference == it.name)
    return f"{mandate.id}-{row.instalment}"


@lever(0.15)
def rent_is_skipped(run):
    mandate = run.choose(lambda m: is_running(m) and is_open(m) and len(m.planned) > 1)
    if not mandate:
        return None
    first = run.days.earliest(run.now) + DAY * run.random.choice([0, 0, 1, 10])
    last = run.random.choice([None, mandate.planned[0].due + DAY * run.random.randint(0, 10)])
    if (last and last < first) or any(max(it.dates) >= run.today for it in mandate.all_skips()):
        return None
    if not any(first <= it.due <= (last or it.due) for it in mandate.planned):
        return None
    # The command would ask which is meant: this late one, or the next.
    if not last and run.days.gone(mandate.planned[0].due, run.now):
        return None
    run.office.do(skips.skip, mandate.id, first, last, reason="Paid by transfer")
    mandate.skip(first, last, run.now)
    return f"from {first} until {last}"


@lever(0.06)
def a_skip_is_undone(run):
    mandate = run.choose(lambda m: m.skips and is_open(m) and not m.replaces)
    if mandate and (first := max(mandate.skips)) >= run.today:
        run.office.do(skips.undo_skip, mandate.id, first)
        mandate.undo_skip(first, run.now)
        return f"from {first}"


@lever(0.15, survives_restore=True)
def a_one_off_is_added(run):
    """Half the time the command is given twice."""
    if not (mandate := run.choose(lambda m: is_running(m) and is_open(m))):
        return None
    pence, day = run.random.randrange(20_00, 400_00), free_day(run, mandate)
    reference = f"X{len(run.diary)}"
    for _ in range(run.random.randint(1, 2)):
        run.office.do(collections.add_one_off, mandate.id, pence, day, reference)
    mandate.add_one_off(reference, pence, day, run.now)
    return f"{reference} of {pence} on {day}"


@lever(0.06)
def a_one_off_is_withdrawn(run):
    if mandate := run.choose(lambda m: any(not it.nominal for it in _changeable(run, m))):
        it = next(it for it in _changeable(run, mandate) if not it.nominal)
        run.office.do(collections.withdraw, _key_of(run, mandate, it))
        mandate.withdraw_one_off(it.name, run.now)
        return it.name


@lever(0.15, survives_restore=True)
def a_collection_has_its_amount_amended(run):
    if mandate := run.choose(lambda m: is_running(m) and _changeable(run, m)):
        it = _changeable(run, mandate)[0]
        pence = it.pence * run.random.randint(80, 99) // 100
        run.office.do(collections.amend, _key_of(run, mandate, it), amount_pence=pence)
        mandate.amend_collection(it.name, run.now, pence=pence)
        return f"{it.name} to {pence}"


@lever(0.12, survives_restore=True)
def a_collection_has_its_date_amended(run):
    if mandate := run.choose(lambda m: is_running(m) and _changeable(run, m)):
        it = _changeable(run, mandate)[0]
        day = free_day(run, mandate, it.due)
        run.office.do(collections.amend, _key_of(run, mandate, it), day=day)
        mandate.amend_collection(it.name, run.now, moved_to=day)
        return f"{it.name} to {day}"


def _release(run, *reasons):
    def releasable(mandate):
        lapsed = (mandate.recorded[name] for name, why in mandate.lapsed.items() if why in reasons)
        lapsed = filter(mandate.is_within_its_terms, lapsed)
        return [it for it in lapsed if not mandate.is_covered_by_others(it)]

    if mandate := run.choose(lambda m: is_running(m) and releasable(m)):
        it = releasable(mandate)[0]
        day = free_day(run, mandate, it.due)
        run.office.do(collections.release, _key_of(run, mandate, it), day)
        is_new = mandate.lapsed[it.name] == "passed over"
        mandate.release(mandate.priced_afresh(it) if is_new else it, day, run.now)
        return f"{it.name} for {day}"


@lever(0.3)
def missed_rent_is_released(run):
    return _release(run, "missed")


@lever(0.15)
def refused_rent_is_released(run):
    return _release(run, "rejected", "cancelled at Modulr")


@lever(0.04)
def passed_over_rent_is_released(run):
    return _release(run, "passed over")
