"""What Excel's two formats share: numbers, and the formats that make some of them dates."""

from datetime import datetime
from functools import lru_cache
from typing import NamedTuple

from openpyxl.styles.numbers import BUILTIN_FORMATS, is_date_format
from openpyxl.utils.datetime import from_excel

from bacs.files.cells import Error, Moment, number

# Unless the workbook spells them out, these show the currency of whoever opens it.
_LOCAL_CURRENCY = {5: "£0", 6: "£0", 7: "£0.00", 8: "£0.00", 42: "£0", 44: "£0.00"}


class Style(NamedTuple):
    number_format: str = "General"
    is_date: bool = False
    struck_through: bool = False


def style(format_id: int, own_formats: dict[int, str], *, struck_through: bool) -> Style:
    code = (
        own_formats.get(format_id)
        or _LOCAL_CURRENCY.get(format_id)
        or BUILTIN_FORMATS.get(format_id, "General")
    )
    return Style(code, is_date_format(code), struck_through)


def number_cell(value: float, style: Style, epoch: datetime, *, calculated: bool = False) -> str:
    if style.is_date:
        return _moment(value, epoch)
    return number(value, style.number_format, calculated=calculated)


@lru_cache(maxsize=32_768)
def _moment(serial: float, epoch: datetime) -> str:
    try:
        return Moment(from_excel(serial, epoch))
    except (OverflowError, ValueError):
        return Error("#VALUE!")
