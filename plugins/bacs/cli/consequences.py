"""Run a change to one mandate's rent, and print what it did to the payer's debits."""

from collections.abc import Callable, Sequence
from itertools import takewhile

from bacs.cli.database import database
from bacs.cli.output import say
from bacs.cli.waking import wake_if_no_run_is_left
from bacs.core.debits import Debit, say_debits
from bacs.db import Database
from bacs.steps.plans.consequences import Consequences


def run_change(change: Callable[[Database], Consequences]) -> None:
    with database() as db:
        consequences = change(db)
        say(consequences.summary)
        print_debits(consequences.before, consequences.after)
        for line in consequences.lines():
            say(line)
        wake_if_no_run_is_left(db)


def print_debits(before: Sequence[Debit], after: Sequence[Debit], indent: str = "") -> None:
    """From the last debit that stays the same, so that a change months away is still seen."""
    pairs = zip(before, after, strict=False)
    same = len(list(takewhile(lambda pair: pair[0][:3] == pair[1][:3], pairs)))
    if same == len(before) == len(after):
        print(f"{indent}Next debits, unchanged: {say_debits(after)}")
        return
    start = max(0, same - 1)
    more = "..., " if start else ""
    print(f"{indent}Next debits were: {more}{say_debits(before[start:])}")
    print(f"{indent}Next debits now:  {more}{say_debits(after[start:])}")
