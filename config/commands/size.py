import argparse

from config.console import add_design_arguments, print_json, print_months, print_warnings
from engine.text import say

HELP = say("Size a design month by month, by f-chart.", "Dimensiona un diseño mes a mes, con f-chart.")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_design_arguments(parser)


def run(args: argparse.Namespace) -> None:
    from config.money_table import print_savings
    from engine.fchart import size
    from engine.files import read_design

    result = size(read_design(args.design))
    if args.json:
        print_json(result, args.lang)
        return
    columns = [
        ("plane_kwh_m2", ".1f", say("Plane kWh/m²", "Plano kWh/m²")),
        ("demand_kwh", ".1f", say("Demand kWh", "Demanda kWh")),
        ("solar_kwh", ".1f", say("Solar kWh", "Solar kWh")),
        ("solar_fraction", ".3f", say("Fraction", "Fracción")),
        ("efficiency", ".3f", say("Efficiency", "Eficiencia")),
        ("water_c", ".1f", say("Water °C", "Agua °C")),
    ]
    print_months(result.months, result, columns, args.lang)
    print_savings(result.economics, args.lang)
    print_warnings(result.warnings, args.lang)
