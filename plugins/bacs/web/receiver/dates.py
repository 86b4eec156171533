"""GET /dates, for the form on which a payer sets up a mandate."""

import datetime as dt
from typing import Annotated

from fastapi import APIRouter, Query
from fastapi.exceptions import RequestValidationError
from pydantic import BaseModel, ConfigDict, Field

from bacs.core import upcoming
from bacs.core.calendar import Calendar, MonthEndPolicy, OutsideCalendarError
from bacs.core.instalments import Recurrence
from bacs.core.mandates import WEEKS, Frequency
from bacs.db.clock import read_clock
from bacs.web.receiver.store import Store


class Question(BaseModel):
    model_config = ConfigDict(extra="forbid")

    date: dt.date | None = Field(None, description="One due date to resolve. Give it alone.")
    collection_day: int | None = Field(
        None, ge=1, le=31, description="The day of the month. Not for the weekly frequencies."
    )
    frequency: Frequency = Frequency.MONTHLY
    policy: MonthEndPolicy = Field(
        MonthEndPolicy.FIRST_OF_NEXT_MONTH, description="What is due when a month lacks the day."
    )
    start_date: dt.date | None = Field(
        None, description="Nothing is due before it. Weekly frequencies keep its weekday."
    )
    count: int = Field(1, ge=1, le=24, description="How many instalments to list.")


class Instalment(BaseModel):
    due_date: dt.date = Field(description="The day to tell the payer.")
    collection_date: dt.date = Field(description="The working day on which they are debited.")
    receipt_date: dt.date = Field(description="When the money can be relied on.")
    cut_off: dt.datetime = Field(description="The collection must reach Modulr before this.")


class Answer(Instalment):
    """The first instalment's dates, and then every instalment asked for."""

    attainable: bool = Field(description="Whether a mandate set up now can meet these dates.")
    earliest_collection_date: dt.date = Field(description="For a mandate that is set up now.")
    instalments: list[Instalment]


def router(store: Store) -> APIRouter:
    routes = APIRouter()

    @routes.get("/dates")
    async def dates(question: Annotated[Question, Query()]) -> Answer:
        """The next dates that a new mandate can meet, or those that follow from one due date."""
        sandbox, calendar = await store.calendar()
        try:
            earliest = upcoming.earliest_for_new_mandate(read_clock(sandbox=sandbox), calendar)
            found = [Instalment(**d._asdict()) for d in _dates(question, earliest, calendar)]
        except OutsideCalendarError as error:
            field = "date" if question.date else "start_date" if question.start_date else "count"
            raise _refusal(field, str(error)) from None
        return Answer(
            **found[0].model_dump(),
            attainable=found[0].collection_date >= earliest,
            earliest_collection_date=earliest,
            instalments=found,
        )

    return routes


def _dates(question: Question, earliest: dt.date, calendar: Calendar) -> list[upcoming.Dates]:
    start, day = question.start_date, question.collection_day
    if question.date:
        if start or day:
            raise _refusal("date", "Give date alone, or else collection_day or start_date.")
        return [upcoming.resolve(question.date, calendar)]
    if start and not 2000 <= start.year <= 2100:
        raise _refusal("start_date", "Give a year from 2000 to 2100.")
    if question.frequency in WEEKS:
        if day:
            raise _refusal("collection_day", "Weekly frequencies follow start_date's weekday.")
    elif not (day := day or (start.day if start else None)):
        raise _refusal("collection_day", "Give collection_day, start_date or date.")
    recurrence = Recurrence(question.frequency, day, question.policy)
    return upcoming.upcoming(recurrence, start, earliest, question.count, calendar)


def _refusal(field: str, message: str) -> RequestValidationError:
    return RequestValidationError(
        [{"type": "value_error", "loc": ("query", field), "msg": message}]
    )
