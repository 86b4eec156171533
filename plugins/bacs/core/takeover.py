"""Which rent the previous system is taken to have collected, when a running tenancy is imported."""

from collections.abc import Sequence
from datetime import date
from typing import NamedTuple

from bacs.core.audit import underpaid
from bacs.core.calendar import Calendar
from bacs.core.cover import is_covered
from bacs.core.instalments import Instalment
from bacs.core.tenancy import Cover, PassedOver, Tenancy
from bacs.core.terms import Terms, Timeline


class Takeover(NamedTuple):
    tenancy: Tenancy
    timeline: Timeline
    calendar: Calendar

    def first_as_imported(self) -> Instalment:
        terms = self.tenancy.changes[0].terms
        return self._first_from(terms.start_date, terms)

    def released(self) -> list[PassedOver]:
        """Those of the previous system's that a person has said nobody collected."""
        labels = {it.instalment for it in self.tenancy.recorded if it.is_released}
        return [
            it for it in self.tenancy.passed_over if it.before_import and it.instalment in labels
        ]

    def last_paid(self, ours: Sequence[Cover]) -> Cover | None:
        """None if it was released, the start is now later, or its terms were plainly wrong."""
        tenancy, released = self.tenancy, self.released()
        for it in sorted(tenancy.passed_over, key=lambda it: it.due_date, reverse=True):
            if not it.before_import or it in released:
                continue
            cover = Cover(it.covers, tenancy.mandate_id, it.instalment, it.amount_pence)
            if tenancy.runs_on(it.due_date, self.timeline) and not (
                self._came_of_a_mistake(it)
                or underpaid(cover, self.timeline, tenancy.usual_policy)
                or _is_ours_instead(cover, ours)
            ):
                return cover
        return None

    def is_theirs(self, instalment: Instalment, last_paid: Cover | None) -> bool:
        """It fell due before the import, and no later change stretches it over days of ours."""
        days = instalment.covers
        if not self._is_before_import(instalment):
            return False
        if last_paid and days.first <= last_paid.days.last:
            return False
        ours = [it.covers_from or it.due_date for it in self.tenancy.recorded if not it.is_one_off]
        if not self._is_before_import(first := self.first_as_imported()):
            ours.append(first.covers.first)
        return days.last < min(ours, default=date.max)

    def _is_before_import(self, it: Instalment) -> bool:
        return it.due_date <= self.calendar.subtract_working_days(self.tenancy.ours_from, 1)

    def _came_of_a_mistake(self, theirs: PassedOver) -> bool:
        """Only a later row said that the tenancy was running, and its dates have changed again."""
        if self._is_before_import(self.first_as_imported()):
            return False
        terms = self.timeline.on(theirs.due_date)
        return self._first_from(theirs.covers_from, terms).covers != theirs.covers

    def _first_from(self, day: date, terms: Terms) -> Instalment:
        recurrence = terms.recurrence(self.tenancy.usual_policy)
        nominal = recurrence.first_nominal(terms.counted_from, day)
        return recurrence.rough_instalment(nominal, self.calendar)


def _is_ours_instead(theirs: Cover, ours: Sequence[Cover]) -> bool:
    """One of ours that only begins during it is an overlap, and leaves it standing."""
    rivals = (
        it
        for it in ours
        if it.days.first <= theirs.days.first or it.instalment == theirs.instalment
    )
    return is_covered(theirs.days, theirs.instalment, rivals)
