import argparse
from pathlib import Path

from config.console import add_json_flag, help_text, print_json, print_table, print_warnings
from engine.text import say

HELP = say("Size a design month by month, by f-chart.", "Dimensiona un diseño mes a mes, con f-chart.")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("design", type=Path, help=help_text("a design file", "un archivo de diseño"))
    add_json_flag(parser)


def run(args: argparse.Namespace) -> None:
    from config.money_table import print_savings
    from engine.fchart import size
    from engine.files import read_design
    from engine.year import MONTH_NAMES

    result = size(read_design(args.design))
    if args.json:
        print_json(result, args.lang)
        return
    print_table(
        [
            [
                name,
                (period.plane_kwh_m2, ".1f"),
                (period.demand_kwh, ".1f"),
                (period.solar_kwh, ".1f"),
                (period.solar_fraction, ".3f"),
                (period.efficiency, ".3f"),
                (period.water_c, ".1f"),
            ]
            for name, period in zip([*MONTH_NAMES, say("Year", "Año")], [*result.months, result], strict=True)
        ],
        args.lang,
        headers=[
            say("Month", "Mes"),
            say("Plane kWh/m²", "Plano kWh/m²"),
            say("Demand kWh", "Demanda kWh"),
            "Solar kWh",
            say("Fraction", "Fracción"),
            say("Efficiency", "Eficiencia"),
            say("Water °C", "Agua °C"),
        ],
    )
    print_savings(result.economics, args.lang)
    print_warnings(result.warnings, args.lang)
