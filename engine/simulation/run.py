"""Runs a design through the typical year."""

from collections.abc import Callable
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from engine.base.year import FIRST_HOURS, HOURS, Floats, monthly_sums
from engine.climate.plausibility import site_warnings
from engine.demand.profile import hourly_demand_kwh
from engine.design.economics import Economics
from engine.design.heat_pump import HeatPump
from engine.design.water import Design
from engine.hydraulics.boiling import vented_j_l
from engine.hydraulics.fluids import SKY_COOLING_K, freezing_c
from engine.money.savings import OtherHeat, savings
from engine.plant.build import Plant, plant_of
from engine.roof.light import field_plane
from engine.simulation import assembly, electric
from engine.simulation.kernel import ledger
from engine.simulation.kernel.electric import PUMPED_J
from engine.simulation.kernel.loads import HEATING_J
from engine.simulation.kernel.year import run_hours
from engine.simulation.loads import given_kwh, load_notices, shares
from engine.simulation.notices import notices
from engine.simulation.pool import LEAD_IN_H
from engine.simulation.result import Balance, HourlySeries, Simulation

STEPS_PER_HOUR = 4
SETTLING_HOURS = 14 * 24  # the year's last days are run first, so that January starts with a real tank
J_PER_KWH = 3.6e6
UNKEPT = np.empty((0, 0))


class Year:
    """A plant's state as it steps through the year."""

    def __init__(self, plant: Plant, steps_per_hour: int = STEPS_PER_HOUR) -> None:
        if not 1 <= steps_per_hour <= 360:
            raise ValueError("steps_per_hour must be from 1 to 360")
        self.design, self.system, self.hours = (
            plant.design,
            assembly.system(plant, steps_per_hour),
            assembly.hours(plant),
        )
        self.tank, self.second_tank = self.system.loop.tank, self.system.backup.second
        self.tank.nodes_c[:] = min(self.hours.mains_c[0], self.design.tank.max_c)
        self.second_tank.nodes_c[:] = self.system.backup.thermostat_c
        self.system.carried[ledger.COLLECTOR_C] = self.hours.air_c[-SETTLING_HOURS]
        self.anchor = electric.anchor_of(self.design) if self.design.backup.is_heat_pump else None
        pump = self.design.loop.pump
        # For each J/K of flow that it moves.
        self.pump_kwh_per_j_k = (pump.power_w or 0) / self.system.pump.rate_w_k / J_PER_KWH if pump else 0

    def settle(self) -> None:
        first = HOURS - (LEAD_IN_H if self.design.loads.pool else SETTLING_HOURS)
        self.advance(first, HOURS, np.zeros((1, ledger.TALLIES)))
        self.system.loads.hours[:, HEATING_J:] = 0
        self.system.backup.electric.hours[:, PUMPED_J:] = 0

    def advance(self, first: int, end: int, tallies: Floats, trace: Floats = UNKEPT, months: Floats = UNKEPT) -> None:
        run_hours(self.system, self.hours, first, end, tallies, trace, months)

    def stored_j(self) -> float:
        return float(sum(tank.nodes_c.sum() * tank.node_j_k for tank in (self.tank, self.second_tank)))


def simulate(design: Design, *, steps_per_hour: int = STEPS_PER_HOUR) -> Simulation:
    """The year's and each month's energy balance. Sizes that the design leaves out are those that `check` proposes."""
    year = Year(plant_of(design), steps_per_hour)
    return _summary(year, _stepped(year, keeps_hours=year.anchor is not None))


def simulate_hourly(
    design: Design, *, steps_per_hour: int = STEPS_PER_HOUR, progress: Callable[[float], None] | None = None
) -> tuple[Simulation, HourlySeries]:
    """`progress` hears the share that is done after each month, and may raise to stop the run."""
    return run_year(Year(plant_of(design), steps_per_hour), progress)


def run_year(year: Year, progress: Callable[[float], None] | None = None) -> tuple[Simulation, HourlySeries]:
    steps = _stepped(year, progress)
    return _summary(year, steps), _series(year, steps)


