"""Turns the engine's suggestion into equipment from the catalogue."""

import math

from engine.climate.weather import coldest_c
from engine.design.water import Design
from engine.errors import InputError
from engine.suggest import suggest
from engine.text import say
from projects.catalogue.models import Item
from projects.checks.models import Code
from projects.common.paths import lookup, merge
from projects.designs.models import Option, Project

FROST_BELOW_C = 3  # a clear sky cools an absorber a few degrees below the air
MOST_THERMOSIPHON_L_DAY = 600
MOST_TANKS = 100


def suggested_option(project: Project) -> Option:
    """An unsaved option that suits the project's site and demand."""
    parts = project.design_parts()
    frost = coldest_c(parts["site"]) < FROST_BELOW_C
    small = parts["demand"].litres_per_day <= MOST_THERMOSIPHON_L_DAY
    loop = {
        "kind": "thermosiphon" if small and not frost else "pumped",
        "fluid": "propylene_glycol" if frost else "water",
    }
    option = Option(project=project, collector=_usual_collector(), settings={"loop": loop})
    if project.site and project.site.country and (code := Code.objects.filter(country=project.site.country).first()):
        option.settings["rules"] = code.key
    resize(option)
    return option


def resize(option: Option) -> None:
    """Set the suggested tilt, count and tank for the option's own collector or kit."""
    start = {"array": {"count": 1, "tilt_deg": 0}, "tank": {"volume_l": 300}}
    design = Design.from_dict(merge(start, option.design_parts(), {"rules": None}) | option.project.design_parts())
    suggestion = suggest(design)
    sizes = {"array": {"tilt_deg": suggestion.tilt_deg, "count": suggestion.count, "in_series": 1}}
    if option.kit:
        option.kit_count = min(math.ceil(suggestion.count * option.kit_count / design.array.count), MOST_TANKS)
    else:
        option.tank, tanks = _nearest_tanks(design, suggestion.storage_l)
        sizes["tank"] = {"count": tanks}
    option.settings = merge(option.settings, sizes)


def _usual_collector() -> Item:
    """The glazed collector that the company used last, or else a flat plate."""
    current = Item.objects.filter(kind=Item.Kind.COLLECTOR, retired=False)
    used = Option.objects.filter(collector__in=current, project__kind=Project.Kind.HOT_WATER)
    last = used.order_by("-updated_at").first()
    if last and last.collector:
        return last.collector
    for item in current.order_by("pk").iterator(50):
        if lookup(item.spec, "collector.kind") in {None, "flat_plate"}:
            return item
    raise InputError(say("The catalogue has no flat-plate collector.", "El catálogo no tiene ningún colector plano."))


def _nearest_tanks(design: Design, storage_l: float) -> tuple[Item, int]:
    """The tank and count nearest the volume, preferring few tanks, and the kind that the loop needs."""
    ranked = []
    for pk, spec in Item.objects.filter(kind=Item.Kind.TANK, retired=False).values_list("pk", "spec"):
        volume_l, exchanger = spec["tank"]["volume_l"], lookup(spec, "loop.exchanger.kind")
        count = min(max(round(storage_l / volume_l), 1), MOST_TANKS)
        misfit = abs(math.log(count * volume_l / storage_l)) + 0.25 * math.log(count)
        if design.loop.fluid != "water" and exchanger is None:
            misfit += 10
        if (design.loop.kind == "thermosiphon") == (
            exchanger == "coil"
        ):  # a coil chokes natural flow, and suits a pump
            misfit += 1
        ranked.append((misfit, pk, count))
    if not ranked:
        raise InputError(say("The catalogue has no tank.", "El catálogo no tiene ningún tanque."))
    _, pk, count = min(ranked)
    return Item.objects.get(pk=pk), count
