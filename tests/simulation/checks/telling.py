"""Whatever is not paid once and on time reaches a person, and nothing else troubles them."""

from collections import defaultdict

from tests.simulation.agents import MAILER
from tests.simulation.checks.cover import check_cover
from tests.simulation.checks.debits import first_presentations, same
from tests.simulation.model import submitting

_CHECKED_ELSEWHERE = ("rent_gap", "rent_overlap", "cancelled_at_modulr", "paid_twice")
_CANCELLED = ("skipped", "cancelled at Modulr")
_EXCEPTIONS = """
    SELECT e.*, c.due_date, c.collection_date, l.payload ->> 'EventId' AS webhook
    FROM exceptions AS e
    LEFT JOIN landing.modulr_events AS l USING (event_id)
    LEFT JOIN collections AS c ON c.collection_id = e.collection_id
"""


class Expected:
    """What a person should be told, beyond what the state of the model shows."""

    def __init__(self, run):
        self._run = run
        # (kind, mandate or organisation, collection date): those that may be open, and those
        # that must be by the monitor's next run.
        self.allowed, self.owed = set(), set()
        # The troubles that the monitor's last run should have known of.
        self.known = set()
        self.last_exception = 0
        # The version of each mandate's plan that was last found to have no gap or overlap.
        self.sound = {}
        self.checked_schedules = set()
        # After a restore it may be too late to repeat such a change, which Modulr then shows.
        self.changed_since_a_backup = set()
        # By EventId, each false webhook that nobody has yet been told of: the kind of exception
        # that it must become, its mandate, its day, and the working days allowed for that.
        self.lies = {}

    def exception(self, kind, subject, day=None):
        self.allowed.add((kind, subject, day))
        self.owed.add((kind, subject, day))

    def lies_found(self):
        """The exceptions that have come of false webhooks. No true one may be unconfirmed."""
        run, found = self._run, []
        for it in open_exceptions(run):
            if it.kind in ("unconfirmed", "wrong_date"):
                kind, *_ = self.lies.pop(it.webhook, [None])
                assert it.kind == kind, f"{it.mandate_id}: {it.kind}: {it.detail}"
                found.append(it)
        for kind, mandate, day, allowed in self.lies.values():
            in_time = run.pipeline.polled_on[mandate.organisation] < run.days.step(day, allowed)
            assert in_time, f"{mandate.id}: the false webhook of {day} is not {kind}"
        return found

    def too_late(self, mandate, days):
        items = first_presentations(self._run, mandate) if days else []
        # One that bounces leaves nothing to refund.
        for day in set(days) - {it.date for it in items if it.unpaid}:
            self.exception("too_late_to_cancel", mandate.id, day)
        self.allowed.update(("too_late_to_cancel", mandate.id, day) for day in mandate.unstoppable)


def open_exceptions(run):
    in_order = "ORDER BY e.kind, e.mandate_id, e.cause_key"
    return run.world.sql(f"{_EXCEPTIONS} WHERE e.resolved_at IS NULL {in_order}")


def check_told(run, delivered):
    """After a run of the monitor that delivered these alerts."""
    exceptions = open_exceptions(run)
    check_cover(run, exceptions)
    _check_lapsed(run)
    _check_cancelled_schedules(run, exceptions)
    _check_exceptions_told(run, exceptions, delivered)
    _check_alerts(run, exceptions, delivered)


def _check_lapsed(run):
    listed = defaultdict(list)
    for row in run.world.sql(
        "SELECT * FROM reporting.collections WHERE status IN ('missed', 'rejected')"
    ):
        listed[row.mandate_id].append((row.due_date, row.amount_pence, row.status))
    for mandate in run.book:
        lapsed = [(mandate.recorded[name], why) for name, why in mandate.lapsed.items()]
        expected = [(it.due, it.pence, why) for it, why in lapsed if why in ("missed", "rejected")]
        same(mandate.id, "its collections list", listed[mandate.id], expected)


def _check_cancelled_schedules(run, exceptions):
    """One exception for each schedule that someone else cancelled, and for no other."""
    raised = defaultdict(list)
    for it in (it for it in exceptions if it.kind == "cancelled_at_modulr"):
        raised[it.mandate_id].append((it.due_date, it.amount_pence))
    for mandate in (it for it in run.book if it.heard == it.at_modulr):
        names = (name for name, why in mandate.lapsed.items() if why == "cancelled at Modulr")
        expected = [(it.due, it.pence) for it in map(mandate.recorded.get, names)]
        same(mandate.id, "cancelled at Modulr are", raised[mandate.id], expected)


def _check_exceptions_told(run, exceptions, delivered):
    expected = run.expected
    # One may have been put right already.
    absent = expected.owed and expected.owed - set(map(_identity, run.world.sql(_EXCEPTIONS)))
    for kind, subject, day in absent:
        raise AssertionError(f"{subject}: there is no {kind} exception for {day or 'it'}")
    expected.owed.clear()
    for it in exceptions:
        assert it.kind != "unprocessable", f"a landed row: {it.detail}"
        if it.exception_id > expected.last_exception and not it.acknowledged_at:
            told = any(
                (alert.kind, alert.organisation) == ("exceptions", it.organisation)
                and it.kind in alert.message
                for alert in delivered
            )
            assert told, f"{it.mandate_id or it.organisation}: nobody was told that {it.detail}"
    expected.last_exception = max([expected.last_exception, *(e.exception_id for e in exceptions)])


