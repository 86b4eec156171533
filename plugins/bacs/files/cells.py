"""A workbook's cells. Each is the text that it shows, and remembers what else it is."""

import re
from decimal import ROUND_HALF_UP, Decimal
from functools import lru_cache
from unicodedata import category

from bacs.files.formulas import neutralise
from bacs.files.headings import TEXT_COLUMNS
from bacs.files.problems import quote
from bacs.files.table import Number

# A spreadsheet keeps this many digits of a number. Any beyond are noise from binary arithmetic.
_PRECISION = 15
_PERIOD = re.compile(
    r"(?i)p\.?c\.?m|p[./]?[amqw]\b|per (?:[0-9] |calendar )?\w+|(?:[2-6] )?[a-z]+ly\b|/ ?[a-z]{2,}"
)


class Rounded(Number):
    """An amount with a fraction of a penny, taken as its cell shows it."""

    __slots__ = ()


class Struck(str):
    """Text of which some or all is struck through."""

    __slots__ = ()


class Moment(str):
    """A date or a time."""

    __slots__ = ()


class Unsaved(str):
    """A formula with no saved result."""

    __slots__ = ()


class Error(str):
    """What a formula gives when it fails, such as #N/A."""

    __slots__ = ()


def number(value: float, style: str, *, calculated: bool = False) -> Number:
    digits = f"{value:.{_PRECISION}g}"
    cell = Number(format(Decimal(digits), "f") if "e" in digits else digits)
    cell.style, cell.calculated = style, calculated
    return cell


def as_text(cell: str, column: str) -> str:
    """The cell as a CSV file would hold it, were nothing lost in the saving."""
    if isinstance(cell, Number):
        if column in TEXT_COLUMNS:
            return _digits(cell)
        return _amount(cell) if column == "amount" else cell
    if isinstance(cell, Error):
        raise ValueError(f"{quote(cell)} is a spreadsheet error")
    if isinstance(cell, Unsaved):
        raise ValueError(
            "is a formula with no saved result; open the workbook in a spreadsheet "
            "and save it again"
        )
    if column not in TEXT_COLUMNS:
        return cell
    if isinstance(cell, Moment):
        raise ValueError(f"{quote(cell)} is a date; format the column as text and type it again")
    return neutralise(cell)


def _digits(cell: Number) -> str:
    """An id or reference that was stored as a number, with the zeros that its format shows."""
    padded = not cell.style.strip("0")
    if not (cell.isdigit() and len(cell) <= _PRECISION) or not (
        padded or cell.style in ("General", "@")
    ):
        raise ValueError(
            f"{quote(cell)} is stored as a number that may not be what was typed; "
            "format the column as text and type it again"
        )
    return cell.zfill(len(cell.style) if padded else 0)


def _amount(cell: Number) -> Number:
    """The pounds, followed by any period that the format adds to them, as in "220 pw"."""
    # The later sections of a format are for negative numbers, zero and text.
    shown = _shown_by(cell.style).partition(";")[0]
    if not _is_pounds(shown):
        raise ValueError(f"{quote(cell)} has the format {quote(cell.style)}, which is not pounds")
    period = _PERIOD.search(shown)
    suffix = f" {period[0]}" if period else ""
    pounds, _, pence = cell.partition(".")
    if len(pence) <= 2:
        return Number(cell + suffix)
    # Typed by hand, 1.275 may have been meant as 1,275.
    mistyped = len(pence) == 3 and len(pounds) <= 3 and not cell.calculated
    if mistyped or not re.search(r"\.00(?![0#?])", shown):
        raise ValueError(
            f"{quote(cell)} is not a whole number of pence; type the amount to collect, or put "
            "ROUND(..., 2) around its formula"
        )
    return Rounded(f"{Decimal(cell).quantize(Decimal('0.01'), ROUND_HALF_UP)}{suffix}")


@lru_cache(maxsize=256)
def _shown_by(style: str) -> str:
    # "[$£-809]" shows £. Other brackets hold colours and conditions, and "_€" is only a gap.
    return re.sub(r'\[\$([^-\]]*)[^\]]*\]|\[[^\]]*\]|[_*].|["\\]', r"\1", style)


@lru_cache(maxsize=256)
def _is_pounds(shown: str) -> bool:
    shown = _PERIOD.sub("", re.sub(r"(?i)£|gbp|general|e[+-]", "", shown))
    # A comma after the last digit shows the number in thousands.
    scaled = re.search(r"[0#],+(?![0#,])", shown)
    return not scaled and not any(c.isalpha() or c == "%" or category(c) == "Sc" for c in shown)
