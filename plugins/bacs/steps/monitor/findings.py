"""What a check is given, what it finds, and how that becomes the open alerts."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, datetime, time
from typing import NamedTuple

from bacs.core import london
from bacs.core.calendar import Calendar
from bacs.db import Transaction
from bacs.steps.attention import Alert, raise_alerts


class Today(NamedTuple):
    """One reading of the clock and the calendar, which every check of a run shares."""

    now: datetime
    calendar: Calendar

    @property
    def day(self) -> date:
        return london.day_of(self.now)

    def last_working_day_past(self, deadline: time) -> date:
        """The latest working day on which the clock has reached `deadline`."""
        if self.now >= london.at(self.day, deadline):
            return self.calendar.roll_back(self.day)
        return self.calendar.subtract_working_days(self.day, 1)


@dataclass(frozen=True, slots=True)
class Finding:
    """A cause that holds now. Its kind, organisation and `about` tell it from every other."""

    kind: str
    message: str
    organisation: str | None = None
    about: object = None
    # As in Alert: what makes it worth raising afresh.
    amount_pence: int | None = None
    newest_item: int = 0

    @property
    def cause_key(self) -> str:
        return ":".join(str(part) for part in (self.kind, self.organisation, self.about) if part)

    @property
    def alert(self) -> Alert:
        return Alert(
            self.kind,
            self.cause_key,
            self.message,
            self.organisation,
            self.amount_pence,
            self.newest_item,
        )


def track(tx: Transaction, kinds: Sequence[str], found: Sequence[Finding], now: datetime) -> None:
    """Make these the only open alerts of these kinds.

    An acknowledged alert stays open while its cause lasts, which is what stops it coming back.
    """
    tx.run("alerts/resolve_gone", kinds=list(kinds), keep=[f.cause_key for f in found], now=now)
    raise_alerts(tx, (finding.alert for finding in found), now)


def count(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def some_of(names: Sequence[str]) -> str:
    return ", ".join(names[:3]) + (f" and {len(names) - 3:,} more" if len(names) > 3 else "")
