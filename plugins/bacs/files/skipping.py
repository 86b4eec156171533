"""Tells a sheet's totals, headings and notes from its mandates.

A row that may be a mandate with something missing is never skipped. Its faults are reported.
"""

import re
from collections.abc import Sequence

from bacs.core.mandates import MANDATE_ID
from bacs.files import captions
from bacs.files.dates import date_or_none
from bacs.files.fields import SPREADSHEET_ERROR
from bacs.files.headings import key
from bacs.files.layout import Layout
from bacs.files.problems import quote
from bacs.files.reading import Reading
from bacs.files.table import Batch, tidy

_TOTAL = re.compile(
    r"(?:(?:grand|sub)[- ]?)?totals?\b.*|.*\b(?:sub)?totals?:?"
    r"|(?:sum|count|average(?: rent)?|(?:carried|brought) forward):?"
)
_FIGURE = re.compile(r"(?:gbp|\W)*[0-9][0-9., ]*(?: ?(?:gbp|£|pcm|pw|\)))?|[£ ]*-")
_COUNT = re.compile(r"[0-9]{1,5}(?: [a-z]+)?")
_VACANT = re.compile(r"\W*(?:vacant|void|empty|unlet)(?: (?:unit|flat|room)|\W*| [-(].*)")
_DASHES = re.compile(r"[-=_* ]*|n/a")
# A whole mandate in one cell, because its line has another separator or is quoted.
_UNSPLIT = re.compile(r"(?=.*[0-9])(?:[^,;\t|]*[,;\t|]){4}", re.DOTALL)


def without_other_rows(batch: Batch, layout: Layout, reading: Reading) -> Batch:
    """The batch without the rows that were never meant as mandates."""
    skipped = set()
    unsaid = captions.unsaid(layout, batch)
    amount, start = layout.places["amount"], layout.places["start_date"]
    for number, *cells in zip(batch.numbers, *batch.columns, strict=True):
        if number in batch.faults or (cells[amount].strip() and date_or_none(cells[start])):
            continue
        if not (kind := _kind(cells, layout)):
            continue
        skipped.add(number)
        texts = [cell.strip() for cell in cells if cell.strip()]
        if kind == "a note" and (cause := captions.fault(" ".join(texts), unsaid)):
            batch.faults[number] = {"whole row": cause}
        else:
            reading.skipped.add(number, f"{kind}: {quote(texts[0])}")
    return batch.without(skipped) if skipped else batch


def _kind(cells: Sequence[str], layout: Layout) -> str | None:
    def cell(column: str) -> str:
        text = tidy(cells[layout.places[column]]) if column in layout.places else ""
        return "" if _DASHES.fullmatch(text) else text

    identifier, amount = cell("mandate_id"), cell("amount")
    if _repeats_header(cells, layout):
        return "the header again"
    if MANDATE_ID.fullmatch(identifier) and any(map(str.isdigit, identifier)):
        return None
    name = cell("payer_name") or cell("first_name") or cell("surname")
    if _VACANT.fullmatch(name) and identifier in ("", name):
        return "no tenant"
    others = [text for text in (cell("reference"), name, cell("start_date")) if text]
    if any(_TOTAL.fullmatch(tidy(text)) for text in cells):
        rest = (text for text in (identifier, *others) if text)
        if all(_TOTAL.fullmatch(text) or _COUNT.fullmatch(text) for text in rest):
            return "a total"
    if any(SPREADSHEET_ERROR.fullmatch(text.upper()) for text in (identifier, *others)):
        return None
    if identifier.endswith(":") and not amount:
        return "a note"  # Such as "Landlord:", and then a name and an address.
    if _FIGURE.fullmatch(amount):
        return None if others or cell("effective_from") else "a total"
    if len(others) + bool(amount) > 1 or any(map(_UNSPLIT.match, (cells[0], identifier))):
        return None
    return "a note" if identifier or others or amount or not cell("organisation") else "spare"


def _repeats_header(cells: Sequence[str], layout: Layout) -> bool:
    headings = layout.header.headings
    place = layout.places["amount"]
    return (
        place < len(headings)
        and key(cells[place]) == key(headings[place]) != ""
        and all(key(c) in ("", key(h)) for c, h in zip(cells, headings, strict=False))
    )
