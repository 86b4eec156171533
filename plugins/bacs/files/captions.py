"""Words around the table that set terms for its rows, such as "Quarterly rents" above a group."""

import re
from collections.abc import Iterable, Iterator

from bacs.core.errors import BacsError
from bacs.files import hints
from bacs.files.amounts import period
from bacs.files.dates import date_or_none
from bacs.files.headings import words
from bacs.files.layout import Layout
from bacs.files.problems import quote
from bacs.files.reading import Reading
from bacs.files.table import Batch

_TERMS = {
    "frequency": hints.any_word(
        r"weekly|fortnightly|quarterly|yearly|annual(?:ly)?|(?:3|6|three|six) monthly|^p ?[awq]$",
        r"per (?:week|fortnight|quarter|annum|year)|every \w+ (?:week|month)s",
    ),
    "status": hints.any_word(
        r"cancell?ed|suspended|paused|on hold|stopped|ended|terminated|inactive|expired|vacated",
        r"moved out|leavers|do not collect|(?:former|past|old|ex|previous) tenan\w+",
        r"^(?:archived?|pending|standing orders?)$|not (?:yet )?set up",
    ),
    "collection_day": hints.any_word(
        r"(?:due|paid|collected) (?:on )?(?:the )?[0-9]+ (?:st|nd|rd|th)(?: of \w* ?month)?$",
        r"^[0-9]+ (?:st|nd|rd|th) of \w* ?month",
    ),
}
_OTHER_UNITS = hints.any_word(r"(?:^|in )(?:pence|eur|euros?|usd|dollars)$|mm dd yy+")
# "Weekly rent report" says how often the report is run, and not how often the rent is due.
_ABOUT_THE_REPORT = hints.any_word(
    r"roll|report|export|printed|(?:year|quarter|month|week|period) ended",
    r"(?:in|ex)clud\w+|not (?:shown|listed|cancel\w+|ended)",
)
# "Annual rent: £25,800" sums the rows up.
_A_SUM = re.compile(r"£ ?[0-9]|[0-9][,.][0-9]{2,3}(?![0-9.])|[0-9]{5}").search


def fault(text: str, unsaid: Iterable[str], cure: str = "delete this row") -> str | None:
    """Why the caption cannot be passed over, if it gives one of the `unsaid` columns, or a unit."""
    said = words(text)
    if _OTHER_UNITS(said) or text.strip("()") in ("€", "$"):
        return (
            f"{quote(text)} is not how the file would be read: amounts must be in pounds, and "
            f"dates day first; convert them, and {cure}"
        )
    for column in () if _ABOUT_THE_REPORT(said) else unsaid:
        if _TERMS[column](said):
            return (
                f"{quote(text)} may give the {column} of the rows near it; give each row's in a "
                f"{column} column, or {cure}"
            )
    return None


def unsaid(layout: Layout, batch: Batch) -> list[str]:
    """The columns that a caption may set, because some row of the batch does not."""
    cells = layout.cells(batch)
    blank = {column: [not cell.strip() for cell in cells[column]] for column in _TERMS}
    found = set()
    for index, (amount, start) in enumerate(zip(cells["amount"], cells["start_date"], strict=True)):
        if amount and date_or_none(start):
            said = {
                "frequency": layout.rent_period or period(amount),
                "status": date_or_none(cells["end_date"][index]),
            }
            found |= {column for column in _TERMS if blank[column][index] and not said.get(column)}
    return [column for column in _TERMS if column in found]


def check_titles(layout: Layout, sample: Batch, reading: Reading) -> None:
    """Refuses a title or sheet name that plainly sets terms, and warns of one that may."""
    columns = unsaid(layout, sample)
    lacking = [column for column in columns if column not in layout.places]
    for where, text, cure in _titles(layout, reading):
        plain = hints.only_about_rent(words(text))
        if cause := fault(text, lacking if plain else (), cure):
            raise BacsError(f"{where}: {cause}.")
        if cause := fault(text, columns, cure):
            reading.warn(f"{where}: {cause}")


def _titles(layout: Layout, reading: Reading) -> Iterator[tuple[str, str, str]]:
    if reading.sheet:
        yield "The sheet's name", reading.sheet, "rename the sheet"
    amount = layout.places["amount"]
    for row, cells in layout.header.rows_above:
        whole = " ".join(" ".join(cells).split())
        if not _A_SUM(whole):
            # A header of two rows has "Weekly" above "Rent".
            for text in dict.fromkeys(("".join(cells[amount : amount + 1]).strip(), whole)):
                yield f"Row {row}", text, "delete this row"
