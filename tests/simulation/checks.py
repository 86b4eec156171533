"""The promise, checked against the simulator's books and the model, never against our own."""

from collections import Counter, defaultdict
from datetime import date, timedelta
from itertools import pairwise

from bacs.core import london
from tests.simulation.model import DAY, Days


def check_everything(run, last_selection):
    ours = defaultdict(list)
    for row in run.world.collections():
        ours[row.mandate_id].append(row)
    passed_over, stopped_on = _mandate_history(run.world)
    tally = Counter()
    for mandate_id, payer in run.payers.items():
        debits = _debits(run, mandate_id, payer)
        _check_statuses(run, mandate_id, debits, ours[mandate_id])
        explained = {c.instalment for c in ours[mandate_id] if c.reason_code}
        for name, end, due in _owed(run, payer, last_selection):
            if name in debits:
                continue
            # A stop also takes in whatever an outage had kept from being selected.
            stopped = due >= stopped_on.get(mandate_id, date.max) - 14 * DAY
            # If its day was changed during a suspension, it is reported under the new one.
            start = date.fromisoformat(name[:10])
            passed = any(d == due or start <= d < end for d in passed_over[mandate_id] if d)
            shown = name in explained or passed or stopped
            assert shown, f"{mandate_id}: the instalment due {due} was silently lost"
        tally["instalments"] += len(ours[mandate_id])
        tally["debited"] += len(debits)
        tally.update(c.status for c in ours[mandate_id])
    assert tally["debited"] > tally["instalments"] / 2
    _check_money(run)
    return tally


def _debits(run, mandate_id, payer):
    """Instalment to schedule, having checked that each was owed, in time and taken once."""
    schedules = run.sim.modulr.schedules_of(mandate_id)
    taken = [s for s in schedules if s.key_id and any(c.debited for c in s.collections)]
    theirs = [c.date for s in schedules if not s.key_id for c in s.collections if c.debited]
    # A holiday that came or went may have moved a month's end, or the count of days late.
    lenient = Days(run.holidays_ever)
    told = {
        instalment
        for terms in payer.terms
        for days in (run.days, lenient)
        for instalment in terms.instalments(run.world.today, days)
    }
    debits, periods = {}, []
    for schedule in taken:
        what = f"{mandate_id}: {schedule.external_reference}"
        name = schedule.external_reference.removeprefix(f"{mandate_id}-")
        day = schedule.collections[0].date
        assert name not in debits, f"{what} was debited twice"
        assert schedule.pence in payer.amounts, f"{what} was for an amount never agreed"
        assert all(day > other for other in theirs), f"{what} ran beside the previous system"
        due = [(due, end) for other, end, due in told if other == name and due <= day]
        assert due, f"{what} was debited early, on {day}"
        notified = [d for d, _ in due] + [d for d in payer.released_for if d <= day]
        assert day <= lenient.step(max(notified), 3), f"{what} was debited late, on {day}"
        debits[name] = schedule
        periods.append((max(due)[0], min(end for _, end in due), what))
    for (_, paid_until, _), (due, _, what) in pairwise(sorted(periods)):
        assert due >= paid_until - 5 * DAY * (due.day > 24), f"{what} is inside a paid period"
    return debits


def _owed(run, payer, last_selection):
    """The instalments that are beyond doubt ours: clear of the import and of any change."""
    floor = run.days.step(london.day_of(payer.imported_at), 3)
    untils = [terms.since for terms in payer.terms[1:]] + [last_selection]
    for terms, until in zip(payer.terms, untils, strict=True):
        horizon = run.days.step(until, 3)
        instalments = list(terms.instalments(horizon + 5 * DAY, run.days))
        # A restore can take the days before a change back to before their selection.
        last_due = until if until == last_selection else until - 14 * DAY
        yield from ((name, end, due) for name, end, due in instalments if floor <= due <= last_due)
        floor = max([floor, until, *(end + DAY for _, end, _ in instalments)])


def _mandate_history(world):
    passed_over, stopped_on = defaultdict(set), {}
    for row in world.sql("SELECT * FROM reporting.mandate_history ORDER BY history_id"):
        passed_over[row.mandate_id].update(row.passed_over)
        if row.status == "active":
            stopped_on.pop(row.mandate_id, None)
        else:
            stopped_on.setdefault(row.mandate_id, london.day_of(row.changed_at))
    for row in world.sql("SELECT * FROM reporting.mandates"):
        passed_over[row.mandate_id].add(row.last_passed_over)
        if row.status != "active":
            stopped_on.setdefault(row.mandate_id, date.min + 14 * DAY)
    return passed_over, stopped_on


