"""The Bacs DAGs as Airflow's own database has them, for the API server and the command line."""

from datetime import datetime, timedelta

import pendulum
from airflow.api.common.trigger_dag import trigger_dag
from airflow.models.dag import DagModel
from airflow.models.dagbag import DBDagBag
from airflow.models.dagrun import DagRun
from airflow.timetables.base import TimeRestriction
from airflow.utils.session import create_session
from airflow.utils.state import DagRunState
from airflow.utils.types import DagRunTriggeredByType
from sqlalchemy import select
from sqlalchemy.orm import Session

from bacs.core.dags import SUBMITTER, DagState
from bacs.core.folders import DAGS_FOLDER


class AirflowPipeline:
    def __init__(self, triggered_by: DagRunTriggeredByType = DagRunTriggeredByType.UI) -> None:
        self._triggered_by = triggered_by

    def dags(self) -> list[DagState]:
        with create_session() as session:
            return [_state(session, path.stem) for path in sorted(DAGS_FOLDER.glob("bacs_*.py"))]

    def wake_submitter(self, by: str) -> bool:
        """False if it cannot run. One that is already running may be too far on to be of use."""
        with create_session() as session:
            dag = session.get(DagModel, SUBMITTER)
            if dag is None or dag.is_paused or dag.is_stale:
                return False
            if _latest(session, SUBMITTER, DagRunState.QUEUED, due_by=pendulum.now("UTC")):
                return True
        run = trigger_dag(
            SUBMITTER,
            triggered_by=self._triggered_by,
            triggering_user_name=by,
            note="A change was made with a cut-off ahead.",
        )
        return run is not None


def _state(session: Session, dag_id: str) -> DagState:
    dag = session.get(DagModel, dag_id)
    if dag is None or dag.is_stale or dag.has_import_errors:
        return DagState(dag_id, is_loaded=False)
    success = _latest(session, dag_id, DagRunState.SUCCESS)
    failure = _latest(session, dag_id, DagRunState.FAILED)
    succeeded_at, failed_at = (run.end_date if run else None for run in (success, failure))
    began = success and (success.start_date or success.run_after)
    return DagState(
        dag_id,
        is_paused=dag.is_paused,
        succeeded_at=succeeded_at,
        has_failed=bool(failed_at and (not succeeded_at or failed_at > succeeded_at)),
        due_at=_first_slot_after(session, dag_id, began) if began else None,
    )


def _latest(
    session: Session, dag_id: str, state: DagRunState, due_by: datetime | None = None
) -> DagRun | None:
    runs = select(DagRun).where(DagRun.dag_id == dag_id, DagRun.state == state)
    if due_by:
        runs = runs.where(DagRun.run_after <= due_by)
    return session.scalar(runs.order_by(DagRun.id.desc()).limit(1))


def _first_slot_after(session: Session, dag_id: str, instant: datetime) -> datetime | None:
    """Airflow's own next run will not do: it moves on at each parse, whether or not any ran."""
    dag = DBDagBag().get_latest_version_of_dag(dag_id, session=session)
    if dag is None:
        return None
    earliest = pendulum.instance(instant) + timedelta(seconds=1)
    slot = dag.timetable.next_dagrun_info(
        last_automated_data_interval=None,
        restriction=TimeRestriction(earliest, latest=None, catchup=True),
    )
    return slot.run_after if slot else None
