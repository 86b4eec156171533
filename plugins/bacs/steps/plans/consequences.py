"""What a change did to the payer's debits, for the person who made it."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import date, datetime

from bacs.core import notice
from bacs.core.calendar import OutsideCalendarError
from bacs.core.debits import Debit
from bacs.core.london import say_day, say_instant
from bacs.core.money import say_pounds
from bacs.core.tenancy import Cover, Recorded
from bacs.db import Transaction
from bacs.steps import forecast
from bacs.steps.approvals.waiting import Waiting
from bacs.steps.plans.left_alone import collections_that_stand, frequencies_to_come
from bacs.steps.plans.loading import Agreement
from bacs.steps.plans.replanning import Replanned
from bacs.steps.plans.revisions import Revision

# An import can touch a million mandates. Beyond this many, notes are only counted.
MOST_NOTES = 200


@dataclass
class Consequences:
    withdrawn: int = 0
    reopened: int = 0
    amended: int = 0
    # Still going ahead, though the mandate now starts later.
    before_start: int = 0
    # The dates of those that Modulr may already hold, each with its cut-off if that is to come.
    to_cancel: dict[date, datetime | None] = field(default_factory=dict)
    passed_over: set[date] = field(default_factory=set)
    # What the person needs to know or do, in sentences.
    notes: list[str] = field(default_factory=list)
    more_notes: int = 0
    # The id of each thing that has begun to wait for approval.
    awaiting_approval: list[int] = field(default_factory=list)
    # For a change to one mandate: its debits over the next year.
    before: list[Debit] = field(default_factory=list)
    after: list[Debit] = field(default_factory=list)
    # What was done, in a sentence.
    summary: str = ""

    @classmethod
    def of_no_change(cls, agreement: Agreement, summary: str) -> "Consequences":
        """For a command, or a form, that has come twice."""
        debits = agreement.debits()
        return cls(before=debits, after=debits, summary=summary)

    def note(self, *sentences: str) -> None:
        room = max(0, MOST_NOTES - len(self.notes))
        self.notes += sentences[:room]
        self.more_notes += len(sentences[room:])

    def add(self, replanned: Iterable[Replanned]) -> None:
        for it in replanned:
            for revision in it.revisions:
                self.add_revision(revision, it)
                if revision.is_withdrawal and (was := revision.was).is_set_by_hand:
                    self.note(
                        f"{it.was.mandate}: collection {was.collection_id}, which was set by hand "
                        f"to {say_pounds(was.amount_pence)} on {say_day(was.collection_date)}, is "
                        "no longer wanted."
                    )
            if it.was.mandate.own_status == "cancelled":
                self.note(*_left_behind_by_cancelling(it))
            self.passed_over.update(gone.due_date for gone in it.plan.passed_over)
            self.note(*(exception.detail for exception in it.exceptions))
            self.add_waiting(it.waiting)

    def add_waiting(self, found: list[Waiting]) -> None:
        self.awaiting_approval += [it.approval_id for it in found]
        self.note(*map(str, found))

    def add_revision(self, revision: Revision, it: Replanned) -> None:
        today, held_for = it.was.today, revision.was.held_for
        self.withdrawn += revision.is_withdrawal and not held_for
        self.reopened += revision.is_reopening and not held_for
        amended = revision.changes_the_debit and not revision.now.withdrawn_for
        self.amended += amended
        if held_for and held_for >= today.day and (revision.is_withdrawal or amended):
            in_time = held_for > today.last_gone
            self.to_cancel[held_for] = today.calendar.cut_off(held_for) if in_time else None

    def add_what_stands(self, it: Replanned, since: date | None) -> None:
        """After a change of terms from this date, or with none: what it has left as it was."""
        sentences = list(collections_that_stand(it, since))
        self.note(*sentences, *frequencies_to_come(it, since))
        self.before_start += sum(
            debit.due_date < it.plan.timeline.on(debit.due_date).start_date
            for debit in (it.debits() if sentences else ())
        )

    def lines(self) -> Iterator[str]:
        counts = (
            ("Unsent collections withdrawn", self.withdrawn),
            ("Withdrawn collections reopened", self.reopened),
            ("Collections amended", self.amended),
        )
        yield from (f"{what}: {count:,}." for what, count in counts if count)
        for day, cut_off in sorted(self.to_cancel.items()):
            yield f"Modulr holds a collection for {say_day(day)}. " + (
                f"bacs_submit_collections will cancel it if it runs before {say_instant(cut_off)}."
                if cut_off
                else "It is too late to cancel, so the payer will still be debited."
            )
        for due in map(say_day, sorted(self.passed_over)[:MOST_NOTES]):
            yield f"Warning: the instalment due {due} is passed over: its cut-off has gone."
        yield from (f"Warning: {note}" for note in self.notes)
        if self.more_notes:
            yield f"... and {self.more_notes:,} more warnings. See `bacs report exceptions`."


def finish_change(
    tx: Transaction, was: Agreement, replanned: dict[str, Replanned], summary: str, now: datetime
) -> Consequences:
    """Show a change to one mandate in the forecast, and say what it did.

    `was` is the mandate as it stood before anything was changed.
    """
    it = replanned[was.mandate.mandate_id]
    pairs = [(was if each is it else each.was, each.agreement) for each in replanned.values()]
    forecast.adjust(tx, pairs, now)
    consequences = Consequences(summary=summary, before=was.debits(), after=it.debits())
    consequences.add(replanned.values())
    consequences.note(*_moves_for_notice(it.agreement))
    return consequences


def _left_behind_by_cancelling(it: Replanned) -> Iterator[str]:
    """A cancelled mandate raises no `missed` alert or gap, so this is the last chance to say it."""
    mandate, today = it.was.mandate, it.was.today.day

    def unanswered(debit: Recorded | Cover, when: str, otherwise: str) -> str:
        return (
            f"{mandate}: Modulr has not yet said whether it took {say_pounds(debit.amount_pence)} "
            f"{when}. If it did not, {otherwise}, and no alert will say so. Look later with "
            f"`bacs collections show {debit.collection_id}`."
        )

    for each in it.plan.recorded:
        if each.unanswered_for and not each.withdrawn_for:
            missed = f"collection {each.collection_id} will be missed and still owed"
            yield unanswered(each, f"on {say_day(each.collection_date)}", missed)
    # These are withdrawn, and may be debits of a mandate that this one replaces.
    for cover in it.plan.covers:
        if cover.in_doubt and cover.days.first < today:
            yield unanswered(cover, f"for {cover.days}", "that rent is unpaid")
    for was in (revision.was for revision in it.revisions if revision.is_withdrawal):
        if was.due_date < today and not was.held_for:
            yield (
                f"{mandate}: {say_pounds(was.amount_pence)} that fell due on "
                f"{say_day(was.due_date)} was never debited, and now will not be. If it is owed, "
                "collect it in another way: no alert will ask for it."
            )


def _moves_for_notice(it: Agreement) -> Iterator[str]:
    if it.told:
        with suppress(OutsideCalendarError):
            for debit, day in notice.moves(
                it.tenancy.recorded, it.tenancy.planned, it.today, it.told
            ):
                yield (
                    f"{it.mandate}: {say_pounds(debit.amount_pence)} moves from "
                    f"{say_day(debit.collection_date)} to {say_day(day)}, as the payer is owed "
                    f"{it.told.days} working days of notice."
                )
