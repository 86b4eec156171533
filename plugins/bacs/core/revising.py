"""Turn what a file or a person says of a mandate's terms into entries for its history."""

from collections.abc import Mapping, Sequence
from datetime import date, timedelta
from typing import Any, NamedTuple

from bacs.core.errors import BacsError
from bacs.core.instalments import DAY, month_end
from bacs.core.london import say_day
from bacs.core.money import ITEM_LIMIT_PENCE, say_pounds
from bacs.core.tenancy import Reach
from bacs.core.terms import FIELD_NAMES, Change, Terms, Timeline

# By the name of a field of `Terms`. What is absent is not changed.
Given = Mapping[str, Any]

# Anything further off than this is far likelier to be a mistyped year than a plan.
FURTHEST_AHEAD = timedelta(days=5 * 366)
_RENT = frozenset({"amount_pence", "frequency"})


class Revision(NamedTuple):
    changes: list[Change]
    # The fields in which the row only repeats what a file said before, and is now out of date.
    stale: list[str]


def check_amount(pence: int) -> None:
    if not 0 < pence <= ITEM_LIMIT_PENCE:
        limit = say_pounds(ITEM_LIMIT_PENCE)
        raise BacsError(f"{say_pounds(pence)} cannot be debited: Bacs takes £0.01 to {limit}.")


def check_date(day: date, today: date) -> None:
    if day.year < 2000 or day > today + FURTHEST_AHEAD:
        raise BacsError(f"{day} cannot be right: give a date from 2000 to five years ahead.")


def by_hand(changes: Sequence[Change], given: Given, effective_from: date, today: date) -> Change:
    """Whatever the person names is set, even if it is already so: they meant it for that date."""
    before = Timeline(changes).on(effective_from)
    after = _applied(before, given, effective_from)
    fields = _with_rent_whole(given.keys() | _changed(before, after))
    return Change(after, fields, today, effective_from, from_file=False)


def from_dated_row(
    changes: Sequence[Change], given: Given, effective_from: date, today: date
) -> Revision:
    before = Timeline(changes).on(effective_from)
    said = _said([c for c in changes if c.from_file and c.effective_from == effective_from])
    news = _news(given, said)
    after = _applied(before, news, effective_from)
    if after.end_date != before.end_date and after.end_date and after.end_date < effective_from:
        raise BacsError(
            f"it ends on {say_day(after.end_date)}, before this row takes effect; "
            "give the end date on a row with no effective_from"
        )
    ended = before.end_date
    if (
        ended
        and after.end_date != ended
        and ended + DAY < max(effective_from, after.start_date)
        and after.start_date <= ended
    ):
        raise BacsError(
            f"it ended on {say_day(ended)}, and this row would start it again after a break; "
            "give that end date here too, or a new start_date"
        )
    fields = _with_rent_whole(_changed(before, after))
    if said is None and effective_from > today and not fields:
        # It repeats an earlier change still to come, and must outlive that one's withdrawal.
        fields = _with_rent_whole(_differing(news, Timeline(changes).on(today)))
    made = [Change(after, fields, today, effective_from)] if fields else []
    return Revision(made, _stale(given, news, [after]))


def from_undated_row(
    changes: Sequence[Change], given: Given, today: date, last_recorded: date, next_due: date
) -> Revision:
    """`next_due` is the first due date that is not yet recorded."""
    timeline = Timeline(changes)
    said = _said([changes[0], *(c for c in changes[1:] if not c.effective_from)])
    news = _news(given, said)
    made = []
    # A file that has been brought up to date with a dated change must not undo the next one.
    for day in (today, max(today, last_recorded)):
        if echoed := _echoed(news, timeline.on(day)):
            made.append(Change(timeline.on(day), echoed, today))
            news = {field: value for field, value in news.items() if field not in echoed}
    if news:
        if (
            "frequency" not in given
            and "amount_pence" in news
            and timeline.on(next_due).frequency != timeline.on(today).frequency
        ):
            # The amount is for today's frequency, and must not be taken for the next one's.
            next_due = today
        before = timeline.on(next_due)
        after = _applied(before, news, None)
        fields = _with_rent_whole(news.keys() | _changed(before, after))
        made.append(Change(after, fields, today, overrides_until=next_due))
    coming = (terms for span, terms in Timeline([*changes, *made]).spans() if span.last >= today)
    return Revision(made, _stale(given, news, list(coming)))


def reach_of(before: Sequence[Change], after: Sequence[Change]) -> Reach:
    """Which recorded collections are altered by the dated changes just made or withdrawn."""
    old, new = Timeline(before), Timeline(after)
    reach = Reach()
    for index, change in enumerate(after):
        day = change.effective_from
        if day is None or (index < len(before) and before[index] == change):
            continue
        if "amount_pence" in change.fields:
            reach = reach._replace(amounts=min(reach.amounts, day))
        if _changed(old.on(day), new.on(day)) - {"amount_pence", "end_date"}:
            reach = reach._replace(dates=min(reach.dates, day))
    return reach


def _applied(before: Terms, given: Given, effective_from: date | None) -> Terms:
    after = before._replace(**given)
    start, moved = after.start_date, after.start_date != before.start_date
    new_frequency = after.frequency != before.frequency
    origin = max(start, effective_from) if effective_from and new_frequency else start
    if "collection_day" not in given:
        if before.collection_day is None:
            after = after._replace(collection_day=origin.day)
        elif moved and before.collection_day == before.start_date.day:
            after = after._replace(collection_day=start.day)
    after = after.tidied()
    if origin != start and after.collection_day and after.collection_day < origin.day:
        origin = month_end(origin) + DAY
    return after._replace(counted_from=origin) if moved or new_frequency else after


def _said(rows: Sequence[Change]) -> Terms | None:
    """What the last of these rows of a file said."""
    said = rows[0].terms if rows else None
    for row in rows[1:]:
        said = said and said._replace(**{f: getattr(row.terms, f) for f in row.fields})
    return said


def _news(given: Given, said: Terms | None) -> dict[str, Any]:
    """What the row gives that the last one like it did not."""
    if said is None:
        return dict(given)
    fields = _with_rent_whole(_differing(given, said))
    if given.get("frequency", said.frequency) != said.frequency or "start_date" in fields:
        # The day is then to be taken as given, and not worked out from anything else.
        fields |= {"collection_day"}
    return {field: value for field, value in given.items() if field in fields}


def _echoed(news: Given, terms: Terms) -> frozenset[str]:
    """The fields that say no more than these terms do."""
    differing = _with_rent_whole(_differing(news, terms))
    if differing & {"frequency", "start_date"}:
        differing |= {"collection_day"}
    return _with_rent_whole(news.keys() - differing)


def _stale(given: Given, news: Given, coming: Sequence[Terms]) -> list[str]:
    differing = {field for terms in coming for field in _differing(given, terms)}
    return [field for field in FIELD_NAMES if field in differing and field not in news]


def _differing(given: Given, terms: Terms) -> set[str]:
    # Tidied, because a day that is given for a weekly mandate means nothing.
    return _changed(terms, terms._replace(**given).tidied()) & given.keys()


def _changed(before: Terms, after: Terms) -> set[str]:
    return {field for field in Terms._fields if getattr(before, field) != getattr(after, field)}


def _with_rent_whole(fields: set[str]) -> frozenset[str]:
    return frozenset(fields | _RENT if fields & _RENT else fields)
