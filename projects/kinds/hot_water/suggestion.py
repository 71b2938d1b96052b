"""Turns the engine's suggestion into equipment from the catalogue."""

import math
from collections.abc import Iterable
from copy import copy

from django.db.models import Q
from django.utils.translation import gettext as _

from engine.base.errors import InputError
from engine.checks.codes import USUAL_LIMITS, least_solar_share, solar_share
from engine.checks.use import surplus_months
from engine.checks.water import LEAST_RING_C
from engine.climate.frost import lows
from engine.design.loads import Loads
from engine.design.tank import LEAST_CLOSED_BAR
from engine.design.water import Design
from engine.estimate.suggest import MOST_COLLECTORS, suggest
from engine.hydraulics.fluids import SKY_COOLING_K
from engine.plant.sizing import THERMOSTAT_ABOVE_TAP_K
from engine.roof.placing import fits, most_that_fit
from engine.simulation.run import simulate
from engine.words.text import msg
from projects.catalogue.models import Item, Price, designable
from projects.catalogue.prices import sold
from projects.common.paths import Json, assign, lookup, merge
from projects.designs.models import EQUIPMENT, Option, Project
from projects.designs.options import last_quoted, usual_collector
from projects.kinds.hot_water import kits
from projects.kinds.hot_water.schemes import SCHEMES, Scheme, scheme_of, without_scheme
from projects.rulesets.models import Code

BURSTS = "tank_below_supply_pressure"
# Our rules.
MOST_THERMOSIPHON_L_DAY, MOST_TANKS = 600, 100
RING_SUPPLY_C, PLANT_ROOM_C, MOST_COVERED_M2 = LEAST_RING_C + 5, 20, 20
MOST_KITS_BESIDE_PARTS, MOST_KITS_ALONE = 4, 12  # for a company that also sells collectors, and for one that does not
MOST_SIZE_RATIO = 2.5  # between two demands, for the scheme of one to be tried on the other
MOST_TANK_MISFIT = 0.7  # for a tank that the company sells to win over a generic one of the right size


def start(project: Project) -> Option:
    """The building's water supply is the same in every option, so it is taken from the first."""
    parts, first = project.design_parts(), project.options.first()
    demand = parts["demand"]
    small = demand.litres_per_day <= MOST_THERMOSIPHON_L_DAY
    option = Option(project=project, settings=assign({}, "supply", first.settings.get("supply") if first else None))
    if Project.objects.filter(pk=project.pk, finance__fuel="electric_shower").exists():
        option.settings["backup"] = {"at_taps": True}
    if project.site and project.site.country and (code := Code.objects.filter(country=project.site.country).first()):
        option.settings["rules"] = code.key
        if not small and (final_c := code.limits.get("final_tank_c")):
            thermostat_c = min(max(final_c, demand.temperature_c + THERMOSTAT_ABOVE_TAP_K), 95)
            option.settings["backup"] = {"position": "second_tank", "thermostat_c": thermostat_c}
    _equip(option)
    return option


def _equip(option: Option) -> None:
    """The scheme of the last quote for such a demand, or a kit that the company sells, or else what suits the site."""
    last = _last_alike(option.project)
    if last and not last.kit and _take_scheme(option, scheme_of(last.design_parts())):
        return
    if not _take_a_kit(option, sold(Item.Kind.KIT), last.kit if last else None):
        _adopt(option, _usual_scheme(option.project))


def _usual_scheme(project: Project) -> Scheme:
    parts = project.design_parts()
    is_mild = lows(parts["site"]).known_c >= SKY_COOLING_K
    is_small = parts["demand"].litres_per_day <= MOST_THERMOSIPHON_L_DAY
    return SCHEMES["direct_thermosiphon" if is_small and is_mild else "pumped_coil"]


def _last_alike(project: Project) -> Option | None:
    """One that was built from generic parts says nothing of what the company sells."""
    litres, priced = project.design_parts()["demand"].litres_per_day, Price.objects.values("item")
    its_own = Q(kit__in=priced) | Q(kit=None, collector__in=priced)
    for option in last_quoted(project).filter(its_own).exclude(project__demand=None)[:10]:
        if 1 / MOST_SIZE_RATIO <= option.project.demand.to_engine().litres_per_day / litres <= MOST_SIZE_RATIO:  # type: ignore[union-attr]
            return option
    return None


def _take_scheme(option: Option, scheme: Scheme) -> bool:
    trial = copy(option)
    _adopt(trial, scheme)
    resize(trial, scheme)
    if is_sound := kits.is_safe(trial):
        _become(option, trial)
    return is_sound


def _take_a_kit(option: Option, among: Iterable[Item], last: Item | None = None, most: int | None = None) -> bool:
    most = most or (MOST_KITS_BESIDE_PARTS if sold(Item.Kind.COLLECTOR).exists() else MOST_KITS_ALONE)
    if best := kits.best_kit(option, among, most, last):
        _become(option, best)
    return best is not None


