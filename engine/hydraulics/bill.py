"""What to buy for a completed design."""

import math
from collections import Counter
from collections.abc import Iterator

from engine.design.water import Design
from engine.hydraulics.circulation import needed_head_m
from engine.hydraulics.friction import design_flow_l_h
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
MOST_BANK_M2 = 16  # our rule
SECOND_TANKS_L = (100, 150, 200, 300, 500, 750, 1000, 1500, 2000, 3000, 5000)


class Part(Result):
    code: str  # what a price list matches, such as "pipe/copper/22"
    description: Text
    quantity: float
    unit: str = ""


def part(code: str, en: str, es: str, quantity: float = 1, unit: str = "", **words: object) -> Part:
    text = say(en, es, **words)
    return Part(code=code, description=Text(en=text.en.strip(), es=text.es.strip()), quantity=quantity, unit=unit)


def _named(code: str, en: str, es: str, name: str, count: int) -> Part:
    """The kind of part comes before its name, unless the name already says it."""
    en, es = (
        "{name}" if {en, es} & set(name.title().replace(",", " ").split()) else f"{word} {{name}}" for word in (en, es)
    )
    return part(code, en, es, count, name=name)


def bank_count(design: Design) -> int:
    """Collectors that share a pair of headers, and need their own vent and valves."""
    return math.ceil(design.array.count / max(int(MOST_BANK_M2 / design.collector.area_m2), 1))


def collector_parts(name: str, area_m2: float, count: int) -> Iterator[Part]:
    if name:
        yield _named("collector", "Collector", "Colector", name, count)
    else:
        yield part("collector", "Collector {a:g} m²", "Colector {a:g} m²", count, a=area_m2)
    yield part("frame", "Mounting frame", "Estructura de soporte", count)


def pipe_part(material: str, mm: float, length_m: float) -> Part:
    names = "Pipe, {name}, {mm:g} mm", "Tubería de {name}, {mm:g} mm"
    return part(f"pipe/{material}/{mm:g}", *names, math.ceil(length_m), "m", name=SERIES[material].name, mm=float(mm))


def bill_of_materials(design: Design) -> tuple[Part, ...]:
    tank = design.tank
    return (
        *collector_parts(design.collector.name, design.collector.area_m2, design.array.count),
        _named("tank", "Tank", "Tanque", tank.name or f"{tank.volume_l:.0f} L", tank.count),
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
        yield part(
            "pump" if loop.pump.name else f"pump/{max(head for _, head in loop.pump.curve):g}",
            "Circulating pump{name}, for {q:.0f} L/h at {h:.1f} m",
            "Bomba de circulación{name}, para {q:.0f} L/h a {h:.1f} m",
            1 + external,
            name=f" {loop.pump.name}".rstrip(),
            q=design_flow_l_h(design),
            h=needed_head_m(design),
        )
        if (banks := bank_count(design)) > 1:
            yield part("balancing_valve", "Balancing valve", "Válvula de equilibrado", banks)
            yield part("fitting/gate_valve", "Isolating valve of a bank", "Válvula de corte de una batería", 2 * banks)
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
        yield part("air_vent", "Air vent", "Purgador de aire", bank_count(design))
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
    if design.tank.is_open:
        yield part("feed_tank", "Float tank and vent pipe", "Tanque con flotador y jarro de aire", design.tank.count)
    elif design.loop.exchanger:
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
        count = math.ceil((backup.second_tank_l or 1) / SECOND_TANKS_L[-1])
        litres = next(size for size in SECOND_TANKS_L if count * size >= (backup.second_tank_l or 0))
        yield part(f"second_tank/{litres}", "Backup tank, {v} L", "Tanque de respaldo, {v} L", count, v=litres)
        if backup.is_present_heater:
            yield part("backup_connection", "Connection to the present heater", "Conexión al calentador actual")
        else:
            yield part(
                "backup_heater",
                "Heater of the backup tank",
                "Calentador del tanque de respaldo",
                backup.power_kw or 0,
                "kW",
            )
    if design.demand.recirculation:
        yield part(
            "fitting/check_valve", "Check valve of the ring's return", "Válvula antirretorno de la recirculación"
        )
    if rules and rules.heat_meter_above_m2 is not None and design.area_m2 > rules.heat_meter_above_m2:
        yield part("heat_meter", "Heat meter", "Contador de energía")
