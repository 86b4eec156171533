"""GOV.UK's bank holiday feed, read strictly enough that a bad one is never stored."""

import json
from collections import Counter
from datetime import date
from importlib.resources import files
from typing import Any, NamedTuple

from bacs.core.errors import BacsError

BACS_DIVISION = "england-and-wales"
DIVISIONS = (BACS_DIVISION, "scotland", "northern-ireland")

# Every division has at least eight a year. A year far from that is a damaged feed, and storing
# it would turn holidays into working days or the reverse.
PLAUSIBLE_PER_YEAR = range(6, 17)


class BadFeedError(BacsError):
    pass


class Holiday(NamedTuple):
    division: str
    day: date
    title: str


def parse_feed(feed: Any) -> list[Holiday]:
    holidays = [holiday for division in DIVISIONS for holiday in _parse_division(feed, division)]
    for (division, year), count in Counter((h.division, h.day.year) for h in holidays).items():
        if count not in PLAUSIBLE_PER_YEAR:
            raise BadFeedError(
                f"The holiday feed is implausible: it has {count} for {division} in {year}."
            )
    return holidays


def bundled_holidays() -> list[Holiday]:
    """The copy of the feed that ships in the govuk-bank-holidays package."""
    feed = files("govuk_bank_holidays").joinpath("bank-holidays.json").read_bytes()
    return parse_feed(json.loads(feed))


def _parse_division(feed: Any, division: str) -> list[Holiday]:
    try:
        titles = {date.fromisoformat(e["date"]): str(e["title"]) for e in feed[division]["events"]}
    except (KeyError, TypeError, ValueError) as error:
        raise BadFeedError(f"The holiday feed is malformed under {division}: {error!r}.") from error
    if not titles:
        raise BadFeedError(f"The holiday feed has no holidays for {division}.")
    return [Holiday(division, day, title) for day, title in sorted(titles.items())]
