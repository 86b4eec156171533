"""Reads amounts as people write them, and refuses any that could mean two things."""

import re
from collections.abc import Callable, Iterable, Sequence
from functools import cached_property, lru_cache

from bacs.core.mandates import Frequency
from bacs.core.money import ITEM_LIMIT_PENCE, say_pounds, to_pence
from bacs.files import keywords
from bacs.files.problems import quote
from bacs.files.table import Number, tidy

_CACHED_AMOUNTS = 32_768

_PLAIN = re.compile(r"[0-9]{1,8}\.[0-9]{2}")
_STERLING = re.compile(r"^(?:gbp ?£?|£) ?| ?(?:gbp|£|pounds)$")
_WITH_PERIOD = re.compile(
    r"((?:gbp)?[^a-z/(]*?[0-9](?: ?(?:gbp|£|pounds))?+)( [2346][- ][a-z]+ly| ?[a-z/(].*)"
)
_OTHER_CURRENCY = re.compile(r"[$€¥₹]|\b(?:eur|euros?|usd|chf|aud|cad|nzd|jpy|pln)(?![a-z])")
_SCIENTIFIC = re.compile(r"[0-9.,]+e[+-]?[0-9]+")
# A lone mark before three digits may be a decimal mark or a thousands separator.
_TWO_WAYS = re.compile(r"[1-9][0-9]{0,2}([.,])[0-9]{3}")
_WRITTEN_WITH = {
    ".": re.compile(r"([0-9]*|[1-9][0-9]{0,2}(?:[, ][0-9]{3})+)(?:\.([0-9]+))?"),
    ",": re.compile(r"([0-9]*|[1-9][0-9]{0,2}(?:[. ][0-9]{3})+)(?:,([0-9]+))?"),
}
_NAMES = {".": "point", ",": "comma"}


class Amounts:
    """The amounts of one file, which must agree on their decimal mark.

    `column` starts a fresh pass over those amounts, to look for the first that shows the mark.
    Failing one, a comma separates thousands if the file is `comma_separated`, or is a workbook.
    """

    def __init__(self, column: Callable[[], Iterable[str]], *, comma_separated: bool) -> None:
        self._column = column
        self._british = comma_separated
        self.pence = lru_cache(_CACHED_AMOUNTS, typed=True)(self._pence)

    def all_pence(self, cells: Sequence[str]) -> list[int]:
        """What `pence` gives for each cell, but faster if they are all written like 950.00."""
        typed = Number not in map(type, cells)
        if typed and all(map(_PLAIN.fullmatch, cells)) and self._mark == ".":
            amounts = list(map(int, " ".join(cells).replace(".", "").split()))
            if min(amounts) >= 1 and max(amounts) <= ITEM_LIMIT_PENCE:
                return amounts
        return list(map(self.pence, cells))

    def _pence(self, cell: str) -> int:
        if not cell.strip():
            raise ValueError("is empty")
        try:
            pence = to_pence(_figure(cell) if isinstance(cell, Number) else self._plain(cell))
            if not 1 <= pence <= ITEM_LIMIT_PENCE:
                raise ValueError(f"not from £0.01 to {say_pounds(ITEM_LIMIT_PENCE)}")
        except ValueError as error:
            raise ValueError(f"{quote(cell.strip())} is {error}") from None
        return pence

    @cached_property
    def _mark(self) -> str | None:
        typed = (cell for cell in self._column() if not isinstance(cell, Number))
        return next(filter(None, (_mark_shown(_figure(cell)) for cell in typed)), None)

    def _plain(self, cell: str) -> str:
        figure = _figure(cell)
        if two_ways := _TWO_WAYS.fullmatch(figure):
            return self._thousands(cell, figure, two_ways[1])
        mark = _mark_shown(figure)
        match = _WRITTEN_WITH[mark or "."].fullmatch(figure)
        if not figure or not match:
            raise ValueError(_why_not(figure))
        if mark and mark != self._mark:
            raise ValueError(
                f"written for a decimal {_NAMES[mark]}, unlike an earlier amount; "
                "write them all the same way"
            )
        return f"{re.sub('[., ]', '', match[1]) or 0}.{match[2] or 0}"

    def _thousands(self, cell: str, figure: str, separator: str) -> str:
        """`1,275` or `1.275`, which is only ever taken as thousands, and only on evidence."""
        pounds = figure.replace(separator, "")
        # Where the comma is the decimal mark, it does not separate cells and £ does not lead.
        british = self._british or cell.lstrip().startswith("£")
        mark = self._mark or ("." if british else None)
        if mark and mark != separator:
            return pounds
        if mark and not figure.endswith("0"):
            raise ValueError("not a whole number of pence")
        raise ValueError(
            f"ambiguous: the {_NAMES[separator]} may mark thousands or decimals; "
            f"write {pounds}, or give two decimal places"
        )


@lru_cache(_CACHED_AMOUNTS)
def period(cell: str) -> Frequency | None:
    """The frequency that follows an amount, as in "£220 pw"."""
    return _split(cell)[1]


def _split(cell: str) -> tuple[str, Frequency | None]:
    text = tidy(cell)
    match = _WITH_PERIOD.fullmatch(text)
    if match and (frequency := keywords.FREQUENCIES.get(keywords.key(match[2]))):
        return match[1], frequency
    return text, None


def _figure(cell: str) -> str:
    return _STERLING.sub("", _split(cell)[0])


def _mark_shown(figure: str) -> str | None:
    """The decimal mark, if the figure makes sense with just one of the two."""
    marks = [mark for mark, pattern in _WRITTEN_WITH.items() if pattern.fullmatch(figure)]
    return marks[0] if len(marks) == 1 else None


def _why_not(figure: str) -> str:
    if _OTHER_CURRENCY.search(figure):
        return "not in pounds, and Bacs collects nothing else"
    if _SCIENTIFIC.fullmatch(figure):
        return "in scientific notation, which may have rounded it; write it in full"
    if re.match(r"[-(\N{MINUS SIGN}]£?[0-9]", figure):
        return "negative"
    return "not an amount in pounds, such as 1275.50"
