"""Numbers in the reader's locale."""

from decimal import Decimal

from django.utils.formats import get_format, number_format

from engine.tables.numerals import unambiguous


def for_input(value: float | Decimal) -> str:
    return unambiguous(value).replace(".", get_format("DECIMAL_SEPARATOR"))


def for_reading(value: float | Decimal | None, decimals: int = 0) -> str:
    if value is None:
        return "–"
    rounded = Decimal(f"{value:.{decimals}f}")
    return number_format(rounded or abs(rounded), decimals, force_grouping=True)  # never "-0"
