"""Each DAG's work, done by the product and by the model side by side."""

from concurrent.futures import ThreadPoolExecutor

from bacs import BacsError
from bacs.db import connect
from bacs.steps import selection, submission
from bacs.steps.each_organisation import UnexpectedError
from bacs.steps.monitor.watcher import watch
from bacs.steps.notices.sending import send_notices
from tests.simulation.checks import debits, money, notices, telling
from tests.simulation.model import submitting
from tests.simulation.model.days import day_of


class Hindered:
    """After a run that failed, each step was done or it was not. The records say which."""

    def __init__(self, run, mandate):
        self._run, self._mandate = run, mandate

    def cancelled(self, instalment, day):
        return not self.booked(instalment, day)

    def booked(self, instalment, day):
        """The key of a one-off has a digest of its name, after an X."""
        key = f"{self._mandate.id}-{instalment.name if instalment.nominal else 'X'}"
        return any(
            (it.date, it.pence, it.cancelled) == (day, instalment.pence, False)
            for schedule in self._run.sim.modulr.schedules_of(self._mandate.id)
            if schedule.key_id and schedule.external_reference.startswith(key)
            for it in schedule.collections[:1]
        )

    def closed(self, instalment, why):
        rows = self._run.world.collections(self._mandate.id)
        return any((row.due_date, row.status) == (instalment.due, why) for row in rows)


class Pipeline:
    def __init__(self, run):
        self._run, self._world = run, run.world
        self.selected_at = run.now
        self.polled_on = dict.fromkeys(run.agents, run.world.today)

    def select(self):
        self._world.select()
        self._select_in_the_model()

    def _select_in_the_model(self):
        self.selected_at = self._run.now
        for mandate in self._run.book:
            mandate.run_the_morning_selection(self._run.now)

    def send_notices(self):
        run, mailbox = self._run, self._run.mailbox
        mailbox.is_down = run.today <= run.weather.mail_down_until
        try:
            send_notices(self._world.db, mailbox.mailer)
        except UnexpectedError:
            raise
        except BacsError:
            if not (mailbox.is_down or mailbox.fatal):
                raise
            run.note("the notices failed")
        notices.read_the_mail(run)

    def submit(self):
        finished = self._try("submit", self._world.submit)
        self._submit_in_the_model(finished)
        return finished

    def backfill(self, days):
        """Today's run and those of other days, all at once."""

        def one_day(day):
            with connect(self._world.engine) as db, self._world.modulr() as modulr:
                selection.select(db, day)
                submission.submit(db, modulr)

        with ThreadPoolExecutor(len(days) + 1) as pool:
            list(pool.map(one_day, [*days, self._run.today]))
        self._select_in_the_model()
        self._submit_in_the_model(finished=True)

    def _submit_in_the_model(self, finished):
        run = self._run
        notices.check_new_bookings(run)
        for mandate in run.book:
            if day_of(self.selected_at) == run.today:
                mandate.select(run.now)
            sure = finished or not run.weather.hinders(mandate.organisation)
            witness = submitting.Unhindered() if sure else Hindered(run, mandate)
            run.expected.too_late(mandate, submitting.submit(mandate, run.now, witness))
            debits.check_bookings(run, mandate)

    def reconcile(self):
        run = self._run
        finished = self._try("reconcile", self._world.reconcile)
        for name in run.agents:
            if finished or not run.weather.hinders(name):
                self.polled_on[name] = run.today
        for mandate in run.book:
            submitting.hear_of_cancellations(mandate)
            if mandate.heard == mandate.at_modulr:
                continue
            sure = finished or not run.weather.hinders(mandate.organisation)
            if sure or self._world.mandate_status(mandate.id) == mandate.at_modulr:
                mandate.set_status(run.now, heard=mandate.at_modulr)

    def move_funds(self):
        run = self._run
        before = {it.id for it in run.sim.griffin.submissions}
        self._try("move funds", self._world.move_funds)
        new = [it for it in run.sim.griffin.submissions if it.id not in before]
        money.check_reserves(run, new)
        money.check_claimed_rent_stays(run, new)
        # A false success rightly holds rent back until it is found out.
        if not (run.weather.faulty or run.expected.lies):
            money.check_cleared_rent_is_swept(run)

    def monitor(self):
        delivered = []
        watch(self._world.db, {"inbox": delivered.extend})
        self._run.note("delivered", sorted((it.kind, it.organisation or "") for it in delivered))
        telling.check_told(self._run, delivered)

    def _try(self, name, step):
        """A step may fail only while a fault is upon it, and only as it is meant to."""
        try:
            step()
            return True
        except UnexpectedError:
            raise
        except BacsError:
            if not self._run.weather.faulty:
                raise
        self._world.reconnect()
        self._run.note(f"{name} failed")
        return False
