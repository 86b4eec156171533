"""What the rows of a file would change about one mandate. Nothing here touches the database."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from datetime import date
from typing import Any, NamedTuple

from bacs.core import revising
from bacs.core.approval import is_steep_rise, say_rent
from bacs.core.errors import BacsError
from bacs.core.london import say_day
from bacs.core.mandate_reports import STOPPED
from bacs.core.mandates import Frequency
from bacs.core.money import say_pounds
from bacs.core.plan import plan_for_new_mandate
from bacs.core.terms import FIELD_NAMES, Change, Timeline, differences, say_differences, say_field
from bacs.files.problems import Problems
from bacs.steps.plans.loading import Agreement, Mandate

# What a file can change about a mandate apart from its terms, and what people call each.
_DETAILS = {
    "organisation": "organisation",
    "reference": "reference",
    "payer_name": "payer_name",
    "payer_email": "payer_email",
    "replaces": "replaces",
    "own_status": "status",
}


class StagedRow(NamedTuple):
    file_row: int
    organisation: str
    reference: str
    payer_name: str
    amount_pence: int
    frequency: Frequency
    collection_day: int | None
    start_date: date
    end_date: date | None
    status: str | None
    month_end_policy: str | None
    effective_from: date | None
    replaces: str | None
    payer_email: str | None
    implied: str
    day_is_blank: bool
    is_new: bool


@dataclass
class Review:
    was: Agreement
    file_row: int
    is_new: bool
    # With the file's details.
    mandate: Mandate
    changes: list[Change] = field(default_factory=list)
    not_revived: bool = False
    # The names of what differs, and its old and new values in words.
    changed: list[str] = field(default_factory=list)
    values: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)

    @property
    def history(self) -> list[Change]:
        return [*self.was.tenancy.changes, *self.changes]

    @property
    def lifts_suspension(self) -> bool:
        return (self.was.mandate.own_status, self.mandate.own_status) == ("suspended", "active")


def review(
    agreement: Agreement, rows: Sequence[StagedRow], columns: frozenset[str], problems: Problems
) -> Review:
    """`rows` are in order of date. A new mandate has already been given the first of them."""
    first = rows[0]
    result = Review(
        agreement, first.file_row, first.is_new, _with_details(agreement, rows, columns)
    )
    if first.is_new:
        _check_first_row(agreement, first, problems)
    for row in rows[first.is_new :]:
        _check_status(agreement, row, problems)
        try:
            _add_terms(result, row, _given(row, columns), is_last=row is rows[-1])
        except BacsError as error:
            problems.add(row.file_row, "end_date", str(error))
    was, now = agreement.mandate, result.mandate
    for name, heading in _DETAILS.items():
        if (old := getattr(was, name)) != (new := getattr(now, name)):
            result.changed.append(heading)
            # An address is kept out of listings and logs.
            if name != "payer_email":
                result.values.append(f"{heading} {old or 'none'} → {new or 'none'}")
    stays_stopped = now.own_status != "active" or was.provider_status in STOPPED
    said_active = any(row.status == "active" for row in rows)
    result.not_revived = was.status in STOPPED and said_active and stays_stopped
    if was.replaces and now.replaces != _said(rows, "replaces") and "replaces" in columns:
        result.notes.append(
            f"{was}: it still replaces {was.replaces}, as it has been debited since."
        )
    result.notes += _what_the_file_cannot_undo(agreement)
    result.notes += _changes_not_in_the_file(agreement, rows)
    return result


def _with_details(
    agreement: Agreement, rows: Sequence[StagedRow], columns: frozenset[str]
) -> Mandate:
    """The rows agree on these, but for cells that some of them leave blank."""
    was, row = agreement.mandate, rows[0]
    status = _said(rows, "status") or was.own_status
    # A cancelled mandate is never revived, and a file that still says pending lifts nothing.
    if was.own_status == "cancelled" or (was.own_status, status) == ("suspended", "pending"):
        status = was.own_status
    optional = {name: _said(rows, name) for name in ("payer_email", "replaces") if name in columns}
    # Cut loose, the old mandate would not know what this one has paid, and would take it again.
    if was.replaces and any(
        it.is_past_recall(agreement.today) for it in agreement.tenancy.recorded
    ):
        optional.pop("replaces", None)
    return was._replace(
        organisation=row.organisation,
        reference=row.reference,
        payer_name=row.payer_name,
        own_status=status,
        **optional,
    )


def _said(rows: Sequence[StagedRow], name: str) -> Any:
    return next(filter(None, (getattr(row, name) for row in rows)), None)


def _given(row: StagedRow, columns: frozenset[str]) -> dict[str, Any]:
    """An absent column says nothing. A blank cell says that there is no value."""
    present = columns | set(row.implied.split())
    given = {name: getattr(row, name) for name in FIELD_NAMES if name in present}
    if row.effective_from and row.day_is_blank:
        # On a dated row the start date's day may be long out of date, so this is left to follow.
        given.pop("collection_day", None)
    return given


def _add_terms(result: Review, row: StagedRow, given: dict[str, Any], *, is_last: bool) -> None:
    agreement, history = result.was, result.history
    today = agreement.today.day
    if row.effective_from:
        revision = revising.from_dated_row(history, given, row.effective_from, today)
    else:
        revision = revising.from_undated_row(
            history, given, today, agreement.last_recorded_due(), agreement.next_unrecorded_due()
        )
    result.changes += revision.changes
    before, after = Timeline(history), Timeline(result.history)
    for change in revision.changes:
        if day := change.effective_from or change.overrides_until:
            old, new = before.on(day), after.on(day)
            if old == new and not change.effective_from:
                old = before.on(today)
            names = [FIELD_NAMES[name] for name in differences(old, new)]
            result.changed += [name for name in names if name not in result.changed]
            since = f" from {say_day(day)}" if change.effective_from else ""
            result.values += [say_differences(old, new) + since] if names else []
            result.notes += _overridden(agreement, history, change)
            if old.end_date and old.end_date < day and new.end_date != old.end_date:
                end = say_day(old.end_date)
                result.notes.append(
                    f"{agreement.mandate}: it was to end on {end}, and now goes on."
                )
            if is_steep_rise(old, new):
                rents = (say_rent(it.amount_pence, it.frequency) for it in (old, new))
                result.notes.append(
                    f"{agreement.mandate}: {' → '.join(rents)} is a rise of over a quarter."
                )
    # A row that a later one follows is meant to be out of date.
    if revision.stale and (is_last or (row.effective_from or date.min) >= today):
        result.notes.append(_out_of_date(agreement, row, revision.stale, after))


def _overridden(agreement: Agreement, history: Sequence[Change], change: Change) -> Iterator[str]:
    for earlier in history[1:]:
        day = earlier.effective_from
        shared, until = earlier.fields & change.fields, change.overrides_until
        if not (day and until and shared) or earlier.withdrawn or day <= agreement.today.day:
            continue
        if day <= until or "end_date" in shared:
            yield f"{agreement.mandate}: this takes the place of the change from {say_day(day)}."


def _out_of_date(
    agreement: Agreement, row: StagedRow, stale: Sequence[str], timeline: Timeline
) -> str:
    since = max(agreement.today.day, row.effective_from or date.min)
    span, terms = next(
        (span, terms)
        for span, terms in timeline.spans()
        if span.last >= (row.effective_from or since)
        and any(getattr(terms, name) != getattr(row, name) for name in stale)
    )
    values = ", ".join(f"{FIELD_NAMES[name]} {say_field(terms, name)}" for name in stale)
    when = f" from {say_day(span.first)}" if span.first > (row.effective_from or date.min) else ""
    return (
        f"{agreement.mandate}: row {row.file_row} is out of date, and undoes nothing. "
        f"What stands is {values}{when}."
    )


def _what_the_file_cannot_undo(agreement: Agreement) -> Iterator[str]:
    today = agreement.today.day
    for days in agreement.tenancy.skips:
        if days.last >= today:
            yield f"{agreement.mandate}: {days} stays skipped, as no file lifts a skip."
    for it in agreement.tenancy.recorded:
        if it.amount_amended and it.collection_date >= today and not it.withdrawn_for:
            yield (
                f"{agreement.mandate}: {say_day(it.collection_date)} stays amended to "
                f"{say_pounds(it.amount_pence)}."
            )


def _changes_not_in_the_file(agreement: Agreement, rows: Sequence[StagedRow]) -> Iterator[str]:
    """Such as a rise whose date has been changed in the file, which gives a second rise."""
    dates = {row.effective_from for row in rows if row.effective_from}
    to_come = {
        change.effective_from
        for change in agreement.tenancy.changes[1:]
        if change.effective_from and change.effective_from > agreement.today.day
        if not change.withdrawn
    }
    for day in sorted(to_come - dates) if dates else ():
        yield (
            f"{agreement.mandate}: the change from {say_day(day)} is not in this file, and stands. "
            f"To drop it, run `bacs mandates amend {agreement.mandate.mandate_id} --from {day} "
            "--withdraw`."
        )


def _check_first_row(agreement: Agreement, row: StagedRow, problems: Problems) -> None:
    if row.effective_from is None:
        return
    tenancy, today = agreement.tenancy, agreement.today
    made = plan_for_new_mandate(tenancy.changes[0].terms, tenancy.usual_policy, today)
    if made.series and made.series[0].next_nominal < row.effective_from:
        cause = (
            f"{tenancy.mandate_id} is new, and nothing gives its rent for "
            f"{say_day(made.series[0].next_nominal)}, before this date; add a row with no "
            "effective_from, or make this its start_date"
        )
        problems.add(row.file_row, "effective_from", cause)


def _check_status(agreement: Agreement, row: StagedRow, problems: Problems) -> None:
    stops = row.status in STOPPED and row.status != agreement.mandate.own_status
    if stops and (row.effective_from or date.min) > agreement.today.day:
        cause = "a status cannot be dated, and would apply at once; give an end_date, or a skip"
        problems.add(row.file_row, "status", cause)
