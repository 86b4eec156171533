"""For the agent who mails notices and retries bounces: the mailbox against Modulr's books."""

from collections import defaultdict

from tests.simulation.agents import MAILER, NOTICE_DAYS
from tests.simulation.checks.debits import same
from tests.simulation.model.days import DAY
from tests.simulation.model.letters import notice_given, read_letter


def read_the_mail(run):
    by_address = {it.address: it for it in run.tenants}
    for mail in run.mailbox:
        (address,) = mail.recipients
        tenant = by_address[address]
        if "advance notice" in mail.text:
            tenant.letters.append(letter := read_letter(mail.text, run.now, run.days))
            run.note(tenant.id, "is told", *(f"{it.pence} {it.told}" for it in letter.lines))
            shown = [it for it in letter.lines if not _is_approved(tenant, it.due, it.pence)]
            assert not shown, f"{tenant.id}: was mailed {shown}, which nobody has approved"
    run.mailbox.clear()


def _is_approved(tenant, due, pence):
    if tenant.unapproved and due:
        return pence != tenant.history.on(tenant.unapproved[0]).pence
    return not tenant.is_twin


def check_new_bookings(run):
    """Whatever has just been sent to Modulr, even if it is later called back."""
    for tenant in run.tenants:
        for schedule in run.sim.modulr.schedules_of(tenant.id):
            if schedule.id not in run.expected.checked_schedules:
                run.expected.checked_schedules.add(schedule.id)
                _check_debit(run, tenant, schedule, tenant.letters)


def _check_debit(run, tenant, schedule, letters):
    days, key, pence = run.days, schedule.external_reference, schedule.pence
    day = days.roll(schedule.date)
    debit = f"{tenant.id}: {key}, {pence} on {day},"
    instalment = tenant.instalments(day, days).get(key)
    due = instalment and instalment.due
    assert pence in ([instalment.pence] if due else tenant.one_offs.values()), (
        f"{debit} is not owed"
    )
    assert _is_approved(tenant, due, pence), f"{debit} is not approved"
    notice = notice_given(letters, due, pence, day, days)
    assert notice is not None, f"{debit} is not in the payer's last notice"
    assert notice >= NOTICE_DAYS, f"{debit} had {notice} working days of notice"


def check_all_is_collected(run):
    """Once all is calm: each debit is taken once, or is to come as mailed, or a person was told."""
    alerts = {it.kind for it in run.world.alerts() if it.organisation == MAILER and it.delivered_at}
    assert "approval_needed" in alerts, f"{MAILER}: nobody was told of the payer entered twice"
    for tenant in (it for it in run.tenants if not it.is_twin):
        rows = run.world.collections(tenant.id)
        by_name = {row.reference or f"{tenant.id}-{row.instalment}": row for row in rows}
        instalments = tenant.instalments(run.today, run.days)
        owed = [(key, it.due, it.pence) for key, it in instalments.items()]
        for name, due, pence in [*owed, *((k, None, v) for k, v in tenant.one_offs.items())]:
            row = by_name.get(name)
            assert row, f"{tenant.id}: {name} is not in our records"
            held = _first_presentations(run, tenant)[f"{tenant.id}-{row.instalment}"]
            told = tenant.letters[-1].date_for(due, pence)
            is_to_come = row.status == "scheduled" and told and told > run.today
            expected = [] if is_to_come or row.status in alerts & {"missed"} else [pence]
            found = [it.pence for it in held]
            assert found == expected, f"{tenant.id}: {name} is {row.status}; Modulr holds {found}"


def _first_presentations(run, tenant):
    found = defaultdict(list)
    for schedule in run.sim.modulr.schedules_of(tenant.id):
        if not schedule.collections[0].cancelled:
            found[schedule.external_reference].append(schedule.collections[0])
    return found


def check_in_the_end(run, exceptions):
    raised, paid_twice = defaultdict(set), []
    for it in exceptions:
        raised[it.kind, it.mandate_id].add(it.collection_date)
    for tenant in run.tenants:
        for kind in ("rent_gap", "rent_overlap", "cancelled_at_modulr"):
            assert not raised[kind, tenant.id], f"{tenant.id}: {kind} has no cause"
        for key, items in _first_presentations(run, tenant).items():
            assert len(items) == 1, f"{tenant.id}: {key} was presented under two schedules"
        for schedule in run.sim.modulr.schedules_of(tenant.id):
            first, *again = schedule.collections
            if first.debited and first.date not in raised["too_late_to_cancel", tenant.id]:
                cut_off = run.days.cut_off(first.date)
                letters = [it for it in tenant.letters if it.came_at < cut_off]
                _check_debit(run, tenant, schedule, letters)
            if _check_retries(run, tenant, schedule, again):
                paid_twice.append((tenant.id, schedule.pence))
    told = [(it.mandate_id, it.amount_pence) for it in exceptions if it.kind == "paid_twice"]
    same(MAILER, "paid twice are", told, paid_twice)


def _check_retries(run, tenant, schedule, again):
    """Returns whether one collected rent that had been settled."""
    key, first = schedule.external_reference, schedule.collections[0]
    allowed = run.retries + tenant.retried_by_hand.count(key)
    assert len(again) <= allowed, f"{tenant.id}: {key} was retried {len(again)} times"
    if key in tenant.settled:
        settled_on, tries = tenant.settled[key]
        is_left_alone = len(schedule.collections) == tries
        assert is_left_alone, f"{tenant.id}: {key} was retried, though settled on {settled_on}"
    for before, retry in zip(schedule.collections, again, strict=False):
        said = f"{tenant.id}: {key} was retried for {retry.date},"
        reason = before.unpaid and before.reason.code
        assert reason == "REFER_TO_PAYER", f"{said} with no cause"
        assert retry.date <= first.date + 31 * DAY, f"{said} over a month after its first try"
        if key in tenant.settled and retry.debited and not retry.unpaid:
            # One that had been asked for already may be too late to stop, or not yet listed.
            was_under_way = retry.date <= run.days.step(settled_on, 3)
            assert was_under_way, f"{said} after it was settled on {settled_on}"
            return True
    return False
