"""What reaches the taps: it is fit to drink, hot enough and not scalding, and none of it flows back to the supply.

References
----------
.. [1] Spain's RD 487/2022: taps and a ring's return stay above 50 °C, except in buildings used only as dwellings.
"""

import math
from collections.abc import Iterator

from engine.checks.findings import GOOD_PRACTICE, Finding, Level, finding
from engine.design.water import Design
from engine.hydraulics.friction import velocity_m_s
from engine.hydraulics.gravity import head_needed_m
from engine.hydraulics.ring import peak_flow_l_h, ring_duty
from engine.plant import water_side
from engine.plant.sizing import HOTTEST_TAP_C, USUAL_INSULATION_MM
from engine.plant.walk import Walk
from engine.words.text import msg, verbatim

SCALDING_C, LEAST_RING_C = 60, 50  # the second is [1]
MOST_RING_HEAD_M, MOST_RING_M_S = 10, 1.0  # our rules


def water_findings(design: Design, walk: Walk) -> Iterator[Finding]:
    for group in (_purity, _scalding, _heat, _ring, _ring_pipe, _gravity, _refill):
        yield from group(design, walk)


def _purity(design: Design, walk: Walk) -> Iterator[Finding]:
    (tank,) = walk.of_kind("tank")
    fields = walk.of_kind("collector")
    if design.loop.fluid != "water" and any(walk.meets(walk.reach(field["out"]), "taps") for field in fields):
        yield finding(
            "glycol_in_drinking_water",
            "error",
            msg("The loop holds glycol, and with no exchanger it would reach the taps."),
            msg("Choose a tank with a coil or a jacket, or an external exchanger."),
        )
    elif design.loop.fluid == "ethylene_glycol":
        yield finding(
            "toxic_fluid",
            "warning",
            msg("Ethylene glycol is poisonous, and a leak in the exchanger would reach drinking water."),
            msg("Use propylene glycol, or a double-walled exchanger."),
        )
    if walk.meets(walk.reach(tank["in"]), "supply"):
        yield finding(
            "backflow_unchecked",
            "error",
            msg("Hot water can flow back into the cold supply."),
            msg("Fit a check valve in the cold feed."),
        )


def _scalding(design: Design, walk: Walk) -> Iterator[Finding]:
    (tank,) = walk.of_kind("tank")
    if tank.heats["out"] > SCALDING_C and walk.meets(walk.reach(tank["out"], not_through=["mixing_valve"]), "taps"):
        yield finding(
            "no_mixing_valve",
            "error",
            msg("The tank can reach {value:.0f} °C, which scalds."),
            msg("Fit a thermostatic mixing valve."),
            value=tank.heats["out"],
            limit=SCALDING_C,
            unit="°C",
        )
    if (hot_c := delivered_c(design)) > HOTTEST_TAP_C:
        if design.demand.recirculation:
            advice = msg("The ring must stay hot, so give showers and basins thermostatic taps of their own.")
        else:
            advice = msg(
                "Where it feeds showers or basins, set the mixing valve to {limit:.0f} °C at most, or fit one at each."
            )
        message = msg("Water is delivered at {value:.0f} °C, which can scald.")
        yield finding("tap_scalds", "info", message, advice, value=hot_c, limit=HOTTEST_TAP_C, unit="°C")


def delivered_c(design: Design) -> float:
    """What leaves for the taps when the sun gives nothing."""
    limits = [design.demand.temperature_c]
    if design.loop.mixing_valve and design.loop.mixing_c:
        limits.append(design.loop.mixing_c)
    if design.backup.position in {"tank", "second_tank"} and design.backup.thermostat_c:
        limits.append(design.backup.thermostat_c)
    return min(limits)


def _heat(design: Design, walk: Walk) -> Iterator[Finding]:
    backup, wanted_c = design.backup, design.demand.temperature_c
    if backup.position in {"tank", "second_tank"} and (backup.thermostat_c or 0) < wanted_c:
        yield finding(
            "backup_below_tap",
            "error",
            msg("The backup holds its tank at {value:.0f} °C, so it cannot deliver {limit:.0f} °C."),
            msg("Set its thermostat above {limit:.0f} °C, or ask for cooler water."),
            value=backup.thermostat_c,
            limit=wanted_c,
            unit="°C",
        )
    if design.loop.mixing_valve and (design.loop.mixing_c or wanted_c) < wanted_c:
        yield finding(
            "mixer_below_tap",
            "error",
            msg("The mixing valve is set to {value:.0f} °C, so it cannot deliver {limit:.0f} °C."),
            msg("Set it to {limit:.0f} °C, or ask for cooler water."),
            value=design.loop.mixing_c,
            limit=wanted_c,
            unit="°C",
        )


