"""The agent who mails notices, has unusual rent approved, and retries what bounces."""

from bacs import BacsError
from bacs.steps import collections
from bacs.steps.approvals import approving
from bacs.steps.mandates import amending
from bacs.steps.unpaid import deciding
from tests.simulation.agenda import event, lever
from tests.simulation.agents import MAILER
from tests.simulation.model.days import DAY
from tests.simulation.model.tenant import Tenant
from tests.simulation.model.terms import A_YEAR, History, Terms
from tests.simulation.office import row_for


def sign_up(run, count):
    """Most start too soon for their notice, so that the first debits must move."""
    rows = []
    for _ in range(count):
        start = run.days.earliest(run.now) + DAY * run.random.randint(1, 16)
        frequency = run.random.choice(["weekly"] * 4 + ["fortnightly", "monthly"])
        frequency = "weekly" if start.day > 28 else frequency
        pence = run.random.randrange(5_000_00, 7_000_00) // A_YEAR[frequency]
        day = start.day if frequency == "monthly" else None
        rows.append(_lodge(run, Terms(pence, frequency, day, "last_day", start)))
    run.office.send(rows)


def _lodge(run, terms, twin_of=None):
    tenant = Tenant(f"N{len(run.tenants) + 1}", MAILER, History(terms), is_twin=bool(twin_of))
    row = row_for(twin_of or tenant, terms, mandate_id=tenant.id, payer_email=tenant.address)
    run.sim.modulr.add_mandate(tenant.id, run.agents[MAILER].account, row["reference"])
    run.tenants.append(tenant)
    run.note(tenant.id, terms)
    return row


def _some_tenant(run):
    """One with nothing waiting for approval."""
    tenants = [it for it in run.tenants if not (it.is_twin or it.unapproved)]
    return run.random.choice(tenants) if tenants else None


@lever(0.03)
def a_mailed_tenant_signs_up(run):
    """Imported again after a restore, its first rent could be taken for a previous system's."""
    sign_up(run, 1)
    return "imported"


@event("office", 0.01)
def a_payer_is_entered_twice(run):
    if tenant := _some_tenant(run):
        terms = tenant.history.last_row
        start = run.days.earliest(run.now) + DAY
        twin = Terms(terms.pence, terms.frequency, terms.day, terms.policy, start)
        run.office.send([_lodge(run, twin, twin_of=tenant)])
        return tenant.id