class _Steps(NamedTuple):
    tallies: Floats  # a row to an hour, as in `run_hours`
    trace: Floats
    months: Floats  # each one's tally
    hottest_c: float
    stored_kwh: float


def _stepped(year: Year, progress: Callable[[float], None] | None = None, *, keeps_hours: bool = True) -> _Steps:
    hourly_demand_kwh(year.design.demand, year.design.site)  # refuses a demand that needs no heat
    tallies, months = np.empty((HOURS if keeps_hours else 1, ledger.TALLIES)), np.zeros((12, ledger.TALLIES + 1))
    trace = np.empty((HOURS, year.design.tank.nodes + 1)) if keeps_hours else UNKEPT
    year.settle()
    stored_j, months[:, -1] = year.stored_j(), -np.inf
    for first, end in pairwise([*FIRST_HOURS.tolist(), HOURS] if progress else [0, HOURS]):
        year.advance(first, end, tallies[first:end] if keeps_hours else tallies, trace[first:end], months)
        if progress:
            progress(end / HOURS)
    return _Steps(tallies, trace, months[:, :-1], float(months[:, -1].max()), (year.stored_j() - stored_j) / J_PER_KWH)


def _summary(year: Year, steps: _Steps) -> Simulation:
    design, loop, (tallies, trace, by_month, hottest_c, stored_kwh) = year.design, year.design.loop, steps
    frosty = year.hours.air_c < freezing_c(loop.fluid, loop.glycol_fraction) + SKY_COOLING_K
    hourly = {
        "demand_kwh": hourly_demand_kwh(design.demand, design.site),
        "plane_kwh_m2": field_plane(design).total_w_m2 / 1000,
        "recirculation_kwh": year.hours.ring_w / 1000,
        "frost_hours": frosty & (loop.kind != "drainback"),
    }
    hourly |= (given := given_kwh(year.system.loads))
    scop_dhw = 0.0
    if year.anchor:
        used = _heat_pump_hours(year, year.anchor, tallies[:, ledger.BACKUP] / J_PER_KWH, trace[:, -2])
        hourly |= {"heat_pump_kwh": used.compressor + used.element, "element_kwh": used.element}
        scop_dhw = used.scop_dhw
    sums = by_month.T
    kwh, hours = sums / J_PER_KWH, sums / 3600
    monthly = {name: monthly_sums(values) for name, values in hourly.items()} | {
        "backup_kwh": kwh[ledger.BACKUP] + kwh[ledger.UNMET],
        "collected_kwh": kwh[ledger.COLLECTED],
        "pipe_loss_kwh": kwh[ledger.PIPE_LOSS],
        "tank_loss_kwh": kwh[ledger.TANK_LOSS] + kwh[ledger.VENTED],
        "vented_kwh": kwh[ledger.VENTED],
        "vented_l": sums[ledger.VENTED] / vented_j_l(design, float(year.hours.mains_c.mean())),
        "boiling_hours": hours[ledger.BOILING_S],
        "reverse_flow_kwh": kwh[ledger.REVERSE],
        "unmet_kwh": kwh[ledger.UNMET],
        "pump_kwh": sums[ledger.FLOW_J_K] * year.pump_kwh_per_j_k,
        "stagnation_hours": hours[ledger.STAGNANT_S] * (not loop.sheds_surplus),
        "shed_hours": hours[ledger.STAGNANT_S] * loop.sheds_surplus,
        "unmet_hours": hours[ledger.UNMET_S],
    }
    table = np.array([*monthly.values()]).T
    total = _balance(dict(zip(monthly, table.sum(axis=0).tolist(), strict=True)), scop_dhw)
    heat_out_kwh = total.pipe_loss_kwh + total.tank_loss_kwh + total.demand_kwh + stored_kwh
    heat_out_kwh += total.heating_kwh + total.pool_kwh
    months = tuple(_balance(dict(zip(monthly, row, strict=True)), scop_dhw) for row in table.tolist())
    loads = shares(design, given, months)
    paid = [load for load in loads if load.key != "hot_water" and load.saves_fuel]
    other = OtherHeat(sum(load.demand_kwh for load in paid), sum(load.solar_kwh for load in paid))
    useful_kwh = total.solar_kwh + total.heating_kwh + total.pool_kwh
    return Simulation(
        **dict(total),
        months=months,
        loads=loads,
        other_demand_kwh=other.demand_kwh,
        other_solar_kwh=other.solar_kwh,
        area_m2=design.area_m2,
        efficiency=useful_kwh / (total.plane_kwh_m2 * design.area_m2) if total.plane_kwh_m2 else 0,
        stored_kwh=stored_kwh,
        balance_error_kwh=total.collected_kwh + total.backup_kwh - heat_out_kwh,
        hottest_tank_c=hottest_c,
        economics=design.economics
        and savings(
            _with_its_cop(design, total),
            demand_kwh=total.demand_kwh,
            backup_kwh=total.backup_kwh,
            pump_kwh=total.pump_kwh,
            other=other,
        ),
        warnings=(*site_warnings(design.site), *notices(design, total, hottest_c), *load_notices(design)),
    )


