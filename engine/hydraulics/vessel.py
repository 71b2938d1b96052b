"""The expansion vessel and the pressures of a sealed loop. Pressures are gauge, in bar.

References
----------
.. [1] Universidad Nacional de Loja, 2023, Solar hot-water system for poultry processing in Catamayo: water loops.
.. [2] A Viessmann planning manual's worked case: glycol loops.
.. [3] IDAE and ASIT, guide 022, 2020, p. 88: a second estimate for glycol loops.
.. [4] Aquasystem's heating sheet: the expansion of water from 10 °C.
"""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from engine.climate.weather import air_pressure_pa
from engine.design.base import kept_with_it
from engine.design.water import Design
from engine.hydraulics.exchanger import HOLDS_L_M2, U_W_M2K, exchanger_count, pool_exchanger_w_k
from engine.hydraulics.pipes import pipe_volume_l

STANDARD_L = (2, 5, 8, 12, 18, 25, 35, 50, 80, 100, 150, 200, 250, 300, 400, 500, 750, 1000)
USUAL_COLLECTOR_L_M2 = 0.8  # our assumption, for a data sheet that gives no volume
BAR_PER_M = 0.0981
# Our assumptions, from recalled trade figures: the steam that a stagnating field makes, and what a pipe condenses.
STEAM_W_M2 = {"flat_plate": 100, "evacuated_tube": 200, "cpc": 200, "unglazed": 0}
THIN_PIPE_W_M, WIDE_PIPE_W_M, THIN_BORE_MM = 25, 30, 16
EXPANSION = {10: 0, 60: 0.0168, 80: 0.0287, 90: 0.0357, 100: 0.0431}  # [4], and the last from steam tables
SEAL_L = 3.0
FILL_ABOVE_BAR = 0.3  # over the pre-charge


@dataclass(frozen=True, slots=True)
class Duty:
    """What a vessel must take in, and between which pressures."""

    expansion_l: float
    steam_l: float
    seal_l: float
    lowest_bar: float  # also the pre-charge
    highest_bar: float
    air_bar: float = 1.0

    @property
    def required_l(self) -> float | None:
        """None when the relief valve leaves no room above the static pressure, so that no vessel would do."""
        room_bar = self.highest_bar - self.lowest_bar
        taken_l = self.expansion_l + self.steam_l + self.seal_l
        return taken_l * (self.highest_bar + self.air_bar) / room_bar if room_bar > 0.05 else None

    def filled_l(self, vessel_l: float) -> float:
        """What the vessel holds cold: its seal, or as far as it has room to spare, enough for a gauge to show."""
        low, high = self.lowest_bar + self.air_bar, self.highest_bar + self.air_bar
        spare_l = max(vessel_l - (self.required_l or vessel_l), 0) * (1 - low / high)
        wanted_l = max(SEAL_L, vessel_l * FILL_ABOVE_BAR / (low + FILL_ABOVE_BAR))
        return min(max(min(wanted_l, self.seal_l + spare_l), self.seal_l), vessel_l / 2)

    def fill_bar(self, vessel_l: float) -> float:
        if not vessel_l:
            return self.lowest_bar
        return (self.lowest_bar + self.air_bar) * vessel_l / (vessel_l - self.filled_l(vessel_l)) - self.air_bar


def water_duty(loop_l: float, steam_l: float, height_m: float, relief_bar: float, air_bar: float = 1) -> Duty:
    return Duty(0.05 * loop_l, 1.1 * steam_l, 0, 0.5 + 0.1 * height_m, relief_bar - 0.3, air_bar)


def glycol_duty(loop_l: float, steam_l: float, height_m: float, relief_bar: float, air_bar: float = 1) -> Duty:
    return Duty(0.13 * loop_l, steam_l, max(0.005 * loop_l, SEAL_L), 1 + 0.1 * height_m, 0.9 * relief_bar, air_bar)


def collectors_l(design: Design) -> float:
    return design.array.count * (design.collector.fluid_volume_l or USUAL_COLLECTOR_L_M2 * design.collector.area_m2)


def loop_volume_l(design: Design) -> float:
    exchangers_l = exchanger_count(design) * (design.loop.exchanger.volume_l or 0) if design.loop.exchanger else 0
    exchangers_l += pool_exchanger_w_k(design) / U_W_M2K["external"] * HOLDS_L_M2["external"]
    return collectors_l(design) + exchangers_l + sum(map(pipe_volume_l, design.loop.pipes or ()))


def steam_reach_m(design: Design) -> float:
    """The pipe that a stagnating field fills with steam, on its two sides together. A thermosiphon never stagnates."""
    if not design.loop.has_pump:
        return 0
    widest_mm = max((pipe.bore_mm or 0 for pipe in design.loop.pipes or ()), default=0)
    condensed_w_m = THIN_PIPE_W_M if widest_mm <= THIN_BORE_MM else WIDE_PIPE_W_M
    return design.area_m2 * STEAM_W_M2[design.collector.kind] / condensed_w_m


def steam_reaches_vessel(design: Design) -> bool:
    laid_m = sum(pipe.length_m for pipe in design.loop.pipes or ())
    return design.loop.is_sealed and steam_reach_m(design) > laid_m


def guide_vessel_l(loop_l: float, steam_l: float, lowest_bar: float, highest_bar: float) -> float:
    """[3]."""
    return (0.085 * loop_l + steam_l + SEAL_L) * max(2, (highest_bar + 1) / (highest_bar - lowest_bar))


def required_vessel_l(design: Design) -> float | None:
    """Of a sealed loop: with glycol, the greater of [2] and [3]. None when no vessel would do."""
    duty = vessel_duty(design)
    if duty.required_l is None or design.loop.fluid == "water":
        return duty.required_l
    return max(duty.required_l, guide_vessel_l(loop_volume_l(design), duty.steam_l, duty.lowest_bar, duty.highest_bar))


def drinking_water_vessel_l(
    tanks: Iterable[tuple[float, float]], precharge_bar: float, relief_bar: float, air_bar: float = 1
) -> float | None:
    """By Boyle's law, for tanks given as litres and their hottest temperature. None when no vessel would do."""
    if relief_bar - precharge_bar < 0.3:
        return None
    grown_l = sum(
        litres * float(np.interp(hot_c, list(EXPANSION), list(EXPANSION.values()))) for litres, hot_c in tanks
    )
    return grown_l / (1 - (precharge_bar + air_bar) / (relief_bar + air_bar))


@kept_with_it
def vessel_duty(design: Design) -> Duty:
    """Of a design whose pipes, height and relief valve are known."""
    loop = design.loop
    pipes = loop.pipes or ()
    emptied = min(steam_reach_m(design) / sum(pipe.length_m for pipe in pipes), 1) if pipes else 0
    steam_l = collectors_l(design) + emptied * sum(map(pipe_volume_l, pipes))
    duty = water_duty if loop.fluid == "water" else glycol_duty
    air_bar = air_pressure_pa(design.site.altitude_m) / 1e5
    return duty(loop_volume_l(design), steam_l, loop.static_height_m or 0, loop.relief_valve_bar or 0, air_bar)


def standard_size_l(required_l: float) -> float:
    """The next size up, and past the largest, whole thousands."""
    return float(next((size for size in STANDARD_L if size >= required_l), -(-required_l // 1000) * 1000))
