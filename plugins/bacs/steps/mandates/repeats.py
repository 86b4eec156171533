"""Go through the rows that a file has given before, without holding the write lock.

After a dated change, only the full review can tell that a mandate's rows change nothing. For a
large book that takes minutes, and nobody should wait for a file that has nothing new to say.
"""

from collections.abc import Mapping, Sequence
from datetime import datetime
from itertools import count

from bacs.core.errors import BacsError
from bacs.db import Transaction
from bacs.files.problems import Problems
from bacs.steps.holidays import load_calendar
from bacs.steps.mandates.reviewing import Review, StagedRow, review
from bacs.steps.plans.consequences import Consequences
from bacs.steps.plans.loading import Agreement, load_agreements
from bacs.steps.plans.replanning import BATCH


def take_out_repeats(
    tx: Transaction, columns: frozenset[str], now: datetime, consequences: Consequences
) -> int:
    """Take out of the staged file the mandates that it leaves as they are. Returns how many."""
    unchanged = 0
    if tx.run("importing/likely_repeats", batch_size=BATCH) > BATCH:
        calendar = load_calendar(tx)
        tx.run("importing/index_review")
        for batch in count():
            if not (rows := tx.grouped(StagedRow, "importing/batch", batch=batch)):
                break
            same = _unchanged(load_agreements(tx, rows.keys(), calendar, now), rows, columns)
            tx.run("importing/keep_repeats", batch=batch, ids=list(same))
            consequences.note(*(note for it in same.values() for note in it.notes))
            unchanged += len(same)
        tx.run("importing/take_out_repeats")
    tx.run("importing/drop_review")
    return unchanged


def _unchanged(
    agreements: Mapping[str, Agreement],
    rows: Mapping[str, Sequence[StagedRow]],
    columns: frozenset[str],
) -> dict[str, Review]:
    problems = Problems()
    reviews = {key: review(agreements[key], rows[key], columns, problems) for key in rows}
    try:
        problems.raise_if_any()
    except BacsError:
        # They are found again under the lock, and reported with the rest.
        return {}
    return {
        key: it for key, it in reviews.items() if not (it.changed or it.changes or it.not_revived)
    }
