"""Make mandates' plans afresh, and store each with all that follows from it."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import date, datetime

from bacs.core.calendar import Calendar
from bacs.core.debits import Debit
from bacs.core.errors import BacsError
from bacs.core.plan import Plan, plan
from bacs.core.tenancy import Cover, Reach
from bacs.core.terms import Terms, Timeline
from bacs.db import Database, Transaction, records
from bacs.steps.approvals.judging import judge
from bacs.steps.approvals.waiting import Waiting
from bacs.steps.attention import Discrepancy, raise_exceptions
from bacs.steps.holidays import load_calendar
from bacs.steps.plans.loading import Agreement, load_agreements
from bacs.steps.plans.mismatches import as_exceptions
from bacs.steps.plans.revisions import Revision, store_revisions

BATCH = 2000


@dataclass(frozen=True, slots=True)
class Replanned:
    was: Agreement
    plan: Plan
    revisions: Sequence[Revision]
    # The gaps and overlaps that were not open before.
    exceptions: list[Discrepancy]
    # What has just begun to wait for approval, of its own or of a twin's.
    waiting: list[Waiting] = field(default_factory=list)

    @property
    def agreement(self) -> Agreement:
        """As it now stands."""
        was, made = self.was.tenancy, self.plan
        gone = [*was.passed_over, *made.passed_over]
        tenancy = replace(was, recorded=made.recorded, planned=made.series, passed_over=gone)
        return replace(self.was, tenancy=tenancy)

    def debits(self) -> list[Debit]:
        return self.agreement.debits()


def replan(
    tx: Transaction,
    mandate_ids: Collection[str],
    calendar: Calendar,
    now: datetime,
    cause: str,
    *,
    new_terms: Mapping[str, Reach] | None = None,
) -> dict[str, Replanned]:
    """Call it after anything that a plan is made from has changed. Doing it twice changes nothing.

    `new_terms` names the mandates whose terms have just been changed.
    """
    if not mandate_ids:
        return {}
    new_terms = new_terms or {}
    if risen := tx.column("rises/unplanned_among", ids=list(mandate_ids)):
        tx.run("rises/plan", ids=risen)
    agreements = load_agreements(tx, mandate_ids, calendar, now)
    done = {
        it.mandate.mandate_id: Replanned(it, made, list(_revisions(it, made)), [])
        for it, made in _plans(agreements, new_terms)
    }
    _store_plans(tx, list(done.values()), now)
    store_revisions(tx, [r for it in done.values() for r in it.revisions], calendar, now, cause)
    history = [
        {
            "mandate_id": mandate_id,
            "status": it.was.mandate.status,
            "was": it.was.mandate.planned_status,
            "passed_over": [gone.due_date for gone in it.plan.passed_over],
        }
        for mandate_id, it in done.items()
        if mandate_id in new_terms or it.was.mandate.status != it.was.mandate.planned_status
    ]
    tx.run("plans/add_history", changes=records(history), cause=cause, now=now)
    _track_mismatches(tx, done, now)
    planned = {key: it.agreement for key, it in done.items()}
    for new in judge(tx, planned.keys(), calendar, now, planned):
        (done.get(new.mandate_id) or next(iter(done.values()))).waiting.append(new)
    return done


def replan_in_batches(db: Database, mandate_ids: Sequence[str], cause: str) -> None:
    """For plans that are sound as they stand, and so need not all change at once."""
    for start in range(0, len(mandate_ids), BATCH):
        with db.writing() as tx:
            replan(tx, mandate_ids[start : start + BATCH], load_calendar(tx), db.now(), cause)


def inherited_covers(tx: Transaction, agreement: Agreement, now: datetime) -> list[Cover]:
    """The days that the mandates which this one replaces have paid for, or are still to."""
    replaced = agreement.mandate.replaces
    chain = load_agreements(tx, [replaced], agreement.today.calendar, now) if replaced else {}
    plans = (made for it, made in _plans(chain, {}) if it.mandate.mandate_id == replaced)
    return [cover for made in plans for cover in made.covers]


def _plans(
    agreements: Mapping[str, Agreement], new_terms: Mapping[str, Reach]
) -> Iterator[tuple[Agreement, Plan]]:
    """Along each chain of replacement, from its oldest mandate."""
    successors = {it.mandate.replaces: it for it in agreements.values() if it.mandate.replaces}
    unplanned = set(agreements)
    for oldest in (it for it in agreements.values() if not it.mandate.replaces):
        agreement: Agreement | None = oldest
        tenancy = oldest.tenancy
        while agreement:
            successor = successors.get(tenancy.mandate_id)
            if successor:
                tenancy = replace(tenancy, replaced_from=_takes_over_on(successor))
            made = plan(tenancy, agreement.today, new_terms.get(tenancy.mandate_id, Reach()))
            yield agreement, made
            unplanned.remove(tenancy.mandate_id)
            if agreement := successor:
                tenancy = replace(
                    agreement.tenancy,
                    ours_from=min(tenancy.ours_from, agreement.tenancy.ours_from),
                    inherited=made.covers,
                    inherited_from=made.owed_from,
                    skips=[*tenancy.skips, *agreement.tenancy.skips],
                    waived=[*tenancy.waived, *agreement.tenancy.waived],
                )
    if unplanned:
        raise BacsError(f"{' and '.join(sorted(unplanned)[:5])} would replace one another.")


def _takes_over_on(successor: Agreement) -> date:
    """Its start date. Once it has been debited, no later start hands any days back."""
    start = Timeline(successor.tenancy.changes).on(date.min).start_date
    certain = (it for it in successor.tenancy.recorded if not (it.withdrawn_for and it.in_doubt))
    if not any(it.is_past_recall(successor.today) for it in certain):
        return start
    return min(change.terms.start_date for change in successor.tenancy.changes)


def _revisions(agreement: Agreement, made: Plan) -> Iterator[Revision]:
    before = {it.collection_id: it for it in agreement.tenancy.recorded}
    for it in made.recorded:
        if it != before[it.collection_id]:
            yield Revision(before[it.collection_id], it, agreement.mandate.receipt_days)


def _store_plans(tx: Transaction, done: Sequence[Replanned], now: datetime) -> None:
    series, current, coming, passed_over = [], [], [], []
    for it in done:
        mandate, today = it.was.mandate, it.was.today.day
        own = {"mandate_id": mandate.mandate_id}
        shared = own | {
            "organisation": mandate.organisation,
            "pending": mandate.status == "pending",
        }
        series += [each._asdict() | shared for each in it.plan.series]
        passed_over += [each._asdict() | own | {"noticed_at": now} for each in it.plan.passed_over]
        current.append(_shown(it.plan.timeline.on(today), mandate.mandate_id, today))
        coming += [
            _shown(terms, mandate.mandate_id, span.first)
            for span, terms in it.plan.timeline.spans()
            if span.first > today
        ]
    tx.run("plans/forget", ids=[it.was.mandate.mandate_id for it in done])
    tx.run("plans/store_series", series=records(series))
    tx.run("plans/store_current_terms", terms=records(current))
    if coming:
        tx.run("plans/store_coming_terms", terms=records(coming))
    if passed_over:
        tx.run("plans/store_passed_over", found=records(passed_over))


def _shown(terms: Terms, mandate_id: str, first_day: date) -> dict[str, object]:
    return terms._asdict() | {"mandate_id": mandate_id, "first_day": first_day}


def _track_mismatches(tx: Transaction, done: Mapping[str, Replanned], now: datetime) -> None:
    found = [
        exception
        for it in done.values()
        if it.plan.mismatches
        for exception in as_exceptions(it.was, it.plan.mismatches, it.debits())
    ]
    keep = [exception.cause_key for exception in found]
    known = set(tx.column("plans/close_cured", ids=list(done), keep=keep, now=now))
    raise_exceptions(tx, found, now)
    for exception in found:
        if exception.cause_key not in known:
            done[str(exception.mandate_id)].exceptions.append(exception)
