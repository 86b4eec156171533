"""Collect rent by Bacs Direct Debit. Importing this package does not load Airflow."""

from bacs.core.calendar import Calendar, MonthEndPolicy, OutsideCalendarError
from bacs.core.errors import BacsError

__all__ = ["BacsError", "Calendar", "MonthEndPolicy", "OutsideCalendarError"]
