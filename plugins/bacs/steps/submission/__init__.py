"""Send each collection to Modulr exactly once."""

from bacs.steps.collections import release
from bacs.steps.submission.submitter import Submitted, modulr_connections, submit

__all__ = ["Submitted", "modulr_connections", "release", "submit"]
