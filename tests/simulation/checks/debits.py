"""Each payer sees exactly the debits that the model gives, and that the plan showed."""

from bacs.steps.mandates.debits import coming_debits
from tests.simulation.model.days import DAY

_PLAN_SHOWN = 400 * DAY


def first_presentations(run, mandate):
    """Our items at Modulr, without the previous system's or any second try of an unpaid one."""
    schedules = (it for it in run.sim.modulr.schedules_of(mandate.id) if it.key_id)
    return [schedule.collections[0] for schedule in schedules]


def held_at_modulr(run, mandate):
    return sorted(
        (it.date, it.pence) for it in first_presentations(run, mandate) if not it.cancelled
    )


def check_bookings(run, mandate):
    expected = sorted((day, sent.pence) for day, sent in mandate.booked.values())
    same(mandate.id, "Modulr holds", held_at_modulr(run, mandate), expected)
    for it in (it for it in run.sim.modulr.schedules_of(mandate.id) if it.key_id):
        is_left_behind = it.collections[0].cancelled and it.status != "CANCELLED"
        assert not is_left_behind, f"{mandate.id}: {it.id} is {it.status} with its item cancelled"


def check_plan(run, mandate):
    """Returns the collection dates and amounts that `bacs mandates plan` shows."""
    until = min(run.today + _PLAN_SHOWN, mandate.last_day)
    with run.world.db.reading() as tx:
        plan = coming_debits(tx, mandate.id, run.now, until)
    shown = sorted((it.collection_date, it.amount_pence) for it in plan if not it.is_retry)
    again = {
        (it.date, it.pence) for it in run.sim.modulr.collections_of(mandate.id) if it.represents
    }
    for it in (it for it in plan if it.is_retry):
        is_real = (run.days.roll(it.collection_date), it.amount_pence) in again
        assert is_real, f"{mandate.id}: its plan shows a retry that Modulr does not hold: {it}"
    if not mandate.in_doubt and mandate.heard == mandate.at_modulr:
        same(mandate.id, "its plan shows", shown, mandate.coming(run.now, until))
    return shown


def check_plans_came_true(run, plans, statuses, since):
    """Of the mandates whose status at Modulr stood. An earlier bounce can still change one."""
    until = run.days.step(run.today, 3)
    for mandate in (it for it in run.book if it.at_modulr == statuses[it.id]):
        # Nobody knows that these will be refused until Modulr is asked.
        if mandate.other_system_until and mandate.other_system_until >= since:
            continue
        shown = [it for it in plans[mandate.id] if since < it[0] <= until]
        booked = [it for it in held_at_modulr(run, mandate) if since < it[0]]
        if mandate.heard != "pending":
            same(mandate.id, "against its plan, Modulr holds", booked, shown)


def check_in_the_end(run):
    for mandate in run.book:
        taken = sorted(
            (it.date, it.pence) for it in first_presentations(run, mandate) if it.debited
        )
        expected = sorted((day, sent.pence) for day, sent in mandate.booked.values())
        same(mandate.id, "the payer was debited", taken, expected)
        _check_statuses(run, mandate)


def _check_statuses(run, mandate):
    claims = run.sim.modulr.claims_of(mandate.id)
    claimed = {i for claim in claims if claim.status != "CANCELLED" for i in claim.collection_ids}
    ours = {f"{mandate.id}-{row.instalment}": row for row in run.world.collections(mandate.id)}
    for schedule in run.sim.modulr.schedules_of(mandate.id):
        debited = [it for it in schedule.collections if it.debited]
        if not (schedule.key_id and debited):
            continue
        if claimed & {it.id for it in debited}:
            expected = {"clawback"}
        elif debited[-1].unpaid:
            # If its SUCCESS was lost, a late return is just an unpaid item.
            expected = {"clawback", "failed"} if debited[-1].late else {"failed"}
        else:
            expected = {"collected"}
        key = schedule.external_reference
        row = ours.pop(key, None)
        assert row, f"{mandate.id}: {key} was debited, and is not in our records"
        assert row.status in expected, f"{mandate.id}: {key} is {row.status}, not {expected}"
        assert row.amount_pence == schedule.pence, f"{mandate.id}: {key} has the wrong amount"
    for key, row in ours.items():
        untaken = row.status in ("scheduled", "missed", "rejected", "cancelled")
        assert untaken, f"{mandate.id}: {key} is {row.status}, with no debit"


def same(subject, what, found, expected):
    def words(items):
        return "; ".join(" ".join(map(str, item)) for item in sorted(items)[:4]) or "nothing"

    if sorted(found) != sorted(expected):
        extra = [it for it in found if found.count(it) > expected.count(it)]
        absent = [it for it in expected if expected.count(it) > found.count(it)]
        raise AssertionError(
            f"{subject}: {what} {words(extra)}, where the model has {words(absent)}"
        )
