"""Collect rent by Bacs Direct Debit. Importing this package does not load Airflow."""

from bacs.core.calendar import Calendar, MonthEndPolicy, OutsideCalendarError
from bacs.core.errors import BacsError

# Kept here, because a copy of the folders has no package metadata.
__version__ = "0.2.0"

__all__ = ["BacsError", "Calendar", "MonthEndPolicy", "OutsideCalendarError"]
