"""What to buy for a completed design."""

import math
from collections import Counter
from collections.abc import Iterator

from engine.design.water import Design
from engine.hydraulics.pipes import SERIES, trade_size
from engine.hydraulics.vessel import loop_volume_l
from engine.results import Result
from engine.text import Text, say

FLUID_NAMES = {
    "water": say("Water", "Agua"),
    "propylene_glycol": say("Propylene glycol", "Propilenglicol"),
    "ethylene_glycol": say("Ethylene glycol", "Etilenglicol"),
}
FITTING_NAMES = {
    "elbow": say("Elbow", "Codo"),
    "tee": say("Tee", "Te"),
    "gate_valve": say("Gate valve", "Válvula de compuerta"),
    "check_valve": say("Check valve", "Válvula antirretorno"),
}


class Part(Result):
    code: str  # what a price list matches, such as "pipe/copper/22"
    description: Text
    quantity: float
    unit: str = ""


def part(code: str, en: str, es: str, quantity: float = 1, unit: str = "", **words: object) -> Part:
    text = say(en, es, **words)
    return Part(code=code, description=Text(en=text.en.strip(), es=text.es.strip()), quantity=quantity, unit=unit)


def collector_parts(name: str, area_m2: float, count: int) -> Iterator[Part]:
    yield part(
        "collector", "Collector {name}", "Colector {name}", count, name=name or say("{a:g} m²", "{a:g} m²", a=area_m2)
    )
    yield part("frame", "Mounting frame", "Estructura de soporte", count)


def pipe_part(material: str, mm: float, length_m: float) -> Part:
    names = "Pipe, {name}, {mm:g} mm", "Tubería de {name}, {mm:g} mm"
    return part(f"pipe/{material}/{mm:g}", *names, math.ceil(length_m), "m", name=SERIES[material].name, mm=float(mm))


def bill_of_materials(design: Design) -> tuple[Part, ...]:
    tank = design.tank
    return (
        *collector_parts(design.collector.name, design.collector.area_m2, design.array.count),
        part("tank", "Tank {name}", "Tanque {name}", tank.count, name=tank.name or f"{tank.volume_l:.0f} L"),
        *_pipework(design),
        *_loop_parts(design),
        *_water_side(design),
    )


def _pipework(design: Design) -> Iterator[Part]:
    metres: dict[tuple[str, float], float] = {}
    wrapped: dict[float, float] = {}
    fittings: Counter[str] = Counter()
    for pipe in design.loop.pipes or ():
        size = pipe.material, trade_size(pipe)[0]
        metres[size] = metres.get(size, 0) + pipe.length_m
        if pipe.insulation_mm:
            wrapped[pipe.insulation_mm] = wrapped.get(pipe.insulation_mm, 0) + pipe.length_m
        fittings.update(dict(pipe.fittings))
    for (material, mm), length_m in metres.items():
        yield pipe_part(material, mm, length_m)
    for mm, length_m in wrapped.items():
        yield part(
            f"insulation/{mm:g}",
            "Pipe insulation, {mm:g} mm",
            "Aislamiento de tubería, {mm:g} mm",
            math.ceil(length_m),
            "m",
            mm=float(mm),
        )
    for kind, count in (+fittings).items():
        yield Part(code=f"fitting/{kind}", description=FITTING_NAMES[kind], quantity=count)


def _loop_parts(design: Design) -> Iterator[Part]:
    loop = design.loop
    external = loop.exchanger is not None and loop.exchanger.kind == "external"
    if loop.pump:
        yield part("pump", "Circulating pump {name}", "Bomba de circulación {name}", 1 + external, name=loop.pump.name)
        yield part("controller", "Differential controller with sensors", "Control diferencial con sondas")
    if external and loop.exchanger:
        yield part(
            "exchanger", "Plate exchanger, {a:g} m²", "Intercambiador de placas, {a:g} m²", a=loop.exchanger.area_m2
        )
    if loop.vessel_l:
        yield part(
            f"vessel/{loop.vessel_l:g}",
            "Expansion vessel, {v:g} L",
            "Vaso de expansión, {v:g} L",
            v=float(loop.vessel_l),
        )
    if loop.kind == "drainback":
        litres = math.ceil(1.5 * loop_volume_l(design))
        yield part("drainback_tank", "Drainback reservoir, {v} L", "Depósito de autovaciado, {v} L", v=litres)
    elif loop.kind != "compact":
        yield part("air_vent", "Air vent", "Purgador de aire")
    if loop.relief_valve_bar:
        yield part(
            "relief_valve", "Relief valve, {p:g} bar", "Válvula de alivio, {p:g} bar", p=float(loop.relief_valve_bar)
        )
    if loop.fluid != "water" and loop.glycol_fraction:
        litres = math.ceil(1.1 * loop.glycol_fraction * loop_volume_l(design))
        yield part(
            f"fluid/{loop.fluid}",
            "{name}, concentrate",
            "{name}, concentrado",
            litres,
            "L",
            name=FLUID_NAMES[loop.fluid],
        )


def _water_side(design: Design) -> Iterator[Part]:
    backup, rules = design.backup, design.rules
    if design.loop.exchanger:
        yield part("relief_valve", "Relief valve for the tank", "Válvula de alivio del tanque", design.tank.count)
    if design.loop.mixing_valve:
        yield part("mixing_valve", "Thermostatic mixing valve", "Válvula mezcladora termostática")
    if backup.position == "tank" and backup.energy == "electricity":
        each_kw = (backup.power_kw or 0) / design.tank.count
        yield part(
            "backup_element",
            "Electric element, {p:.1f} kW",
            "Resistencia eléctrica, {p:.1f} kW",
            design.tank.count,
            p=each_kw,
        )
    if backup.position == "second_tank":
        yield part("second_tank", "Backup tank, {v:.0f} L", "Tanque de respaldo, {v:.0f} L", v=backup.second_tank_l)
    if rules and rules.heat_meter_above_m2 is not None and design.area_m2 > rules.heat_meter_above_m2:
        yield part("heat_meter", "Heat meter", "Contador de energía")
