"""Run a step for every organisation with its Modulr client, so that no failure stops the rest."""

from collections.abc import Callable, Sequence
from contextlib import AbstractContextManager
from itertools import groupby
from operator import attrgetter

from bacs.core.errors import BacsError
from bacs.providers.modulr import Modulr
from bacs.steps.organisations import Organisation

# Opens the client for a named connection.
OpenModulr = Callable[[str], AbstractContextManager[Modulr]]

_connection = attrgetter("modulr_connection")


class EachOrganisation:
    """An organisation that fails one step is left out of later steps."""

    def __init__(self, organisations: Sequence[Organisation], open_modulr: OpenModulr) -> None:
        self._organisations = sorted(organisations, key=_connection)
        self._open_modulr = open_modulr
        self.failures: dict[str, BacsError] = {}

    def run(self, step: Callable[[Modulr, Organisation], object]) -> None:
        remaining = [o for o in self._organisations if o.organisation not in self.failures]
        for connection, group in groupby(remaining, _connection):
            waiting = list(group)
            try:
                with self._open_modulr(connection) as modulr:
                    while waiting:
                        self._run_one(step, modulr, waiting.pop(0), more=bool(waiting))
            except BacsError as error:
                self.failures.update({o.organisation: error for o in waiting})

    def raise_if_any_failed(self, done: object) -> None:
        if self.failures:
            causes = [f"{name}: {error}" for name, error in self.failures.items()]
            more = f" And {len(causes) - 3:,} more." if len(causes) > 3 else ""
            raise BacsError(f"{done}. It could not finish for {' | '.join(causes[:3])}{more}")

    def _run_one(
        self,
        step: Callable[[Modulr, Organisation], object],
        modulr: Modulr,
        organisation: Organisation,
        *,
        more: bool,
    ) -> None:
        try:
            step(modulr, organisation)
        except BacsError as error:
            self.failures[organisation.organisation] = error
            # If it is Modulr that is down, there is no sense in timing out on each of the rest.
            if more:
                modulr.check()