def _ring(design: Design, walk: Walk) -> Iterator[Finding]:
    if design.demand.recirculation is None:
        return
    drop_k, rules = ring_duty(design.demand).drop_k, design.rules
    if (return_c := delivered_c(design) - drop_k) >= LEAST_RING_C:
        return
    level: Level = "warning"
    source = GOOD_PRACTICE
    if rules and rules.final_tank_c is not None and design.demand.serves not in {"house", "flats"}:
        level, source = "error" if design.demand.serves == "public" else "warning", verbatim(rules.name)
    yield finding(
        "ring_too_cold",
        level,
        msg("The ring comes back at {value:.0f} °C, and legionella can grow below {limit:.0f} °C."),
        msg("Set the mixing valve, and the backup, to {least:.0f} °C or more.", least=LEAST_RING_C + drop_k + 0.5),
        value=return_c,
        limit=LEAST_RING_C,
        unit="°C",
        source=source,
    )


def ring_stops(design: Design) -> bool:
    return design.demand.recirculation is not None and not all(design.demand.recirculation.hours())


def ring_is_strained(design: Design) -> bool:
    """The flow that its loss calls for is more than its pipe, or any usual ring pump, would carry."""
    duty = ring_duty(design.demand)
    return duty.head_m > MOST_RING_HEAD_M or velocity_m_s(duty.back, duty.flow_l_h) > MOST_RING_M_S


def _ring_pipe(design: Design, walk: Walk) -> Iterator[Finding]:
    """The return's temperature counts on a pump that gives the duty, all day."""
    if (ring := design.demand.recirculation) is None:
        return
    duty = ring_duty(design.demand)
    if ring.ua_w_k is None and (duty.out.insulation_mm or 0) < USUAL_INSULATION_MM:
        yield finding(
            "ring_insulation_low",
            "warning",
            msg("With {value:.0f} mm of insulation the ring loses {loss:.0f} W.", loss=duty.loss_w),
            msg("Insulate the ring before adding collectors."),
            value=duty.out.insulation_mm,
            limit=USUAL_INSULATION_MM,
            unit="mm",
        )
    if ring_is_strained(design):
        yield finding(
            "ring_flow_too_high",
            "warning",
            msg(
                "To come back hot the ring needs {value:.0f} L/h at {head:.1f} m, which is too much for its pipe.",
                head=duty.head_m,
            ),
            msg("Insulate it better, use wider pipe, or split it into several rings."),
            value=duty.flow_l_h,
            unit="L/h",
        )
    if ring_stops(design) and design.demand.serves == "public":
        yield finding(
            "ring_stops",
            "warning",
            msg("While its pump is off the ring cools to where legionella can grow."),
            msg("Let the pump run all day."),
        )


def _gravity(design: Design, walk: Walk) -> Iterator[Finding]:
    supply, is_assumed = design.supply, water_side.is_assumed(design.supply)
    if is_assumed:
        (source,) = walk.of_kind("supply")
        yield finding(
            "supply_assumed",
            "info" if supply.kind == "mains" and not supply.float_tank else "warning",
            msg("The water supply was not given, so it is assumed: {name}.", name=source.name),
            msg("Say how the building is fed. The tank's safety depends on it."),
        )
    if design.tank.is_open:
        yield finding(
            "tank_unpressurised",
            "warning" if is_assumed else "info",
            msg("This tank bears no pressure: connected to the mains, or with its vent shut, it bursts."),
            msg(
                "Feed it only by gravity, and keep its vent open. Gravity alone may not fire an instantaneous gas heater."
            ),
            limit=0,
            unit="bar",
        )
    top_m = water_side.tank_top_m(design)
    if supply.kind == "roof_tank" and (level_m := supply.height_m or 0) < top_m:
        yield finding(
            "roof_tank_too_low",
            "error" if level_m < (top_m + water_side.tank_bottom_m(design)) / 2 else "warning",
            msg(
                "The roof tank's water is {value:.1f} m above the roof and the heater's top {limit:.1f} m, so it will not fill."
            ),
            msg("Raise the roof tank on a stand, or stand the heater lower or flatter."),
            value=level_m,
            limit=top_m,
            unit="m",
        )


def _refill(design: Design, walk: Walk) -> Iterator[Finding]:
    head_m, peak_l_h = water_side.gravity_head_m(design), peak_flow_l_h(design.demand)
    if head_m is not None and head_m >= 0 and (flow_l_h := water_side.refill_l_h(design)) < peak_l_h:
        yield finding(
            "gravity_feed_slow",
            "warning" if flow_l_h < peak_l_h / 2 else "info",
            msg(
                "With {head:.2f} m of water above it the heater refills at about {value:.0f} L/h. A draw of {limit:.0f} L/h "
                "would pull air in through its vent.",
                head=head_m,
            ),
            msg(
                "Raise the water that feeds it by {more:.1f} m, stand the heater lower or flatter, or lay a wider cold pipe.",
                more=math.ceil(10 * (head_needed_m(water_side.cold_feed(design), peak_l_h) - head_m)) / 10,
            ),
            value=flow_l_h,
            limit=peak_l_h,
            unit="L/h",
        )
