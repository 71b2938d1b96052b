"""Writes tables in which users' words stay words, even `=1+1`."""

import csv
import io
import re
from collections.abc import Iterable, Sequence
from decimal import Decimal

from engine.tables.numerals import unambiguous
from engine.tables.rows import FORMULA_MARKS

Cell = str | int | float | Decimal | None
_CONTROL = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f]")  # which XML cannot hold


def write_csv(rows: Iterable[Sequence[Cell]], *, decimal_comma: bool = False) -> bytes:
    """UTF-8 with a byte-order mark, as Excel wants it. Decimal commas go with semicolons."""

    def text(cell: Cell) -> str:
        if isinstance(cell, str):
            return f"'{cell}" if cell.lstrip("' \t\r\n").startswith(FORMULA_MARKS) else cell
        return (
            ""
            if cell is None
            else unambiguous(cell if isinstance(cell, float) else Decimal(cell)).replace(".", ".,"[decimal_comma])
        )

    out = io.StringIO()
    csv.writer(out, delimiter=",;"[decimal_comma]).writerows(map(text, row) for row in rows)
    return out.getvalue().encode("utf-8-sig")


def unguarded(cell: str) -> str:
    """A text cell without the apostrophe that `write_csv` put before a formula."""
    return cell[1:] if cell.startswith("'") and cell.lstrip("' \t\r\n").startswith(FORMULA_MARKS) else cell


def write_xlsx(rows: Iterable[Sequence[Cell]]) -> bytes:
    import openpyxl
    from openpyxl.cell import WriteOnlyCell

    book = openpyxl.Workbook(write_only=True)
    sheet = book.create_sheet("Heliodraft")

    def typed(value: Cell) -> object:
        if not isinstance(value, str):
            return value
        cell = WriteOnlyCell(sheet, _CONTROL.sub("", value))
        cell.data_type = "s"
        return cell

    for row in rows:
        sheet.append([typed(value) for value in row])
    out = io.BytesIO()
    book.save(out)
    return out.getvalue()