def _become(option: Option, trial: Option) -> None:
    for name in (*EQUIPMENT, "kit_count", "settings"):
        setattr(option, name, getattr(trial, name))


def mend(option: Option) -> None:
    """A kit that the water supply would burst gives way to one that bears it, or gets a float tank."""
    if option.kit is None or BURSTS not in kits.error_codes(option):
        return
    if _take_a_kit(option, sold(Item.Kind.KIT)):
        return
    fed = copy(option)
    fed.settings = assign(option.settings, "supply.float_tank", True)
    if lookup(option.settings, "supply.kind") in {"mains", "pump"} and kits.is_safe(fed):
        _become(option, fed)
    else:
        _adopt(option, _usual_scheme(option.project))


def take(option: Option, item: Item) -> None:
    if item.kind == Item.Kind.KIT:
        _become(option, kits.with_kit(option, item))
    elif option.kit:
        _adopt(option, _usual_scheme(option.project))
    if item.kind == Item.Kind.COLLECTOR:
        option.collector = item
    resize(option)
    if item.kind == Item.Kind.TANK:
        count = round(option.design().storage_l / item.spec["tank"]["volume_l"])
        option.tank, option.settings = item, assign(option.settings, "tank.count", min(max(count, 1), MOST_TANKS))


def choose(option: Option, scheme: str) -> None:
    """Give the option another scheme, with equipment of that kind, sized afresh."""
    if scheme not in SCHEMES:
        raise InputError(msg("must be one of {kinds}", kinds=", ".join(SCHEMES)), "scheme")
    alike = [kit for kit in sold(Item.Kind.KIT) if _scheme_of_kit(kit) == SCHEMES[scheme]]
    if not _take_a_kit(option, alike, most=MOST_KITS_ALONE):
        _adopt(option, SCHEMES[scheme])
    resize(option, SCHEMES[scheme])


def _adopt(option: Option, scheme: Scheme) -> None:
    settings, site = without_scheme(option.settings), option.project.design_parts()["site"]
    loop: Json = {"kind": scheme.circulation}
    if scheme.exchanger == "external":
        loop["exchanger"] = {"kind": "external"}
    if scheme.exchanger and scheme.circulation != "drainback" and lows(site).record_c < SKY_COOLING_K:
        loop["fluid"] = "propylene_glycol"
    if scheme.circulation in {"pumped", "drainback"}:
        settings = assign(settings, "tank.room_c", PLANT_ROOM_C)
    else:
        settings = assign(settings, "loop.static_height_m", None)
    option.settings, option.kit, option.kit_count, option.tank = merge(settings, {"loop": loop}), None, 1, None
    if scheme.circulation == "compact":
        option.kit = _nearest_kit(scheme, option.project.design_parts()["demand"].litres_per_day)
    else:
        option.collector = option.collector or usual_collector(option.project, "flat_plate")


def resize(option: Option, scheme: Scheme | None = None) -> None:
    """With no scheme given the option keeps its own, but a coil too small for the field gives way to a plate exchanger."""
    option.settings = _hot_enough_for_a_ring(option)
    if option.kit:
        option.settings = merge(option.settings, {"array": {"tilt_deg": 0, "in_series": 1}})
        option.settings = assign(option.settings, "array.tilt_deg", kits.kit_tilt_deg(option))
        kits.relieve(option)
        kits.counted(option)
        return
    start = {"array": {"count": 1, "tilt_deg": 0}, "tank": {"volume_l": 300}}
    parts = merge(start, option.design_parts(), {"rules": None}) | option.project.design_parts()
    loads = Loads.from_dict(parts.pop("loads", {}))  # they need an exchanger, and the tank that has it is chosen below
    design = Design.from_dict(parts)
    suggestion = suggest(design.model_copy(update={"loads": loads}))
    sizes = {"array": {"tilt_deg": suggestion.tilt_deg, "count": suggestion.count, "in_series": 1}}
    option.settings = merge(option.settings, sizes)
    wanted = scheme.exchanger if scheme else _exchanger_wanted(option, design)
    _fit_tanks(option, wanted, suggestion.storage_l)
    _keep_to_the_roof(option, wanted, suggestion.storage_l / suggestion.count)
    kits.relieve(option)
    _meet_the_code(option)
    if scheme is None and _exchanger_is_small(option.design()):
        option.settings = assign(option.settings, "loop.exchanger", {"kind": "external"})
        _fit_tanks(option, "external", suggestion.storage_l)
    _protect(option)


def _hot_enough_for_a_ring(option: Option) -> Json:
    """Its settings. A mixing valve's that was typed stays."""
    demand = option.project.design_parts()["demand"]
    if demand.recirculation and demand.serves != "house" and demand.temperature_c < RING_SUPPLY_C:
        return merge({"loop": {"mixing_c": RING_SUPPLY_C}}, option.settings)
    return dict(option.settings)


