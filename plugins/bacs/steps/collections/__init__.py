"""What a person can do to a single collection."""

from bacs.steps.collections.amending import amend
from bacs.steps.collections.one_offs import add_one_off
from bacs.steps.collections.releasing import release
from bacs.steps.collections.withdrawing import withdraw

__all__ = ["add_one_off", "amend", "release", "withdraw"]
