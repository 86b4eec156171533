"""The Compose file's `celery` profile: Redis, two workers and two Modulr keys."""

import json
import threading
from collections import Counter

from bacs.db import engine_for
from bacs.db.migrations import migrate
from bacs.steps import organisations
from tests.deploy.compose import open_stack
from tests.support.airflow_api import SELECT, SUBMIT
from tests.support.programs import require
from tests.support.waiting import wait_until
from tests.support.world import ORGANISATION, open_world

EACH = 200
# Each names an organisation, its connection and its API key.
KEYS = (ORGANISATION, "south")
LIMITS = {"requests_per_second": 10, "timeout_seconds": 5}
# What the submitter takes at a time, at that rate and time-out.
BATCH = 26


def test_a_worker_dies_in_mid_batch_and_every_instalment_is_debited_once(image, tmp_path):
    require("redis-server")
    celery = {"AIRFLOW_EXECUTOR": "CeleryExecutor", "AIRFLOW_WORKER_CONCURRENCY": "1"}
    with open_stack(image, tmp_path, **celery) as stack:
        url = stack.url_of("bacs", "BACS_DB_PASSWORD")
        migrate(engine_for(url), sandbox=True)
        with open_world(stack.postgres, url, tmp_path) as world:
            ids = sign_up(stack, world)
            unrecorded = kill_in_mid_batch(world, start_with_two_workers(stack))
            with stack.api() as api:
                api.unpause(SELECT, SUBMIT)
                api.finish(api.trigger(SELECT))
                wait_until(lambda: set(world.statuses()) == {"submitted"})
                runs = api.call("GET", f"dags/{SUBMIT}/dagRuns")["dag_runs"]
                api.finish(*runs)
                tasks = api.call("GET", f"dags/{SUBMIT}/dagRuns/~/taskInstances")["task_instances"]

            assert [world.debits(each) for each in ids] == [[("2026-06-01", 950_00)]] * 2 * EACH
            assert len(world.sim.modulr.schedules) == 2 * EACH
            (retried,) = (task for task in tasks if task["try_number"] > 1)
            assert unrecorded[retried["rendered_map_index"]] > 0


def sign_up(stack, world):
    """Modulr ignores nonces here, so only the look-up stands between a retry and a second debit."""
    world.sim.modulr.honours_nonces = False
    organisations.change(world.db, ORGANISATION, modulr_connection=ORGANISATION)
    world.add_organisation("south", "A200", modulr_connection="south")
    ids = []
    for key in KEYS:
        world.sim.modulr.add_key(key, f"{key}-secret")
        ids += world.mandates(EACH, organisation=key)
        login = {"host": world.sim.modulr_url, "login": key, "password": f"{key}-secret"}
        connection = {"conn_type": "http", "extra": LIMITS, **login}
        stack.overrides[f"AIRFLOW_CONN_{key.upper()}"] = json.dumps(connection)
    stack.overrides["BACS_NOW"] = world.at("2026-05-27 06:00").sim.now.isoformat()
    return ids


def start_with_two_workers(stack):
    """Returns what kills each, by the name that it gives to Postgres."""
    stack.run("migrate")
    stack.up("redis", "airflow-apiserver", "airflow-scheduler", "airflow-dag-processor")
    started = {}
    for name in ("worker-one", "worker-two"):
        stack.overrides["PGAPPNAME"] = name
        started[name] = stack.start("airflow-worker", "--celery-hostname", name, name=name)
    del stack.overrides["PGAPPNAME"]
    for wait, _ in started.values():
        wait()
    return {name: kill for name, (_, kill) in started.items()}


def kill_in_mid_batch(world, workers):
    """Once both keys have finished a batch, kill a worker that is in the middle of sending another.

    Both need never be sending at once: one may look its batch up while the other sends.
    The result is then filled with that worker's key, and its schedules that were not yet recorded.
    """
    unrecorded, lock = {}, threading.Lock()

    def killer_of(key):
        with world.db.reading() as tx:
            holder = tx.one("database/lock_holder", name=f"submitting with {key}")
        name = "SELECT application_name FROM pg_stat_activity WHERE pid = %s"
        return workers[world.value(name, holder.pid)]

    def progress():
        held = Counter(schedule.key_id for schedule in world.sim.modulr.schedules)
        known = Counter(c.organisation for c in world.collections() if c.status == "submitted")
        return known, held - known

    def watch(method, path, when):
        with lock:
            if unrecorded or (method, when) != ("POST", "after"):
                return
            known, more = progress()
            key = next((key for key in more if more[key] < BATCH // 2), None)
            if key and len(known) == len(KEYS):
                killer_of(key)()
                unrecorded[key] = progress()[1][key]

    world.sim.faults.on_request = watch
    return unrecorded
