"""Compares the hourly model with EnergyPlus 25.2 on a direct pumped system in three climates."""

import argparse
import csv
from collections.abc import Iterator
from pathlib import Path

from engine.design.water import Design
from engine.files import read_design
from engine.readers.weather import read_weather
from engine.simulation.run import simulate


def reference_rows(folder: Path) -> Iterator[tuple[Design, dict[str, str]]]:
    base = read_design(folder / "cases" / "direct-pumped.json")
    for row in csv.DictReader((folder / "reference" / "energyplus.csv").read_text().splitlines()):
        site = read_weather((folder / "weather" / row["weather_file"]).read_bytes()).site
        design = base.replace(
            site=site.replace(mains_c=base.site.mains_c, albedo=base.site.albedo),
            array=base.array.replace(count=int(row["count"])),
            tank=base.tank.resized(float(row["tank_l"])),
            demand=base.demand.replace(litres_per_day=float(row["litres_per_day"])),
        )
        yield design, row


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", nargs="?", type=Path, default=Path("../shared"))
    errors = []
    print("weather     count  fraction  error    SAM's error  plane    halved step")
    for design, row in reference_rows(parser.parse_args().folder):
        result, reference = simulate(design), float(row["solar_fraction"])
        errors.append(result.solar_fraction - reference)
        halved = simulate(design, steps_per_hour=8).solar_fraction - result.solar_fraction
        print(
            f"{row['weather_file']:12}{row['count']:>5}  {result.solar_fraction:8.4f}  {errors[-1]:+.4f}  "
            f"{float(row['sam_solar_fraction']) - reference:+11.4f}  "
            f"{result.plane_kwh_m2 / float(row['plane_kwh_m2']) - 1:+.2%}  {halved:+.4f}"
        )
    print(f"Mean error {sum(map(abs, errors)) / len(errors):.4f}, largest {max(map(abs, errors)):.4f}")


if __name__ == "__main__":
    main()
