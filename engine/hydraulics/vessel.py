"""The expansion vessel and the pressures of a sealed loop. Pressures are gauge, in bar.

References
----------
.. [1] Universidad Nacional de Loja, 2023, Solar hot-water system for poultry processing in Catamayo: water loops.
.. [2] A Viessmann planning manual's worked case: glycol loops.
"""

from dataclasses import dataclass

from engine.climate.weather import air_pressure_pa
from engine.design.water import Design
from engine.hydraulics.exchanger import exchanger_count
from engine.hydraulics.pipes import pipe_volume_l

STANDARD_L = (2, 5, 8, 12, 18, 25, 35, 50, 80, 100, 150, 200, 250, 300, 400, 500, 750, 1000)
USUAL_COLLECTOR_L_M2 = 0.8  # our assumption, for a data sheet that gives no volume
STEAM_REACH_M = 5  # our assumption of how much of the hot pipe a stagnating array empties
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
    return collectors_l(design) + exchangers_l + sum(map(pipe_volume_l, design.loop.pipes or ()))


def vessel_duty(design: Design) -> Duty:
    """Of a design whose pipes, height and relief valve are known."""
    loop = design.loop
    hot = [pipe for pipe in loop.pipes or () if pipe.side == "hot"]
    emptied = min(STEAM_REACH_M / sum(pipe.length_m for pipe in hot), 1) if hot else 0
    steam_l = collectors_l(design) + emptied * sum(map(pipe_volume_l, hot))
    duty = water_duty if loop.fluid == "water" else glycol_duty
    air_bar = air_pressure_pa(design.site.altitude_m) / 1e5
    return duty(loop_volume_l(design), steam_l, loop.static_height_m or 0, loop.relief_valve_bar or 0, air_bar)


def standard_size_l(required_l: float) -> float:
    """The next size up, and past the largest, whole thousands."""
    return float(next((size for size in STANDARD_L if size >= required_l), -(-required_l // 1000) * 1000))
