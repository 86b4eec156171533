"""What an import came to, in words that the page and the command line share."""

import shlex
from collections.abc import Iterator

from bacs.core.money import say_pounds
from bacs.steps.mandates.importing import Imported


def say_totals(it: Imported, file_name: str) -> Iterator[str]:
    yield f"{it.added:,} added, {it.changed:,} changed, {it.unchanged:,} unchanged."
    if it.added or it.changed:
        before, after = say_pounds(it.year_before_pence), say_pounds(it.year_after_pence)
        yield f"Their debits over the next 12 months: {before} → {after}."
    if it.passed_over:
        yield (
            f"Warning: for {it.passed_over:,}, an instalment is passed over because its "
            "cut-off has gone. It is collected only if released: see `bacs collections show ID`."
        )
    if it.not_revived:
        yield (
            f"Warning: {it.not_revived:,} that the file calls active stay stopped. An import "
            "never revives a cancelled mandate, nor lifts Modulr's suspension."
        )
    yield from it.consequences.lines()
    if (waiting := len(it.consequences.awaiting_approval)) > 1:
        yield (
            f"Waiting for approval: {waiting:,}. See `bacs mandates waiting`. To approve them all, "
            f"run `bacs mandates approve --import {shlex.quote(file_name)}`."
        )
