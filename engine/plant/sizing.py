"""Proposes every size that a design leaves out. The checks, the bill and the simulation all start from here."""

import math

from engine.base.constants import WATER_KWH_L_K
from engine.climate.frost import lows
from engine.climate.mains import monthly_mains_c
from engine.design.backup import Backup
from engine.design.base import kept_with_it
from engine.design.loop import Exchanger, Fittings, Loop, Pipe, Pump
from engine.design.ruleset import RuleSet
from engine.design.tank import Tank
from engine.design.water import Design
from engine.hydraulics import exchanger as exchangers
from engine.hydraulics.circulation import heights
from engine.hydraulics.fluids import SKY_COOLING_K, fluid_properties, glycol_for
from engine.hydraulics.friction import PA_PER_MM, design_flow_l_h, gradient_pa_m, velocity_m_s
from engine.hydraulics.pipes import SERIES, equivalent_insulation_mm, outer_diameter_mm
from engine.hydraulics.pumps import WARM_C, class_pump, needed_head_m, pump_class, pumps_power_w
from engine.hydraulics.ring import ring_duty
from engine.hydraulics.tank import tank_ua_w_k
from engine.hydraulics.vessel import required_vessel_l, standard_size_l
from engine.plant.field import field_of
from engine.plant.water_side import completed_supply, delivered

PUMPED_L_H_M2, NATURAL_L_H_M2 = 45.0, 25.0
PUMPED_RUN_M, NATURAL_RUN_M, PUMPED_HEIGHT_M = 10.0, 3.0, 5.0
ACROSS_M = 5.0  # of level pipe, beside what climbs
MOST_MM_PER_M, MOST_NATURAL_MM_PER_M, MOST_M_S, LEAST_NATURAL_BORE_MM = 40, 0.6, 2.0, 16
RELIEF_VALVES_BAR = (1.5, 2.5, 3.0, 4.0, 6.0)
USUAL_RELIEF_BAR, USUAL_JACKET_BAR = 6.0, 3.0
SECOND_TANKS_L = (100, 150, 200, 300, 500, 750, 1000, 1500, 2000, 3000, 5000)
INSULATION_MM = (9, 13, 19, 25, 32, 40, 50, 60)
USUAL_INSULATION_MM = 19
THERMOSTAT_ABOVE_TAP_K = 3
HOTTEST_TAP_C = 50  # our rule
REHEAT_H = 6.25  # the backup heats a whole day's water in this time


@kept_with_it
def complete(design: Design) -> Design:
    """The design with every size filled in. A size that was given is kept, so completing twice changes nothing."""
    loop, tank = design.loop, design.tank
    if (
        loop.kind == "compact" and tank.max_pressure_bar is None
    ):  # glass tubes in rubber seals, unless it says otherwise
        tank = tank.model_copy(update={"max_pressure_bar": 0.0})
    design = design.model_copy(update={"tank": tank, "demand": delivered(design)})
    usual_flow = (PUMPED_L_H_M2 if loop.has_pump else NATURAL_L_H_M2) / design.array.in_series
    design = _with(
        design,
        flow_l_h_m2=loop.flow_l_h_m2 or max(usual_flow, 15),
        glycol_fraction=_given(loop.glycol_fraction, _glycol_fraction(design)),
        exchanger=_exchanger(design, loop.exchanger) if loop.exchanger else None,
        static_height_m=_given(loop.static_height_m, _static_height_m(design)),
        relief_valve_bar=loop.relief_valve_bar or _relief_bar(design),
    )
    design = _with(design, pipes=tuple(_pipe(design, pipe) for pipe in _runs(design)))
    design = _with(design, vessel_l=_vessel_l(design), pump=_pump(design))
    design = design.model_copy(update={"tank": _tank(design), "backup": _backup(design)})
    return design.model_copy(update={"supply": completed_supply(design)})


def frost_is_possible(design: Design) -> bool:
    return lows(design.site).record_c < SKY_COOLING_K


def coldest_rise_k(design: Design) -> float:
    return max(design.demand.temperature_c - float(monthly_mains_c(design.site).min()), 0)


def daily_heat_kwh(design: Design) -> float:
    """The busiest day's draw at the coldest mains."""
    demand = design.demand
    litres = demand.litres_per_day * max(demand.weekday_factors or [1]) * max(demand.monthly_factors or [1])
    return litres * WATER_KWH_L_K * coldest_rise_k(design)


