"""Components that many pieces use."""

import math
from collections.abc import Iterable

from engine.design.loop import Pipe
from engine.hydraulics.gravity import usual_elbows
from engine.hydraulics.pipes import SERIES, trade_size
from engine.hydraulics.pumps import pump_class, pump_code
from engine.plant.parts import Component, Part
from engine.plant.pieces.bench import Bench, part, setting
from engine.plant.water_side import pipe_dn
from engine.words.catalogues import SOURCE_LANGUAGE, files
from engine.words.text import Text, joined, msg, verbatim

FLUID_NAMES = {
    "water": msg("Water"),
    "propylene_glycol": msg("Propylene glycol"),
    "ethylene_glycol": msg("Ethylene glycol"),
}
FITTING_NAMES = {
    "elbow": msg("Elbow"),
    "tee": msg("Tee"),
    "gate_valve": msg("Shut-off valve"),
    "check_valve": msg("Check valve"),
}


def named(kind: Text, name: str) -> Text:
    """The kind of part comes before its name, unless the name already says it in some language."""
    words = {kind.in_language(locale) for locale in (SOURCE_LANGUAGE, *files())}
    said = words & set(name.title().replace(",", " ").split())
    return verbatim(name.strip()) if said else joined([kind, name.strip()], " ")


def shut_off(bench: Bench, count: int = 1, *, on_site: bool = False) -> Component:
    return bench.add("shut_off_valve", "fitting/gate_valve", FITTING_NAMES["gate_valve"], count=count, on_site=on_site)


def check_valve(bench: Bench, count: int = 1, *, on_site: bool = False) -> Component:
    return bench.add("check_valve", "fitting/check_valve", FITTING_NAMES["check_valve"], count=count, on_site=on_site)


def drain(bench: Bench, count: int = 1) -> Component:
    return bench.add("drain_valve", "drain_valve", msg("Drain valve"), count=count)


def gauge(bench: Bench) -> Component:
    return bench.add("gauge", "gauge", msg("Pressure gauge"))


def thermometer(bench: Bench, count: int = 1) -> Component:
    return bench.add("thermometer", "thermometer", msg("Thermometer"), count=count)


def air_vent(bench: Bench, count: int = 1) -> Component:
    return bench.add("air_vent", "air_vent", msg("Air vent"), count=count)


def relief_valve(bench: Bench, name: Text, bar: float, count: int = 1, *, on_site: bool = False) -> Component:
    """`name` has a place for the setting, `{p}`."""
    opens = setting(msg("Relief valve opens at; its outlet is piped to a safe place"), bar, "bar", 1)
    name = name.filled(p=float(bar))
    extras = [part("discharge_pipe", msg("Discharge pipe of a relief valve"), count)] if bench.has_plant_room else []
    return bench.add(
        "relief_valve",
        "relief_valve",
        name,
        count=count,
        extras=extras,
        set_bar=bar,
        settings=(opens,),
        on_site=on_site,
    )


def generic_pump(bench: Bench, name: Text, flow_l_h: float, head_m: float, *, on_site: bool = False) -> Component:
    """`name` has places for the duty, `{q}` and `{h}`."""
    flow = setting(msg("Flow"), flow_l_h, "L/h")
    code = pump_code(*pump_class(flow_l_h, head_m))
    return bench.add("pump", code, name.filled(q=float(flow_l_h), h=float(head_m)), settings=(flow,), on_site=on_site)


def controller(bench: Bench, *settings: tuple[Text, float, str], cable_m: float = 0) -> Component:
    shown = tuple(setting(label, value, unit, 1 if unit == "K" else 0) for label, value, unit in settings)
    extras = [part("sensor_cable", msg("Sensor cable, in conduit"), math.ceil(cable_m), "m")] if cable_m else []
    name = msg("Differential controller with sensors")
    return bench.add("controller", "controller", name, extras=extras, settings=shown)


def insulation(thickness_mm: float, metres: float) -> Part:
    return part(f"insulation/{thickness_mm:g}", msg("Pipe insulation, {mm:g} mm", mm=thickness_mm), metres, "m")


def pipe_line(pipe: Pipe) -> Part:
    outer_mm = float(trade_size(pipe)[0])
    name = msg("Pipe, {name}, {mm:g} mm", name=SERIES[pipe.material].name, mm=outer_mm)
    return part(f"pipe/{pipe.material}/{outer_mm:g}", name, math.ceil(pipe.length_m), "m")


def pipe_length(
    bench: Bench, pipe: Pipe, *, outdoors: bool = False, on_site: bool = False, extras: Iterable[Part] = ()
) -> Component:
    """With its insulation and its elbows and tees. Its valves are components of their own."""
    own, lines = pipe_line(pipe), []
    if wrap_mm := float(pipe.insulation_mm or 0):
        lines.append(insulation(wrap_mm, own.quantity))
    counts = {"elbow": pipe.fittings.elbow, "tee": pipe.fittings.tee}
    if "fittings" not in pipe.model_fields_set:
        counts["elbow"] = usual_elbows(pipe)
    lines += [part(f"fitting/{kind}", FITTING_NAMES[kind], count) for kind, count in counts.items() if count]
    return bench.add(
        "pipe",
        own.code,
        own.description,
        amount=(own.quantity, own.unit),
        extras=(*lines, *extras),
        size=float(trade_size(pipe)[0]),
        dn=pipe_dn(pipe),
        most_c=SERIES[pipe.material].most_c,
        outdoors=outdoors,
        insulated=wrap_mm > 0,
        on_site=on_site,
    )
