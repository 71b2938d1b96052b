import argparse

from config.console import Cell, add_design_arguments, print_json, print_months, print_table, print_warnings
from engine.text import say

HELP = say("Simulate a design's year, hour by hour.", "Simula el año de un diseño, hora a hora.")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_design_arguments(parser)


def run(args: argparse.Namespace) -> None:
    from config.money_table import print_savings
    from engine.air_heater.year import AirHeaterYear
    from engine.files import read_any_design
    from engine.kinds import simulate_any
    from engine.pool.year import PoolYear

    result = simulate_any(read_any_design(args.design))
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
    totals: list[list[Cell]]
    if isinstance(result, PoolYear):
        columns += [
            ("water_c", ".1f", say("Water °C", "Agua °C")),
            ("water_without_solar_c", ".1f", say("Without solar °C", "Sin solar °C")),
        ]
        totals = [
            [say("Swimming days", "Días de baño"), result.swimming_days],
            [say("Days gained", "Días ganados"), result.days_gained],
        ]
    elif isinstance(result, AirHeaterYear):
        columns += [("peak_outlet_c", ".1f", say("Hottest outlet °C", "Salida máxima °C"))]
        totals = [[say("Area for the demand", "Área para la demanda"), (result.area_for_demand_m2, ".1f"), "m²"]]
    else:
        totals = [
            [say("Tank loss", "Pérdida del tanque"), (result.tank_loss_kwh, ".1f"), "kWh"],
            [say("Pipe loss", "Pérdida en tuberías"), (result.pipe_loss_kwh, ".1f"), "kWh"],
            [say("Pump", "Bomba"), (result.pump_kwh, ".1f"), "kWh"],
            [say("Balance error", "Error de balance"), (result.balance_error_kwh, "z.3f"), "kWh"],
            [say("Stagnation", "Estancamiento"), (result.stagnation_hours, ".0f"), "h"],
        ]
    print_months(result.months, result, columns, args.lang)
    print_table(totals, args.lang)
    print_savings(result.economics, args.lang)
    print_warnings(result.warnings, args.lang)
