"""Airflow's REST API, as its administrator."""

from contextlib import contextmanager
from functools import partial

import httpx

from tests.support.waiting import PATIENCE_SECONDS, wait_until

SELECT, SUBMIT = "bacs_select_collections", "bacs_submit_collections"


@contextmanager
def logged_in(url, password):
    with httpx.Client(base_url=url, trust_env=False, timeout=PATIENCE_SECONDS) as client:
        login = client.post("/auth/token", json={"username": "admin", "password": password})
        client.headers["Authorization"] = f"Bearer {login.json()['access_token']}"
        yield Api(client)


class Api:
    def __init__(self, client):
        self.client = client

    def call(self, method, path, **body):
        response = self.client.request(method, f"/api/v2/{path}", json=body or None)
        assert response.is_success, response.text
        return response.json()

    def unpause(self, *dag_ids):
        for dag_id in dag_ids:
            wait_until(partial(self.has, dag_id))
            self.call("PATCH", f"dags/{dag_id}", is_paused=False)

    def has(self, dag_id):
        return self.client.get(f"/api/v2/dags/{dag_id}").is_success

    def runs(self, dag_id, run_type):
        return self.call("GET", f"dags/{dag_id}/dagRuns?limit=100&run_type={run_type}")["dag_runs"]

    def trigger(self, dag_id, logical_date=None):
        return self.call("POST", f"dags/{dag_id}/dagRuns", logical_date=logical_date)

    def backfill(self, dag_id, first, last):
        dates = {"from_date": f"{first}T00:00Z", "to_date": f"{last}T23:59Z"}
        return self.call("POST", "backfills", dag_id=dag_id, run_backwards=True, **dates)

    def close(self, backfill):
        """A DAG may have one at a time, and the scheduler takes half a minute to see it end."""
        response = self.client.put(f"/api/v2/backfills/{backfill['id']}/cancel")
        assert response.status_code in (200, 409), response.text

    def finish(self, *runs):
        def states():
            paths = (f"dags/{run['dag_id']}/dagRuns/{run['dag_run_id']}" for run in runs)
            return {self.call("GET", path)["state"] for path in paths}

        wait_until(lambda: not states() & {"queued", "running"})
        assert states() == {"success"}