def _check_alerts(run, exceptions, delivered):
    """A new trouble is delivered by this very run. One that lasts has an alert that is open."""
    troubles = {trouble for mandate in run.book for trouble in _troubles(run, mandate)}
    reported = {_identity(it)[1:] for it in exceptions if it.kind == "too_late_to_cancel"}
    troubles -= {("uncancelled", None, *it) for it in reported}
    is_open = {(it.kind, it.organisation) for it in run.world.alerts() if it.delivered_at}
    is_new = {(it.kind, it.organisation) for it in delivered}
    known, run.expected.known = run.expected.known, troubles
    for trouble in sorted(troubles, key=str):
        kind, organisation, mandate_id, about = trouble
        lasting = trouble in known or organisation is None
        told = (kind, organisation) in (is_open if lasting else is_new)
        assert told, f"{mandate_id}: no {kind} alert was delivered about {about}"
    for kind, organisation in is_open:
        assert kind != "check_failed", "the monitor: one of its checks failed"
        if kind in ("missed", "rejected", "mandate_stopped") and organisation != MAILER:
            true = any(trouble[:2] == (kind, organisation) for trouble in troubles)
            assert true, f"{organisation}: its {kind} alert has no cause"


def _troubles(run, mandate):
    """Each as its kind of alert, that alert's organisation, the mandate, and what it is about."""
    name, days = mandate.organisation, run.days
    for key, why in mandate.lapsed.items():
        if why in ("missed", "rejected") and mandate.own != "cancelled":
            yield why, name, mandate.id, mandate.recorded[key].told
    if mandate.own == "active" and mandate.stopped and _owes_more_rent(mandate):
        yield "mandate_stopped", name, mandate.id, mandate.heard
    if mandate.heard == "pending" and mandate.planned:
        first = mandate.planned[0]
        if days.in_window(first.due, run.now):
            yield "mandate_pending", name, mandate.id, first.due
    for it in mandate.unsent():
        is_late = days.gone(it.told, run.now) and it.name not in mandate.booked
        if is_late and (kind := _alert_for_unsent(run, mandate, it)):
            yield kind, None, mandate.id, it.told
    for day in submitting.regretted(mandate, run.now):
        if day > run.today:
            yield "uncancelled", None, mandate.id, day


def _alert_for_unsent(run, mandate, it):
    """After a run that failed, it depends on how far that run got."""
    rows = run.world.collections(mandate.id) if mandate.in_doubt else ()
    for row in (row for row in rows if row.due_date == it.due):
        # It was given another day, and has until that day's cut-off.
        if row.status == "scheduled" and not run.days.gone(row.collection_date, run.now):
            return None
        # Modulr cancelled the debit that this replaces, and its answer was lost.
        if row.status == "submitted":
            return "uncancelled"
    return "unsent"


def _owes_more_rent(mandate):
    end = mandate.history.last_row.end
    untaken = {name for name, why in mandate.lapsed.items() if why in _CANCELLED}
    paid_up = (it for name, it in mandate.recorded.items() if name not in untaken and it.covers)
    return not (mandate.replaced_by or (end and any(max(it.covers) >= end for it in paid_up)))


def check_in_the_end(run):
    """Once all is calm, no exception is left but those that the model foresaw."""
    for it in open_exceptions(run):
        if it.kind == "schedule_differs" and it.mandate_id in run.expected.changed_since_a_backup:
            continue
        if it.kind not in _CHECKED_ELSEWHERE:
            foreseen = _as_it_was_raised(run, it) in run.expected.allowed
            foreseen = foreseen or _took_no_money(run, it) or _is_the_other_systems(run, it)
            assert foreseen, f"{it.mandate_id or it.organisation}: {it.kind}: {it.detail}"


def _identity(exception):
    return exception.kind, exception.mandate_id or exception.organisation, exception.collection_date


def _as_it_was_raised(run, exception):
    """If it names a schedule, with that one's date: the collection may have been released since."""
    kind, subject, day = _identity(exception)
    for it in run.sim.modulr.schedules_of(subject) if kind == "too_late_to_cancel" else ():
        if exception.cause_key.endswith(it.id):
            day = it.collections[0].date
    return kind, subject, day


def _is_the_other_systems(run, exception):
    """Its debits reach the agent's account, and are in none of our books."""
    account = run.agents[exception.organisation].account
    schedules = (it for each in run.book for it in run.sim.modulr.schedules_of(each.id))
    theirs = [it for each in schedules if not each.key_id for it in each.collections]
    theirs = [it for it in theirs if it.account_id == account]
    if exception.kind == "unmatched":
        return any(it.schedule_id in exception.detail for it in theirs)
    if exception.kind == "daily_difference":
        # One that bounces has been paid in with the rest of its day's.
        paid_in = [it for it in theirs if str(it.date) in exception.cause_key]
    elif exception.kind == "modulr_balance":
        paid_in = [it for it in theirs if not it.unpaid]
    else:
        return False
    return exception.amount_pence == sum(it.pence for it in paid_in if it.debited)


def _took_no_money(run, exception):
    """A schedule that was both sent and cancelled between a backup and its restore."""
    if exception.kind != "unmatched" or "took no money" not in exception.detail:
        return False
    schedules = run.sim.modulr.schedules_of(exception.mandate_id)
    (schedule,) = (it for it in schedules if it.id in exception.detail)
    return not any(it.debited for it in schedule.collections)
