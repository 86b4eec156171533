"""One mandate's rent: what is recorded, what Modulr holds, and what is still to come."""

from dataclasses import replace
from datetime import date
from typing import NamedTuple

from tests.simulation.model.days import DAY, between, day_of
from tests.simulation.model.terms import History, Instalment

# Far enough to see the annual instalment that follows a change at the end of the longest run.
LOOK_AHEAD = 600 * DAY


class Skip(NamedTuple):
    # The due dates that it stops, and the days that their instalments covered when it was made.
    dates: set[date]
    waived: set[date]


def _is_half_covered(it, days):
    return 2 * len(it.covers & days) >= len(it.covers)


def _is_the_same_debit(sent, it):
    return sent is it or (it is not None and (sent.pence, sent.told) == (it.pence, it.told))


def _in_order(instalments):
    return sorted(instalments, key=lambda it: (it.told, it.name))


class Plan:
    def __init__(self, terms, days, now, *, pending=False, replaces=None):
        self.history, self.days = History(terms), days
        self.imported_at, self.last_day = now, day_of(now) + LOOK_AHEAD
        # What the operator made it, what it is at Modulr, and what the pipeline has heard of that.
        self.own = "active"
        self.at_modulr = self.heard = "pending" if pending else "active"
        self.replaces, self.replaced_by = replaces, None
        self.skips: dict[date, Skip] = {}
        self.planned: list[Instalment] = []
        # Rises with each new plan.
        self.version = 0

        # All of these are by the instalment's name.
        self.recorded: dict[str, Instalment] = {}
        self.ever_recorded: set[str] = set()
        # Why a recorded one is not being collected: passed over, skipped, missed, rejected or
        # cancelled at Modulr. It still covers its days.
        self.lapsed: dict[str, str] = {}
        # Those that were withdrawn, or whose cut-off had gone before a change made them due. One
        # that was never recorded is here by its due date too, as each change can give it another.
        self.dropped: dict[str | tuple[str, date], Instalment] = {}
        # Those that a stop or an end withdrew, and that come back if it is lifted in time.
        self.held: dict[str, Instalment] = {}
        # What Modulr holds or has taken: its date, and the instalment as it was sent.
        self.booked: dict[str, tuple[date, Instalment]] = {}
        # Those of them that someone has cancelled at Modulr since the last reconciliation.
        self.cancelled_unheard: set[str] = set()

        # The dates of debits that were to be stopped or changed, and went to Bacs all the same. By
        # name, those that the submitter has yet to report.
        self.unstoppable: set[date] = set()
        self.unreported: dict[str, date] = {}
        # The dates of debits that went with the mandate, until the submitter has seen that.
        self.gone_unseen: set[date] = set()
        # The submitter has work left over, so the pipeline cannot tell what Modulr holds.
        self.in_doubt = False
        # Two instalments have one date, or had. By name, those that were left out for that.
        self.is_crowded = False
        self.left_out: set[str] = set()
        # The start of the previous system's last instalment, if that was released.
        self.taken_over_from = date.min

        first = self.as_imported = next(self._by_the_terms(terms.start))
        self.first_instalment = None if days.gone(first.nominal, now) else first
        self.first_start = terms.start
        if replaces:
            replaces.replaced_by = self
        (replaces or self).replan(now)

    # What it is

    @property
    def stopped(self):
        return self.own != "active" or self.heard in ("suspended", "cancelled")

    @property
    def replaced_from(self):
        return self.replaced_by and self.replaced_by.first_start

    def chain(self):
        """The mandates of its tenancy, up to itself."""
        return [*(self.replaces.chain() if self.replaces else []), self]

    def own_cover(self):
        return [*self.recorded.values(), *self.planned]

    def covering(self):
        """Every instalment of the tenancy that covers its days, past or to come."""
        return [it for each in self.chain() for it in each.own_cover()]

    def all_skips(self):
        return [skip for each in self.chain() for skip in each.skips.values()]

    def to_collect(self):
        """Recorded, and either taken or to be taken."""
        return _in_order([it for name, it in self.recorded.items() if name not in self.lapsed])

    def unsent(self):
        unbooked = (it for it in self.recorded.values() if not self.is_booked(it))
        return _in_order([it for it in unbooked if it.name not in self.lapsed])

    def unwanted(self):
        """The names of those that Modulr holds and should not."""
        return [
            name
            for name, (_, sent) in self.booked.items()
            if name in self.lapsed or not _is_the_same_debit(sent, self.recorded.get(name))
        ]

    def releasable(self, now):
        taken = {it.name for it in self.own_cover()}
        dropped = (it for it in self.dropped.values() if it.covers and it.name not in taken)
        return sorted((it for it in dropped if self.is_still_owed(it, now)), key=lambda it: it.due)

    def is_still_owed(self, it, now):
        """For one that was withdrawn. A one-off is, whatever its date, if its days were lived."""
        if it.nominal:
            return self.days.gone(it.due, now) and self._is_within_the_tenancy(it)
        return all(day <= (self.history.on(day).end or day) for day in it.covers)

    def coming(self, now, until):
        """The collection date and amount of each debit still to be taken, if nothing changes."""
        return sorted((day, it.pence) for day, it in self.to_be_taken(now) if it.due <= until)

    def to_be_taken(self, now):
        earliest = self.days.earliest(now)
        for it in self._wanted():
            day = self.date_of(it) if self.is_booked(it) else max(self.date_of(it), earliest)
            in_time = self.is_booked(it) or not self.is_too_late(it, day)
            if in_time and day >= day_of(now):
                yield day, it

    def _wanted(self):
        return [*self.to_collect(), *(it for it in self.planned if not self.is_skipped(it))]

    # What one instalment is

    def is_booked(self, it):
        return it.name in self.booked and _is_the_same_debit(self.booked[it.name][1], it)

    def date_of(self, it):
        return self.booked[it.name][0] if self.is_booked(it) else self.days.roll(it.told)

    def can_change(self, it, now):
        return it.name not in self.booked or not self.days.gone(self.booked[it.name][0], now)

    def is_skipped(self, it):
        """One that is brought forward to a working day is known by its days, as that can move."""
        if not it.nominal:
            return False
        if it.nominal <= it.due:
            return any(it.due in skip.dates for skip in self.all_skips())
        stops_short = max(it.covers, default=it.due) < it.nominal
        own_dates = {it.due} if stops_short else {it.due, it.nominal}
        four_weeks = set(between(it.nominal, it.nominal + 27 * DAY))
        own_days = four_weeks if "covers" in it.by_hand else it.covers
        return any(own_dates <= s.dates or own_days <= s.waived for s in self.all_skips())

    def is_waived(self, it):
        return self.is_skipped(it) and (it.name in self.lapsed or it.name not in self.booked)

    def is_within_its_terms(self, it):
        return not it.nominal or self._is_within_the_tenancy(it)

    def _is_within_the_tenancy(self, it):
        return self.history.on(it.due).start <= it.due and not self._ended(it)

    def _ended(self, it):
        replaced = self.replaced_from and it.due >= self.replaced_from
        return replaced or it.due > (self.history.on(it.due).end or it.due)

    def is_ruled_out(self, it, now):
        """A later start forgives no arrears, and may only say when a new frequency begins."""
        if self.is_within_its_terms(it):
            return False
        has_paid = any(self.days.gone(day, now) for day, _ in self.booked.values())
        is_arrears = it.moved_to or self.lapsed.get(it.name, "skipped") != "skipped"
        stands = is_arrears or it.frequency != self.history.on(it.due).frequency
        return self._ended(it) or not (has_paid and stands)

    def is_too_late(self, it, day):
        """Late rent has three working days, and may not reach the next instalment's date."""
        if day == self.days.roll(it.told):
            return False
        if day > self.days.step(it.told, 3):
            return True
        return bool(it.nominal) and any(
            day == self.date_of(other)
            or (not it.moved_to and other.due > it.due and day > self.date_of(other))
            for other in self._wanted()
            if other.nominal and other.name != it.name
        )

    def priced_afresh(self, it):
        """One that was not debited takes any change that was made before its days were over."""
        terms = self.history.on(it.due, as_of=max(it.covers))
        stands = it.by_hand or terms.frequency != it.frequency
        return it if stands else replace(it, pence=terms.pence)

    # Making the plan

    def replan(self, now, *, only_dates=False):
        """Withdraw what is no longer wanted, and then go through the days one by one.

        A change of holidays moves `only_dates`. What then shares a date is seen at selection.
        """
        self.version += 1
        self._take_back_what_is_unwanted(now)
        owed = {it.due for it in self.planned}
        still_out = self.left_out if only_dates else None
        self.planned, self.is_crowded, self.left_out = [], bool(still_out), set()
        if not self.stopped:
            self._plan_by_the_terms(owed | self._reopen(now), still_out, now)
            self._record_what_is_reopened(now)
        if self.replaced_by:
            self.replaced_by.replan(now, only_dates=only_dates)

    def take_back(self, it):
        del self.recorded[it.name]
        self.lapsed.pop(it.name, None)
        self.dropped[it.name] = it

    def _take_back_what_is_unwanted(self, now):
        inherited = {d for it in self.covering()[: -len(self.own_cover())] for d in _rent_days(it)}
        for it in list(self.recorded.values()):
            lapsed = self.lapsed.get(it.name)
            if lapsed == "passed over":
                now_due = self.history.on(it.due).due_on(it.due, self.days)
                stands = self._was_running() or (now_due and now_due.covers == it.covers)
                if not (stands and self.is_within_its_terms(it)):
                    del self.recorded[it.name], self.lapsed[it.name]
            elif not self.can_change(it, now):
                if self.date_of(it) >= day_of(now) and self.is_regretted(it, now):
                    self._cannot_stop(it.name)
            elif self.is_ruled_out(it, now) or (
                self.stopped and not self.is_skipped(it) and lapsed in (None, "skipped")
            ):
                self.held[it.name] = replace(it, sent_for=self.date_of(it))
                self.take_back(it)
            elif self.is_skipped(it):
                self.lapsed[it.name] = "skipped"
            elif lapsed == "skipped" or self._gives_way(it, inherited):
                self.held[it.name] = it
                self.take_back(it)

    def is_regretted(self, it, now):
        return self.stopped or self.is_skipped(it) or self.is_ruled_out(it, now)

    def is_covered_by_others(self, it):
        others = (other for other in self.covering() if other is not it)
        return bool(it.covers) and _is_half_covered(it, {d for o in others for d in o.covers})

    def _gives_way(self, it, days):
        is_free = it.nominal and it.name not in self.booked and not it.by_hand
        return is_free and _is_half_covered(it, days)

    def _reopen(self, now):
        """What a person set comes back as it was. Returns the rest, which the terms must give."""
        owed = set()
        for it in list(self.held.values()):
            if it.name in self.recorded:
                del self.held[it.name]
            elif not (self.days.gone(it.sent_for or it.told, now) or self.is_ruled_out(it, now)):
                if it.by_hand or not it.nominal:
                    self.record(replace(self.held.pop(it.name), sent_for=None))
                else:
                    owed.add(it.due)
        return owed

    def _plan_by_the_terms(self, owed, still_out, now):
        earlier = [it for it in self.covering() if it.nominal]
        begun = [it.nominal for it in earlier if self.days.gone(it.nominal + DAY, now)]
        begun += [it.nominal for it in earlier if self.lapsed.get(it.name) == "passed over"]
        since = max(begun, default=self.history.last_row.start - DAY) + DAY
        since = max(since, self.taken_over_from)
        covered = {day for it in earlier for day in it.covers}
        names = {it.name for it in earlier}
        dates = {self.date_of(it) for it in self.to_collect() if it.nominal}
        for it in self._by_the_terms(min([since, *owed])):
            # A monthly instalment is named after its calendar month, so there is no second one.
            if it.name in names or _is_half_covered(it, covered):
                continue
            # A new holiday has moved its month's last working day since it was recorded.
            told = self.held.get(it.name, it)
            if self.days.gone(it.due, now) and told.nominal == it.nominal and told.due in owed:
                it = replace(it, due=told.due)
            if self.days.gone(it.due, now) and it.due not in owed:
                self._pass_over(it, now)
                if it.name not in self.recorded:
                    continue
            elif self.is_skipped(it):
                self.planned.append(it)
            else:
                is_taken = self.days.roll(it.due) in dates
                self.is_crowded |= is_taken
                if is_taken if still_out is None else it.name in still_out:
                    self.left_out.add(it.name)
                    continue
                self.planned.append(it)
                dates.add(self.days.roll(it.due))
            # One that was withdrawn is made afresh, and it is as that that it can next be dropped.
            if (was := self.dropped.get(it.name)) and not (was.by_hand and was.due == it.due):
                self.dropped[it.name] = it
            covered |= it.covers
            names.add(it.name)

    def _pass_over(self, it, now):
        """The previous system took the last one before the import. Later ones are dropped."""
        if self.is_skipped(it):
            return
        inherited = any(
            each.lapsed.get(cover.name) != "passed over"
            for each in self.chain()[:-1]
            for cover in each.own_cover()
        )
        theirs = [self.recorded[k] for k, why in self.lapsed.items() if why == "passed over"]
        ours = [self.recorded[k] for k in self.recorded if self.lapsed.get(k) != "passed over"]
        ours += [was for name, was in self.dropped.items() if name in self.ever_recorded]
        ours += [] if self._was_running() else [self.as_imported]
        is_stretched = any(it.covers & other.covers for other in theirs) or any(
            other.nominal and other.nominal <= max(it.covers) for other in ours
        )
        if self.days.gone(it.due, self.chain()[0].imported_at) and not (inherited or is_stretched):
            for earlier in theirs:
                del self.recorded[earlier.name], self.lapsed[earlier.name]
            self.recorded[it.name], self.lapsed[it.name] = it, "passed over"
        elif it.name not in self.ever_recorded:
            self.dropped.setdefault((it.name, it.due), it)
        else:
            was = self.dropped.get(it.name)
            if not (was and (was.by_hand or self.days.gone(was.due, now))):
                self.dropped[it.name] = it

    def _was_running(self):
        return self.days.gone(self.as_imported.due, self.chain()[0].imported_at)

    def _by_the_terms(self, since):
        terms, replaced_from = self.history.on(since), self.replaced_from
        for day in between(since, replaced_from - DAY if replaced_from else self.last_day):
            if day in self.history.dated:
                terms = self.history.on(day)
            if it := terms.due_on(day, self.days):
                yield it

    # The passing of time

    def record(self, it):
        self.recorded[it.name] = it
        self.ever_recorded.add(it.name)
        self.dropped = {k: v for k, v in self.dropped.items() if k != (it.name, v.due)}
        if self.is_skipped(it):
            self.lapsed[it.name] = "skipped"

    def select(self, now):
        while self.heard == "active" and self.planned:
            if not self.days.in_window(self.planned[0].due, now):
                break
            it = self.planned.pop(0)
            taken = (self.date_of(other) for other in self.to_collect() if other.nominal)
            if self.is_crowded and self.date_of(it) in taken:
                self.lapsed[it.name] = "missed"
            self.record(it)

    def run_the_morning_selection(self, now):
        self.select(now)
        if self.is_crowded:
            self.replan(now)

    def _record_what_is_reopened(self, now):
        """It does not wait for selection."""
        for it in [it for it in self.planned[:5] if it.name in self.ever_recorded]:
            if self.days.in_window(it.due, now):
                self.planned.remove(it)
                self.record(it)

    def catch_up(self, now):
        """What Modulr still holds at its cut-off is debited as it was sent."""
        self._record_what_is_reopened(now)
        for name in self.unwanted():
            day, sent = self.booked[name]
            if self.days.gone(day, now):
                self._cannot_stop(name)
                # Selection comes before the submitter, and records what was to have that date.
                for it in [it for it in self.planned if self.days.roll(it.due) == day]:
                    self.planned.remove(it)
                    self.record(it)
                self.recorded[name], self.in_doubt = sent, True
                for each in (self.lapsed, self.held, self.dropped):
                    each.pop(name, None)
                for it in list(self.recorded.values()):
                    if self._gives_way(it, _rent_days(sent)):
                        self.take_back(it)
                self.replan(now)

    def _cannot_stop(self, name):
        day, _ = self.booked[name]
        if day not in self.unstoppable:
            self.unstoppable.add(day)
            self.unreported[name] = day


def _rent_days(it):
    """A one-off holds no instalment back, whatever it covers."""
    return it.covers if it.nominal else frozenset()
