"""Checks that hold in any country, on a completed design."""

from collections.abc import Iterator

from engine.climate.shading import unshaded_pitch_m
from engine.climate.weather import coldest_c
from engine.design.water import Design
from engine.hydraulics.circulation import natural_flow_l_h, needed_head_m, pump_head_m
from engine.hydraulics.fluids import SKY_COOLING_K, freezing_c
from engine.hydraulics.friction import design_flow_l_h
from engine.hydraulics.pipes import SERIES
from engine.hydraulics.sizing import pressure_limits_bar
from engine.hydraulics.vessel import standard_size_l, vessel_duty
from engine.rules.findings import Finding, finding
from engine.simulation.result import Simulation
from engine.text import say

PARTS = {
    "collector": say("the collector", "el colector"),
    "exchanger": say("the exchanger", "el intercambiador"),
    "tank": say("the tank", "el tanque"),
}
USUAL_STAGNATION_C = {"flat_plate": 180, "evacuated_tube": 250, "cpc": 280, "unglazed": 80}  # our assumptions
SCALDING_C = 60
LEAST_LIFT_M = 0.3
LEAST_NATURAL_L_H_M2 = 8
STAGNANT_MONTH_H, MOST_STAGNANT_MONTHS = 45, 2


def stagnation_c(design: Design) -> float:
    return design.collector.stagnation_c or USUAL_STAGNATION_C[design.collector.kind]


def safety(design: Design) -> Iterator[Finding]:
    """The checks that need no simulated year. Every error-level finding is among them."""
    for group in (_pressures, _vessel, _fluid, _heat, _pump if design.loop.has_pump else _thermosiphon, _rows):
        yield from group(design)


def good_practice(design: Design, year: Simulation) -> Iterator[Finding]:
    yield from safety(design)
    if (months := sum(month.stagnation_hours > STAGNANT_MONTH_H for month in year.months)) > MOST_STAGNANT_MONTHS:
        yield finding(
            "summer_surplus",
            "warning",
            (
                "The collectors give more than is used in {value:.0f} months, and stagnate on most of their days.",
                "Los colectores dan más de lo que se usa durante {value:.0f} meses y se estancan casi todos esos días.",
            ),
            (
                "Use fewer collectors or a steeper tilt, or cover some in those months.",
                "Use menos colectores o más inclinación, o cubra algunos en esos meses.",
            ),
            value=months,
            limit=MOST_STAGNANT_MONTHS,
        )


def _pressures(design: Design) -> Iterator[Finding]:
    relief_bar = design.loop.relief_valve_bar or 0
    for part, most_bar in pressure_limits_bar(design).items():
        if relief_bar > most_bar:
            yield finding(
                "relief_above_component",
                "error",
                (
                    "The relief valve opens at {value:g} bar, but {part} works to {limit:g} bar.",
                    "La válvula de alivio abre a {value:g} bar, pero {part} admite {limit:g} bar.",
                ),
                ("Fit a valve of {limit:g} bar or less.", "Instale una válvula de {limit:g} bar o menos."),
                value=relief_bar,
                limit=most_bar,
                unit="bar",
                part=PARTS[part],
            )
    head_bar = 0.1 * (design.loop.static_height_m or 0)
    sealed_without_room = design.loop.is_sealed and vessel_duty(design).required_l is None
    if sealed_without_room or (head_bar > 0 and head_bar >= relief_bar):
        yield finding(
            "static_head_above_relief",
            "error",
            (
                "The loop needs {value:.1f} bar to stay full to the top, which leaves no room under its {limit:g} bar relief valve.",
                "El circuito necesita {value:.1f} bar para llenarse hasta arriba, y no queda margen bajo su válvula de alivio de {limit:g} bar.",
            ),
            (
                "Move the tank and the vessel higher, or use parts and a valve for a higher pressure.",
                "Suba el tanque y el vaso, o use piezas y una válvula de mayor presión.",
            ),
            value=vessel_duty(design).lowest_bar if design.loop.is_sealed else head_bar,
            limit=relief_bar,
            unit="bar",
        )


