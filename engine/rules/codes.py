"""Checks a completed design against a code's limits."""

import math
from collections.abc import Iterator

from engine.climate.mains import monthly_mains_c
from engine.climate.tilt import plane_loss
from engine.climate.weather import monthly_ghi_kwh_m2_day
from engine.demand.library import REFERENCE_C
from engine.design.water import Design
from engine.hydraulics.circulation import WARM_C
from engine.hydraulics.exchanger import exchanger_count
from engine.hydraulics.fluids import fluid_properties
from engine.hydraulics.friction import PA_PER_MM, design_flow_l_h, gradient_pa_m, velocity_m_s
from engine.hydraulics.sizing import backup_needed_kw, least_insulation_mm
from engine.hydraulics.vessel import vessel_duty
from engine.rules.findings import Finding, finding
from engine.rules.ruleset import RuleSet
from engine.simulation.result import Simulation
from engine.text import Text, say
from engine.year import DAYS_IN_MONTH

USUAL_LIMITS = RuleSet(name="", velocity_m_s=(0.3, 2), most_drop_mm_m=40)  # good practice, where a code is silent
Words = tuple[str, str]


def least_solar_share(design: Design) -> float | None:
    """The code's minimum for this demand and climate. None when there is no code, or the demand is exempt."""
    if design.rules is None:
        return None
    mains_c, demand = float(monthly_mains_c(design.site).mean()), design.demand
    litres_at_60 = demand.litres_per_day * (demand.temperature_c - mains_c) / (REFERENCE_C - mains_c)
    return design.rules.least_share(
        round(litres_at_60, 6), float(monthly_ghi_kwh_m2_day(design.site) @ DAYS_IN_MONTH / 365)
    )


def solar_share(rules: RuleSet, year: Simulation) -> float:
    """As the code counts it."""
    return 1 - year.backup_kwh / (year.demand_kwh + (year.tank_loss_kwh if rules.share_includes_losses else 0))


def code_findings(design: Design, year: Simulation) -> Iterator[Finding]:
    rules = design.rules or USUAL_LIMITS
    for group in (_performance(design, rules, year), _equipment(design, rules), _piping(design, rules)):
        yield from (
            found.model_copy(update={"source": Text(en=rules.name, es=rules.name)}) if rules.name else found
            for found in group
        )
    unstated = {name: None for name in ("velocity_m_s", "most_drop_mm_m") if getattr(rules, name) is not None}
    yield from _piping(design, USUAL_LIMITS.model_copy(update=unstated))


def _bounded(
    code: str,
    what: Words,
    value: float,
    unit: str,
    *,
    least: float | None = None,
    most: float | None = None,
    more: Words = ("", ""),
    less: Words = ("", ""),
) -> Iterator[Finding]:
    """`more` says how to raise the value, and `less` how to lower it."""
    digits = ".2f" if abs(value) < 10 else ".1f"
    stated = f"{{what}}: {{value:{digits}}} {unit}"
    if least is not None and value < least - 1e-9:
        message = (f"{stated}, and the minimum is {{limit:.4g}}.", f"{stated}, y el mínimo es {{limit:.4g}}.")
        yield finding(f"{code}_low", "warning", message, more, value=value, limit=least, unit=unit, what=say(*what))
    if most is not None and value > most + 1e-9:
        message = (f"{stated}, and the maximum is {{limit:.4g}}.", f"{stated}, y el máximo es {{limit:.4g}}.")
        yield finding(f"{code}_high", "warning", message, less, value=value, limit=most, unit=unit, what=say(*what))


def _percent(share: float | None) -> float | None:
    return None if share is None else 100 * share


def _performance(design: Design, rules: RuleSet, year: Simulation) -> Iterator[Finding]:
    yield from _bounded(
        "solar_share",
        ("Solar share of the demand and the tank's loss", "Aporte solar sobre la demanda y la pérdida del tanque")
        if rules.share_includes_losses
        else ("Solar share in the hourly year", "Aporte solar en el año horario"),
        math.floor(1000 * solar_share(rules, year)) / 10,  # so that a shortfall never reads as the minimum
        "%",
        least=_percent(least_solar_share(design)),
        more=(
            "Add collectors, or move the backup out of the solar tank.",
            "Añada colectores o saque el respaldo del tanque solar.",
        )
        if design.backup.position == "tank"
        else ("Add collectors.", "Añada colectores."),
    )
    yield from _bounded(
        "efficiency",
        ("Yearly efficiency", "Eficiencia anual"),
        100 * year.efficiency,
        "%",
        least=_percent(rules.least_efficiency),
        more=("Use fewer or better collectors, or insulate better.", "Use menos colectores o mejores, o aísle mejor."),
    )
    yield from _bounded(
        "tilt",
        ("Tilt", "Inclinación"),
        design.array.tilt_deg,
        "°",
        least=rules.least_tilt_deg,
        more=("Tilt the collectors more.", "Incline más los colectores."),
    )
    if rules.most_plane_loss is not None:
        yield from _bounded(
            "plane_loss",
            ("Light lost to tilt and orientation", "Luz perdida por inclinación y orientación"),
            100 * plane_loss(design.site, design.array),
            "%",
            most=100 * rules.most_plane_loss,
            less=(
                "Turn the collectors towards the equator, nearer the suggested tilt.",
                "Gire los colectores hacia el ecuador y acérquese a la inclinación sugerida.",
            ),
        )


