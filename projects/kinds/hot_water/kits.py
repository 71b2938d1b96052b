"""Which kit suits a building, and how many of it, judged on the hourly year."""

import math
from collections.abc import Iterable, Iterator
from copy import copy
from typing import Any, NamedTuple

from engine.base.errors import InputError
from engine.checks.codes import least_solar_share, solar_share
from engine.checks.practice import safety
from engine.checks.use import NATURAL_TILT_DEG
from engine.climate.frost import lows
from engine.climate.tilt import best_tilt_deg
from engine.design.tank import Tank
from engine.design.water import Design
from engine.estimate.suggest import LEAST_TILT_DEG
from engine.hydraulics.fluids import SKY_COOLING_K
from engine.hydraulics.ring import peak_flow_l_h
from engine.plant.build import plant_of
from engine.plant.water_side import refill_l_h
from engine.roof.placing import placement_of
from engine.simulation.run import simulate
from projects.catalogue.estimates import TEMPERATURE_RELIEF_C
from projects.catalogue.models import Item
from projects.common.paths import assign, lookup, merge
from projects.designs.models import Option
from projects.kinds.hot_water.schemes import without_scheme

# Our rules. A misfit is a shortfall from the wanted solar fraction, or half an excess, and the rest are weighed as such.
WANTED_FRACTION = 0.72
ANOTHER_KIT, TWICE_THE_PRICE, LAST_QUOTED, BELOW_THE_CODE = 0.1, 0.1, -0.05, 1.0
LEAST_STORED_DAYS, A_DAY_TOO_LITTLE = 0.9, 0.6  # a cloudy day is bridged only by what is stored
OFF_THE_ROOF = 10.0  # for each collector that finds no room
MOST_KITS, MOST_TRIED = 100, 8


class Fit(NamedTuple):
    option: Option  # an unsaved copy, with the kit
    misfit: float


def error_codes(option: Option) -> set[str]:
    return {finding.code for finding in safety(plant_of(option.design())) if finding.level == "error"}


def is_safe(option: Option) -> bool:
    return not error_codes(option)


def with_kit(option: Option, kit: Item, tilt_deg: float | None = None) -> Option:
    """A copy with that kit, and with glycol if it has an exchanger and may freeze."""
    trial = copy(option)
    trial.kit, trial.kit_count = kit, 1
    settings = assign(without_scheme(option.settings), "loop.static_height_m", None)
    site = option.project.site
    if site and lookup(kit.spec, "loop.exchanger") and lows(site.to_engine()).record_c < SKY_COOLING_K:
        settings = assign(settings, "loop.fluid", "propylene_glycol")
    trial.settings = merge(settings, {"array": {"tilt_deg": tilt_deg or 0}})
    relieve(trial)
    if tilt_deg is None:
        trial.settings = assign(trial.settings, "array.tilt_deg", kit_tilt_deg(trial))
    return trial


def relieve(option: Option) -> None:
    """Nothing but a temperature relief valve keeps a closed tank with no pump from boiling."""
    parts = option.design_parts()
    tank = Tank.from_dict(parts["tank"])
    if (
        lookup(parts, "loop.kind") in {"thermosiphon", "compact"}
        and not tank.is_open
        and not {"max_c", "temperature_relief"} & parts["tank"].keys()
    ):
        option.settings = assign(option.settings, "tank.max_c", TEMPERATURE_RELIEF_C)


def kit_tilt_deg(option: Option) -> int:
    """The best, or a flatter one at which the tank stands far enough below the roof tank's water to refill."""
    design = option.design()
    least = round(max(LEAST_TILT_DEG, NATURAL_TILT_DEG.get(design.loop.kind, 0)))
    best = max(round(best_tilt_deg(design.site, design.array.azimuth_deg)), least)
    if design.supply.height_m is None:
        return best
    for tilt_deg in range(best, least - 1, -1):
        tilted = plant_of(design.replace(array=design.array.replace(tilt_deg=tilt_deg))).design
        if refill_l_h(tilted) >= peak_flow_l_h(tilted.demand):
            return tilt_deg
    return least


def counted(option: Option, most: int = MOST_KITS) -> Fit:
    """From as many as store a day's water, one more or one fewer for as long as that fits better."""
    design = option.design()
    misfits: dict[int, float] = {}

    def misfit(count: int) -> float:
        if count not in misfits:
            option.kit_count = count
            misfits[count] = _misfit(option.design()) + ANOTHER_KIT * math.log2(count)
        return misfits[count]

    count = min(max(round(design.demand.litres_per_day / _litres(option.kit)), 1), most)
    for step in (1, -1):
        while 1 <= count + step <= most and misfit(count + step) < misfit(count):
            count += step
    best = misfit(count)
    option.kit_count = count
    return Fit(option, best)


def _misfit(design: Design) -> float:
    if (placement := placement_of(design)) and placement.count < design.array.count:
        return OFF_THE_ROOF * (design.array.count - placement.count)
    year, least = simulate(design), least_solar_share(design)
    misfit = max(WANTED_FRACTION - year.solar_fraction, (year.solar_fraction - WANTED_FRACTION) / 2)
    misfit += A_DAY_TOO_LITTLE * max(LEAST_STORED_DAYS - design.storage_l / design.demand.litres_per_day, 0)
    if design.rules and least and (share := solar_share(design.rules, year)) < least:
        return misfit + BELOW_THE_CODE + least - share
    return misfit


def best_kit(option: Option, kits: Iterable[Any], most: int, last: Item | None = None) -> Option | None:
    """Among kits from `prices.sold`, of those that are safe on its water supply, and enough when `most` stand together."""
    litres = option.project.design_parts()["demand"].litres_per_day
    large_enough = (kit for kit in kits if most * _litres(kit) >= litres)
    nearest = sorted(large_enough, key=lambda kit: (kit != last, abs(math.log(_litres(kit) / litres)), _price(kit)))
    fits = [counted(trial, most) for _, trial in zip(range(MOST_TRIED), _safe(option, nearest), strict=False)]

    def rank(fit: Fit) -> float:
        count = fit.option.kit_count  # each also takes its own plumbing and labour
        dearness = TWICE_THE_PRICE * math.log2(_price(fit.option.kit) * count * math.sqrt(count))
        return fit.misfit + dearness + (LAST_QUOTED if fit.option.kit == last else 0)

    enough = (fit for fit in sorted(fits, key=rank) if fit.misfit < BELOW_THE_CODE)
    return next((fit.option for fit in enough if is_safe(fit.option)), None)


def _safe(option: Option, kits: list[Item]) -> Iterator[Option]:
    """Of a long list, a few of each build are enough to tell whether that build is safe here."""
    refused: dict[object, int] = {}
    for kit in kits:
        build = tuple(lookup(kit.spec, path) for path in ("loop.kind", "loop.exchanger.kind", "tank.max_pressure_bar"))
        if refused.get(build, 0) >= MOST_TRIED:
            continue
        try:
            if is_safe(trial := with_kit(option, kit)):
                yield trial
                continue
        except InputError:  # its figures do not go with the option's settings
            pass
        refused[build] = refused.get(build, 0) + 1


def _litres(kit: Any) -> float:
    return float(kit.spec["tank"]["volume_l"] * kit.spec["tank"].get("count", 1))


def _price(kit: Any) -> float:
    return float(kit.own_price or kit.selling_price)
