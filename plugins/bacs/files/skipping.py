"""Tells a sheet's totals, headings and notes from its mandates.

A row that may be a mandate with something missing is never skipped. Its faults are reported.
"""

import re
from collections.abc import Sequence

from bacs.core.mandates import MANDATE_ID
from bacs.files.dates import date_or_none
from bacs.files.headings import key, words
from bacs.files.layout import Layout
from bacs.files.problems import quote
from bacs.files.reading import Reading
from bacs.files.table import Batch, tidy

_TOTAL = re.compile(r"(?:(?:grand|sub)[- ]?)?totals?\b.*|.*\b(?:sub)?totals?:?|sum:?|count:?")
_FIGURE = re.compile(r"(?:gbp|\W)*[0-9][0-9., ]*(?: ?(?:gbp|£|pcm|pw|\)))?|[£ ]*-")
_COUNT = re.compile(r"[0-9]{1,5}(?: [a-z]+)?")
_VACANT = ("vacant", "void", "empty", "unlet")
# A whole mandate in one cell, because its line has another separator or is quoted.
_UNSPLIT = re.compile(r"(?=.*[0-9])(?:[^,;\t|]*[,;\t|]){4}", re.DOTALL)
# A heading such as "Quarterly rents" or "Former tenants" sets terms for the rows below it.
_TERMS = {
    "frequency": re.compile(r"\b(?:weekly|fortnightly|quarterly|yearly|annual|annually)\b"),
    "status": re.compile(
        r"\b(?:cancell?ed|suspended|paused|on hold|stopped|ended|terminated|inactive|expired"
        r"|vacated|moved out|leavers|do not collect|(?:former|past|old|ex|previous) tenan\w+)\b"
    ),
}


def without_other_rows(batch: Batch, layout: Layout, reading: Reading) -> Batch:
    """The batch without the rows that were never meant as mandates."""
    skipped = set()
    amount, start = layout.places["amount"], layout.places["start_date"]
    for number, *cells in zip(batch.numbers, *batch.columns, strict=True):
        if number in batch.faults or (cells[amount].strip() and date_or_none(cells[start])):
            continue
        if not (kind := _kind(cells, layout)):
            continue
        skipped.add(number)
        texts = [cell.strip() for cell in cells if cell.strip()]
        if kind == "a note" and (column := _sets_terms(" ".join(texts), layout)):
            batch.faults[number] = {
                "whole row": f"{quote(' '.join(texts))} may give the {column} of the rows near "
                f"it; add a {column} column, or delete this row"
            }
        else:
            reading.skipped.add(number, f"{kind}: {quote(texts[0])}")
    return batch.without(skipped) if skipped else batch


def _kind(cells: Sequence[str], layout: Layout) -> str | None:
    def cell(column: str) -> str:
        return tidy(cells[layout.places[column]]) if column in layout.places else ""

    identifier, amount = cell("mandate_id"), cell("amount")
    if _repeats_header(cells, layout):
        return "the header again"
    if MANDATE_ID.fullmatch(identifier) and any(map(str.isdigit, identifier)):
        return None
    name = cell("payer_name") or cell("first_name") or cell("surname")
    if name in _VACANT and identifier in ("", "-", "n/a", name):
        return "no tenant"
    others = [text for text in (cell("reference"), name, cell("start_date")) if text]
    if any(_TOTAL.fullmatch(tidy(text)) for text in cells):
        rest = (text for text in (identifier, *others) if text)
        if all(_TOTAL.fullmatch(text) or _COUNT.fullmatch(text) for text in rest):
            return "a total"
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


def _sets_terms(text: str, layout: Layout) -> str | None:
    lacking = (column for column in _TERMS if column not in layout.places)
    return next((column for column in lacking if _TERMS[column].search(words(text))), None)