def _check_statuses(run, mandate_id, debits, ours):
    claims = run.sim.modulr.claims_of(mandate_id)
    claimed = {i for claim in claims if claim.status != "CANCELLED" for i in claim.collection_ids}
    statuses = {f"{mandate_id}-{c.instalment}": c.status for c in ours}
    for schedule in debits.values():
        latest = [c for c in schedule.collections if c.debited][-1]
        if claimed & {c.id for c in schedule.collections}:
            expected = {"clawback"}
        elif latest.unpaid:
            # If its SUCCESS was lost, a late return is just an unpaid item.
            expected = {"clawback", "failed"} if latest.late else {"failed"}
        else:
            expected = {"collected"}
        status = statuses.pop(schedule.external_reference, None)
        assert status in expected, f"{schedule.external_reference} is {status}, not {expected}"
    for key, status in statuses.items():
        assert status in ("missed", "rejected", "cancelled"), f"{key} is {status}, with no debit"


def _check_money(run):
    modulr, griffin, collateral = run.sim.modulr, run.sim.griffin, 0
    for name, (account, holding, _) in run.agents.items():
        books = run.world.balances(name)
        collateral += books.get("collateral", 0)
        if holding is None:
            continue
        assert books.get("modulr", 0) == modulr.balance(account), f"{name} differs from Modulr"
        assert books.get("holding", 0) == griffin.balance(holding), f"{name} differs from Griffin"
        assert "in_transit" not in books
        own = (e for e in run.world.exceptions() if e.organisation == name)
        unexpected = [(e.kind, e.detail) for e in own if not _is_expected(run, e)]
        assert not unexpected, f"{name} has exceptions: {unexpected}"
        _check_sweeps(run, account)
    theirs = {c.id for s in modulr.schedules if not s.key_id for c in s.collections}
    settled = [claim for claim in modulr.claims if claim.status == "SETTLED"]
    assert -collateral >= sum(c.pence for c in settled if not theirs & set(c.collection_ids))
    assert -collateral <= -modulr.collateral
    for transfers in (modulr.payments, griffin.submissions):
        doubled = [r for r, n in Counter(t.reference for t in transfers).items() if n > 1]
        assert not doubled, f"sent twice: {doubled}"


def _is_expected(run, exception):
    """What a person is rightly told about, in a world like this one."""
    if exception.kind == "cancelled_at_modulr":
        return any(c.cancelled for c in run.sim.modulr.collections_of(exception.mandate_id))
    return exception.kind in ("too_late_to_cancel", "schedule_differs")


def _check_sweeps(run, account):
    """At no time has more been swept than had cleared, and by the end all that should be was."""
    modulr = run.sim.modulr
    kept = Counter()
    for c in modulr.collections:
        if c.account_id == account and c.debited and not c.unpaid:
            kept[c.date] += c.pence
    swept = 0
    for payment in modulr.payments:
        if payment.account_id == account and payment.status == "PROCESSED" and not payment.returned:
            swept += payment.pence
            last_cleared = run.days.step(london.day_of(payment.created_at), -3)
            cleared = sum(pence for day, pence in kept.items() if day <= last_cleared)
            assert swept <= cleared, f"{payment.reference} was swept early"
    claimed = sum(c.pence for c in modulr.claims if c.account_id == account)
    assert swept >= kept.total() - claimed, f"rent was left behind in {account}"


def check_reserves(run, submissions):
    """Counts the successes that Modulr was showing when it was last polled."""
    since, known_by = run.world.today - timedelta(days=30), run.days.step(run.polled_on, -2)
    for submission in submissions:
        (account,) = (
            a for a, holding, _ in run.agents.values() if holding == submission.account_id
        )
        collected = sum(
            c.pence
            for c in run.sim.modulr.collections
            if c.account_id == account and c.status == "SUCCESS" and since < c.date <= known_by
        )
        reserve = max(500_00, collected // 20)
        assert submission.balance_after >= reserve, f"{submission.reference} broke the reserve"
