"""Months of days with everything going wrong, and an operator who follows the runbook."""

import random
from collections import Counter
from contextlib import contextmanager
from datetime import date

from tests.simulation.agenda import Agenda
from tests.simulation.agents import set_up_agents
from tests.simulation.checks import debits, money, notices, telling
from tests.simulation.events import answering, banks, mailing, restoring, signing_up, weather
from tests.simulation.model import submitting
from tests.simulation.model.days import DAY, LONDON, Days, day_of
from tests.simulation.office import Office
from tests.simulation.pipeline import Pipeline
from tests.support.mail import open_mailbox
from tests.support.world import open_world

# The run goes on past its length, by up to this many days, until every kind of event has happened.
_OVERTIME = 60


@contextmanager
def open_simulation(postgres, url, folder, first_day, seed, mandates):
    with (
        open_world(postgres, url, folder, f"{first_day} 05:00", seed) as world,
        open_mailbox() as box,
    ):
        yield Simulation(world, box, seed, mandates)


class Simulation:
    def __init__(self, world, mailbox, seed, mandates):
        self.mailbox = mailbox
        self.world, self.sim, self.random = world, world.sim, random.Random(seed)
        self.days = Days(weather.published_holidays(world))
        self.agenda = Agenda(self.random, mandates)
        # Only after one retry is there time for another, too many, within the month.
        self.retries = 1 if seed % 2 else 2
        self.agents = set_up_agents(world, mandates, self.retries)
        self.office, self.pipeline = Office(world), Pipeline(self)
        self.weather, self.expected = weather.Weather(self), telling.Expected(self)
        # The model's mandates, and the payers of the agent who mails notices.
        self.book, self.tenants = [], []
        self.diary = []
        self.backup, self.asleep_until = None, date.min
        # The last mandate that an event chose.
        self.chosen = None
        # Items at Modulr that were claimed, refunded or lied about. Each meets one such event.
        self.items_spoken_for = set()
        signing_up.sign_up(self, mandates)
        mailing.sign_up(self, mandates // 4)

    @property
    def now(self):
        return self.sim.now

    @property
    def today(self):
        return day_of(self.now)

    @property
    def awake(self):
        return self.days.working(self.today) and self.today > self.asleep_until

    def run(self, days):
        """Returns a count of the instalments, by what became of them."""
        try:
            for number in range(days + _OVERTIME):
                if number >= days and not (self.agenda.awaited() or self.backup):
                    break
                self.agenda.pressing = number > days / 5
                self.agenda.desperate = number > days + _OVERTIME / 2
                self.live_a_day()
            assert not self.agenda.awaited(), f"never happened: {self.agenda.awaited()}"
            self._calm_down()
            debits.check_in_the_end(self)
            notices.check_in_the_end(self, telling.open_exceptions(self))
            money.check_in_the_end(self)
            answering.acknowledge_one_sum_and_meet_another(self, banks.some_agent(self))
            telling.check_in_the_end(self)
        except Exception as failure:
            failure.add_note(self._story(str(failure).partition(":")[0]))
            raise
        return self._tally()

    def note(self, *words):
        self.diary.append(
            " ".join([f"{self.now.astimezone(LONDON):%a %Y-%m-%d %H:%M}", *map(str, words)])
        )

    def choose(self, suits):
        """A mandate that suits. Half the time, one with a debit near: mistakes are made there."""
        suitable = [
            mandate for mandate in self.book if suits(mandate) and self._is_knowable(mandate)
        ]
        today, soon = self.today, self.days.step(self.today, 3)
        near = [m for m in suitable if any(today < it.told <= soon for it in m.to_collect())]
        among = near if near and self.random.random() < 0.5 else suitable
        self.chosen = self.random.choice(among) if among else None
        return self.chosen

    def _is_knowable(self, mandate):
        """Not while a request that was never answered has passed its cut-off. The product must
        then take it as booked, and which requests those are depends on where the fault struck. Nor
        while another system collects, when a change can bring its refusal forward. Nor while a
        restore has forgotten who cancelled a debit, when the product rightly asks a person.
        """
        if max(mandate.forgotten_until, mandate.other_system_until or date.min) >= self.today:
            return False
        # Withdrawing a debit does not answer the request for it.
        in_doubt = (*mandate.unsent(), *mandate.held.values()) if mandate.in_doubt else ()
        return not any(self.days.gone(it.told, self.now) for it in in_doubt)

    def at(self, clock, day=None):
        """Move the clocks on, and see what the payers' banks did to mandates meanwhile."""
        self.world.at(f"{day or self.today} {clock}")
        for mandate in self.book:
            mandate.catch_up(self.now)
            status = self.sim.modulr.mandate(mandate.id).status.lower()
            if status not in ("submitted", mandate.at_modulr):
                self.note(mandate.id, "is", status, "at Modulr")
                submitting.change_at_modulr(mandate, status, self.now)

    def live_a_day(self, upon=None):
        """`upon` is weather that is sure to come, before any that the seed brings."""
        self.at("05:00", self.today + DAY)
        self.weather.change()
        if upon:
            upon(self)
        self._happen("dawn")
        if self.awake:
            self._working_day()
        else:
            self.at("11:30")
            self._happen("office", share=0.3)

    def _working_day(self):
        pipeline = self.pipeline
        self.world.refresh_holidays()
        self._happen("weather")
        self.at("06:00")
        self.weather.morning_run()
        self.at("09:00")
        self._happen("office", share=0.5)
        self.at("11:30")
        self._happen("noon")
        pipeline.reconcile()
        pipeline.move_funds()
        self._happen("office", share=0.25)
        pipeline.send_notices()
        self.at(self.random.choice(["14:00", "15:29", "15:31"]))
        finished = pipeline.submit()
        self.weather.clear()
        self.at("16:00")
        if finished:
            restoring.restore_if_due(self)
        self._happen("office", share=0.25)
        pipeline.monitor()
        answering.discard_false_webhooks(self)
        self._happen("evening")

    def _happen(self, when, share=1):
        for event in self.agenda.draw(when, share):
            if self.backup and not event.survives_restore:
                continue
            self.chosen = None
            if words := event.happen(self):
                self.agenda.happened[event.name] += 1
                self.note(*([self.chosen.id] if self.chosen else []), f"{event.name}:", words)
                if self.chosen:
                    debits.check_plan(self, self.chosen)
                    if self.backup:
                        self.expected.changed_since_a_backup.add(self.chosen.id)

    def _calm_down(self):
        """Some days in which nothing is changed, and then time for the money to come to rest."""
        self.weather.settle()
        for agent in self.agents.values():
            if agent.unrecorded_pence:
                banks.record_other_money(self, agent)
        for tenant in (it for it in self.tenants if it.unapproved):
            mailing.decide(self, tenant)
        self._quiet_day()
        shown = {mandate.id: debits.check_plan(self, mandate) for mandate in self.book}
        statuses, since = {it.id: it.at_modulr for it in self.book}, self.today
        for _ in range(6):
            self._quiet_day()
        debits.check_plans_came_true(self, shown, statuses, since)
        notices.check_all_is_collected(self)
        for working_days in (6, 2, 10, 10, 2):
            self.at("11:30", self.days.step(self.today, working_days))
            self.pipeline.reconcile()
            self.pipeline.move_funds()
        self.pipeline.monitor()

    def _quiet_day(self):
        self.at("06:00", self.days.step(self.today, 1))
        self.world.refresh_holidays()
        self.weather.usual_morning_run()
        self.at("11:30")
        self.pipeline.reconcile()
        self.pipeline.submit()
        self.pipeline.move_funds()
        self.pipeline.monitor()
        answering.discard_false_webhooks(self)

    def _tally(self):
        tally = Counter()
        for mandate in self.book:
            for name in mandate.recorded:
                tally[mandate.lapsed.get(name, "debited" if name in mandate.booked else "due")] += 1
        for tenant in self.tenants:
            schedules = self.sim.modulr.schedules_of(tenant.id)
            tally["debited after notice"] += sum(it.collections[0].debited for it in schedules)
        return tally

    def _story(self, subject):
        """The diary's lines about a mandate or an organisation, and its last few of all."""
        own = [line for line in self.diary[:-4] if subject in line.split()]
        return "\n".join([*own[-30:], "...", *self.diary[-4:], f"It is now {self.now}"])
