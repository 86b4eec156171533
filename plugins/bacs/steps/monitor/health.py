"""What `bacs doctor` can learn from the Bacs database alone."""

from collections.abc import Callable, Iterator
from enum import StrEnum
from typing import NamedTuple

from bacs.core.errors import BacsError
from bacs.core.london import say_day, say_instant
from bacs.db import Database
from bacs.steps import organisations
from bacs.steps.holidays import load_calendar
from bacs.steps.monitor import holidays
from bacs.steps.monitor.delivery import explain
from bacs.steps.monitor.findings import Moment, some_of


class Verdict(StrEnum):
    OK = "ok"
    WRONG = "WRONG"
    SKIPPED = "skipped"


class Diagnosis(NamedTuple):
    verdict: Verdict
    subject: str
    words: str


def attempt(subject: str, check: Callable[[], str], remedy: str) -> Diagnosis:
    """Our own errors say how to mend them. The remedy is for anyone else's."""
    try:
        return Diagnosis(Verdict.OK, subject, check())
    except BacsError as error:
        return Diagnosis(Verdict.WRONG, subject, str(error))
    except Exception as error:
        return Diagnosis(Verdict.WRONG, subject, f"{explain(error)} {remedy}")


def examine(db: Database) -> Iterator[Diagnosis]:
    with db.reading() as tx:
        revision = tx.value("database/version")
        at = Moment(db.now(), load_calendar(tx))
        uncovered = next(holidays.coverage(tx, at), None)
        stale = next(holidays.freshness(tx, at), None)
        refreshed_at = tx.value("holidays/refreshed_at")
        names = [each.organisation for each in organisations.load_all(tx)]

    kind = "a sandbox" if db.sandbox else "not a sandbox"
    yield Diagnosis(Verdict.OK, "database", f"migrated to revision {revision}; {kind}")
    if uncovered:
        yield Diagnosis(Verdict.WRONG, "calendar", uncovered.message)
    elif end := holidays.known_until(at):
        yield Diagnosis(Verdict.OK, "calendar", f"known until {say_day(end)}")
    if stale:
        yield Diagnosis(Verdict.WRONG, "holidays", stale.message)
    else:
        yield Diagnosis(Verdict.OK, "holidays", f"stored at {say_instant(refreshed_at)}")
    if names:
        yield Diagnosis(Verdict.OK, "organisations", some_of(names))
    else:
        remedy = "There are none. Run `bacs organisations add ID --modulr-account ACCOUNT`."
        yield Diagnosis(Verdict.WRONG, "organisations", remedy)
