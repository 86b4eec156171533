"""Check a plan day by day: which days of a tenancy nothing pays for, and which are overpaid."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from itertools import count
from typing import Literal, NamedTuple

from bacs.core.cover import without
from bacs.core.instalments import DAY, Days, is_one_off, one_off_label, period_named
from bacs.core.tenancy import Cover, Recorded, Tenancy, Today
from bacs.core.terms import Terms, Timeline, as_given_by


class Gap(NamedTuple):
    """Days that nothing pays for."""

    days: Days
    amount_pence: int
    # The withdrawn or passed-over debit that was for exactly these days, if there is one.
    dropped: Cover | None = None
    # The mandate's start date has been moved to after them.
    before_start: bool = False
    # For a one-off that would fill it.
    reference: str = ""
    # It is a dropped debit that covered no days, and `days` is only its due date.
    is_sum_only: bool = False


class Overlap(NamedTuple):
    """Days that `cover` should not be paying for."""

    days: Days
    amount_pence: int
    cover: Cover
    because: Literal["paid", "skipped", "ended"] = "paid"
    # The debit that pays for them too.
    other: Cover | None = None


class Underpaid(NamedTuple):
    """Days that hold back new terms, under a debit far too small to have paid for them."""

    days: Days
    amount_pence: int
    cover: Cover


Mismatch = Gap | Overlap | Underpaid


@dataclass(frozen=True, slots=True)
class Audit:
    tenancy: Tenancy
    timeline: Timeline
    today: Today
    # All of these are as the plan leaves them.
    recorded: Sequence[Recorded]
    covers: Sequence[Cover]
    # The debits that were due, were not taken, and can be released: with days, and without.
    dropped: Sequence[Cover]
    dropped_sums: Sequence[Recorded]
    # The first day for which rent is owed, and the last of a tenancy that no instalment reaches.
    owed_from: date | None
    owed_until: date | None

    def mismatches(self) -> list[Mismatch]:
        found: list[Mismatch] = [*self._gaps(), *self._paid_twice(), *self._not_owed()]
        if not self.tenancy.stopped:
            running = (cover for cover in self.covers if cover.days.last >= self.today.day)
            policy = self.tenancy.usual_policy
            found += filter(None, (underpaid(it, self.timeline, policy) for it in running))
            found += map(self._as_gap, self.dropped_sums)
        return sorted(found, key=lambda it: it.days)

    def _gaps(self) -> Iterator[Gap]:
        tenancy = self.tenancy
        # Nothing is owed yet for the days since a stop: the mandate may never be resumed.
        known = self.covers if tenancy.stopped else [*self.covers, *self.dropped]
        ends = [cover.days.last for cover in known if not is_one_off(cover.instalment)]
        if self.owed_from is None or not ends:
            return
        owed = Days(self.owed_from, max([self.owed_until or date.min, *ends]))
        paid = [cover.days for cover in self.covers if not cover.skipped]
        for hole in without(owed, [*paid, *tenancy.skips, *tenancy.waived]):
            taken: list[Days] = []
            for it in self.dropped:
                if it.days.shared_with(hole) == it.days and not any(map(it.days.touches, taken)):
                    taken.append(it.days)
                    yield Gap(it.days, it.amount_pence, it)
            for days in without(hole, [*taken, *self._after_the_end()]):
                terms = self._terms_then(days.first)
                before_start = days.first < self.timeline.on(days.first).start_date
                rent = self._earlier_terms(terms, days) if before_start else terms
                moved = before_start and days.first >= tenancy.changes[0].terms.start_date
                if (pence := rent.rent_for(days.length)) and (name := self._reference_for(days)):
                    yield Gap(days, pence, before_start=moved, reference=name)

    def _reference_for(self, gap: Days) -> str | None:
        """None if a one-off has been added for this very gap. A restore forgets only its days."""
        one_offs = {it.instalment: it for it in self.recorded if it.is_one_off}
        for attempt in count(1):
            reference = f"gap-{gap.first}-{gap.last}" + (f"-{attempt}" if attempt > 1 else "")
            added = one_offs.get(one_off_label(reference))
            if added is None:
                return reference
            if added.recovered and not (added.covers or added.withdrawn_for):
                break
        return None

    def _as_gap(self, it: Recorded) -> Gap:
        day, own = Days(it.due_date, it.due_date), self.tenancy.mandate_id
        cover = Cover(day, own, it.instalment, it.amount_pence, it.collection_id)
        return Gap(day, it.amount_pence, cover, is_sum_only=True)

    def _paid_twice(self) -> Iterator[Overlap]:
        # One whose cancellation went unanswered may never be debited.
        certain = (it for it in self.covers if not (it.skipped or it.in_doubt))
        paid = sorted(certain, key=lambda it: it.days)
        for index, earlier in enumerate(paid):
            for later in paid[index + 1 :]:
                if later.days.first > earlier.days.last:
                    break
                days = later.days.shared_with(earlier.days)
                pence = self._terms_then(later.days.first).rent_for(days.length)
                # The one that is easier to put right. Days cannot come out of the middle of one.
                inside = later.days.last < earlier.days.last
                choices = (later,) if inside else (later, earlier)
                cover = max(choices, key=lambda it: (it.amendable, is_one_off(it.instalment)))
                yield Overlap(days, pence, cover, other=earlier if cover is later else later)

    def _not_owed(self) -> Iterator[Overlap]:
        # Skipping rent that came back unpaid waives the debt, and leaves nothing to refund.
        skipped = {it.collection_id: it for it in self.recorded if self.tenancy.has_skipped(it)}
        waived_debts = {key for key, it in skipped.items() if it.status in ("failed", "clawback")}
        after_the_end = {it.collection_id for it in self.recorded if self._outlasts_the_end(it)}
        for cover in self.covers:
            if cover.skipped or cover.collection_id in waived_debts:
                continue
            if is_one_off(cover.instalment):
                for days in filter(cover.days.touches, self._after_the_end()):
                    shared = days.shared_with(cover.days)
                    pence = cover.amount_pence * shared.length // cover.days.length
                    yield Overlap(shared, pence, cover, "ended")
            elif cover.collection_id in after_the_end:
                yield Overlap(cover.days, cover.amount_pence, cover, "ended")
            elif cover.withdrawn:
                # A skip that came too late to stop it is reported as such.
                continue
            elif (it := skipped.get(cover.collection_id or 0)) and self._is_waived(cover.days):
                # What a late amendment took off it is reported as such, too.
                pence = min(it.amount_pence, it.amended_pence or it.amount_pence)
                yield Overlap(cover.days, pence, cover, "skipped")
            # One that a person has amended is taken to allow for a skip of some other instalment.
            elif not (cover.amount_amended or cover.cover_amended):
                for days in filter(cover.days.touches, self.tenancy.waived):
                    shared = days.shared_with(cover.days)
                    pence = self._terms_then(cover.days.first).rent_for(shared.length)
                    yield Overlap(shared, min(pence, cover.amount_pence), cover, "skipped")

    def _is_waived(self, days: Days) -> bool:
        return not any(without(days, self.tenancy.waived))

    def _outlasts_the_end(self, it: Recorded) -> bool:
        """Its month's last working day brought it before the end, and all its days come after.

        It is not withdrawn, since the end date may have been given as the date of the last payment.
        """
        end = self.timeline.on(it.due_date).end_date
        if not (end and it.covers) or it.cover_amended or it.withdrawn_for:
            return False
        return it.due_date <= end < it.covers.first

    def _terms_then(self, day: date) -> Terms:
        """A change with no date does not alter the rent of days that had already gone."""
        return as_given_by(self.tenancy.changes, day).on(day)

    def _earlier_terms(self, terms: Terms, days: Days) -> Terms:
        """Days before the new terms start are priced like the instalment that came before them."""
        for cover in sorted(self.covers, key=lambda cover: cover.days, reverse=True):
            period = period_named(cover.instalment)
            if cover.days.last < days.first and period and period.frequency:
                return terms._replace(amount_pence=cover.amount_pence, frequency=period.frequency)
        return terms

    def _after_the_end(self) -> Iterator[Days]:
        for span, terms in self.timeline.spans():
            if terms.end_date:
                yield span.shared_with(Days(terms.end_date + DAY, date.max))


def underpaid(cover: Cover, timeline: Timeline, usual_policy: str) -> Underpaid | None:
    """Such as a month's rent that was recorded as annual, before the frequency was corrected."""
    terms, period = timeline.on(cover.days.last), period_named(cover.instalment)
    if cover.cover_amended or cover.skipped or not period or period.frequency == terms.frequency:
        return None
    not_before = max(cover.days.first + DAY, terms.start_date)
    first = terms.recurrence(usual_policy).first_nominal(terms.counted_from, not_before)
    held_back = Days(first, cover.days.last)
    if held_back.length and 2 * cover.amount_pence < terms.rent_for(cover.days.length):
        return Underpaid(held_back, terms.rent_for(held_back.length), cover)
    return None
