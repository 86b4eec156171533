"""What a person can do to a single collection."""

from bacs.steps.collections.amending import amend
from bacs.steps.collections.one_offs import add_one_off, withdraw
from bacs.steps.collections.releasing import release

__all__ = ["add_one_off", "amend", "release", "withdraw"]