def backup_needed_kw(design: Design) -> float:
    """Enough to carry a whole day alone, and the losses of a tank that it keeps warm and of the ring."""
    excess_k, ring = max(design.demand.temperature_c - 20, 0), design.demand.recirculation
    tank_w_k = tank_ua_w_k(design.tank, design.site) * design.tank.count if design.backup.position == "tank" else 0
    return (
        daily_heat_kwh(design) / REHEAT_H
        + (tank_w_k + (ring_duty(design.demand).ua_w_k if ring else 0)) * excess_k / 1000
    )


def pressure_limits_bar(design: Design) -> dict[str, float]:
    """The stated working pressure of each part that the loop's fluid presses on."""
    exchanger, collector = design.loop.exchanger, design.collector
    limits = {"collector": collector.max_pressure_bar}
    if collector.pressure_at_temperature:
        limits["collector"] = min(bar for _, bar in collector.pressure_at_temperature)
    limits |= {"exchanger": exchanger.max_pressure_bar} if exchanger else {"tank": design.tank.max_pressure_bar}
    return {part: bar for part, bar in limits.items() if bar is not None}


def _given(value: float | None, proposed: float) -> float:
    return proposed if value is None else value


def _with(design: Design, **sizes: object) -> Design:
    """Proposals skip validation: a huge array may need more than any one stock part."""
    return design.model_copy(update={"loop": design.loop.model_copy(update=sizes)})


def _glycol_fraction(design: Design) -> float:
    return 0 if design.loop.fluid == "water" else glycol_for(design.loop.fluid, lows(design.site).record_c)


def _vessel_l(design: Design) -> float:
    if not design.loop.is_sealed:
        return 0
    if design.loop.vessel_l is not None:
        return design.loop.vessel_l
    required_l = required_vessel_l(design)
    return standard_size_l(required_l) if required_l else 0


def _tank(design: Design) -> Tank:
    """A direct loop and its tank hold the same water, and share one relief valve."""
    tank = design.tank
    if tank.is_open:
        relief_bar = None
    elif design.loop.exchanger is None:
        relief_bar = design.loop.relief_valve_bar
    else:
        relief_bar = tank.relief_bar or _stock_relief_bar(tank.max_pressure_bar or USUAL_RELIEF_BAR)
    return tank.model_copy(update={"relief_bar": relief_bar})


def _backup(design: Design) -> Backup:
    """A heater in line has nothing to size: it is taken to meet any draw, unless its power is given."""
    backup, demand = design.backup, design.demand
    if backup.position not in {"tank", "second_tank"}:
        return backup
    sizes = {
        "power_kw": backup.power_kw or max(math.ceil(2 * backup_needed_kw(design)) / 2, 1.5),
        "thermostat_c": backup.thermostat_c or demand.temperature_c + THERMOSTAT_ABOVE_TAP_K,
        "second_tank_l": backup.second_tank_l or _second_tank_l(demand.litres_per_day / 2),
    }
    if backup.position == "second_tank" and backup.second_tank_ua_w_k is None:
        sizes["second_tank_ua_w_k"] = tank_ua_w_k(Tank(volume_l=sizes["second_tank_l"]), design.site)
    return backup.model_copy(update=sizes)


def stock_second_tanks(litres: float) -> tuple[int, float]:
    """How many to buy, and of what size."""
    count = math.ceil(litres / SECOND_TANKS_L[-1])
    return count, next(size for size in SECOND_TANKS_L if count * size >= litres)


def _second_tank_l(wanted_l: float) -> float:
    """A size that can be bought, so that the tank in the simulation is the one in the bill."""
    count, each_l = stock_second_tanks(wanted_l)
    return count * each_l


def _exchanger(design: Design, given: Exchanger) -> Exchanger:
    usual_m2 = exchangers.AREA_PER_COLLECTOR_M2[given.kind] * design.area_m2 / exchangers.exchanger_count(design)
    area_m2 = given.area_m2 or (
        given.ua_w_k / exchangers.U_W_M2K[given.kind] if given.ua_w_k else math.ceil(10 * usual_m2) / 10
    )
    volume_l = _given(given.volume_l, exchangers.HOLDS_L_M2[given.kind] * area_m2)
    return given.model_copy(update={"area_m2": area_m2, "volume_l": volume_l})


