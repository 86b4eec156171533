"""Faults that last for a day: in the banks, the network, the database and Airflow."""

import json
import threading
from datetime import date
from urllib.request import urlopen

import psycopg

from bacs.db import connect
from bacs.steps.mandates.importing import import_mandates
from tests.simulation.agenda import event
from tests.simulation.model.days import DAY
from tests.simulation.office import row_for

# The longest that a stalled client may hold anybody up. In fair weather it is also the time-out
# of a request, so that a busy machine is not taken for a fault.
_PATIENCE_SECONDS = 30
# The time-out under a fault. It is short, because a step waits this long after a lost answer.
_HASTY_SECONDS = 2
_READINGS = {
    "honours_nonces": [True, False],
    "cancellation_status": ["CANCELLED", "FAILED"],
    "cancels_items_with_schedule": [True, False],
    "claims_path": ["/indemnity-claims", "/direct-debit-service/indemnity-claims"],
    "default_sort_order": ["asc", "desc"],
    "reasons_as_in_table": [True, False],
    "settled_claim_status": ["SETTLED", "REJECTED"],
}


def published_holidays(world):
    with urlopen(f"{world.sim.govuk_url}/bank-holidays.json") as feed:
        events = json.load(feed)["england-and-wales"]["events"]
    return {date.fromisoformat(it["date"]) for it in events}


class Weather:
    def __init__(self, run):
        self._run, self._sim = run, run.sim
        self._sim.faults.hang_seconds = 2 * _HASTY_SECONDS
        self._sim.modulr.unpaid_rate, self._sim.modulr.late_return_rate = 0.04, 0.01
        # An outage that goes on: its last day, and the organisation, unless it is all of Modulr.
        self.outage_until, self.outage_of = date.min, None
        self.mail_down_until = date.min
        self.clear()

    def clear(self):
        self._sim.faults.clear()
        self._hindered, self._run.world.timeout = set(), _PATIENCE_SECONDS
        self.morning_run = self.usual_morning_run

    def usual_morning_run(self):
        self._run.pipeline.select()
        self._run.pipeline.send_notices()
        self._run.pipeline.submit()

    @property
    def faulty(self):
        return bool(self._hindered)

    @property
    def fair(self):
        return not self.faulty and self.morning_run == self.usual_morning_run

    def hinders(self, organisation):
        return organisation in self._hindered

    def hinder(self, *organisations):
        self._hindered.update(organisations or self._run.agents)
        self._run.world.timeout = _HASTY_SECONDS

    def change(self):
        """Where a bank's documents can be read two ways, each day takes one at random."""
        choose, modulr, webhooks = self._run.random.choice, self._sim.modulr, self._sim.webhooks
        self.clear()
        self._mend_addresses()
        vars(modulr).update({switch: choose(ways) for switch, ways in _READINGS.items()})
        webhooks.drop_rate = choose([0, 0.1, 1])
        webhooks.duplicate_rate = webhooks.delay_rate = choose([0, 0.2])
        if self._run.today <= self.outage_until:
            self.impose_outage()

    def impose_outage(self):
        if agent := self.outage_of:
            payers = (*self._run.book, *self._run.tenants)
            mandates = [it.id for it in payers if it.organisation == agent.name]
            self._sim.faults.inject("500", times=None, about=[agent.account, *mandates])
            self.hinder(agent.name)
        else:
            self._sim.faults.inject("503", path="/modulr/", times=None)
            self.hinder()

    def _mend_addresses(self):
        self._run.mailbox.unknown.clear()
        self._run.mailbox.fatal.clear()

    def settle(self):
        self.clear()
        self._mend_addresses()
        self.mail_down_until = date.min
        self._sim.webhooks.drop_rate = self._sim.webhooks.delay_rate = 0


@event("weather", 0.3, survives_restore=True)
def requests_fail_at_random(run):
    if run.weather.fair:
        run.sim.faults.rate = run.random.choice([0.02, 0.1])
        run.weather.hinder()
        return run.sim.faults.rate