def _vessel(design: Design) -> Iterator[Finding]:
    required_l = vessel_duty(design).required_l if design.loop.is_sealed else None
    if required_l and (design.loop.vessel_l or 0) < required_l:
        yield finding(
            "vessel_too_small",
            "error",
            (
                "The expansion vessel holds {value:g} L and needs {limit:.1f} L, so the relief valve would open at stagnation.",
                "El vaso de expansión es de {value:g} L y necesita {limit:.1f} L: la válvula de alivio abriría en estancamiento.",
            ),
            ("Fit one of {size:g} L.", "Instale uno de {size:g} L."),
            value=design.loop.vessel_l,
            limit=required_l,
            unit="L",
            size=standard_size_l(required_l),
        )


def _fluid(design: Design) -> Iterator[Finding]:
    loop = design.loop
    cold_c, freezes_c = coldest_c(design.site), freezing_c(loop.fluid, loop.glycol_fraction)
    if loop.kind != "drainback" and cold_c < freezes_c + SKY_COOLING_K:
        yield finding(
            "freeze_risk",
            "error" if cold_c < freezes_c else "warning",
            (
                "The air falls to {value:.1f} °C, a clear sky cools the collector further, and the fluid freezes at {limit:.0f} °C.",
                "El aire baja a {value:.1f} °C, un cielo despejado enfría más el colector, y el fluido se congela a {limit:.0f} °C.",
            ),
            (
                "Use enough glycol behind an exchanger, or a drainback system.",
                "Use suficiente glicol con un intercambiador, o un sistema de autovaciado.",
            ),
            value=cold_c,
            limit=freezes_c,
            unit="°C",
        )
    if loop.fluid != "water" and loop.exchanger is None:
        yield finding(
            "glycol_in_drinking_water",
            "error",
            (
                "The loop holds glycol, and with no exchanger it would reach the taps.",
                "El circuito lleva glicol y, sin intercambiador, llegaría a los grifos.",
            ),
            (
                "Choose a tank with a coil or a jacket, or an external exchanger.",
                "Elija un tanque con serpentín o camisa, o un intercambiador externo.",
            ),
        )
    elif loop.fluid == "ethylene_glycol":
        yield finding(
            "toxic_fluid",
            "warning",
            (
                "Ethylene glycol is poisonous, and a leak in the exchanger would reach drinking water.",
                "El etilenglicol es tóxico, y una fuga del intercambiador llegaría al agua potable.",
            ),
            (
                "Use propylene glycol, or a double-walled exchanger.",
                "Use propilenglicol o un intercambiador de doble pared.",
            ),
        )


def _heat(design: Design) -> Iterator[Finding]:
    loop, hottest_c = design.loop, stagnation_c(design)
    for material in dict.fromkeys(pipe.material for pipe in loop.pipes or ()):
        if (series := SERIES[material]).most_c < hottest_c:
            yield finding(
                "pipe_below_stagnation",
                "error" if loop.has_pump else "warning",
                (
                    "The collector can reach {value:.0f} °C, and {name} pipe stands {limit:.0f} °C.",
                    "El colector puede llegar a {value:.0f} °C, y la tubería de {name} soporta {limit:.0f} °C.",
                ),
                ("Use copper or stainless steel.", "Use cobre o acero inoxidable."),
                value=hottest_c,
                limit=series.most_c,
                unit="°C",
                name=series.name,
            )
    if loop.pipes and hottest_c > 105:
        yield finding(
            "insulation_for_stagnation",
            "info",
            (
                "Pipe near the collectors can reach {value:.0f} °C, which melts ordinary plumbing foam.",
                "La tubería junto a los colectores puede llegar a {value:.0f} °C, lo que funde la espuma común.",
            ),
            (
                "Buy solar-grade insulation, and shield it from the sun.",
                "Compre aislamiento para uso solar y protéjalo del sol.",
            ),
            value=hottest_c,
            unit="°C",
        )
    if (curve := design.collector.pressure_at_temperature) and (rated_c := max(curve)[0]) < hottest_c:
        yield finding(
            "absorber_above_rating",
            "warning",
            (
                "The absorber can reach {value:.0f} °C, and its pressure is rated only to {limit:.0f} °C.",
                "El absorbedor puede llegar a {value:.0f} °C, y su presión solo está especificada hasta {limit:.0f} °C.",
            ),
            ("Let it drain or stand open when it stagnates.", "Haga que se vacíe o quede abierto cuando se estanque."),
            value=hottest_c,
            limit=rated_c,
            unit="°C",
        )
    if not loop.mixing_valve and (tank_c := design.tank.max_c if loop.has_pump else 100) > SCALDING_C:
        yield finding(
            "no_mixing_valve",
            "error",
            ("The tank can reach {value:.0f} °C, which scalds.", "El tanque puede llegar a {value:.0f} °C, que quema."),
            ("Fit a thermostatic mixing valve.", "Instale una válvula mezcladora termostática."),
            value=tank_c,
            limit=SCALDING_C,
            unit="°C",
        )


