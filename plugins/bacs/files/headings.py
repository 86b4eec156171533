"""The columns of a mandate file, and the headings that people and letting software give them."""

import re
import unicodedata
from enum import IntEnum
from functools import lru_cache
from itertools import product
from typing import NamedTuple

from bacs.core.mandates import Frequency
from bacs.files import keywords

REQUIRED = ("mandate_id", "organisation", "reference", "payer_name", "amount", "start_date")
OPTIONAL = (
    *("frequency", "collection_day", "end_date", "status", "month_end_policy", "currency"),
    *("effective_from", "replaces", "payer_email"),
)
# Together these stand in for payer_name.
NAME_PARTS = ("first_name", "surname")
COLUMNS = REQUIRED + OPTIONAL + NAME_PARTS
# These say who is debited. The rest say how much, when and whether.
TEXT_COLUMNS = (*REQUIRED[:4], "replaces", "payer_email", *NAME_PARTS)

_LONGEST = 200


class Rank(IntEnum):
    """How surely a heading names its column. Of two headings for one column, the surer is read."""

    MAPPED = 0
    OWN_NAME = 1
    SURE = 2
    GENERAL = 3
    # From here on, an optional column is read only if its values suit it.
    LIKELY = 4
    POSSIBLE = 5


class Meaning(NamedTuple):
    column: str
    rank: Rank


# "a|b c" is "a c" and "b c". A trailing bar makes a word optional.
_NAMES = {
    Rank.SURE: {
        "mandate_id": "mandate no|number|, modulr mandate| id",
        "organisation": "organisation|organization|org id|",
        "reference": "mandate|payment|dd reference|ref, ddi|bacs reference",
        "payer_name": "payer, full name, tenant|customer name|",
        "amount": "rent, rent|payment|collection|instalment amount, amt",
        "start_date": "start|starts on|, date from, from date, first due|payment|collection date",
        "frequency": "freq, payment|collection|rent frequency, interval",
        "collection_day": "day, day of the| month, due|payment|rent|debit|dd day",
        "end_date": "end|ends on|, date to, to date, until, expiry|finish date, final payment date",
        "status": "mandate|dd|ddi status",
        "month_end_policy": "month end rule|, end of month policy, policy",
        "currency": "ccy, currency code",
    },
    Rank.GENERAL: {
        "mandate_id": "id",
        "organisation": "agent, agency",
        "reference": "ref",
        "payer_name": "name, account holder name|, account name",
    },
    Rank.LIKELY: {
        "mandate_id": "dd|directdebit|links mandate id|, modulr mandate",
        "organisation": "letting|lettings|managing agent|agency, organisation|agent|agency name",
        "reference": "directdebit|ddi|bacs|bank|collection reference|ref, reference|ref no|number",
        "payer_name": "tenants|payers name|names|, tenant names, lead|main|primary tenant name|, "
        "tenant|payer|customer full name, resident|lessee|leaseholder|occupier name|",
        "amount": "dd|directdebit|debit|regular|installment amount, instalment|installment, "
        "rental amount|, current|agreed|contract|contractual|passing rent, "
        "rent charge|payable|value",
        "start_date": "rent|dd|directdebit|payment|payments|collection start|starts date|, "
        "first payment|collection|due, date of first payment, first rent|dd due| date",
        "frequency": "rent|rental|payment|billing|charge|collection period|cycle|interval, "
        "rental|billing|charge|dd|directdebit|pay frequency, rent|payment|pay|dd freq, "
        "frequency of payment|rent, how often",
        "collection_day": "rent|payment due|collection|payment day, directdebit|charge|billing day,"
        "day due, rent|payment| due date, rent|payment|dd|directdebit date",
        "end_date": "rent|dd|directdebit|payment|payments|collection|mandate end|ends date|, "
        "final collection|due date, final payment|collection",
        "status": "directdebit status, dd|directdebit mandate status, mandate|dd state",
        "effective_from": "effective date|on|, date effective, rent|change effective from|date, "
        "with effect from, applies from, wef",
        "replaces": "replaces mandate id|",
        "payer_email": "payer|tenant|tenants|customer|customers|leadtenant email address|",
        "first_name": "tenant|tenants|payer|customer|customers|leadtenant| "
        "firstname|firstnames|forename|forenames|givenname",
        "surname": "tenant|tenants|payer|customer|customers|leadtenant| "
        "surname|lastname|familyname",
    },
    Rank.POSSIBLE: {
        "reference": "tenancy|tenant|lease|customer reference|ref",
        "payer_name": "tenant 1 name|",
        "start_date": "tenancy|lease|contract|agreement|term|let start|starts|commencement date|, "
        "tenancy|lease from, start of tenancy|lease, commencement date|, move|moved in date|, "
        "date started|commenced, date moved in, tenancy|lease started|commenced",
        "end_date": "tenancy|lease|contract|agreement|let end|ends|expiry|expires date|, "
        "tenancy|lease to, end of tenancy|lease, move out date|, vacate|vacating|termination date",
        "status": "tenancy|lease|contract|agreement status",
        "payer_email": "email address|",
    },
}
# Only notes that change nothing. "Amount (pence)" and "Start (mm/dd/yyyy)" must stay unknown.
_HARMLESS_NOTE = re.compile(r"(?:optional|required|(?:in)?(?:gbp|pounds)|ddmmy+|yyyymmdd|131)$")
_RENT_FOR_A_PERIOD = re.compile(
    r"(?:current)?(.*?)(?:rent(?:al)?(?:amount)?|amount|payment|^gbp)(?:gbp)?(.*)"
)
_WORD = re.compile(r"[A-Z]?[a-z]+|[A-Z]+(?![a-z])|[0-9]+")


