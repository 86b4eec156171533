"""What payers, their banks and the government do, without asking."""

from tests.simulation.agenda import event
from tests.simulation.events.stopping import is_running
from tests.simulation.model import submitting
from tests.simulation.model.days import DAY


def paid_items(run, mandate):
    """Ours, paid long enough ago that no return can follow, and not yet the subject of an event."""
    ours = (it for it in run.sim.modulr.schedules_of(mandate.id) if it.key_id)
    paid = (
        it
        for schedule in ours
        for it in schedule.collections
        if it.status == "SUCCESS" and it.date <= run.days.step(run.today, -3)
    )
    return sorted((it for it in paid if it.id not in run.items_spoken_for), key=lambda it: it.date)


@event("dawn", 0.15, scales=True)
def a_mandate_is_activated(run):
    if mandate := run.choose(lambda m: m.at_modulr == "pending"):
        run.sim.modulr.set_mandate_status(mandate.id, "ACTIVE")
        mandate.at_modulr = "active"
        return "at Modulr"


@event("dawn", 0.06, scales=True)
def a_payer_cancels(run):
    if mandate := run.choose(is_running):
        run.sim.modulr.set_mandate_status(mandate.id, "CANCELLED")
        run.note(mandate.id, "is cancelled at Modulr")
        submitting.change_at_modulr(mandate, "cancelled", run.now)
        run.chosen = None
        return mandate.id


def _bounce(run, reason):
    def is_debited_today(mandate):
        return is_running(mandate) and any(day == run.today for day, _ in mandate.booked.values())

    if mandate := run.choose(is_debited_today):
        run.sim.modulr.bounce(mandate.id, reason)
        return reason


@event("dawn", 0.03, scales=True)
def a_bounce_suspends_the_mandate(run):
    return _bounce(run, "AMOUNT_DIFFERS")


@event("dawn", 0.02, scales=True)
def a_bounce_cancels_the_mandate(run):
    return _bounce(run, "ACCOUNT_CLOSED")


@event("dawn", 0.1, scales=True, survives_restore=True)
def an_unpaid_item_is_presented_again(run):
    def unpaid(mandate):
        items = run.sim.modulr.collections_of(mandate.id)
        untouched = (it for it in items if it.id not in run.items_spoken_for)
        recent = (it for it in untouched if run.today - it.date < 20 * DAY)
        return sorted((it for it in recent if it.status == "REPRESENTABLE"), key=lambda i: i.date)

    if mandate := run.choose(lambda m: is_running(m) and unpaid(m)):
        return run.sim.modulr.represent(unpaid(mandate)[0].id).date


@event("dawn", 0.02, survives_restore=True)
def rent_is_claimed_before_it_is_swept(run):
    def clearing(mandate):
        items = paid_items(run, mandate) if run.agents[mandate.organisation].holding else []
        day = run.days.step(run.today, -3)
        return [it for it in items if it.date == day and it.pence <= 1000_00]

    if run.awake and (mandate := run.choose(clearing)):
        item = clearing(mandate)[0]
        run.items_spoken_for.add(item.id)
        run.sim.modulr.raise_claim([item.id])
        return item.pence


@event("dawn", 0.08, scales=True, survives_restore=True)
def a_payer_claims(run):
    """For one debit or two, in whole or in part."""
    if mandate := run.choose(lambda m: paid_items(run, m)):
        items = paid_items(run, mandate)[-run.random.randint(1, 2) :]
        pence = sum(it.pence for it in items)
        if pence > 1000_00 or run.random.random() < 0.3:
            items, pence = items[:1], min(1000_00, items[0].pence // 3)
        run.items_spoken_for.update(it.id for it in items)
        run.sim.modulr.raise_claim([it.id for it in items], pence=pence)
        return f"{pence} for {', '.join(str(it.date) for it in items)}"


@event("dawn", 0.04, scales=True, survives_restore=True)
def a_claim_is_cancelled(run):
    def open_claims(mandate):
        return [it for it in run.sim.modulr.claims_of(mandate.id) if it.status == "NEW"]

    if mandate := run.choose(open_claims):
        run.sim.modulr.cancel_claim((claim := open_claims(mandate)[0]).id)
        return claim.pence


@event("noon", 0.04, scales=True)
def someone_cancels_a_schedule_at_modulr(run):
    def stoppable(mandate):
        booked = (it for it in mandate.to_collect() if mandate.is_booked(it))
        live = (it for it in booked if it.name not in mandate.cancelled_unheard)
        return [it for it in live if mandate.can_change(it, run.now)]

    mandate = run.choose(lambda m: is_running(m) and stoppable(m))
    if not mandate or run.weather.faulty:
        return None
    name = stoppable(mandate)[0].name
    day, sent = mandate.booked[name]
    live = (it for it in run.sim.modulr.schedules_of(mandate.id) if it.status != "CANCELLED")
    # A late one-off can share its date with an instalment, and a new holiday can move either.
    (schedule,) = (it for it in live if (run.days.roll(it.date), it.pence) == (day, sent.pence))
    run.sim.modulr.cancels_items_with_schedule = True
    with run.world.modulr() as modulr:
        modulr.cancel_schedule(schedule.id)
    mandate.cancelled_unheard.add(name)
    return f"for {day}"


def _holidays_changed(run):
    run.world.refresh_holidays()
    for mandate in run.book:
        submitting.follow_holidays(mandate, run.now)


def _would_share_a_date(run, holiday):
    """The model has no rule for a holiday that puts two of a payer's instalments on one day."""
    both = {holiday, run.days.step(holiday, 1)}
    dates = [{m.date_of(it) for it in m.own_cover() if it.nominal} for m in run.book]
    for tenant in (it for it in run.tenants if it.letters):
        due = tenant.instalments(max(both), run.days).values()
        told = (tenant.letters[-1].date_for(it.due, it.pence) for it in due)
        dates.append({run.days.roll(day) for day in told if day})
    return any(both <= each for each in dates)


@event("noon", 0.02)
def a_holiday_is_declared(run):
    """At short notice: Modulr may already hold debits for that day."""
    day = run.days.step(run.today, run.random.choice([3, 3, 4, 6]))
    if _would_share_a_date(run, day):
        return None
    if sum(it.year == day.year for it in run.days.holidays) < 13:
        run.sim.govuk.add_holiday(day)
        run.days.holidays.add(day)
        _holidays_changed(run)
        return day


@event("noon", 0.02)
def a_holiday_is_called_off(run):
    coming = [day for day in run.days.holidays if day > run.days.step(run.today, 3)]
    day = min(coming)
    if sum(it.year == day.year for it in run.days.holidays) > 7:
        run.sim.govuk.remove_holiday(day)
        run.days.holidays.remove(day)
        _holidays_changed(run)
        return day
