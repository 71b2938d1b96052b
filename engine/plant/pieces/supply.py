"""Cold water, from the mains, a booster pump or a roof tank to the solar tank.

References
----------
.. [1] Spain's RITE, IT 2.2.2.4: hot-water pipes are tested at twice their working pressure, and at 6 bar at least.
"""

from engine.design.water import Design
from engine.hydraulics.vessel import standard_size_l
from engine.plant import water_side
from engine.plant.parts import Component, Port
from engine.plant.pieces import stock
from engine.plant.pieces.bench import Bench, setting
from engine.plant.sizing import USUAL_INSULATION_MM, frost_is_possible
from engine.words.text import msg


def supply(bench: Bench, design: Design, tank: Component) -> tuple[Port, Port]:
    """Returns the tee that also feeds the mixing valve, so that both its inlets have one pressure, and the feed's end.

    A central plant's tank can be shut off from that end. The vessel then serves the backup, with a relief valve of its own.
    """
    source, is_central = _source(bench, design), water_side.is_central(design)
    insulation_mm = USUAL_INSULATION_MM if tank.outdoors and frost_is_possible(design) else 0
    pipe = water_side.cold_feed(design, insulation_mm)
    bench.dn["cold"] = water_side.pipe_dn(pipe)
    inlet = [
        stock.shut_off(bench),
        bench.add("strainer", "strainer", msg("Strainer")) if is_central else None,
        _reducer(bench, design),
        _float_tank(bench, design),
    ]
    tee = bench.run("supply", "cold", source["out"], inlet)
    feed = [stock.check_valve(bench)]
    if not design.tank.is_open:
        feed += [stock.gauge(bench), *_vessel(bench, design)]
    drain = stock.drain(bench, tank.count)
    pipes = [stock.pipe_length(bench, pipe, outdoors=tank.outdoors)] if pipe.length_m else []
    if not is_central:
        return tee, bench.run("feed", "cold", tee, [*feed, drain], tank["in"], pipes)
    feed.append(stock.relief_valve(bench, msg("Relief valve of the cold feed, {p:g} bar"), design.tank.relief_bar or 0))
    fed = bench.run("feed", "cold", tee, feed, pipes=pipes)
    bench.run("tank_inlet", "cold", fed, [stock.shut_off(bench), drain], tank["in"])
    return tee, fed


def _source(bench: Bench, design: Design) -> Component:
    given = design.supply
    names = {
        "mains": msg("Mains water, {p:g} bar", p=given.pressure_bar),
        "pump": msg("Booster pump, {p:g} bar", p=given.pressure_bar),
        "roof_tank": msg("Roof tank, water {h:g} m above the roof", h=given.height_m),
    }
    if design.tank.is_open:
        test = setting(msg("Fill, and look for leaks. Never test this tank under pressure"))
    else:
        label = msg("Test pressure of the water pipes, with the tank and relief valves shut out")
        test = setting(label, max(2 * water_side.working_bar(design), 6), "bar", 1)  # [1]
    name = names[given.kind or "mains"]
    return bench.add("supply", "", name, set_bar=water_side.supply_bar(design), settings=(test,), on_site=True)


def _reducer(bench: Bench, design: Design) -> Component | None:
    if (bar := water_side.reducer_bar(design)) is None:
        return None
    gives = setting(msg("Reducing valve gives"), bar, "bar", 1)
    return bench.add("reducing_valve", "reducing_valve", msg("Pressure-reducing valve"), set_bar=bar, settings=(gives,))


def _float_tank(bench: Bench, design: Design) -> Component | None:
    if not design.supply.float_tank:
        return None
    level = setting(msg("The float tank's water stands above the tank's top by"), water_side.FEED_ABOVE_M, "m", 1)
    bar = water_side.float_tank_bar(design)
    return bench.add("feed_tank", "feed_tank", msg("Float tank"), set_bar=bar, settings=(level,))


def _vessel(bench: Bench, design: Design) -> list[Component]:
    if (needed_l := water_side.water_vessel_l(design)) is None:
        return []
    litres = standard_size_l(needed_l)
    precharge = setting(msg("Vessel pre-charge"), water_side.precharge_bar(design), "bar", 2)
    name = msg("Drinking-water vessel, {v:g} L", v=litres)
    return [bench.add("vessel", f"water_vessel/{litres:g}", name, size=litres, settings=(precharge,))]
