"""The page as Airflow serves it: behind its login, on its `bacs_db` connection."""

from functools import partial

from airflow.api_fastapi.auth.tokens import get_signing_key
from airflow.api_fastapi.core_api.security import GetUserDep, requires_access_dag
from airflow.configuration import conf
from fastapi import FastAPI, HTTPException, Request

from bacs.core.dags import SELECTOR
from bacs.orchestration.hooks import database_engine
from bacs.orchestration.pipeline import AirflowPipeline
from bacs.web.page.access import Operator
from bacs.web.page.app import create_app

# Whoever may read this DAG may read the page, and whoever may edit it may make changes.
_GOVERNING_DAG = SELECTOR
_require_read = requires_access_dag("GET", param_dag_id=_GOVERNING_DAG)
_require_edit = requires_access_dag("PUT", param_dag_id=_GOVERNING_DAG)


def create_airflow_app() -> FastAPI:
    return create_app(
        partial(database_engine, connect_timeout=3),
        _identify,
        secret=get_signing_key("api", "secret_key"),
        public_url=conf.get("api", "base_url", fallback=""),
        pipeline=AirflowPipeline(),
    )


def _identify(request: Request, user: GetUserDep) -> Operator:
    _require_read(request, user)
    try:
        _require_edit(request, user)
    except HTTPException:
        return Operator(user.get_name(), may_edit=False)
    return Operator(user.get_name(), may_edit=True)
