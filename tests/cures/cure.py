"""How a scenario says what puts its trouble right.

A scenario is a function that provokes one kind of trouble in the `world` and returns its cure:

    @alert("no_selection")
    def selection_has_not_run(world):
        world.mandate()
        world.at("2026-05-26 08:00")
        return ByItself(world.select, says=["Tue 26 May"])

A kind may have several scenarios, one for each way out.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from functools import partial
from typing import NamedTuple


def nothing():
    pass


@dataclass
class Cure:
    _: KW_ONLY
    # Words that the message must hold: the payer and the sum, where there are any.
    says: Sequence[str] = ()
    # What the DAGs, or the banks, go on to do. The monitor always runs after it.
    then: Callable[[], object] = nothing
    # For a transfer state: the kind of alert or exception that tells a person of it.
    told_by: str | None = None


@dataclass
class Command(Cure):
    """Run the command in backticks that starts like this, exactly as the message prints it."""

    starts: str
    _: KW_ONLY
    # What the message tells the person to do before the command, such as pay money in.
    first: Callable[[], object] = nothing
    # For what only the person can know, such as a bank's reference: {"REFERENCE": "T1"}.
    fill: Mapping[str, str] = field(default_factory=dict)


@dataclass
class ByItself(Cure):
    """It closes once its cause has gone."""

    remove_cause: Callable[[], object]


class Scenario(NamedTuple):
    family: str
    kind: str
    provoke: Callable[..., Cure]


SCENARIOS: list[Scenario] = []


def _register(family, *kinds):
    def register(provoke):
        SCENARIOS.extend(Scenario(family, kind, provoke) for kind in kinds)
        return provoke

    return register


alert = partial(_register, "alert")
exception = partial(_register, "exception")
transfer_state = partial(_register, "transfer state")
