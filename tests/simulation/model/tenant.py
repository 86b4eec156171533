"""A payer whose agent mails notices. The terms fix each amount, and the mail fixes its date."""

from dataclasses import dataclass, field
from datetime import date

from tests.simulation.model.days import between
from tests.simulation.model.letters import Letter
from tests.simulation.model.terms import History


@dataclass
class Tenant:
    id: str
    organisation: str
    history: History
    # The amount of each one-off, by its reference. No two are the same.
    one_offs: dict[str, int] = field(default_factory=dict)
    letters: list[Letter] = field(default_factory=list)
    # The date of a change that nobody has approved or corrected, and whether it is a mistake.
    unapproved: tuple[date, bool] | None = None
    # The same payer, entered twice. Nobody ever approves that.
    is_twin: bool = False
    # By key, the unpaid rent that was paid in another way: when, and after how many tries.
    settled: dict[str, tuple[date, int]] = field(default_factory=dict)
    # The keys that a person asked to be retried.
    retried_by_hand: list[str] = field(default_factory=list)

    @property
    def address(self):
        return f"{self.id.lower()}@example.test"

    def instalments(self, until, days):
        """By key."""
        every_day = between(self.history.last_row.start, until)
        due = (self.history.on(day).due_on(day, days) for day in every_day)
        return {f"{self.id}-{it.name}": it for it in due if it}
