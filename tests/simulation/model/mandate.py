"""What each lever does to a mandate's plan."""

from dataclasses import replace
from datetime import date

from tests.simulation.model.days import DAY, between, day_of
from tests.simulation.model.plan import Plan, Skip
from tests.simulation.model.terms import Instalment

RHYTHM = {"day", "frequency", "start", "policy"}


class Mandate(Plan):
    def __init__(self, mandate_id, organisation, terms, days, now, **options):
        self.id, self.organisation = mandate_id, organisation
        # The last date of a previous system's schedule.
        self.other_system_until = None
        # The last date of a debit that was both sent and stopped between a backup and its restore.
        self.forgotten_until = date.min
        super().__init__(terms, days, now, **options)

    def set_status(self, now, **statuses):
        vars(self).update(statuses)
        if "cancelled" in (self.own, self.heard):
            self.lapsed = {k: v for k, v in self.lapsed.items() if v != "cancelled at Modulr"}
        self.replan(now)
        # Whether the pipeline yet knows what went with the mandate depends on what it could poll.
        self.in_doubt |= statuses.get("heard") == "cancelled"

    # New terms

    def read_row(self, row, now):
        today = day_of(now)
        if self.history.read_row(row, today, max(today, self._first_unrecorded(now))):
            self.replan(now)

    def _first_unrecorded(self, now):
        """For a stopped mandate, it is the one that resuming it would bring."""
        planned = self.planned
        if self.stopped:
            planned = self._by_the_terms(day_of(now))
            planned = [it for it in planned if not self.days.gone(it.due, now)]
            planned = [it for it in planned if it.name not in self.recorded]
        return planned[0].nominal if planned else day_of(now)

    def read_dated_row(self, since, row, now):
        self._follow_dated(since, self.history.read_dated_row(since, row), now)

    def amend(self, since, now, **fields):
        self.history.amend(since, **fields)
        self._follow_dated(since, fields, now)

    def withdraw_change(self, since, now):
        fields = self.history.dated[since]
        self.history.withdraw(since)
        self._follow_dated(since, fields, now)

    def _follow_dated(self, since, fields, now):
        """It reaches what is recorded too, unless a person has set that by hand."""
        for it in list(self.recorded.values()):
            if not (it.nominal and it.due >= since and self.can_change(it, now)):
                continue
            terms = self.history.on(it.due)
            if "pence" in fields and "pence" not in it.by_hand and terms.frequency == it.frequency:
                self.recorded[it.name] = replace(it, pence=terms.pence)
            is_free = not (it.by_hand or self.days.gone(it.due, now))
            if RHYTHM & set(fields) and is_free and self.lapsed.get(it.name) in (None, "skipped"):
                self.take_back(it)
        self.replan(now)

    # Single collections

    def skip(self, first, last, now):
        known = sorted((it for it in self.own_cover() if it.nominal), key=lambda it: it.due)
        if not last:
            first = last = self._next_due(known, first, now)
        until, days = last, ()
        if waived := [it for it in known if first <= it.due <= last and it.covers]:
            following = min((it.due for it in known if it.due > last), default=date.max)
            until = max(last, min(max(waived[-1].covers), following - DAY))
            days = between(min(waived[0].covers), max(waived[-1].covers))
        skip = self.skips[first] = Skip(set(between(first, until)), set(days))
        for each in self.chain():
            for it in [it for it in each.held.values() if not it.nominal]:
                if it.covers & (skip.dates - skip.waived) and not self.days.gone(it.sent_for, now):
                    del each.held[it.name], each.dropped[it.name]
        self.replan(now)

    def _next_due(self, known, first, now):
        """One that was due earlier counts if it is collected from then on, and before the next."""
        due = next(it.due for it in known if self.days.roll(it.due) >= first)
        skipped = ((self.date_of(it), it) for it in known if self.is_waived(it))
        moved = [
            (day, it.due)
            for day, it in (*self.to_be_taken(now), *skipped)
            if it.nominal and self.days.roll(it.due) < first <= day
        ]
        return min([(due, due), *moved])[1]

    def undo_skip(self, first, now):
        del self.skips[first]
        self.replan(now)

    def add_one_off(self, reference, pence, day, now, covers=()):
        self.record(Instalment(reference, day, pence, frozenset(covers)))
        self.replan(now)

    def withdraw_one_off(self, reference, now):
        del self.recorded[reference]
        self.dropped.pop(reference, None)
        self.replan(now)

    def amend_collection(self, name, now, **fields):
        it = next(it for it in self.own_cover() if it.name == name)
        if "moved_to" in fields and not it.nominal:
            fields |= {"due": fields["moved_to"], "moved_to": None}
        self.record(replace(it, **fields, by_hand=it.by_hand | set(fields)))
        self.replan(now)

    def release(self, it, day, now):
        if self.lapsed.pop(it.name, None) == "passed over":
            self.taken_over_from = it.nominal
        self.record(replace(it, moved_to=day, sent_for=None, by_hand=it.by_hand | {"moved_to"}))
        self.replan(now)
