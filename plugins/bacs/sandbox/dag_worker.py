"""The process behind DagRunner: it stands in for the scheduler and runs tasks in its own memory.

`dag.test()` does much the same, but it parses and stores every DAG again on each call, records
every run as manual, and keeps no log for the UI to show.
"""

import gc
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import UTC, datetime
from itertools import chain
from pathlib import Path

from airflow.api_fastapi.execution_api import versions
from airflow.api_fastapi.execution_api.routes import execution_api_router
from airflow.dag_processing.bundles.manager import DagBundlesManager
from airflow.dag_processing.dagbag import BundleDagBag, sync_bag_to_db
from airflow.models.dagbag import DBDagBag
from airflow.models.dagrun import DagRun
from airflow.models.taskinstance import TaskInstance
from airflow.sdk import DAG
from airflow.sdk.api.client import Client
from airflow.sdk.api.datamodels import _generated as api
from airflow.sdk.execution_time.supervisor import InProcessTestSupervisor, run_task_in_process
from airflow.sdk.log import configure_logging, init_log_file
from airflow.serialization.definitions.dag import SerializedDAG
from airflow.utils.helpers import log_filename_template_renderer
from airflow.utils.session import create_session
from airflow.utils.state import DagRunState, TaskInstanceState
from airflow.utils.types import DagRunTriggeredByType, DagRunType
from cadwyn import Version, VersionBundle
from sqlalchemy.orm import Session

from bacs.sandbox.dag_runner import REPLY_PREFIX, Reply, Request


def main() -> None:
    configure_logging(json_output=True, output=sys.stderr.buffer)
    # Otherwise the collector walks all of Airflow's modules again and again.
    gc.disable()
    client = _execution_api()
    # Until the first request comes, Airflow's database may still be being made.
    first = sys.stdin.readline()
    dags, stored = _load_dags(), DBDagBag()
    gc.freeze()
    gc.set_threshold(50_000)
    gc.enable()
    for line in chain([first], sys.stdin):
        request = Request.model_validate_json(line)
        os.environ["BACS_NOW"] = request.now.isoformat()
        with create_session(scoped=False) as session:
            serialized = stored.get_latest_version_of_dag(request.dag_id, session=session)
            if serialized is None:
                sys.exit(f"There is no DAG {request.dag_id}.")
            run = _create_run(serialized, request, session)
            reply = _finish(dags[request.dag_id], run, session, client)
        print(REPLY_PREFIX + reply.model_dump_json(), flush=True)


def _load_dags() -> dict[str, DAG]:
    manager = DagBundlesManager()  # type: ignore[no-untyped-call]
    manager.sync_bundles_to_db()
    (bundle,) = manager.get_all_dag_bundles()
    bag = BundleDagBag(dag_folder=bundle.path, bundle_path=bundle.path, bundle_name=bundle.name)
    if bag.import_errors:
        sys.exit("\n".join(bag.import_errors.values()))
    sync_bag_to_db(bag, bundle.name, None)
    return bag.dags


def _execution_api() -> Client:
    """The API that tasks report to. Building its earlier versions too would take many seconds."""
    routes = execution_api_router.routes
    # Cadwyn refuses a retired route that is in no version. If it marks them some other way one
    # day, this finds none, and every version is built.
    if retired := [it for it in routes if "_CADWYN_DELETED_ROUTE" in getattr(it, "tags", ())]:
        routes[:] = [it for it in routes if it not in retired]
        versions.bundle = VersionBundle(Version(api.API_VERSION))
    client: Client = InProcessTestSupervisor._api_client()  # type: ignore[no-untyped-call]
    return client


def _create_run(dag: SerializedDAG, request: Request, session: Session) -> DagRun:
    kind = DagRunType.SCHEDULED if request.scheduled else DagRunType.MANUAL
    slot = request.now if request.scheduled else None
    run = dag.create_dagrun(
        run_id=DagRun.generate_run_id(run_type=kind, logical_date=slot, run_after=request.now),
        logical_date=slot,
        data_interval=(slot, slot) if slot else None,
        run_after=request.now,
        run_type=kind,
        triggered_by=DagRunTriggeredByType.TEST,
        state=DagRunState.RUNNING,
        start_date=datetime.now(UTC),
        session=session,
    )
    session.commit()
    return run


def _finish(dag: DAG, run: DagRun, session: Session, client: Client) -> Reply:
    """Nothing is retried: against the simulator, a task that fails once has found a fault."""
    succeeded: list[str] = []
    failed: list[tuple[str, Path]] = []
    while run.state == DagRunState.RUNNING:
        session.expire_all()
        ready, _ = run.update_state(session=session, execute_callbacks=False)
        for task in ready:
            task.max_tries = task.try_number
            task.try_number += 1
            task.state = TaskInstanceState.QUEUED
            session.commit()
            log = init_log_file(log_filename_template_renderer()(ti=task))
            if _run_task(dag, task, log, client) == TaskInstanceState.SUCCESS:
                succeeded.append(task.task_id)
            else:
                failed.append((task.task_id, log))
    return Reply(succeeded=succeeded, failed=failed, state=run.state)


def _run_task(dag: DAG, task: TaskInstance, log: Path, client: Client) -> str:
    what = api.TaskInstance.model_validate(task, from_attributes=True)
    with _output_to(log):
        return run_task_in_process(what, dag.get_task(task.task_id), client).state


@contextmanager
def _output_to(log: Path) -> Iterator[None]:
    original = os.dup(sys.stderr.fileno())
    try:
        with log.open("ab") as file:
            os.dup2(file.fileno(), sys.stderr.fileno())
        yield
    finally:
        os.dup2(original, sys.stderr.fileno())
        os.close(original)


if __name__ == "__main__":
    main()
