"""Months of days with everything going wrong, and an operator who follows the runbook."""

import random
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from dataclasses import replace
from datetime import date, timedelta

import psycopg
from sqlalchemy.exc import DBAPIError

from bacs import BacsError, Calendar
from bacs.core.money import to_pounds
from bacs.db import connect
from bacs.steps import selection, submission
from bacs.steps.each_organisation import UnexpectedError
from bacs.steps.funds import bookkeeping
from bacs.steps.mandates import changes
from tests.simulation import checks
from tests.simulation.model import DAY, MONTHS, WEEKS, Days, Payer, Terms
from tests.support.world import ACCOUNT, CLIENT, HOLDING, ORGANISATION

# Organisation: its Modulr, holding and client accounts. The last has a previous system.
AGENTS = {
    ORGANISATION: (ACCOUNT, HOLDING, CLIENT),
    "mill-homes": ("A200", "ba.mill-holding", "ba.mill-client"),
    "legacy-lets": ("A300", None, None),
}
FREQUENCIES = {
    **{"weekly": 10, "fortnightly": 2, "four-weekly": 1},
    **{"monthly": 8, "quarterly": 1, "annually": 0.3},
}
POLICIES = ("first_of_next_month", "last_day", "last_working_day")


class Simulation:
    def __init__(self, world, seed, mandates):
        self.world, self.sim, self.random = world, world.sim, random.Random(seed)
        self.size, self.agents = mandates, AGENTS
        self.payers: dict[str, Payer] = {}
        self.days = Days(set(Calendar.bundled().holidays))
        self.holidays_ever = set(self.days.holidays)
        self.happened, self.past_halfway = Counter(), False
        self.backup, self.asleep_until, self.polled_on = None, date.min, world.today
        world.add_organisation("mill-homes", "A200")
        world.add_organisation("legacy-lets", "A300")
        world.bank_at_griffin()
        limit = max(2000_00, mandates * 120_00)
        world.bank_at_griffin("mill-homes", *AGENTS["mill-homes"][1:], payment_limit_pence=limit)
        modulr = self.sim.modulr
        modulr.unpaid_rate, modulr.late_return_rate = 0.04, 0.01
        modulr.unpaid_reasons = ["REFER_TO_PAYER"] * 18 + ["ACCOUNT_CLOSED", "AMOUNT_DIFFERS"]
        self.sim.faults.hang_seconds = 2 * world.timeout
        self._sign_up(mandates)

    def run(self, days):
        for number in range(days):
            self.past_halfway = number > days / 2
            self._day(self.world.today + DAY)
        last_selection = self._calm_down()
        return checks.check_everything(self, last_selection)

    # A day

    def _day(self, today):
        world = self.world.at(f"{today} 05:00")
        self._weather()
        self._outside_world()
        if today <= self.asleep_until or not self.days.working(today):
            return
        self._try(world.refresh_holidays)
        self._try(world.at(f"{today} 06:00").collect)
        self._operator()
        self._reconcile(f"{today} 11:30")
        self._move_funds()
        self._try(world.at(f"{today} {self.random.choice(['14:00', '15:29', '15:31'])}").submit)
        self._move_funds()
        self.sim.faults.clear()
        if self.backup and self._chance(0.04, "restore"):
            self._restore()
        elif not self.backup or today - self.backup[0] > 10 * DAY or self.random.random() < 0.1:
            self.backup = (today, world.back_up())

    def _weather(self):
        modulr, faults, webhooks = self.sim.modulr, self.sim.faults, self.sim.webhooks
        faults.clear()
        faults.rate = self.random.choice([0, 0.01, 0.05])
        modulr.honours_nonces = self.random.random() < 0.5
        modulr.cancellation_status = self.random.choice(["CANCELLED", "FAILED"])
        webhooks.drop_rate = self.random.choice([0, 0.1, 1])
        webhooks.duplicate_rate = webhooks.delay_rate = self.random.choice([0, 0.2])
        if self._chance(0.03, "Modulr down"):
            faults.inject("503", path="/modulr/", times=None)
        if self._chance(0.03, "time-out"):
            faults.inject("timeout", "POST", when=self.random.choice(["before", "after"]))
        if self._chance(0.15, "connection killed"):
            faults.on_request = self._killer(self.random.randrange(4 + self.size // 10))
        if self.world.today > self.asleep_until + DAY and self._chance(0.025, "Airflow down"):
            self.asleep_until = self.world.today + DAY * self.random.randint(1, 9)

    def _killer(self, after):
        """Cuts the pipeline off from its database, just as a bank acts on some request."""
        countdown = iter(range(after, -1, -1))
        with self.world.db.reading() as tx:
            pid = tx.connection.exec_driver_sql("SELECT pg_backend_pid()").scalar()

        def kill(method, path, when):
            if method == "POST" and next(countdown, None) == 0:
                with psycopg.connect(self.world.url) as connection:
                    connection.execute("SELECT pg_terminate_backend(%s, 5000)", [pid])

        return kill

    def _outside_world(self):
        modulr, today = self.sim.modulr, self.world.today
        for mandate_id in self._some(0.001, "payer cancelled"):
            modulr.set_mandate_status(mandate_id, "CANCELLED")
        for mandate_id in self._some(0.01):
            held = modulr.collections_of(mandate_id)
            paid = [c.id for c in held if c.status == "SUCCESS" and c.date < today - 3 * DAY]
            if paid and not modulr.claims_of(mandate_id) and self._chance(0.3, "claim"):
                modulr.raise_claim(paid[-self.random.randint(1, 2) :])
        for claim in modulr.claims:
            if claim.status == "NEW" and self._chance(0.03, "claim cancelled"):
                modulr.cancel_claim(claim.id)
        for mandate_id in self._some(0.1):
            for c in modulr.collections_of(mandate_id):
                again = c.status == "REPRESENTABLE" and today - c.date < timedelta(days=20)
                if again and modulr.mandate(mandate_id).status == "ACTIVE":
                    modulr.represent(c.id)
                    self.happened["re-presented"] += 1
        if self._chance(0.04, "holiday changed"):
            self._change_a_holiday()
        if self._chance(0.05, "direct credit"):
            modulr.direct_credit(ACCOUNT, 412_60, "BOROUGH", "HOUSING", self.random.random() < 0.5)
        if self._chance(0.1, "sweep in trouble"):
            modulr.next_payments(self.random.choice(["extconn", "failed", "returned"]))
        if self._chance(0.1, "forward in trouble"):
            self.sim.griffin.next_submissions(self.random.choice(["slow", "failed", "returned"]))

    def _change_a_holiday(self):
        soonest = self.days.step(self.world.today, 3)
        coming = sorted(d for d in self.days.holidays if soonest <= d < soonest + 30 * DAY)
        in_year = sum(d.year == soonest.year for d in self.days.holidays)
        if coming and in_year > 7 and self.random.random() < 0.5:
            self.sim.govuk.remove_holiday(coming[0])
            self.days.holidays.remove(coming[0])
        elif in_year < 14:
            day = self.days.step(soonest, self.random.randint(0, 4))
            self.sim.govuk.add_holiday(day)
            self.days.holidays.add(day)
            self.holidays_ever.add(day)

    def _operator(self):
        world = self.world
        self._sign_up(len(self._some(0.004, "signed up")))
        edited = self._some(0.006, "edited")
        for mandate_id in edited:
            self._edit(mandate_id)
        if edited:
            world.import_book(edited)
        for mandate_id in self._some(0.004, "suspended"):
            self._set_status(mandate_id, changes.suspend, "suspended")
        for mandate_id, row in world.book.items():
            if row["status"] == "suspended" and self._chance(0.2, "resumed"):
                self._set_status(mandate_id, changes.resume, "active")
        for lapsed in world.sql(
            "SELECT collection_id, mandate_id FROM reporting.collections"
            " WHERE status IN ('missed', 'rejected') ORDER BY mandate_id, due_date"
        ):
            if self.random.random() < 0.03:
                day = self.days.step(world.today, self.random.randint(3, 8))
                with suppress(BacsError):
                    submission.release(world.db, lapsed.collection_id, day, "operator")
                    self.payers[lapsed.mandate_id].released_for.add(day)
                    self.happened["released"] += 1
        if self._chance(0.08, "backfill"):
            days = [world.today + DAY * self.random.randint(-30, 30) for _ in range(3)]
            with ThreadPoolExecutor(3) as pool:
                list(pool.map(self._backfill, days))

    def _backfill(self, day):
        with suppress(BacsError), connect(self.world.engine) as db, self.world.modulr() as modulr:
            selection.select(db, day)
            submission.submit(db, modulr)

    def _reconcile(self, when):
        if self._try(self.world.at(when).reconcile):
            self.polled_on = self.world.today

    def _move_funds(self):
        already = len(self.sim.griffin.submissions)
        self._try(self.world.move_funds)
        checks.check_reserves(self, self.sim.griffin.submissions[already:])

    def _restore(self):
        """What docs/runbook.md says to do."""
        world = self.world
        world.restore(self.backup[1])
        world.refresh_holidays()
        known = {row.mandate_id for row in world.sql("SELECT mandate_id FROM reporting.mandates")}
        for mandate_id in self.payers.keys() - known:
            self.payers[mandate_id].imported_at = self.sim.now
        world.import_book()
        world.reconcile()
        world.collect()
        self._move_funds()
        for name in AGENTS:
            with suppress(BacsError):
                bookkeeping.adopt(world.db, name)

    def _calm_down(self):
        """One last selection, then quiet days until nothing is in flight. Returns its day."""
        world = self.world
        self.sim.faults.clear()
        world.refresh_holidays()
        last = day = self.days.step(world.today, 1)
        world.at(f"{day} 06:00").select()
        for _ in range(16):
            world.at(f"{day} 06:00").submit()
            self._reconcile(f"{day} 11:30")
            self._move_funds()
            day = self.days.step(day, 1)
        world.at(f"{day} 11:30").reconcile()
        world.move_funds()
        return last

    # Mandates

    def _sign_up(self, count):
        world, ids = self.world, []
        for _ in range(count):
            ids.append(mandate_id := f"G{len(self.payers) + 1}")
            name = self.random.choices(list(AGENTS), [5, 4, 1])[0]
            terms = self._random_terms(world.today + DAY * self.random.randint(-40, 12))
            self.payers[mandate_id] = Payer([terms], set(), self.sim.now)
            world.mandate(mandate_id, load=False, organisation=name, status="active")
            self._write(mandate_id, self.random.randrange(50_00, 2000_00))
            if name == "legacy-lets" and self._chance(0.3, "previous system"):
                first = self.days.step(world.today, 4)
                self.sim.modulr.add_foreign_schedule(mandate_id, first, 77_77, "MONTHLY", 2)
        if ids:
            world.import_book(ids)

    def _random_terms(self, start):
        (frequency,) = self.random.choices(list(FREQUENCIES), list(FREQUENCIES.values()))
        day = (
            self.random.choice([start.day, start.day, 29, 30, 31]) if frequency in MONTHS else None
        )
        day = day and max(day, start.day)
        return Terms(frequency, start, day, self.random.choice(POLICIES), self.world.today)

    def _edit(self, mandate_id):
        payer, pence = self.payers[mandate_id], None
        old, kind = payer.terms[-1], self.random.choice(["amount", "name", "day", "everything"])
        start = self.world.today + DAY * self.random.randint(0, 6)
        if kind == "amount":
            pence = self.random.randrange(50_00, 2000_00)
        elif kind == "name":
            self.world.book[mandate_id]["payer_name"] += " Jr"
        elif kind == "everything":
            payer.terms.append(self._random_terms(start))
        elif old.frequency in WEEKS:
            payer.terms.append(replace(old, start=start, since=self.world.today))
        else:
            day = self.random.randint(1, 28)
            # An earlier day would leave the first month in doubt, and the import refuses that.
            day = day if old.frequency == "monthly" else max(day, old.start.day)
            payer.terms.append(replace(old, day=day, since=self.world.today))
        self._write(mandate_id, pence)

    def _write(self, mandate_id, pence):
        payer, row = self.payers[mandate_id], self.world.book[mandate_id]
        terms = payer.terms[-1]
        row |= {"frequency": terms.frequency, "start_date": terms.start}
        row |= {"collection_day": terms.day, "month_end_policy": terms.policy}
        if pence:
            row["amount"] = to_pounds(pence)
            payer.amounts.add(pence)

    def _set_status(self, mandate_id, change, status):
        self.world.book[mandate_id]["status"] = status
        with suppress(BacsError):
            change(self.world.db, mandate_id, "operator")

    # Chance

    def _chance(self, probability, name):
        """Whatever has not happened by half-way happens at its next chance."""
        overdue = self.past_halfway and not self.happened[name]
        if hit := self.random.random() < probability or overdue:
            self.happened[name] += 1
        return hit

    def _some(self, share, name=None):
        chosen = [mandate_id for mandate_id in self.payers if self.random.random() < share]
        if name:
            self.happened[name] += len(chosen)
        return chosen

    def _try(self, step):
        """A step may fail in the ways that it is meant to. Anything else ends the simulation."""
        try:
            step()
        except UnexpectedError:
            raise
        except BacsError:
            self.happened["task failed"] += 1
            return False
        except DBAPIError as error:
            if not error.connection_invalidated:
                raise
            self.world.reconnect()
            return False
        return True
