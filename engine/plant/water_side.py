"""Sizes on the drinking water's side: its supply, its pressures, its vessel and its pipes. Pressures are gauge."""

import math

import numpy as np

from engine.climate.mains import monthly_mains_c
from engine.climate.weather import air_pressure_pa
from engine.design.demand import Demand
from engine.design.loop import Material, Pipe
from engine.design.supply import WaterSupply
from engine.design.water import Design
from engine.hydraulics.circulation import heights
from engine.hydraulics.gravity import driven_flow_l_h, head_needed_m
from engine.hydraulics.pipes import SERIES
from engine.hydraulics.ring import peak_flow_l_h, water_pipe
from engine.hydraulics.tank import tank_shape
from engine.hydraulics.vessel import BAR_PER_M, drinking_water_vessel_l

# Our rules and assumptions.
USUAL_MAINS_BAR = 3.0
WORKING_SHARE = 0.8  # of a relief valve's setting, above which it weeps
LEAST_FOR_MAINS_BAR = 2.5  # a weaker tank is not trusted to a reducing valve
OPEN_TANK_BAR = 0.5  # what a tank with no rating bears from a roof tank
FEED_ABOVE_M, VENT_ABOVE_M = 0.5, 0.3  # an assumed water level over the tank, and the vent's end over that
ROOF_PIPE_M, ROOM_PIPE_M = 5.0, 3.0
PRECHARGE_BELOW_BAR = 0.2  # Zilmet's instructions
CENTRAL_L_DAY, VALVE_M_S = 600, 1.0  # more than a house draws; and the speed in a branch whose pipe is not sized
NOMINAL_SIZES = (15, 20, 25, 32, 40, 50, 65, 80, 100, 125, 150, 200, 250, 300)


def is_central(design: Design) -> bool:
    """A plant room that serves many people, who cannot go without hot water while it is serviced."""
    demand = design.demand
    is_large = demand.serves != "house" and demand.litres_per_day > CENTRAL_L_DAY
    return is_large and design.loop.has_pump and not design.tank.is_open and not design.supply.float_tank


def pipe_dn(pipe: Pipe) -> int:
    """The nominal size nearest its bore."""
    return min(NOMINAL_SIZES, key=lambda dn: abs(dn - (pipe.bore_mm or 0)))


def nominal_size(flow_l_h: float) -> int:
    bore_mm = math.sqrt(4 * flow_l_h / 3.6 / (math.pi * VALVE_M_S))
    return next((dn for dn in NOMINAL_SIZES if dn >= bore_mm), NOMINAL_SIZES[-1])


def completed_supply(design: Design) -> WaterSupply:
    """Of a design whose tank has its relief setting. `model_fields_set` still tells what was given."""
    given = design.supply
    sizes: dict[str, object] = {"kind": given.kind or "mains"}
    if given.kind is None and (design.tank.relief_bar or 0) < LEAST_FOR_MAINS_BAR:
        if design.loop.has_pump and design.tank.is_open:  # a roof tank would press on it from the top of the house
            sizes["float_tank"] = True
        elif not given.float_tank:
            sizes["kind"] = "roof_tank"
    if sizes["kind"] != "roof_tank":
        sizes["pressure_bar"] = given.pressure_bar or _assumed_bar(design)
    elif given.height_m is None:
        sizes["height_m"] = math.ceil(10 * (max(tank_top_m(design), 0) + FEED_ABOVE_M)) / 10
    if given.pipe_m is None:
        sizes["pipe_m"] = ROOM_PIPE_M if design.loop.has_pump else ROOF_PIPE_M
    typed = {name for name in given.model_fields_set if getattr(given, name) is not None}
    return WaterSupply.model_construct(typed, **dict(given) | sizes)


def _assumed_bar(design: Design) -> float:
    """Water that reaches the top of a building has at least that height behind it."""
    return max(USUAL_MAINS_BAR, math.ceil(BAR_PER_M * (design.loop.static_height_m or 0) + 0.5))


def is_assumed(supply: WaterSupply) -> bool:
    return "kind" not in supply.model_fields_set


def tank_top_m(design: Design) -> float:
    """Above the roof. A pumped system's tank stands the loop's height below it."""
    return tank_bottom_m(design) + tank_shape(design.tank).height_m


def tank_bottom_m(design: Design) -> float:
    return -(design.loop.static_height_m or 0) if design.loop.has_pump else heights(design).tank_bottom_m


def supply_bar(design: Design) -> float:
    """At the tank's bottom, before any float tank or reducing valve."""
    if design.supply.kind == "roof_tank":
        return max(BAR_PER_M * ((design.supply.height_m or 0) - tank_bottom_m(design)), 0)
    return design.supply.pressure_bar or 0


