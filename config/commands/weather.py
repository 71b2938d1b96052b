import argparse
from pathlib import Path

from config.console import add_json_flag, help_text, print_json, print_months, print_table, print_warnings
from engine.text import say

HELP = say("Summarise a weather file.", "Resume un archivo de clima.")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "file", type=Path, help=help_text("EPW, zip, TMY2, TMY3, PVGIS or SAM", "EPW, zip, TMY2, TMY3, PVGIS o SAM")
    )
    add_json_flag(parser)


def run(args: argparse.Namespace) -> None:
    from engine.files import read_bytes
    from engine.readers.weather import MOST_WEATHER_BYTES, read_weather, summarise

    found = read_weather(read_bytes(args.file, MOST_WEATHER_BYTES))
    result = summarise(found.site, found.notices)
    if args.json:
        print_json(result, args.lang)
        return
    print(result.source, end="\n\n")
    print_table(
        [
            [say("Latitude", "Latitud"), (result.latitude_deg, ".3f"), "°"],
            [say("Longitude", "Longitud"), (result.longitude_deg, ".3f"), "°"],
            [say("Time zone", "Zona horaria"), (result.utc_offset_h, "+g"), "h"],
            [say("Irradiation a year", "Irradiación al año"), (result.ghi_kwh_m2, ".1f"), "kWh/m²"],
            [say("Mean air", "Aire, media"), (result.ambient_c, ".2f"), "°C"],
        ],
        args.lang,
    )
    columns = [
        ("ghi_kwh_m2_day", ".2f", say("kWh/m² a day", "kWh/m² al día")),
        ("ambient_c", ".1f", say("Air °C", "Aire °C")),
        ("mains_c", ".1f", say("Mains °C", "Red °C")),
    ]
    print_months(result.months, None, columns, args.lang)
    print_warnings(result.warnings, args.lang)
