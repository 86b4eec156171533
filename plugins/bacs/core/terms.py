"""A mandate's terms, and what its history of changes makes them on any day."""

from collections.abc import Iterator, Sequence
from datetime import date
from typing import Any, NamedTuple

from bacs.core.instalments import DAY, Days, Recurrence
from bacs.core.london import say_day
from bacs.core.mandates import MONTHS, WEEKS, Frequency
from bacs.core.money import say_pounds


class Terms(NamedTuple):
    amount_pence: int
    frequency: Frequency
    # None for the weekly kinds, which keep the weekday of `counted_from`.
    collection_day: int | None
    # None to follow the organisation.
    month_end_policy: str | None
    start_date: date
    end_date: date | None
    # Where weeks, quarters and years are counted from: the start, or a dated change of frequency.
    counted_from: date

    def recurrence(self, usual_policy: str) -> Recurrence:
        policy = self.month_end_policy or usual_policy
        return Recurrence(self.frequency, self.collection_day, policy)

    @property
    def yearly_pence(self) -> int:
        if self.frequency in WEEKS:
            return self.amount_pence * (52 // WEEKS[self.frequency])
        return self.amount_pence * (12 // MONTHS[self.frequency])

    def rent_for(self, days: int) -> int:
        """A year's rent ÷ 365 for each day, rounded once, to the nearest penny."""
        return (2 * self.yearly_pence * days + 365) // 730

    def tidied(self) -> "Terms":
        """With a collection day if, and only if, the frequency needs one."""
        day = None if self.frequency in WEEKS else self.collection_day or self.counted_from.day
        return self if day == self.collection_day else self._replace(collection_day=day)


class Change(NamedTuple):
    """One entry in the history. The first gives every field, whatever its date."""

    terms: Terms
    # The fields that it sets. Amount and frequency always go together, as neither means anything
    # without the other.
    fields: frozenset[str]
    given_on: date
    effective_from: date | None = None
    # An undated change takes the place of dated ones up to here: the first due date not recorded.
    # With neither date, it is a file catching up with a dated change, and alters nothing.
    overrides_until: date | None = None
    from_file: bool = True
    withdrawn: bool = False


class Timeline:
    """The terms in force on each due date."""

    def __init__(self, changes: Sequence[Change]) -> None:
        first = changes[0].terms._asdict()
        dated: dict[date, dict[str, Any]] = {}
        for change in changes[1:]:
            if change.withdrawn or not (change.effective_from or change.overrides_until):
                continue
            values = {field: getattr(change.terms, field) for field in change.fields}
            if change.effective_from:
                dated.setdefault(change.effective_from, {}).update(values)
                continue
            first |= values
            for day, earlier in dated.items():
                # Notice to leave outranks a renewal, however far off the renewal is.
                in_time = day <= (change.overrides_until or date.min)
                outranked = values.keys() if in_time else values.keys() & {"end_date"}
                dated[day] = {k: v for k, v in earlier.items() if k not in outranked}
        self._steps = [(date.min, Terms(**first).tidied())]
        for day, values in sorted(dated.items()):
            first |= values
            if (terms := Terms(**first).tidied()) != self._steps[-1][1]:
                self._steps.append((day, terms))

    def on(self, day: date) -> Terms:
        return next(terms for since, terms in reversed(self._steps) if since <= day)

    def spans(self) -> Iterator[tuple[Days, Terms]]:
        ends = [since - DAY for since, _ in self._steps[1:]] + [date.max]
        for (since, terms), until in zip(self._steps, ends, strict=True):
            yield Days(since, until), terms


def as_given_by(changes: Sequence[Change], day: date) -> Timeline:
    """For an instalment of the past: an undated change made after its time was not meant for it."""
    later = (c for c in changes[1:] if c.effective_from or c.given_on <= day)
    return Timeline([changes[0], *later])


# What people call each field that they can give.
FIELD_NAMES = {
    "amount_pence": "amount",
    "frequency": "frequency",
    "collection_day": "collection_day",
    "start_date": "start_date",
    "end_date": "end_date",
    "month_end_policy": "policy",
}


def differences(old: Terms, new: Terms) -> list[str]:
    return [field for field in FIELD_NAMES if getattr(old, field) != getattr(new, field)]


def say_field(terms: Terms, field: str) -> str:
    value = getattr(terms, field)
    if field == "amount_pence":
        return say_pounds(value)
    return say_day(value) if isinstance(value, date) else str(value or "none")


def say_differences(old: Terms, new: Terms) -> str:
    """Such as `amount £950.00 → £1,000.00, collection_day 1 → 15`."""
    return ", ".join(
        f"{FIELD_NAMES[field]} {say_field(old, field)} → {say_field(new, field)}"
        for field in differences(old, new)
    )