@event("weather", 0.05, survives_restore=True)
def answers_are_lost(run):
    """Modulr acts on every request to send or cancel, and we never hear that it did."""
    if run.weather.fair:
        run.sim.faults.inject("drop", "POST", "/modulr/", when="after", times=None)
        run.weather.hinder()
        return "all day"


@event("weather", 0.02, survives_restore=True)
def a_request_hangs(run):
    def is_sent_today(mandate):
        due = mandate.planned[0].due
        return run.days.in_window(due, run.now) and not run.days.gone(due, run.now)

    mandate = run.choose(lambda m: m.planned and is_sent_today(m))
    if mandate and run.weather.fair:
        when = run.random.choice(["before", "after"])
        run.sim.faults.inject("timeout", "POST", when=when, about=mandate.id)
        run.weather.hinder(mandate.organisation)
        run.chosen = None
        return f"for {mandate.id} {when} it is booked"


@event("weather", 0.06, survives_restore=True)
def the_connection_is_killed(run):
    """The pipeline loses its database just as a bank acts on a request."""
    if not run.weather.fair:
        return None
    target = run.random.choice(["collectionschedules", "/modulr/payments", "/griffin/"])
    with run.world.db.reading() as tx:
        pid = tx.connection.exec_driver_sql("SELECT pg_backend_pid()").scalar()

    def kill(method, path, when):
        if (method, when) == ("POST", "after") and target in path:
            with psycopg.connect(run.world.url) as connection:
                connection.execute("SELECT pg_terminate_backend(%s, 5000)", [pid])

    run.sim.faults.on_request = kill
    run.weather.hinder()
    return f"at {target}"


@event("weather", 0.02)
def modulr_is_down(run):
    return _begin_outage(run, None)


@event("weather", 0.02)
def one_organisation_fails(run):
    """Modulr fails every request about it. The model excuses no other."""
    return _begin_outage(run, run.random.choice(list(run.agents.values())))


def _begin_outage(run, agent):
    if not run.weather.fair:
        return None
    run.weather.outage_of = agent
    run.weather.outage_until = run.days.step(run.today, run.random.randint(0, 2))
    run.weather.impose_outage()
    return f"{agent.name if agent else 'for all'} until {run.weather.outage_until}"


@event("evening", 0.01)
def airflow_is_down(run):
    """The first time, for long enough that some rent is missed."""
    first = not run.agenda.happened["airflow is down"]
    run.asleep_until = run.days.step(run.today, 6 if first else run.random.randint(1, 4))
    return f"until {run.asleep_until}"


@event("weather", 0.05, survives_restore=True)
def a_backfill_runs(run):
    if run.weather.fair:
        days = [run.today + DAY * run.random.randint(-30, 30) for _ in range(2)]
        run.weather.morning_run = lambda: run.pipeline.backfill(days)
        return ", ".join(map(str, days))


@event("weather", 0.02, survives_restore=True)
def a_client_stalls(run):
    """Someone's preview of an import is frozen part-way, all through the morning's run."""
    if not run.weather.fair:
        return None
    frozen, woken, gave_up = threading.Event(), threading.Event(), threading.Event()

    def freeze(progress):
        frozen.set()
        if not woken.wait(_PATIENCE_SECONDS):
            gave_up.set()

    def preview(path):
        with connect(run.world.engine) as db:
            import_mandates(db, path, dry_run=True, on_progress=freeze)

    def morning_run():
        path = run.office.write([row_for(it, it.history.last_row) for it in run.book])
        client = threading.Thread(target=preview, args=[path])
        client.start()
        try:
            assert frozen.wait(_PATIENCE_SECONDS), "the import: it never reported its progress"
            run.weather.usual_morning_run()
        finally:
            woken.set()
            client.join()
        assert not gave_up.is_set(), "the import: while it was frozen, it held up the pipeline"

    run.weather.morning_run = morning_run
    return "in a dry run"