def _relief_bar(design: Design) -> float:
    """The highest usual setting that every part can bear. Zero is a tank that stands open to the air."""
    exchanger, limits = design.loop.exchanger, pressure_limits_bar(design).values()
    if exchanger is None and design.tank.is_open:
        return 0
    if exchanger is None and design.tank.relief_bar:
        return design.tank.relief_bar
    if exchanger and exchanger.kind == "jacket" and exchanger.max_pressure_bar is None:
        return _stock_relief_bar(min([USUAL_JACKET_BAR, *limits]))
    return _stock_relief_bar(min([USUAL_RELIEF_BAR, *limits]))


def _stock_relief_bar(weakest_bar: float) -> float:
    return max((bar for bar in RELIEF_VALVES_BAR if bar <= weakest_bar), default=weakest_bar)


def _static_height_m(design: Design) -> float:
    if not design.loop.has_pump:
        return 0
    laid_m = field_of(design).height_m if design.roof else None
    return PUMPED_HEIGHT_M if laid_m is None else laid_m


def _runs(design: Design) -> tuple[Pipe, ...]:
    loop, run = design.loop, design.loop.proposed_pipe
    if loop.pipes is not None or loop.kind == "compact":
        return loop.pipes or ()
    field = field_of(design)
    if loop.has_pump:
        usual_m = field.run_m or max(PUMPED_RUN_M, (loop.static_height_m or 0) + ACROSS_M)
    else:
        usual_m = max(NATURAL_RUN_M, heights(design).tank_inlet_m)
    check_valves = int(loop.kind == "pumped" if run.check_valve is None else run.check_valve)
    elbows = 4 if loop.has_pump else 2
    return tuple(
        Pipe.model_construct(
            side=side,
            length_m=(run.length_m or round(usual_m, 1)) + field.header_m / 2,
            bore_mm=run.bore_mm,
            material=run.material,
            insulation_mm=run.insulation_mm,
            fittings=Fittings(elbow=elbows, gate_valve=int(loop.has_pump), check_valve=check_valves * (side == "cold")),
        )
        for side in ("cold", "hot")
    )


def _pipe(design: Design, pipe: Pipe) -> Pipe:
    if pipe.bore_mm is None:
        for _, bore_mm in SERIES[pipe.material].sizes:  # the widest, if none will do
            pipe = pipe.model_copy(update={"bore_mm": bore_mm})
            if _carries(design.loop, pipe, design_flow_l_h(design)):
                break
    if pipe.insulation_mm is None:
        least_mm = max(least_insulation_mm(pipe, design.rules), USUAL_INSULATION_MM)
        pipe = pipe.model_copy(
            update={"insulation_mm": next((mm for mm in INSULATION_MM if mm >= least_mm), math.ceil(least_mm))}
        )
    return pipe


def least_insulation_mm(pipe: Pipe, rules: RuleSet | None) -> float:
    diameter_mm = outer_diameter_mm(pipe)
    reference_mm = rules.insulation_for_mm(diameter_mm) if rules else 0
    return equivalent_insulation_mm(diameter_mm, reference_mm, pipe.insulation_w_mk)


def _carries(loop: Loop, pipe: Pipe, flow_l_h: float) -> bool:
    mm_per_m = gradient_pa_m(pipe, flow_l_h, fluid_properties(loop, WARM_C)) / PA_PER_MM
    if loop.has_pump:
        return mm_per_m <= MOST_MM_PER_M and velocity_m_s(pipe, flow_l_h) <= MOST_M_S
    return mm_per_m <= MOST_NATURAL_MM_PER_M and (pipe.bore_mm or 0) >= LEAST_NATURAL_BORE_MM


def _pump(design: Design) -> Pump | None:
    if not design.loop.has_pump:
        return None
    given = design.loop.pump or Pump()
    pump = given if given.curve else class_pump(*pump_class(design_flow_l_h(design), needed_head_m(design)))
    power_w = pumps_power_w(design, given) if given.power_w is None else given.power_w
    return given.model_copy(update={"curve": pump.curve, "power_w": power_w})
