"""The mandates that a demo collects: a person's own file, or a made-up one."""

import csv
import random
from datetime import date, timedelta
from pathlib import Path
from typing import TypeVar

from pydantic import TypeAdapter, ValidationError

from bacs.core.mandates import WEEKS, Frequency, MandateRow, MandateStatus
from bacs.core.money import to_pounds
from bacs.files.mandates import read_mandates
from bacs.files.problems import Problems, quote
from bacs.steps.organisations import Identifier

_Choice = TypeVar("_Choice")

_SIZE = 300

SENDS_NOTICES = "hilltop-homes"
_ORGANISATIONS = {"canal-side-lets": 2, SENDS_NOTICES: 1}
_FREQUENCIES = {
    Frequency.MONTHLY: 86,
    Frequency.WEEKLY: 5,
    Frequency.FORTNIGHTLY: 3,
    Frequency.FOUR_WEEKLY: 3,
    Frequency.QUARTERLY: 3,
}
_RENT_DAYS = {1: 40, 5: 8, 10: 8, 15: 16, 20: 6, 25: 8, 28: 8, 31: 6}
_STATUSES = {MandateStatus.ACTIVE: 97, MandateStatus.SUSPENDED: 3}
_STREETS = ("MILLRD", "KILNLN", "HIGHST", "PARKAV", "WHARF", "ORCHARD")
_FORENAMES = ("Amara", "Ben", "Chloë", "Dev", "Ewa", "Femi", "Grace", "Huw", "Iman", "Jo")
_SURNAMES = ("Example", "Sample", "Specimen", "O'Tenant", "Placeholder")


def read_book(path: Path) -> list[MandateRow]:
    """Raises with the row, column and cause of every fault that needs no database to find."""
    problems = Problems()
    rows = list(read_mandates(path, problems))
    identifier: TypeAdapter[str] = TypeAdapter(Identifier)
    for name, row in {row.organisation: row.row for row in reversed(rows)}.items():
        try:
            identifier.validate_python(name)
        except ValidationError:
            cause = f"{quote(name)} is not an id such as elm-lettings: use letters, digits and -"
            problems.add(row, "organisation", cause)
    problems.raise_if_any()
    return rows


def generate_book(path: Path, today: date) -> None:
    luck = random.Random(0)
    rows = [_mandate(number, today, luck) for number in range(1, _SIZE + 1)]
    with path.open("w", newline="", encoding="utf-8") as file:
        writer = csv.DictWriter(file, list(rows[0]))
        writer.writeheader()
        writer.writerows(rows)


def _mandate(number: int, today: date, luck: random.Random) -> dict[str, object]:
    def pick(weights: dict[_Choice, int]) -> _Choice:
        return luck.choices(list(weights), list(weights.values()))[0]

    frequency = pick(_FREQUENCIES)
    start = today - timedelta(days=luck.randrange(70, 700))
    weeks = WEEKS.get(frequency) or (13 if frequency is Frequency.QUARTERLY else 4)
    return {
        "mandate_id": f"G{3_100_000 + number}",
        "organisation": pick(_ORGANISATIONS),
        "reference": f"{luck.choice(_STREETS)}{number:04}",
        "payer_name": f"{luck.choice(_FORENAMES)} {luck.choice(_SURNAMES)}",
        "payer_email": f"payer{number}@example.com",
        "amount": to_pounds(weeks * luck.randrange(140_00, 420_00, 1_25)),
        "frequency": frequency,
        "collection_day": None if frequency in WEEKS else pick(_RENT_DAYS),
        "start_date": start - timedelta(days=start.weekday()),
        "status": pick(_STATUSES),
    }
