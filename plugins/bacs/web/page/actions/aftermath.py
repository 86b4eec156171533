"""What follows a change. The change is already kept, so neither of these may fail the request."""

import logging

from fastapi import Request

from bacs.core import london
from bacs.steps import forecast
from bacs.steps.holidays import load_calendar
from bacs.web.page.inputs import database

log = logging.getLogger(__name__)


def wake_submitter(request: Request) -> str | None:
    """`woken` or `asleep`, or None if there is no call for it."""
    pipeline = request.app.state.pipeline
    if pipeline is None:
        return None
    try:
        with database(request) as db, db.reading() as tx:
            if not load_calendar(tx).is_working_day(london.day_of(db.now())):
                return None
        return "woken" if pipeline.wake_submitter(request.state.operator.name) else "asleep"
    except Exception:
        log.exception("bacs_submit_collections could not be triggered")
        return "asleep"


def rebuild_forecast(request: Request) -> None:
    try:
        with database(request) as db:
            forecast.rebuild(db)
    except Exception:
        log.exception("The forecast was not rebuilt. The monitor's next run will do it")
