import argparse

from config.console import add_design_arguments, print_json, print_months, print_table, print_warnings
from engine.text import say

HELP = say("Simulate a design's year, hour by hour.", "Simula el año de un diseño, hora a hora.")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_design_arguments(parser)


def run(args: argparse.Namespace) -> None:
    from config.money_table import print_savings
    from engine.files import read_design
    from engine.simulation.run import simulate

    result = simulate(read_design(args.design))
    if args.json:
        print_json(result, args.lang)
        return
    columns = [
        ("plane_kwh_m2", ".1f", say("Plane kWh/m²", "Plano kWh/m²")),
        ("demand_kwh", ".1f", say("Demand kWh", "Demanda kWh")),
        ("collected_kwh", ".1f", say("Collected kWh", "Captado kWh")),
        ("backup_kwh", ".1f", say("Backup kWh", "Respaldo kWh")),
        ("solar_fraction", ".3f", say("Fraction", "Fracción")),
    ]
    print_months(result.months, result, columns, args.lang)
    print_table(
        [
            [say("Tank loss", "Pérdida del tanque"), (result.tank_loss_kwh, ".1f"), "kWh"],
            [say("Pipe loss", "Pérdida en tuberías"), (result.pipe_loss_kwh, ".1f"), "kWh"],
            [say("Pump", "Bomba"), (result.pump_kwh, ".1f"), "kWh"],
            [say("Balance error", "Error de balance"), (result.balance_error_kwh, "z.3f"), "kWh"],
            [say("Stagnation", "Estancamiento"), (result.stagnation_hours, ".0f"), "h"],
        ],
        args.lang,
    )
    print_savings(result.economics, args.lang)
    print_warnings(result.warnings, args.lang)