def float_tank_bar(design: Design) -> float:
    return BAR_PER_M * (tank_shape(design.tank).height_m + FEED_ABOVE_M)


def reducer_bar(design: Design) -> float | None:
    """The reducing valve's setting, where the supply needs one and the tank may be trusted to it."""
    relief_bar = design.tank.relief_bar or 0
    if design.supply.float_tank or relief_bar < LEAST_FOR_MAINS_BAR or supply_bar(design) <= WORKING_SHARE * relief_bar:
        return None
    return min(USUAL_MAINS_BAR, round(2 / 3 * relief_bar, 1))


def working_bar(design: Design) -> float:
    if design.supply.float_tank:
        return float_tank_bar(design)
    return reducer_bar(design) or supply_bar(design)


def vent_top_m(design: Design) -> float:
    """Above the roof with a roof tank, and above the tank's top with a float tank."""
    if design.supply.kind == "roof_tank" and not design.supply.float_tank:
        return max(design.supply.height_m or 0, tank_top_m(design)) + VENT_ABOVE_M
    return FEED_ABOVE_M + VENT_ABOVE_M


def hottest_water_c(design: Design) -> float:
    """Only a controller, or a temperature relief valve, stops a tank short of boiling."""
    return design.tank.max_c if design.loop.has_pump or design.tank.temperature_relief else 100


def precharge_bar(design: Design) -> float:
    return max(working_bar(design) - PRECHARGE_BELOW_BAR, 0)


def water_vessel_l(design: Design) -> float | None:
    """For both tanks. None when the supply leaves no room under the relief valve."""
    tanks = [(design.storage_l, hottest_water_c(design))]
    if design.backup.position == "second_tank":
        tanks.append((design.backup.second_tank_l or 0, design.backup.thermostat_c or 0))
    air_bar = air_pressure_pa(design.site.altitude_m) / 1e5
    return drinking_water_vessel_l(tanks, precharge_bar(design), design.tank.relief_bar or 0, air_bar)


def gravity_head_m(design: Design) -> float | None:
    """How far the water that feeds the tank stands above its top. None under pressure."""
    if design.supply.float_tank:
        return FEED_ABOVE_M
    return (design.supply.height_m or 0) - tank_top_m(design) if design.supply.kind == "roof_tank" else None


def connection(design: Design, material: Material, insulation_mm: float) -> Pipe:
    """One of the two pipes between the tank and the building's own. By gravity, it is wide enough for the head.

    A roof tank that stands lower than is usual gets no wider pipe for that, but a finding.
    """
    peak_l_h, head_m = peak_flow_l_h(design.demand), gravity_head_m(design)
    pipe = water_pipe(material, design.supply.pipe_m or 0, insulation_mm, peak_l_h)
    if head_m is not None:
        for _, bore_mm in SERIES[material].sizes:
            if bore_mm > (pipe.bore_mm or 0) and head_needed_m(pipe, peak_l_h) > max(head_m, FEED_ABOVE_M):
                pipe = pipe.model_copy(update={"bore_mm": bore_mm})
    return pipe


def cold_feed(design: Design, insulation_mm: float = 0) -> Pipe:
    return connection(design, "polypropylene", insulation_mm)


def refill_l_h(design: Design) -> float:
    """How much of the greatest draw flows in. An open tank cannot be sucked on, so only the water above it drives that."""
    peak_l_h, head_m = peak_flow_l_h(design.demand), gravity_head_m(design)
    if head_m is None or (head_m >= 0 and not design.tank.is_open):
        return peak_l_h
    return driven_flow_l_h(cold_feed(design), head_m, peak_l_h)


def delivered(design: Design) -> Demand:
    """The demand as it leaves the mixing valve. Set above the taps' temperature, that sends less water with the same heat."""
    demand, mixed_c = design.demand, design.loop.mixing_c
    if not design.loop.mixing_valve or mixed_c is None or mixed_c <= demand.temperature_c:
        return demand
    mains_c = monthly_mains_c(design.site)
    if demand.temperature_c <= mains_c.max():  # which is refused where the demand is spread over the year
        return demand
    shares = (demand.temperature_c - mains_c) / (mixed_c - mains_c)
    usual = float((demand.temperature_c - mains_c.mean()) / (mixed_c - mains_c.mean()))
    factors = np.array(demand.monthly_factors or (1.0,) * 12) * shares / usual
    changes = {"litres_per_day": demand.litres_per_day * usual, "monthly_factors": tuple(factors.tolist())}
    return demand.model_copy(update=changes | {"temperature_c": mixed_c})