def _change_rent(run, percent):
    """From a date that Modulr cannot hold yet, though there may be too little time for notice."""
    tenant, since = _some_tenant(run), run.days.step(run.today, run.random.randint(5, 14))
    if not tenant or any(other >= since for other in tenant.history.dated):
        return None, None
    if percent >= 1000 and tenant.history.on(since).pence > 2 * tenant.history.last_row.pence:
        return None, None
    _amend(run, tenant, since, tenant.history.on(since).pence * percent // 100)
    return tenant, since


def _amend(run, tenant, since, pence):
    run.office.do(amending.amend, tenant.id, since, amount_pence=pence)
    tenant.history.amend(since, pence=pence)


@lever(0.12, survives_restore=True)
def a_mailed_tenants_rent_rises(run):
    tenant, since = _change_rent(run, run.random.randint(102, 110))
    return tenant and f"{tenant.id} from {since}"


@lever(0.04, survives_restore=True)
def a_rent_is_typed_in_pence(run):
    tenant, since = _change_rent(run, 100_00)
    if tenant:
        tenant.unapproved = (since, True)
        return f"{tenant.id} from {since}"


@lever(0.02, survives_restore=True)
def a_rent_really_does_rise_tenfold(run):
    tenant, since = _change_rent(run, 10_00)
    if tenant:
        tenant.unapproved = (since, False)
        return f"{tenant.id} from {since}"


def decide(run, tenant):
    since, is_mistake = tenant.unapproved
    if is_mistake:
        _amend(run, tenant, since, tenant.history.on(since).pence // 100 + 1_00)
    else:
        run.office.do(approving.approve, [tenant.id])
    tenant.unapproved = None
    return tenant.id


def _decide_one(run, is_mistake):
    """Not before the submitter has had its chance to send it."""
    for tenant in (it for it in run.tenants if it.unapproved and it.unapproved[1] == is_mistake):
        if run.days.in_window(tenant.unapproved[0], run.now):
            return decide(run, tenant)


@lever(0.15, survives_restore=True)
def a_mistyped_rent_is_corrected(run):
    return _decide_one(run, is_mistake=True)


@lever(0.15, survives_restore=True)
def a_tenfold_rent_is_approved(run):
    return _decide_one(run, is_mistake=False)


@lever(0.05, survives_restore=True)
def a_mailed_tenant_has_a_one_off(run):
    tenant, pence = _some_tenant(run), run.random.randrange(10_00, 60_00)
    if tenant and pence not in tenant.one_offs.values():
        day, reference = run.days.step(run.today, run.random.randint(4, 14)), f"X{len(run.diary)}"

        def add(db, by):
            """Repeated after a restore, it takes a later date if its own has gone."""
            in_time = max(day, run.days.earliest(run.now))
            collections.add_one_off(db, tenant.id, pence, in_time, reference, by)

        run.office.do(add)
        tenant.one_offs[reference] = pence
        return f"{tenant.id} {pence} on {day}"


@event("weather", 0.08, survives_restore=True)
def the_mail_server_is_down(run):
    run.weather.mail_down_until = run.days.step(run.today, run.random.randint(0, 3))
    return f"until {run.weather.mail_down_until}"


@event("weather", 0.1, survives_restore=True)
def the_mail_server_balks_at_an_address(run):
    """For the day, it refuses the address, or hangs up on it."""
    tenant = run.random.choice(run.tenants)
    run.random.choice([run.mailbox.unknown, run.mailbox.fatal]).add(tenant.address)
    return tenant.id


@event("dawn", 0.3, scales=True, survives_restore=True)
def a_mailed_tenant_is_short_of_money(run):
    if tenant := _some_tenant(run):
        run.sim.modulr.bounce(tenant.id, "REFER_TO_PAYER")
        return tenant.id


@event("dawn", 0.3, survives_restore=True)
def a_retry_bounces_too(run):
    for tenant in run.tenants:
        for it in run.sim.modulr.collections_of(tenant.id):
            if it.represents and it.date == run.today and not it.cancelled:
                run.sim.modulr.bounce(tenant.id, "REFER_TO_PAYER")
                return tenant.id


def _in_arrears(run):
    """Half the time the newest, whose retry is still to come."""
    rows = run.world.sql(
        "SELECT a.mandate_id, a.mandate_id || '-' || c.instalment FROM reporting.arrears AS a"
        " JOIN collections AS c USING (collection_id) WHERE a.organisation = %s"
        " ORDER BY c.collection_date, 2",
        MAILER,
    )
    if not rows:
        return None, None
    mandate_id, key = run.random.choice([rows[-1], run.random.choice(rows)])
    return next(it for it in run.tenants if it.id == mandate_id), key


@lever(0.08, survives_restore=True)
def unpaid_rent_is_paid_by_transfer(run):
    tenant, key = _in_arrears(run)
    if tenant:
        run.office.do(deciding.settle, key, "paid-elsewhere")
        schedules = run.sim.modulr.schedules_of(tenant.id)
        tries = max(len(it.collections) for it in schedules if it.external_reference == key)
        tenant.settled[key] = run.today, tries
        return f"{tenant.id} {key}"


@lever(0.06)
def unpaid_rent_is_retried_by_hand(run):
    tenant, key = _in_arrears(run)
    if not tenant:
        return None
    try:
        run.office.do(deciding.retry, key)
    except BacsError as refusal:
        return run.note(tenant.id, "is not retried:", refusal)
    tenant.retried_by_hand.append(key)
    return f"{tenant.id} {key}"


# These two only watch, so that a run goes on until the pipeline has done each by itself.


@event("evening", 0)
def a_bounce_is_retried_and_paid(run):
    for tenant in run.tenants:
        for it in run.sim.modulr.schedules_of(tenant.id):
            by_itself = it.external_reference not in tenant.retried_by_hand
            if by_itself and it.collections[1:] and it.collections[-1].status == "SUCCESS":
                return it.external_reference


@event("evening", 0)
def a_debit_is_moved_for_its_notice(run):
    for tenant in run.tenants:
        if any(it.due and it.told > it.due for each in tenant.letters for it in each.lines):
            return tenant.id
