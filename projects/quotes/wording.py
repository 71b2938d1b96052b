"""A design in words: plain ones for the client, and a list of inputs for the technical report."""

from django.utils.translation import get_language
from django.utils.translation import gettext as _

from engine.climate.plane import compass, facing_deg
from engine.design.water import Design
from projects.common.numbers import for_input, for_reading
from projects.designs.forms import BACKUP_POSITIONS, ENERGIES, FLUIDS, LOOP_KINDS


def collectors_in_words(name: str, count: int, area_m2: float, tilt_deg: float, facing: float) -> str:
    return _("%(count)s × %(name)s: %(area)s m² of collector, tilted %(tilt)s° and facing %(facing)s") % {
        "count": count,
        "name": name,
        "area": for_reading(area_m2, 1),
        "tilt": for_reading(tilt_deg),
        "facing": compass(facing).in_language(get_language()),
    }


def system_in_words(design: Design) -> tuple[str, ...]:
    array, tank, demand = design.array, design.tank, design.demand
    stored = {"count": tank.count, "name": tank.name, "litres": for_reading(design.storage_l)}
    drawn = {"litres": for_reading(demand.litres_per_day), "temperature": for_reading(demand.temperature_c)}
    backup = _("Backup for dull days: %(energy)s") % {"energy": ENERGIES[design.backup.energy]}
    return (
        collectors_in_words(
            design.collector.name, array.count, design.area_m2, array.tilt_deg, facing_deg(design.site, array)
        ),
        _("%(count)s × %(name)s: %(litres)s litres of storage") % stored,
        _("Sized for %(litres)s litres a day at %(temperature)s °C") % drawn,
        _("A pump and its controller move the water")
        if design.loop.has_pump
        else _("The water moves by itself, with no pump"),
        _("No backup") if design.backup.position == "none" else backup,
    )


def inputs_listed(design: Design) -> tuple[tuple[str, str], ...]:
    collector, demand, array = design.collector, design.demand, design.array
    basis = _("inlet temperature") if collector.rating == "inlet" else _("mean temperature")
    curve = "; ".join(
        f"{name} {for_input(round(value, 4))}"
        for name, value in (("η0", collector.eta0), ("a1", collector.a1_w_m2k), ("a2", collector.a2_w_m2k2))
    )
    rows = [
        (_("Demand"), f"{for_reading(demand.litres_per_day)} L, {for_reading(demand.temperature_c)} °C"),
        (_("Collector"), f"{array.count} × {collector.name}, {for_input(collector.area_m2)} m²"),
        (_("Efficiency curve"), f"{curve} ({basis})"),
        (_("Tilt"), f"{for_input(array.tilt_deg)}°"),
        (_("Facing"), f"{for_input(facing_deg(design.site, array))}°"),
        (_("Light lost to dirt"), f"{for_reading(100 * array.soiling)} %"),
        (_("Tank"), f"{design.tank.count} × {design.tank.name}, {for_reading(design.tank.volume_l)} L"),
        (_("Circulation"), f"{LOOP_KINDS[design.loop.kind]}; {FLUIDS[design.loop.fluid]}"),
        (_("Backup heater"), f"{BACKUP_POSITIONS[design.backup.position]}; {ENERGIES[design.backup.energy]}"),
    ]
    if money := design.economics:
        today = money.replaces
        rows += [
            (
                _("Today's heater"),
                f"{for_input(round(today.price_per_kwh, 4))} {money.currency}/kWh; η {for_reading(100 * today.efficiency)} %",
            ),
            (_("Years counted"), str(money.years)),
            (_("Discount rate"), f"{for_reading(100 * money.discount_rate, 1)} %"),
            (_("Yearly price rise"), f"{for_reading(100 * money.escalation, 1)} %"),
            (_("Yearly loss of output"), f"{for_reading(100 * money.degradation, 1)} %"),
        ]
    return tuple(rows)