@lru_cache(maxsize=1024)
def key(heading: str) -> str:
    """What is left of a heading without its case, spaces and punctuation."""
    plain = unicodedata.normalize("NFKC", heading[:_LONGEST]).casefold().replace("£", "gbp")
    letters = "".join(
        character
        for character in plain
        if character.isalnum() or character == "%" or unicodedata.category(character) == "Sc"
    )
    return _HARMLESS_NOTE.sub("", letters)


def words(heading: str) -> str:
    """Lower case, with a space between words even where the heading has none, as in rentDueDay."""
    return " ".join(_WORD.findall(heading[:_LONGEST])).lower()


def rent_period(heading: str) -> Frequency | None:
    """The frequency in a heading such as "Rent PCM" or "Weekly rent"."""
    if key(heading) == "pcm":
        return Frequency.MONTHLY
    # The stroke in "Rent/month" means "per", but the one in "Rent p/w" does not.
    match = _RENT_FOR_A_PERIOD.fullmatch(key(re.sub(r"/ ?(?=\w{2})", " per ", heading, count=1)))
    match = match if match and match[1] + match[2] in keywords.FREQUENCIES else None
    match = match or _RENT_FOR_A_PERIOD.fullmatch(key(heading))
    period = match[1] + match[2] if match else ""
    # "Rent month" and "Payment year" say when, not how much.
    return None if period in keywords.BARE_PERIODS else keywords.FREQUENCIES.get(period)


def meaning(heading: str) -> Meaning | None:
    if known := MEANINGS.get(key(heading)):
        return known
    if period := rent_period(heading):
        # Beside another rent, a yearly one is nearly always that rent multiplied up.
        return Meaning("amount", Rank.POSSIBLE if period is Frequency.ANNUALLY else Rank.LIKELY)
    return None


def _spellings(names: str) -> list[str]:
    choices = ([word.split("|") for word in name.split()] for name in names.split(","))
    return ["".join(spelling) for name in choices for spelling in product(*name)]


MEANINGS = {
    spelling: Meaning(column, rank)
    for rank, columns in reversed(_NAMES.items())
    for column, names in columns.items()
    for spelling in _spellings(names)
} | {
    # Two headings that could each give the money or its timing are never chosen between.
    key(column): Meaning(column, Rank.OWN_NAME if column in TEXT_COLUMNS else Rank.SURE)
    for column in REQUIRED + OPTIONAL
}
