"""Send each collection to Modulr exactly once."""

from bacs.steps.submission.release import release
from bacs.steps.submission.submitter import Submitted, modulr_connections, submit

__all__ = ["Submitted", "modulr_connections", "release", "submit"]
