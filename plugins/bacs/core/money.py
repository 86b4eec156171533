"""Money is integer pence, and never passes through a float."""

from decimal import Decimal, InvalidOperation

# The largest single item that Bacs carries.
ITEM_LIMIT_PENCE = 20_000_000_00
# Far above any real balance, and far enough below Postgres's bigint for sums to be safe.
_LARGEST_POUNDS = Decimal(10**12)
_PENNY = Decimal("0.01")


def to_pence(pounds: str | int | Decimal) -> int:
    """Read a plain decimal number of pounds. A fraction of a penny is an error."""
    if isinstance(pounds, bool) or not isinstance(pounds, str | int | Decimal):
        raise ValueError("not an amount of money")
    try:
        amount = Decimal(pounds)
    except InvalidOperation:
        raise ValueError("not an amount of money") from None
    if not amount.is_finite() or amount.copy_abs() > _LARGEST_POUNDS:
        raise ValueError("not an amount of money")
    if amount != amount.quantize(_PENNY):
        raise ValueError("not a whole number of pence")
    return int(amount * 100)


def to_pounds(pence: int) -> Decimal:
    return Decimal(pence).scaleb(-2)


def say_pounds(pence: int) -> str:
    return f"{'-' if pence < 0 else ''}£{to_pounds(abs(pence)):,}"
