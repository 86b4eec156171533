"""Every day is paid for once or waived, or else an exception gives its dates and its sum."""

from collections import defaultdict
from datetime import date

from tests.simulation.checks.debits import same
from tests.simulation.model import cover
from tests.simulation.model.days import between, runs_of


def days_named_by(exception):
    first, last = map(date.fromisoformat, exception.cause_key.split(":")[-2:])
    return first, last


def check_cover(run, exceptions):
    raised = defaultdict(list)
    for it in exceptions:
        raised[it.kind, it.mandate_id].append(it)
    for mandate in run.book:
        gaps, overlaps = raised["rent_gap", mandate.id], raised["rent_overlap", mandate.id]
        version = [it.version for it in mandate.chain()]
        is_quiet = not (gaps or overlaps or mandate.dropped)
        if is_quiet and run.expected.sound.get(mandate.id) == version:
            continue
        if mandate.replaced_from:
            assert not gaps + overlaps, f"{mandate.id}: its replacement should answer for it"
        elif not any(it.in_doubt for it in mandate.chain()):
            _check_gaps(run, mandate, _without_dropped_sums(run, mandate, gaps))
            _check_overlaps(run, mandate, overlaps)
            run.expected.sound[mandate.id] = version if is_quiet else None


def _without_dropped_sums(run, mandate, gaps):
    """Each must be raised as a gap on its own date, though it covers no days."""
    expected = [(it.due, it.due, it.pence) for it in cover.dropped_sums(mandate, run.now)]
    by_sum = {(*days_named_by(it), it.amount_pence): it for it in gaps}
    same(mandate.id, "its dropped sums are", [k for k in by_sum if k in expected], expected)
    return [it for key, it in by_sum.items() if key not in expected]


def _check_gaps(run, mandate, gaps):
    # A dropped instalment is released whole, though it may run past the tenancy's end.
    end = mandate.history.last_row.end or date.max
    unpaid = {day for day in _days(gaps) if day <= end}
    same(mandate.id, "its gaps are", runs_of(unpaid), runs_of(cover.unpaid_days(mandate, run.now)))
    for it in gaps:
        # A withdrawn debit can pass its cut-off after the gap was last worked out.
        worked_out = max(it.raised_at, run.pipeline.selected_at)
        priced_at = run.now if "bacs collections release" in it.detail else worked_out
        _check_sum(it, [cover.sum_for_gap(mandate, *days_named_by(it), priced_at)])


def _check_overlaps(run, mandate, overlaps):
    expected = cover.overpaid_days(mandate, run.now)
    same(mandate.id, "its overlaps are", runs_of(_days(overlaps)), runs_of(expected))
    for it in overlaps:
        _check_sum(it, list(cover.sums_for_overlap(mandate, *days_named_by(it))))


def _days(exceptions):
    return {day for it in exceptions for day in between(*days_named_by(it))}


def _check_sum(exception, sums):
    right = exception.amount_pence in sums
    assert right, f"{exception.mandate_id}: the sum is {sums}, but: {exception.detail}"
