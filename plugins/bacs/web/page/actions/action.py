"""How an action is declared."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any
from urllib.parse import urlencode

from bacs.db import Database, Transaction
from bacs.steps.plans.consequences import Consequences
from bacs.web.page.actions.fields import Field
from bacs.web.page.actions.subjects import Subject

REASON = Field("reason", "Reason", required=False, hint="For the record.", longest=500)


@dataclass(frozen=True)
class Given:
    """A form that has been read: the subject's id, who sent it, and each field by its name."""

    id: str
    by: str
    values: Mapping[str, Any]

    def __getitem__(self, name: str) -> Any:
        return self.values[name]


@dataclass(frozen=True)
class Action:
    # As it is typed after `bacs`, with any flag that sets it apart from the plain command.
    command: str
    title: str
    explanation: str
    about: Callable[[Transaction, str], Subject | None]
    # Calls the step, and passes on whatever that has to say.
    run: Callable[[Database, Given], Consequences | Sequence[str] | str | None]
    fields: tuple[Field, ...] = (REASON,)
    # What to say for a step that says nothing.
    outcome: str = ""
    # Whether it may free the debits of many payers, which are not looked at one by one.
    frees_debits: bool = False

    @property
    def name(self) -> str:
        return self.command.replace(" --", "-").replace(" ", "-")

    def path(self, subject: object, values: Mapping[str, object] | None = None) -> str:
        """Of its form, with these values filled in."""
        return f"actions/{self.name}?{urlencode({'id': subject, **(values or {})})}"
