"""New terms, by file or by command, with a date or without."""

from dataclasses import replace

from bacs.steps.mandates import amending
from tests.simulation.agenda import event, lever
from tests.simulation.events.signing_up import some_frequency, some_rent
from tests.simulation.model.days import DAY
from tests.simulation.model.terms import MONTHS, WEEKS
from tests.simulation.office import REQUIRED, row_for


def is_open(mandate):
    """It may still be given new terms."""
    return "cancelled" not in (mandate.own, mandate.at_modulr) and not mandate.replaced_from


def _keeps_its_rhythm(mandate):
    """No dated frequency stands between what its file says and what is in force."""
    return is_open(mandate) and not any("frequency" in it for it in mandate.history.dated.values())


def send_row(run, mandate, **fields):
    row = replace(mandate.history.last_row, **fields)
    run.office.send([row_for(mandate, row)])
    mandate.read_row(row, run.now)
    return " ".join(f"{name}={value}" for name, value in fields.items())


def _rent_in_force(run, mandate, day):
    return some_rent(run, mandate.history.on(day).frequency)


def _some_date(run, mandate):
    """Often that of a recorded collection, whose cut-off may or may not have gone."""
    near = [it.due for it in mandate.to_collect() if it.due >= run.today]
    day = run.today + DAY * run.random.randint(0, 25)
    day = near[0] if near and run.random.random() < 0.6 else day
    return max(day, mandate.history.last_row.start + DAY)


def _has_no_end(mandate):
    return is_open(mandate) and not mandate.history.last_row.end


# With no date


@lever(0.15)
def a_file_changes_the_amount(run):
    if mandate := run.choose(_keeps_its_rhythm):
        return send_row(run, mandate, pence=_rent_in_force(run, mandate, run.today))


@lever(0.15)
def a_file_changes_the_day(run):
    mandate = run.choose(
        lambda m: _keeps_its_rhythm(m) and m.history.last_row.frequency == "monthly"
    )
    if mandate:
        return send_row(run, mandate, day=run.random.choice([run.random.randint(1, 31), 1, 31]))


@lever(0.12)
def a_file_changes_the_frequency(run):
    if mandate := run.choose(lambda m: is_open(m) and not m.history.dated):
        old = mandate.history.last_row
        frequency = some_frequency(run, other_than=old.frequency)
        day = max(old.day or 1, old.start.day) if frequency in MONTHS else None
        return send_row(run, mandate, frequency=frequency, day=day, pence=some_rent(run, frequency))


@lever(0.12)
def a_file_postpones_the_start(run):
    if mandate := run.choose(lambda m: _has_no_end(m) and not (m.history.dated or m.replaces)):
        old = mandate.history.last_row
        start = max(old.start, run.today) + DAY * run.random.randint(1, 20)
        return send_row(run, mandate, start=start, day=old.day and start.day)


@lever(0.08)
def a_file_ends_the_tenancy(run):
    if mandate := run.choose(_has_no_end):
        latest = max([run.today, mandate.history.last_row.start, *mandate.history.dated])
        return send_row(run, mandate, end=latest + DAY * run.random.choice([0, 1, 2, 10, 30]))


@lever(0.08)
def a_file_clears_the_end_date(run):
    if mandate := run.choose(lambda m: is_open(m) and m.history.last_row.end):
        return send_row(run, mandate, end=None)


@event("office", 0.1, survives_restore=True)
def the_routine_file_comes(run):
    """It knows nothing of what was dated, skipped or amended, and must undo none of it."""
    run.office.send([row_for(it, it.history.last_row) for it in run.book])
    return "with every mandate"


@event("office", 0.06)
def a_narrower_file_comes(run):
    """With only the required columns, and one new amount."""
    if not (mandate := run.choose(_keeps_its_rhythm)):
        return None
    changed = replace(mandate.history.last_row, pence=_rent_in_force(run, mandate, run.today))
    rows = [row_for(it, changed if it is mandate else it.history.last_row) for it in run.book]
    run.office.send([{column: row[column] for column in REQUIRED} for row in rows])
    mandate.read_row(changed, run.now)
    return f"pence={changed.pence}"


# With a date


@lever(0.15, survives_restore=True)
def a_file_dates_a_new_amount(run):
    if not (mandate := run.choose(_has_no_end)):
        return None
    since = _some_date(run, mandate)
    row = replace(mandate.history.on(since), pence=_rent_in_force(run, mandate, since))
    if row.counted_from:
        return None
    run.office.send([row_for(mandate, row, effective_from=since)])
    mandate.read_dated_row(since, row, run.now)
    return f"pence={row.pence} from {since}"


@lever(0.06)
def a_stale_dated_row_comes_again(run):
    if mandate := run.choose(lambda m: _has_no_end(m) and m.history.given_by_files):
        since, row = max(mandate.history.given_by_files.items())
        run.office.send([row_for(mandate, row, effective_from=since)])
        mandate.read_dated_row(since, row, run.now)
        return f"from {since}"


def _amend(run, mandate, since, **fields):
    named = {{"pence": "amount_pence"}.get(name, name): value for name, value in fields.items()}
    run.office.do(amending.amend, mandate.id, since, **named)
    mandate.amend(since, run.now, **fields)
    return f"{fields} from {since}"


@lever(0.15, survives_restore=True)
def the_amount_is_amended(run):
    if mandate := run.choose(_has_no_end):
        since = _some_date(run, mandate)
        return _amend(run, mandate, since, pence=_rent_in_force(run, mandate, since))


@lever(0.12)
def the_day_is_amended(run):
    if mandate := run.choose(lambda m: _has_no_end(m) and m.history.last_row.frequency in MONTHS):
        since, day = _some_date(run, mandate), run.random.randint(1, 31)
        terms = mandate.history.on(since)
        if terms.frequency not in WEEKS and day != terms.day:
            return _amend(run, mandate, since, day=day)


@lever(0.12)
def the_frequency_is_amended(run):
    if mandate := run.choose(_has_no_end):
        since = _some_date(run, mandate)
        if any(other >= since for other in mandate.history.dated):
            return None
        frequency = some_frequency(run, other_than=mandate.history.on(since).frequency)
        return _amend(run, mandate, since, frequency=frequency, pence=some_rent(run, frequency))


@lever(0.12)
def a_change_is_withdrawn(run):
    if mandate := run.choose(
        lambda m: is_open(m) and max(m.history.dated, default=run.today) > run.today
    ):
        since = max(mandate.history.dated)
        sent = (it for day, it in mandate.booked.values() if run.days.gone(day, run.now))
        if any(it.due >= since for it in sent):
            return None
        run.office.do(amending.withdraw_change, mandate.id, since)
        mandate.withdraw_change(since, run.now)
        return f"from {since}"
