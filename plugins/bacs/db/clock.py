"""The real clock, or in a sandbox the instant that BACS_NOW names."""

import os
from datetime import UTC, datetime

from bacs.core.errors import BacsError
from bacs.core.london import LONDON


def read_clock(*, sandbox: bool) -> datetime:
    pretended = os.environ.get("BACS_NOW")
    if not pretended:
        return datetime.now(UTC)
    if not sandbox:
        raise BacsError(
            "BACS_NOW is set, but this database was not created with --sandbox. Unset BACS_NOW."
        )
    try:
        instant = datetime.fromisoformat(pretended)
    except ValueError:
        raise BacsError(
            f"BACS_NOW is {pretended!r}, not an ISO instant such as 2026-06-01T06:00:00Z."
        ) from None
    return instant.replace(tzinfo=instant.tzinfo or LONDON).astimezone(UTC)