def _equipment(design: Design, rules: RuleSet) -> Iterator[Finding]:
    loop, backup = design.loop, design.backup
    least, most = rules.storage_l_m2 or (None, None)
    yield from _bounded(
        "storage",
        ("Storage for each m² of collector", "Acumulación por m² de colector"),
        design.storage_l / design.area_m2,
        "L/m²",
        least=least,
        most=most,
        more=("Use a larger tank.", "Use un tanque mayor."),
        less=("Use a smaller tank.", "Use un tanque menor."),
    )
    if loop.exchanger and loop.exchanger.kind != "external":
        yield from _bounded(
            "exchanger_area",
            ("Exchanger for each m² of collector", "Intercambiador por m² de colector"),
            (loop.exchanger.area_m2 or 0) * exchanger_count(design) / design.area_m2,
            "m²/m²",
            least=rules.least_exchanger_m2_m2,
            more=("Use a tank with a larger exchanger.", "Use un tanque con un intercambiador mayor."),
        )
    if rules.backup_covers_demand and (backup.power_kw or backup.position == "none"):
        yield from _bounded(
            "backup_power",
            ("Backup power", "Potencia del respaldo"),
            0 if backup.position == "none" else backup.power_kw or 0,
            "kW",
            least=backup_needed_kw(design),
            more=(
                "Fit a backup that can meet the demand alone.",
                "Instale un respaldo que cubra la demanda por sí solo.",
            ),
        )
    if rules.top_pressure_bar and loop.is_sealed and (duty := vessel_duty(design)).required_l:
        yield from _bounded(
            "top_pressure",
            ("Cold pressure at the top", "Presión en frío en el punto más alto"),
            duty.fill_bar(loop.vessel_l or 0) - 0.1 * (loop.static_height_m or 0),
            "bar",
            least=rules.top_pressure_bar[0],
            most=rules.top_pressure_bar[1],
            more=("Raise the fill pressure.", "Suba la presión de llenado."),
            less=(
                "Use a larger vessel, which needs less fill pressure.",
                "Use un vaso mayor, que necesita menos presión de llenado.",
            ),
        )
    if rules.heat_meter_above_m2 is not None and design.area_m2 > rules.heat_meter_above_m2:
        yield finding(
            "heat_meter_needed",
            "info",
            (
                "An array of more than {limit:g} m² needs a heat meter.",
                "Un campo de más de {limit:g} m² necesita un contador de energía.",
            ),
            ("One is in the bill of materials.", "Está incluido en la lista de materiales."),
            value=design.area_m2,
            limit=rules.heat_meter_above_m2,
            unit="m²",
        )
    kept_c = backup.thermostat_c or 0
    if rules.final_tank_c is not None and (backup.position != "second_tank" or kept_c < rules.final_tank_c):
        yield finding(
            "legionella_final_tank",
            "warning",
            (
                "Solar storage of drinking water should be followed by a final tank kept at {limit:g} °C. Private homes may be exempt.",
                "La acumulación solar de agua potable debe ir seguida de un tanque final a {limit:g} °C. Las viviendas particulares pueden estar exentas.",
            ),
            (
                "Put the backup in a second tank, set to at least {limit:g} °C.",
                "Ponga el respaldo en un segundo tanque, a {limit:g} °C como mínimo.",
            ),
            limit=rules.final_tank_c,
            unit="°C",
        )


def _piping(design: Design, rules: RuleSet) -> Iterator[Finding]:
    if not (pipes := design.loop.pipes):
        return
    thinnest = min(pipes, key=lambda pipe: (pipe.insulation_mm or 0) - least_insulation_mm(pipe, rules))
    yield from _bounded(
        "insulation",
        ("Pipe insulation", "Aislamiento de la tubería"),
        thinnest.insulation_mm or 0,
        "mm",
        least=least_insulation_mm(thinnest, rules),
        more=("Use thicker insulation.", "Use un aislamiento más grueso."),
    )
    if not design.loop.has_pump:
        return
    flow_l_h, fluid = design_flow_l_h(design), fluid_properties(design.loop, WARM_C)
    speeds, what = [velocity_m_s(pipe, flow_l_h) for pipe in pipes], ("Speed in the pipe", "Velocidad en la tubería")
    least, most = rules.velocity_m_s or (None, None)
    narrower = (
        "Use narrower pipe or more flow, so that air is carried out.",
        "Use tubería más estrecha o más caudal, para que arrastre el aire.",
    )
    wider = ("Use wider pipe or less flow.", "Use tubería más ancha o menos caudal.")
    yield from _bounded("velocity", what, min(speeds), "m/s", least=least, more=narrower)
    yield from _bounded("velocity", what, max(speeds), "m/s", most=most, less=wider)
    steepest = max(gradient_pa_m(pipe, flow_l_h, fluid) for pipe in pipes) / PA_PER_MM
    yield from _bounded(
        "pipe_drop",
        ("Loss of head in the pipe", "Pérdida de carga en la tubería"),
        steepest,
        "mm/m",
        most=rules.most_drop_mm_m,
        less=wider,
    )
