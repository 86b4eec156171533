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
from bacs.steps.monitor.findings import Today, some_of


class Status(StrEnum):
    OK = "ok"
    WRONG = "WRONG"
    SKIPPED = "skipped"


class Diagnosis(NamedTuple):
    status: Status
    subject: str
    words: str


def attempt(subject: str, check: Callable[[], str], remedy: str) -> Diagnosis:
    """Run one check. `remedy` is shown for a library's error: our own already say what to do."""
    try:
        return Diagnosis(Status.OK, subject, check())
    except BacsError as error:
        return Diagnosis(Status.WRONG, subject, str(error))
    except Exception as error:
        return Diagnosis(Status.WRONG, subject, f"{explain(error)} {remedy}")


def examine(db: Database) -> Iterator[Diagnosis]:
    with db.reading() as tx:
        revision = tx.value("database/version")
        today = Today(db.now(), load_calendar(tx))
        uncovered = next(holidays.coverage(tx, today), None)
        stale = next(holidays.freshness(tx, today), None)
        refreshed_at = tx.value("holidays/refreshed_at")
        names = [each.organisation for each in organisations.load_all(tx)]
        unguaranteed = tx.column("notices/without_guarantee")

    kind = "a sandbox" if db.sandbox else "not a sandbox"
    yield Diagnosis(Status.OK, "database", f"migrated to revision {revision}; {kind}")
    if uncovered:
        yield Diagnosis(Status.WRONG, "calendar", uncovered.message)
    elif end := holidays.known_until(today):
        yield Diagnosis(Status.OK, "calendar", f"known until {say_day(end)}")
    if stale:
        yield Diagnosis(Status.WRONG, "holidays", stale.message)
    else:
        yield Diagnosis(Status.OK, "holidays", f"stored at {say_instant(refreshed_at)}")
    if names:
        yield Diagnosis(Status.OK, "organisations", some_of(names))
    else:
        remedy = "There are none. Run `bacs organisations add ID --modulr-account ACCOUNT`."
        yield Diagnosis(Status.WRONG, "organisations", remedy)
    if unguaranteed:
        words = (
            f"the notices of {some_of(unguaranteed)} carry none. If your sponsor wants it there, "
            "see docs/notices.md."
        )
        yield Diagnosis(Status.SKIPPED, "Guarantee", words)
