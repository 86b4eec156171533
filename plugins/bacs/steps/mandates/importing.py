"""Import a mandate file: all of it, or nothing."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from datetime import date, datetime
from itertools import count
from pathlib import Path
from typing import NamedTuple

from sqlalchemy.exc import DBAPIError

from bacs.core import debits, london, revising
from bacs.core.debits import Debit
from bacs.core.errors import BacsError
from bacs.db import Database, Transaction, records
from bacs.files.mandates import read_mandates
from bacs.files.problems import Problems
from bacs.files.reading import Reading, ReadOptions
from bacs.steps.actions import SOMEONE, record_action
from bacs.steps.approvals.imports import judge_new_mandates
from bacs.steps.holidays import load_calendar
from bacs.steps.mandates import mappings
from bacs.steps.mandates.amending import store_changes
from bacs.steps.mandates.moving import store_moves
from bacs.steps.mandates.repeats import take_out_repeats
from bacs.steps.mandates.reviewing import Review, StagedRow, review
from bacs.steps.mandates.staging import Fault, stage
from bacs.steps.plans.consequences import Consequences
from bacs.steps.plans.left_alone import not_carried_over
from bacs.steps.plans.loading import A_YEAR, load_agreements
from bacs.steps.plans.replanning import BATCH, Replanned, replan
from bacs.steps.plans.rises import accept_rises, plan_rises


class Line(NamedTuple):
    """One mandate that an import added, changed or declined to revive."""

    mandate_id: str
    payer_name: str
    amount_pence: int
    status: str
    change: str
    next_collection: date | None
    passed_over: date | None
    # The old and new values, in words.
    values: str = ""
    # Its debits over the next year.
    before: Sequence[Debit] = ()
    after: Sequence[Debit] = ()


@dataclass
class Imported:
    added: int = 0
    changed: int = 0
    unchanged: int = 0
    not_revived: int = 0
    passed_over: int = 0
    lines: list[Line] = field(default_factory=list)
    consequences: Consequences = field(default_factory=Consequences)
    reading: Reading = field(default_factory=Reading)
    # All that the added and changed mandates are to pay over the next year.
    year_before_pence: int = 0
    year_after_pence: int = 0


def import_mandates(
    db: Database,
    path: Path,
    *,
    dry_run: bool = False,
    show: int = 50,
    on_progress: Callable[[float], None] | None = None,
    by: str = SOMEONE,
    options: ReadOptions | None = None,
    reading: Reading | None = None,
    remember: bool = False,
    before_commit: Callable[[Transaction, Imported], None] | None = None,
) -> Imported:
    """With `remember`, the organisation keeps the mapping in `options` for its later files.

    `before_commit` sees what the import has done, and may raise to undo it.
    """
    options = mappings.with_kept(db, path, options or ReadOptions(), remember=remember)
    problems, reading, read_at = Problems(), reading or Reading(), db.now()
    imported = Imported(reading=reading)
    plan_rises(db)
    with _temporary_tables(db):
        with db.reading() as tx:
            rows = read_mandates(path, problems, on_progress, options=options, reading=reading)
            stage(tx, rows, read_at, problems)
            imported.unchanged = take_out_repeats(
                tx, reading.fields, read_at, imported.consequences
            )
        with db.writing() as tx:
            _Import(tx, path.name, by, db.now(), imported, problems, show).apply()
            if remember:
                mappings.keep(tx, options, by, db.now())
            if before_commit:
                before_commit(tx, imported)
            if dry_run:
                tx.connection.rollback()
    plan_rises(db)
    return imported


@contextmanager
def _temporary_tables(db: Database) -> Iterator[None]:
    try:
        yield
    finally:
        # If the connection has been lost, they have gone with it.
        with suppress(BacsError, DBAPIError), db.reading() as tx:
            tx.run("importing/clear_up")


class _PlainTotals(NamedTuple):
    mandates: int
    passed_over: int
    year_pence: int


class _Plain(NamedTuple):
    mandate_id: str
    file_row: int


class _Suspension(NamedTuple):
    mandate_id: str
    cause: str
    changed_at: datetime


class _Import:
    """Applies the staged rows, under the write lock."""

    def __init__(
        self,
        tx: Transaction,
        source: str,
        by: str,
        now: datetime,
        result: Imported,
        problems: Problems,
        show: int,
    ) -> None:
        self.tx, self.by, self.now, self.problems, self.show = tx, by, now, problems, show
        # A file's name can hold bytes that are not text.
        self.source = source.encode(errors="replace").decode()
        self.calendar = load_calendar(tx)
        self.result = result
        self.lines: dict[int, Line] = {}

    def apply(self) -> None:
        tx, result = self.tx, self.result
        raised = accept_rises(
            tx,
            result.reading.fields,
            self.calendar,
            self.now,
            shown=self.show,
            source=self.source,
            by=self.by,
        )
        result.year_before_pence += raised.year_before_pence
        result.year_after_pence += raised.year_after_pence
        tx.run("importing/new_rows")
        for fault in tx.stream_as(Fault, "importing/against_the_book"):
            self.problems.add(*fault)
        self.problems.raise_if_any()
        given, today = sorted(result.reading.fields), london.day_of(self.now)
        tx.run("importing/to_review", given=given, today=today, batch_size=BATCH)
        tx.run("importing/index_review")
        result.added = tx.run("importing/add_new", source=self.source, by=self.by, now=self.now)
        for batch in count():
            if not (rows := tx.grouped(StagedRow, "importing/batch", batch=batch)):
                break
            self._apply_batch(rows)
        self.problems.raise_if_any()
        judge_new_mandates(
            tx, result.consequences, self.calendar, self.now, source=self.source, by=self.by
        )
        self._add_plain()
        result.changed += raised.mandates
        result.lines = [line for _, line in sorted(self.lines.items())][: self.show]
        detail = f"{self.source}: {result.added:,} added, {result.changed:,} changed"
        record_action(tx, "mandates import", detail, by=self.by, now=self.now)

    def _apply_batch(self, rows: Mapping[str, Sequence[StagedRow]]) -> None:
        agreements = load_agreements(self.tx, rows.keys(), self.calendar, self.now)
        columns = self.result.reading.fields
        reviews = {key: review(agreements[key], rows[key], columns, self.problems) for key in rows}
        self._warn_of_lifted([key for key, it in reviews.items() if it.lifts_suspension], reviews)
        self._store(reviews)
        touched = {key: it for key, it in reviews.items() if it.is_new or it.changed or it.changes}
        # One that is no longer replaced starts to collect again.
        freed = [it.was.mandate.replaces for it in touched.values() if it.was.mandate.replaces]
        replanned = replan(
            self.tx,
            [*touched, *freed],
            self.calendar,
            self.now,
            f"Imported from {self.source}",
            new_terms={
                key: revising.reach_of(it.was.tenancy.changes, it.history)
                for key, it in touched.items()
                if it.changes and not it.is_new
            },
        )
        self.result.consequences.add(replanned.values())
        for new in (it for it in reviews.values() if "replaces" in it.changed):
            if new.mandate.replaces:
                self.result.consequences.note(*not_carried_over(replanned[new.mandate.replaces]))
        for it in replanned.values():
            today, tenancy = it.was.today, it.was.tenancy
            until = today.day + A_YEAR
            self.result.year_before_pence += debits.total(
                tenancy.recorded, tenancy.planned, today, until
            )
            self.result.year_after_pence += debits.total(
                it.plan.recorded, it.plan.series, today, until
            )
        for key, reviewed in reviews.items():
            self._tally(reviewed, replanned.get(key))

    def _store(self, reviews: Mapping[str, Review]) -> None:
        edited = [it.mandate for it in reviews.values() if it.mandate != it.was.mandate]
        details, given = records(it._asdict() for it in edited), {"by": self.by, "now": self.now}
        self.tx.run("importing/note_details", details=details, source=self.source, **given)
        self.tx.run("importing/save_details", details=details)
        moves = {
            key: it.mandate.organisation
            for key, it in reviews.items()
            if it.mandate.organisation != it.was.mandate.organisation
        }
        if moves:
            store_moves(self.tx, moves, self.calendar, self.now)
        changes = ((key, change) for key, it in reviews.items() for change in it.changes)
        store_changes(self.tx, changes, source=self.source, by=self.by, now=self.now)

    def _warn_of_lifted(self, ids: list[str], reviews: Mapping[str, Review]) -> None:
        for it in self.tx.rows_as(_Suspension, "importing/suspensions", ids=ids):
            self.result.consequences.note(
                f"{reviews[it.mandate_id].mandate}: the file says active, which lifts a suspension "
                f"({it.cause}, at {london.say_instant(it.changed_at)}). To leave out one payment "
                f"instead, run `bacs mandates skip {it.mandate_id} --from DATE`."
            )

    def _tally(self, it: Review, replanned: Replanned | None) -> None:
        result = self.result
        result.changed += bool(it.changed) and not it.is_new
        result.not_revived += it.not_revived
        result.consequences.note(*it.notes)
        passed_over = replanned.plan.passed_over if replanned else []
        result.passed_over += bool(passed_over)
        if replanned and it.changed and it.changes and not it.is_new:
            dates = [change.effective_from for change in it.changes]
            since = min(filter(None, dates)) if all(dates) else None
            result.consequences.add_what_stands(replanned, since)
        if len(self.lines) >= self.show or not (it.is_new or it.changed or it.not_revived):
            return
        changed = [f"changed {', '.join(it.changed)}"] if it.changed else []
        words = ["added"] if it.is_new else changed + ["not revived"] * it.not_revived
        before = [] if it.is_new else it.was.debits()
        after = replanned.debits() if replanned else before
        mandate = replanned.was.mandate if replanned else it.mandate
        self.lines[it.file_row] = Line(
            mandate.mandate_id,
            mandate.payer_name,
            it.history[0 if it.is_new else -1].terms.amount_pence,
            mandate.status,
            "; ".join(words),
            after[0].collection_date if after else None,
            passed_over[-1].due_date if passed_over else None,
            "; ".join(it.values),
            before,
            after,
        )

    def _add_plain(self) -> None:
        """Plain new mandates were planned as the file was read, and added in one statement."""
        result, totals = self.result, self.tx.one_as(_PlainTotals, "importing/plain_totals")
        result.unchanged += totals.mandates - result.added - result.changed
        result.passed_over += totals.passed_over
        result.year_after_pence += totals.year_pence
        first = self.tx.rows_as(_Plain, "importing/first_plain", limit=self.show)
        for start in range(0, len(first), BATCH):
            rows = {it.mandate_id: it.file_row for it in first[start : start + BATCH]}
            for key, it in load_agreements(self.tx, rows, self.calendar, self.now).items():
                if key in rows:
                    after, gone = it.debits(), it.tenancy.passed_over
                    self.lines[rows[key]] = Line(
                        *(key, it.mandate.payer_name, it.history[0].amount_pence),
                        *(it.mandate.status, "added"),
                        after[0].collection_date if after else None,
                        gone[-1].due_date if gone else None,
                        after=after,
                    )