def _pump(design: Design) -> Iterator[Finding]:
    assert design.loop.pump is not None
    given_m, needed_m = pump_head_m(design.loop.pump, design_flow_l_h(design)), needed_head_m(design)
    if given_m < needed_m:
        yield finding(
            "pump_too_weak",
            "error",
            (
                "At the design flow the pump gives {value:.1f} m of head, and a cold start needs {limit:.1f} m.",
                "Con el caudal de diseño la bomba da {value:.1f} m de altura, y el arranque en frío necesita {limit:.1f} m.",
            ),
            (
                "Use wider pipe, less flow, fewer collectors in series or a stronger pump, or split the field.",
                "Use tubería más ancha, menos caudal, menos colectores en serie o una bomba mayor, o divida el campo.",
            ),
            value=given_m,
            limit=needed_m,
            unit="m",
        )


def _thermosiphon(design: Design) -> Iterator[Finding]:
    if design.loop.kind == "thermosiphon" and design.loop.tank_lift_m < LEAST_LIFT_M:
        yield finding(
            "tank_too_low",
            "warning",
            (
                "The tank's bottom is {value:.2f} m above the collector's top, so the loop can run backwards at night.",
                "La base del tanque está {value:.2f} m sobre el borde superior del colector: el circuito puede invertirse de noche.",
            ),
            ("Raise it to between 0.3 and 0.6 m.", "Súbala a entre 0,3 y 0,6 m."),
            value=design.loop.tank_lift_m,
            limit=LEAST_LIFT_M,
            unit="m",
        )
    if (flow := natural_flow_l_h(design) / design.area_m2) < LEAST_NATURAL_L_H_M2:
        yield finding(
            "natural_flow_low",
            "warning" if flow else "error",
            (
                "In bright sun buoyancy moves only {value:.1f} L/(h·m²).",
                "Con sol fuerte la convección natural solo mueve {value:.1f} L/(h·m²).",
            ),
            ("Raise the tank, or use wider and shorter pipe.", "Suba el tanque, o use tubería más ancha y corta."),
            value=flow,
            limit=LEAST_NATURAL_L_H_M2,
            unit="L/(h·m²)",
        )


def _rows(design: Design) -> Iterator[Finding]:
    if (rows := design.array.rows) and rows.count > 1:
        pitch_m = unshaded_pitch_m(design.site.latitude_deg, design.array.tilt_deg, rows.slant_m)
        if rows.pitch_m < pitch_m:
            yield finding(
                "rows_too_close",
                "warning",
                (
                    "Rows {value:.2f} m apart shade each other at noon in winter.",
                    "Las filas a {value:.2f} m se dan sombra al mediodía en invierno.",
                ),
                ("Space them {limit:.2f} m apart.", "Sepárelas {limit:.2f} m."),
                value=rows.pitch_m,
                limit=pitch_m,
                unit="m",
            )
