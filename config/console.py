"""What the calculating commands share: the `--json` flag, and tables for a person."""

import argparse
import json
from collections.abc import Iterable, Sequence
from pathlib import Path

from tabulate import tabulate

from config.cli import terminal_language
from engine.results import Notice, Result
from engine.text import Text, say
from engine.year import MONTH_NAMES

# A float needs its format: (3.14159, ".2f").
Cell = Text | str | int | tuple[float | None, str]


def help_text(en: str, es: str) -> str:
    return Text(en=en, es=es).in_language(terminal_language())


def add_json_flag(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--json", action="store_true", help=help_text("print one JSON object", "imprime un objeto JSON")
    )


def add_design_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("design", type=Path, help=help_text("a design file", "un archivo de diseño"))
    add_json_flag(parser)


def print_months(
    months: Sequence[Result], year: Result | None, columns: Sequence[tuple[str, str, Text]], language: str
) -> None:
    """Each column is a key, its number format and its heading."""
    periods = [*zip(MONTH_NAMES, months, strict=True), *([(say("Year", "Año"), year)] if year else [])]
    rows = [[name, *((getattr(period, key), spec) for key, spec, _ in columns)] for name, period in periods]
    print_table(rows, language, [say("Month", "Mes"), *(heading for _, _, heading in columns)])  # type: ignore[arg-type]


def print_json(result: Result, language: str) -> None:
    print(json.dumps(result.to_dict(language), indent=2))


def print_table(rows: Iterable[Sequence[Cell]], language: str, headers: Sequence[Cell] = ()) -> None:
    cells = [list(row) for row in rows]
    alignment = ["right" if isinstance(cell, int | tuple) else "left" for cell in cells[0]] if cells else None
    print(
        tabulate(
            [[_show(cell, language) for cell in row] for row in cells],
            headers=[_show(cell, language) for cell in headers],
            tablefmt="simple" if headers else "plain",
            colalign=alignment,
            disable_numparse=True,
        ),
        end="\n\n",
    )


def print_warnings(warnings: Iterable[Notice], language: str) -> None:
    for warning in warnings:
        print(say("Warning: {message}", "Aviso: {message}", message=warning.message).in_language(language))


def _show(cell: Cell, language: str) -> str:
    if isinstance(cell, tuple):
        value, spec = cell
        cell = "–" if value is None else say(f"{{x:{spec}}}", f"{{x:{spec}}}", x=float(value))
    return cell.in_language(language) if isinstance(cell, Text) else str(cell)
