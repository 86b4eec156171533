"""The plan: a mandate's coming debits, from its terms, skips and what is already recorded.

Every change to a mandate runs `plan`, and its series are stored. Selection, the forecast, the
import's preview and the page all read those series, so what a person is shown is what is debited.
"""

from dataclasses import dataclass
from datetime import date
from typing import NamedTuple

from bacs.core import cover as rules
from bacs.core.audit import Audit, Mismatch
from bacs.core.calendar import OutsideCalendarError
from bacs.core.instalments import DAY, Days, Instalment, Recurrence, is_one_off
from bacs.core.recorded import amount_by_terms, cover_of, sort_recorded, still_withdrawn
from bacs.core.takeover import Takeover
from bacs.core.tenancy import Cover, PassedOver, Reach, Recorded, Series, Tenancy, Today, Withdrawal
from bacs.core.terms import Change, Terms, Timeline


@dataclass(frozen=True, slots=True)
class Plan:
    # The instalments that are still to be recorded.
    series: list[Series]
    # Every collection, as it now should be.
    recorded: list[Recorded]
    # Instalments that have just been found to be past their cut-off.
    passed_over: list[PassedOver]
    mismatches: list[Mismatch]
    # For a mandate that replaces this one.
    covers: list[Cover]
    owed_from: date | None
    timeline: Timeline


def plan(tenancy: Tenancy, today: Today, reach: Reach = Reach()) -> Plan:  # noqa: B008
    planner = _Planner(tenancy, today, reach)
    if not tenancy.stopped:
        planner.walk()
    return planner.result()


def plan_for_new_mandate(terms: Terms, usual_policy: str, today: Today) -> Plan:
    first = Change(terms, frozenset(Terms._fields), today.day)
    return plan(Tenancy("", [first], usual_policy, today.earliest), today)


class _Candidate(NamedTuple):
    instalment: Instalment
    terms: Terms
    recurrence: Recurrence