def _series(year: Year, steps: _Steps) -> HourlySeries:
    design, tallies, trace = year.design, steps.tallies, steps.trace
    return HourlySeries(
        nodes_c=trace[:, :-1],
        collector_c=np.minimum(trace[:, -1], design.collector.stagnation_c or np.inf),
        ambient_c=year.hours.air_c,
        plane_w_m2=field_plane(design).total_w_m2,
        flow_l_h=tallies[:, ledger.FLOW_J_K] / assembly.loop_j_l_k(design),
        collected_w=tallies[:, ledger.COLLECTED] / 3600,
        demand_w=1000 * hourly_demand_kwh(design.demand, design.site),
        backup_w=tallies[:, ledger.BACKUP] / 3600,
        unmet_w=tallies[:, ledger.UNMET] / 3600,
    )


def _heat_pump_hours(
    year: Year, anchor: electric.Anchor, heat_kwh: Floats, preheated_c: Floats
) -> electric.HeatPumpHours:
    if year.design.backup.position == "inline":
        return electric.used_in_line(year.design, heat_kwh, preheated_c)
    return electric.used_in_a_tank(year.system.backup.electric, heat_kwh, anchor)


def _with_its_cop(design: Design, year: Balance) -> Economics:
    """A new heat pump runs on the backup's or the pump's electricity at the COP of this year, unless one was typed."""
    money = design.economics
    assert money is not None
    grid = money.backup or money.grid
    if grid is None or year.seasonal_cop is None or design.backup.is_present_heater:
        return money
    if money.backup and "efficiency" in money.backup.model_fields_set:
        return money
    return money.model_copy(update={"backup": grid.model_copy(update={"efficiency": max(year.seasonal_cop, 0.05)})})


def _balance(sums: dict[str, float], scop_dhw: float) -> Balance:
    backup_kwh = max(sums["backup_kwh"], 0)  # rounding can leave a hair below zero
    solar_kwh = sums["demand_kwh"] - backup_kwh
    fraction = solar_kwh / sums["demand_kwh"] if sums["demand_kwh"] else 0
    return Balance(**sums | {"backup_kwh": backup_kwh}, solar_kwh=solar_kwh, solar_fraction=fraction, scop_dhw=scop_dhw)


def any_house() -> Design:
    return Design.from_dict(
        {
            "site": {
                "latitude_deg": 0,
                "longitude_deg": 0,
                "monthly": {"ghi_kwh_m2_day": [5] * 12, "ambient_c": [20] * 12},
            },
            "demand": {"litres_per_day": 100, "temperature_c": 50},
            "collector": {"area_m2": 2, "rating": "mean", "eta0": 0.7, "a1_w_m2k": 4},
            "roof": {"width_m": 5, "depth_m": 5},  # its shade is compiled too
            "array": {"count": 1, "tilt_deg": 10},
            "tank": {"volume_l": 150},
            "loop": {"kind": "thermosiphon"},  # and so is what readies its flows
        }
    )


def warm_up() -> None:
    """Compile the loop, or load it from numba's cache, so that the first real run does not wait."""
    electric.anchor(HeatPump(), electric.USUAL_L, electric.USUAL_UA_W_K, electric.USUAL_KW)
    simulate(any_house())
