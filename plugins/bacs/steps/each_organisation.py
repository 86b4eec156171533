"""Run a step for every organisation with its Modulr client, so that no failure stops the rest."""

import logging
from collections.abc import Callable, Iterable, Sequence
from contextlib import AbstractContextManager
from itertools import groupby
from operator import attrgetter

from sqlalchemy.exc import DBAPIError

from bacs.core.errors import BacsError
from bacs.db import TransientError
from bacs.providers.modulr import Modulr
from bacs.steps.organisations import Organisation

log = logging.getLogger(__name__)

# Opens the client for a named connection.
OpenModulr = Callable[[str], AbstractContextManager[Modulr]]
Step = Callable[[Modulr, Organisation], object]

_connection = attrgetter("modulr_connection")


class UnexpectedError(BacsError):
    """A fault in the pipeline itself, which was kept from stopping the other work."""


def combined(message: str, failures: Iterable[BacsError]) -> BacsError:
    """One error for several. It is an UnexpectedError if any of them is."""
    unexpected = any(isinstance(failure, UnexpectedError) for failure in failures)
    return UnexpectedError(message) if unexpected else BacsError(message)


def contained(error: Exception) -> BacsError:
    """An error of any kind, as one that a person can be shown while the other work goes on.

    Trouble with the database is raised again, since it would fail all the other work too.
    """
    if isinstance(error, TransientError):
        raise error
    if isinstance(error, BacsError):
        return error
    if isinstance(error, DBAPIError) and error.connection_invalidated:
        raise error
    log.error("An unexpected error was contained", exc_info=error)
    # Its own words could quote a payload, and those hold bank details.
    name = type(error).__name__
    return UnexpectedError(f"An unexpected {name}. The task's log has the traceback.")


class EachOrganisation:
    """A failure is kept in `failures`, and the organisation's later steps still run.

    Once a connection cannot be opened, or its Modulr is down, nothing more is tried on it.
    """

    def __init__(self, organisations: Sequence[Organisation], open_modulr: OpenModulr) -> None:
        self.organisations = sorted(organisations, key=_connection)
        self._open_modulr = open_modulr
        self._down: set[str] = set()
        # Each organisation's first failure.
        self.failures: dict[str, BacsError] = {}

    @property
    def names(self) -> list[str]:
        return [it.organisation for it in self.organisations]

    @property
    def succeeded(self) -> list[str]:
        return [name for name in self.names if name not in self.failures]

    def run(self, *steps: Step) -> None:
        """Each step in turn for one organisation, and then the next organisation."""
        for connection, group in groupby(self.organisations, _connection):
            if connection not in self._down:
                self._run_on(connection, list(group), steps)

    def raise_if_any_failed(self, done: object) -> None:
        if self.failures:
            causes = [f"{name}: {error}" for name, error in self.failures.items()]
            more = f" And {len(causes) - 3:,} more." if len(causes) > 3 else ""
            message = f"{done}. It could not finish for {' | '.join(causes[:3])}{more}"
            raise combined(message, self.failures.values())

    def _run_on(self, connection: str, group: list[Organisation], steps: Sequence[Step]) -> None:
        waiting = [(organisation, step) for organisation in group for step in steps]
        try:
            with self._open_modulr(connection) as modulr:
                while waiting:
                    organisation, step = waiting.pop(0)
                    # If Modulr itself is down, there is no sense in timing out on all the rest.
                    if not self._succeeds(step, modulr, organisation) and waiting:
                        modulr.check()
        except Exception as error:
            shown = contained(error)
            self._down.add(connection)
            for organisation, _ in waiting:
                self.failures.setdefault(organisation.organisation, shown)

    def _succeeds(self, step: Step, modulr: Modulr, organisation: Organisation) -> bool:
        try:
            step(modulr, organisation)
        except Exception as error:
            self.failures.setdefault(organisation.organisation, contained(error))
            return False
        return True