class _Planner:
    """Steps through the instalments of each span of terms, and decides about each in turn."""

    def __init__(self, tenancy: Tenancy, today: Today, reach: Reach) -> None:
        self.tenancy, self.today = tenancy, today
        self.timeline = Timeline(tenancy.changes)
        self.recorded, self.open_to_plan, self.covers = sort_recorded(
            tenancy, self.timeline, today, reach
        )
        self.inherited_from = tenancy.inherited_from
        self.ours_inherited = [it for it in tenancy.inherited if not it.is_previous_systems]
        self.takeover = Takeover(tenancy, self.timeline, today.calendar)
        self.last_paid_before = self.takeover.last_paid(self.covers)
        if self.last_paid_before:
            self.covers += [*self.ours_inherited, self.last_paid_before]
            self.inherited_from = None
        else:
            self.covers += tenancy.inherited
        self.series: list[Series] = []
        self.passed_over: list[PassedOver] = []
        self.last_gone = today.last_gone
        self.taken_labels = {it.instalment for it in self.recorded}
        self.taken_labels |= {cover.instalment for cover in self.covers}
        self.covered_until = max((cover.days.last for cover in self.covers), default=date.min)
        self.taken_dates = {
            it.collection_date
            for it in self.recorded
            if it.status in ("scheduled", "submitted") and not (it.withdrawn_for or it.is_one_off)
        }
        # Overdue, but through no change: Airflow was down, or the mandate is pending.
        self.still_owed = {
            it.due_date
            for it in self.open_to_plan.values()
            if not it.withdrawn_for or it.collection_date > self.last_gone
        } | {
            instalment.due_date
            for series in tenancy.planned
            for instalment in series.due_by(self.last_gone, today.calendar)
        }
        # The last day of a tenancy that ends with no instalment to cover it.
        self.owed_until: date | None = None

    def walk(self) -> None:
        resume_from = self._resume_from()
        # Beyond this, nothing but the terms can affect an instalment.
        settled_after = max(
            [
                self.last_gone,
                *self.taken_dates,
                self.covered_until,
                *(skip.last for skip in self.tenancy.skips),
                *(it.covers_until or it.due_date for it in self.tenancy.recorded),
            ]
        )
        for span, terms in self.timeline.spans():
            self._walk_span(span, terms, resume_from, settled_after)

    def _resume_from(self) -> date:
        """Just after the start of the latest instalment that is behind us."""
        first_open = min([self.last_gone + DAY, *self.still_owed])
        behind = [
            cover.days.first + DAY
            for cover in self.covers
            if (cover.days.first < first_open - DAY or cover.is_previous_systems)
            and not is_one_off(cover.instalment)
        ]
        # Releasing the previous system's last instalment does not make its earlier ones ours.
        behind += [it.covers_from for it in self.takeover.released()]
        return max(behind, default=date.min)

    def _walk_span(self, span: Days, terms: Terms, resume_from: date, settled_after: date) -> None:
        recurrence = terms.recurrence(self.tenancy.usual_policy)
        replaced = self.tenancy.replaced_from
        last_due = min(
            span.last, terms.end_date or date.max, replaced - DAY if replaced else date.max
        )
        # A month's end can fall due on the first of the next.
        not_before = max(terms.start_date, resume_from, max(span.first, date.min + DAY) - DAY)
        if not self.covers:
            # Of the years before the mandate was imported, only the last instalment matters.
            imported = min(self.tenancy.ours_from, last_due)
            lately = recurrence.first_nominal(terms.counted_from, imported)
            not_before = max(not_before, recurrence.step(lately, -2))
        nominal = recurrence.first_nominal(terms.counted_from, not_before)
        calendar = self.today.calendar
        while (instalment := recurrence.rough_instalment(nominal, calendar)).due_date <= last_due:
            if instalment.due_date >= max(span.first, terms.start_date):
                planned = self._decide(_Candidate(instalment, terms, recurrence))
                runs_on = span.last == date.max and not replaced
                if planned and runs_on and instalment.due_date > self._audited_until(settled_after):
                    self.series[-1] = self.series[-1]._replace(last_due=terms.end_date)
                    return
            nominal = instalment.covers.last + DAY
        meets = any(cover.days.last + DAY == nominal for cover in self.covers)
        if span.last == date.max and not (replaced or meets):
            self.owed_until = terms.end_date

    def _audited_until(self, settled_after: date) -> date:
        """The audit looks as far as any passed-over instalment reached, so the walk must too."""
        passed_over = (*self.tenancy.passed_over, *self.passed_over)
        return max([settled_after, *(it.covers_until for it in passed_over)])

    def _decide(self, it: _Candidate) -> bool:
        """Returns whether the instalment went into a series."""
        it = self._as_the_payer_was_told(it)
        instalment, label = it.instalment, it.instalment.period.label
        if label in self.taken_labels or (
            instalment.covers.first <= self.covered_until
            and rules.is_covered(instalment.covers, label, self.covers)
        ):
            return False
        skipped = self.tenancy.is_skipped(instalment.due_date, instalment.covers)
        if instalment.due_date <= self.last_gone and instalment.due_date not in self.still_owed:
            if not skipped:
                self._pass_over(it)
            return False
        if not (skipped or self._take_date(instalment.due_date)):
            return False
        if label in self.open_to_plan:
            self._make_afresh(self.open_to_plan.pop(label), it, skipped=skipped)
            return False
        pence, mandate_id = it.terms.amount_pence, self.tenancy.mandate_id
        self._add(Cover(instalment.covers, mandate_id, label, pence, None, skipped, amendable=True))
        self._extend_series(it, skipped=skipped)
        return True

    def _as_the_payer_was_told(self, it: _Candidate) -> _Candidate:
        """A new holiday can bring a month's last working day forward, past its cut-off."""
        fresh = it.instalment
        was = self.open_to_plan.get(fresh.period.label)
        if not was or was.covers_from != fresh.covers.first or fresh.due_date > self.last_gone:
            return it
        is_owed = was.due_date in self.still_owed
        return it._replace(instalment=fresh._replace(due_date=was.due_date)) if is_owed else it

    def _add(self, cover: Cover) -> None:
        self.covers.append(cover)
        self.taken_labels.add(cover.instalment)
        self.covered_until = max(self.covered_until, cover.days.last)

    def _take_date(self, due: date) -> bool:
        """A mandate has one instalment on a date. A second is left out, and shows as a gap."""
        try:
            day = self.today.calendar.collection_date(due)
        except OutsideCalendarError:
            return True
        is_free = day not in self.taken_dates
        self.taken_dates.add(day)
        return is_free

    def _extend_series(self, it: _Candidate, *, skipped: bool) -> None:
        nominal, recurrence = it.instalment.covers.first, it.recurrence
        series = Series(
            nominal,
            recurrence.frequency,
            recurrence.collection_day,
            recurrence.policy,
            it.terms.amount_pence,
            max(nominal, it.instalment.due_date),
            skipped,
        )
        if self.series:
            last = self.series[-1]
            joined = series._replace(next_nominal=last.next_nominal)
            previous = recurrence.step(nominal, -1)
            if joined._replace(last_due=last.last_due) == last and last.last_due in (
                previous,
                previous + DAY,
            ):
                self.series[-1] = joined
                return
        self.series.append(series)

    def _make_afresh(self, was: Recorded, it: _Candidate, *, skipped: bool) -> None:
        now = was._replace(withdrawn_for=Withdrawal.SKIPPED) if skipped else was.wanted()
        if not (was.is_set_by_hand and was.due_date == it.instalment.due_date):
            now = self._by_the_terms(now, it)
        self.recorded.append(now)
        if cover := cover_of(now, self.tenancy.mandate_id, self.today):
            self._add(cover)

    def _by_the_terms(self, was: Recorded, it: _Candidate) -> Recorded:
        due, covers = it.instalment.due_date, it.instalment.covers
        moves = due != was.due_date or was.is_released
        day = self.today.calendar.collection_date(due) if moves else was.collection_date
        return was._replace(
            due_date=due,
            collection_date=day,
            amount_pence=it.terms.amount_pence,
            covers_from=covers.first,
            covers_until=covers.last,
            released_for=None,
            amount_amended=False,
            cover_amended=False,
        )

    def _pass_over(self, it: _Candidate) -> None:
        instalment, label = it.instalment, it.instalment.period.label
        pence = it.terms.amount_pence
        theirs = not self.ours_inherited and self.takeover.is_theirs(
            instalment, self.last_paid_before
        )
        found = PassedOver(label, instalment.due_date, pence, *instalment.covers, theirs)
        if theirs:
            self.passed_over, self.inherited_from = [found], None
            self.covers = [cover for cover in self.covers if not cover.is_previous_systems]
            self._add(self._as_cover(found))
        elif (was := self.open_to_plan.get(label)) is None:
            self.passed_over.append(found)
        elif was.due_date > self.last_gone and not was.is_set_by_hand:
            # It was recorded for a later day. It stays withdrawn, as the rent that can be released.
            self.open_to_plan[label] = self._by_the_terms(was, it)

    def _as_cover(self, it: PassedOver) -> Cover:
        # What the previous system took is not ours to reprice.
        pence = not it.before_import and amount_by_terms(
            self.tenancy, it.instalment, it.due_date, it.covers_until
        )
        return Cover(it.covers, self.tenancy.mandate_id, it.instalment, pence or it.amount_pence)

    def _is_still_due(self, due: date) -> bool:
        return self.tenancy.runs_on(due, self.timeline)

    def result(self) -> Plan:
        for it in self.open_to_plan.values():
            self.recorded.append(it._replace(withdrawn_for=self._why_left_out(it)))
        known = {(it.instalment, it.due_date) for it in self.tenancy.passed_over}
        dropped = self._dropped()
        owed_from = self._owed_from(dropped)
        audit = Audit(
            *(self.tenancy, self.timeline, self.today, self.recorded, self.covers),
            *(dropped, self._dropped_sums(), owed_from, self.owed_until),
        )
        return Plan(
            self.series,
            self.recorded,
            [it for it in self.passed_over if (it.instalment, it.due_date) not in known],
            # The last mandate of a tenancy answers for all of it: only that one can collect.
            [] if self.tenancy.replaced_from else audit.mismatches(),
            self.covers,
            owed_from,
            self.timeline,
        )

    def _why_left_out(self, it: Recorded) -> str:
        terms = self.timeline.on(it.due_date)
        if it.due_date >= terms.start_date and not self._is_still_due(it.due_date):
            return Withdrawal.MANDATE_STOPPED
        if self.tenancy.has_skipped(it) and it.withdrawn_for:
            return still_withdrawn(it)
        debited = [cover for cover in self.covers if cover.collection_id]
        if it.covers and not it.withdrawn_for and rules.is_half_covered(it.covers, debited):
            return Withdrawal.ALREADY_COVERED
        return still_withdrawn(it)

    def _dropped(self) -> list[Cover]:
        """The days of the debits that were due, were not taken, and can be released."""
        own, labels = self.tenancy.mandate_id, {it.instalment for it in self.recorded}
        withdrawn = [
            Cover(it.covers, own, it.instalment, it.amount_pence, it.collection_id)
            for it in self.recorded
            if it.covers and self._is_dropped(it)
        ]
        # Nothing is owed from before the previous system's last debit.
        theirs = (it for it in self.covers if it.is_previous_systems and it.mandate_id == own)
        since = max((it.days.first for it in theirs), default=date.min)
        return withdrawn + [
            self._as_cover(it)
            for it in dict.fromkeys([*self.tenancy.passed_over, *self.passed_over])
            if not it.before_import and it.instalment not in labels
            if it.covers_from >= since and self._is_still_due(it.due_date)
        ]

    def _dropped_sums(self) -> list[Recorded]:
        """The dropped debits that cover no days, and so leave no gap to show for them."""
        return [
            it
            for it in self.recorded
            if (it.is_one_off or it.cover_amended)
            and not (it.covers or it.is_past_recall(self.today))
            and it.withdrawn_for != Withdrawal.SKIPPED
            and self._is_dropped(it)
        ]

    def _is_dropped(self, it: Recorded) -> bool:
        if it.withdrawn_for in (None, Withdrawal.BY_HAND):
            return False
        if not it.is_one_off:
            return it.due_date <= self.last_gone and self._is_still_due(it.due_date)
        # Even before its cut-off: resuming may bring it back, so a second must not be asked for.
        end = it.covers and self.timeline.on(it.covers.last).end_date
        outlasts_the_tenancy = end and it.covers and it.covers.last > end
        return not (outlasts_the_tenancy or it.is_past_recall(self.today))

    def _owed_from(self, dropped: list[Cover]) -> date | None:
        """The first day of the tenancy that is our business."""
        tenancy, first = self.tenancy, self.tenancy.changes[0].terms
        days = [cover.days.first for cover in (*self.covers, *dropped)]
        days += [self.inherited_from] if self.inherited_from else []
        altered = any(it.recovered or it.cover_amended for it in tenancy.recorded)
        if len(tenancy.changes) > 1 or tenancy.replaced_from or altered:
            # A change can put off the very first instalment, so that nothing shows what it covered.
            nominal = self.takeover.first_as_imported().covers.first
            same_start = self.timeline.on(nominal).start_date == first.start_date
            if same_start and nominal >= tenancy.ours_from and not self.inherited_from:
                days.append(nominal)
        return min(days, default=None)