def meet_a_new_ring(option: Option) -> str:
    """Sets the mixing valve as if the ring had been there from the start, unless the backup could not keep up with that."""
    trial = copy(option)
    trial.settings = _hot_enough_for_a_ring(option)
    if trial.settings == option.settings or not option.design().loop.mixing_valve:
        return ""
    if kits.error_codes(trial) - kits.error_codes(option):
        return ""
    option.settings = trial.settings
    words = _("%(option)s: the mixing valve is now set to %(degrees)s °C, so that the ring comes back hot.")
    return words % {"option": option, "degrees": RING_SUPPLY_C}


def _exchanger_wanted(option: Option, design: Design) -> str | None:
    if design.loop.exchanger:
        return design.loop.exchanger.kind
    if (
        design.loop.fluid != "water"
        or design.loop.kind == "drainback"
        or (option.tank is None and design.loop.has_pump)
    ):
        return "coil" if design.loop.has_pump else "jacket"
    return None


def _exchanger_is_small(design: Design) -> bool:
    exchanger = design.loop.exchanger
    if not design.loop.has_pump or exchanger is None or exchanger.kind == "external" or exchanger.area_m2 is None:
        return False
    return exchanger.area_m2 * design.tank.count < (USUAL_LIMITS.least_exchanger_m2_m2 or 0) * design.area_m2


def _keep_to_the_roof(option: Option, exchanger: str | None, each_l: float) -> None:
    """A thermosiphon's tanks take room too, and they were chosen after the count."""
    while (count := (design := option.design()).array.count) > 1 and not fits(design):
        count = min(count - 1, most_that_fit(design))
        option.settings = assign(option.settings, "array.count", count)
        _fit_tanks(option, exchanger, each_l * count)


def _meet_the_code(option: Option) -> None:
    """f-chart made the first guess, and the code is checked on the hourly year. If more cannot do it, the guess stays."""
    design = option.design()
    if design.rules is None or (least := least_solar_share(design)) is None:
        return
    step = math.ceil(design.array.count / 16)
    for count in range(design.array.count, min(design.array.count + 10 * step, MOST_COLLECTORS), step):
        larger = design.replace(array=design.array.replace(count=count))
        if not fits(larger):
            return
        year = simulate(larger)
        if solar_share(design.rules, year) >= least + 0.001:
            option.settings = merge(option.settings, {"array": {"count": count}})
            return


def _protect(option: Option) -> None:
    """A sealed, pumped field that would stagnate for weeks gets covers, or a fan cooler if it is too large to cover."""
    design = option.design()
    if design.loop.kind == "pumped" and design.loop.protection == "none" and any(surplus_months(simulate(design))):
        protection = "cover" if design.area_m2 <= MOST_COVERED_M2 else "dump"
        option.settings = assign(option.settings, "loop.protection", protection)


def _fit_tanks(option: Option, exchanger: str | None, storage_l: float) -> None:
    """The tank and count nearest the volume, preferring few tanks and the company's own, among those that the scheme and the supply allow."""
    own = None if exchanger == "external" else exchanger
    by_gravity, ranked = lookup(option.settings, "supply.kind") == "roof_tank", []
    priced = set(sold(Item.Kind.TANK).values_list("pk", flat=True))
    for pk, spec in designable(Item.Kind.TANK).filter(retired=False).values_list("pk", "spec"):
        volume_l, bar = spec["tank"]["volume_l"], spec["tank"].get("max_pressure_bar")
        count = min(max(round(storage_l / volume_l), 1), MOST_TANKS)
        misfit = abs(math.log(count * volume_l / storage_l)) + 0.25 * math.log(count)
        bursts = bar is not None and bar < LEAST_CLOSED_BAR and not by_gravity
        lies = spec["tank"].get("orientation") == "lying" and lookup(option.settings, "loads.heating") is not None
        is_sold = pk in priced and misfit <= MOST_TANK_MISFIT
        ranked.append((lies, bursts, lookup(spec, "loop.exchanger.kind") != own, not is_sold, misfit, pk, count))
    if not ranked:
        raise InputError(msg("The catalogue has no tank."))
    *_, pk, count = min(ranked)
    option.tank, option.settings = Item.objects.get(pk=pk), assign(option.settings, "tank.count", count)


def _scheme_of_kit(kit: Item) -> Scheme:
    return scheme_of(merge({"loop": {"kind": "thermosiphon"}}, kit.spec))


def _nearest_kit(scheme: Scheme, litres_per_day: float) -> Item:
    alike = [kit for kit in designable(Item.Kind.KIT).filter(retired=False) if _scheme_of_kit(kit) == scheme]
    if not alike:
        raise InputError(msg("The catalogue has no kit of that kind."))
    return min(alike, key=lambda kit: (kit.company_id is None, abs(kit.spec["tank"]["volume_l"] - litres_per_day)))
