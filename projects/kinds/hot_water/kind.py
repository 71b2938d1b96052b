from collections.abc import Iterator
from functools import partial

from django.utils.translation import gettext_lazy as _

from engine.checks.check import check
from engine.checks.codes import ring_is_missing
from engine.checks.compliance import Compliance, compliance
from engine.checks.practice import safety
from engine.climate.plane import stated_plane_kwh_m2_day
from engine.climate.tilt import plane_loss
from engine.design.backup import Backup
from engine.design.water import Design
from engine.estimate.fchart import Sizing, size
from engine.estimate.suggest import suggest
from engine.plant.build import Plant, plant_of
from engine.plant.drawing.schematic import schematic
from engine.plant.water_side import is_assumed
from engine.simulation.result import Simulation
from engine.simulation.run import simulate
from projects.common.numbers import for_reading
from projects.common.paths import Json, lookup
from projects.designs.models import EQUIPMENT, Option
from projects.kinds.hot_water import loads, report, suggestion, words
from projects.kinds.hot_water.cross_check import cross_check
from projects.kinds.hot_water.form import HotWaterForm
from projects.kinds.hot_water.schemes import SCHEMES, scheme_of
from projects.kinds.kind import CHECKS, ROOF, SAVINGS, SEARCH, SIMULATION, Columns, Kind
from projects.kinds.pool_air import air_cautions
from projects.kinds.record import RecordedOption
from projects.kinds.stories import hot_water as stories
from projects.printing.blocks import paragraph


class HotWater(Kind):
    key, label, form, equipment = "hot_water", _("Hot water"), HotWaterForm, EQUIPMENT
    pages = (ROOF, SIMULATION, CHECKS, SAVINGS, SEARCH)
    products = ("kit", "collector", "tank")
    unused_finance, compares = (), True
    method = (
        _(
            "The hourly simulation steps through a typical year with a layered tank, the collector's test curve, pipe and tank losses, and the controller or the natural flow. The f-chart correlation gives a monthly estimate beside it. Real years and real use differ from typical ones."
        ),
        _("The design is checked against the rules named with each finding. That is not a certification."),
    )
    headlines = (*Kind.headlines, "showers", "hours")
    story = staticmethod(stories.story)
    start, resize = staticmethod(suggestion.start), staticmethod(suggestion.resize)
    choose, take, mend = staticmethod(suggestion.choose), staticmethod(suggestion.take), staticmethod(suggestion.mend)
    meet_a_new_ring = staticmethod(suggestion.meet_a_new_ring)
    in_words, inputs = staticmethod(words.in_words), staticmethod(words.inputs)

    def schemes(self, option: Option) -> Json:
        shown = {"schemes": SCHEMES.values(), "scheme": scheme_of(option.design_parts())}
        return shown | {"schemes_template": "kinds/hot_water_schemes.html"}

    def year(self, design: Design, method: str) -> Sizing | Simulation:
        return size(design) if method == "fchart" and not design.loads.is_shared else simulate(design)

    def verify(self, design: Design) -> None:
        size(design)
        check(design)

    def backup(self, design: Design) -> Backup:
        return design.backup

    def heat_pump_cop(self, design: Design) -> float:
        return min(max(simulate(design).seasonal_cop or 1, 0.05), 8)

    def plant(self, design: Design) -> Plant:
        return plant_of(design)

    def compliance(self, design: Design) -> Compliance | None:
        return compliance(design)

    def cautions(self, option: Option) -> Iterator[object]:
        is_pumped = lookup(option.design_parts(), "loop.kind") in {"pumped", "drainback"}
        measured = (lookup(option.settings, f"loop.{key}") for key in ("proposed_pipe.length_m", "static_height_m"))
        if is_pumped and not all(measured) and "drop_m" not in option.project.roof_values:
            yield _("The pipe run or its height is still assumed. The pump and the vessel depend on them.")
        design = plant_of(option.design()).design
        if is_assumed(design.supply) and (design.supply.kind != "mains" or design.supply.float_tank):
            yield _("The water supply is assumed to be by gravity. Mains pressure or a pump would burst this tank.")
        elif (
            design.supply.kind == "roof_tank"
            and design.tank.is_open
            and lookup(option.settings, "supply.height_m") is None
        ):
            words = _(
                "The roof tank's water is assumed to stand %(height)s m above the roof. Measure it: the vent must end higher, and the heater lower."
            )
            yield words % {"height": for_reading(design.supply.height_m, 1)}
        if design.loads.pool:
            yield from air_cautions(design.site, design.loads.pool)
        if design.rules and design.rules.share_includes_losses and ring_is_missing(design):
            yield _("The demand has no ring, so the share that the rule asks for is not shown to be met.")

    def results(self, design: Design, year: Sizing | Simulation) -> Json:
        plane_is_given = bool(stated_plane_kwh_m2_day(design.site))
        shown = super().results(design, year) | loads.results(design, year)
        return shown | {
            "cross_check": partial(cross_check, design),  # a live reply leaves it until its fold is opened
            "is_estimated": isinstance(year, Sizing),
            "dangers": [finding for finding in safety(plant_of(design)) if finding.level == "error"],
            "suggestion": suggest(design),
            "plane_loss": 0 if plane_is_given else plane_loss(design.site, design.array),
            "plane_is_given": plane_is_given,
        }

    def columns(self) -> Columns:
        return {f"{_('Sun on the plane')}\nkWh/m²": lambda period: for_reading(period.plane_kwh_m2)}

    def record(self, design: Design, year: Sizing | Simulation, language: str) -> Json:
        hourly = year if isinstance(year, Simulation) else simulate(design)
        checked = check(design, hourly)
        return {
            "findings": checked.findings,
            "warnings": hourly.warnings,
            "sizing": size(design),
            "simulation": hourly,
            "check": checked,
            "compliance": compliance(design, hourly),
            "schematic_svg": schematic(plant_of(design), language),
        }

    def report_months(self, recorded: RecordedOption, method: str) -> Iterator[Json]:
        if method == "fchart" and not (recorded.simulation and recorded.simulation.loads):
            yield paragraph(_("The quote's figures are from the f-chart estimate."), "muted")
        else:
            yield paragraph(_("The quote's figures are from the hourly simulation."), "muted")
        if recorded.simulation and recorded.sizing:
            yield report.month_table(recorded.simulation, recorded.sizing)
            if any(month.solar_kwh < -0.5 for month in recorded.simulation.months):
                words = _(
                    "Solar heat is the demand less the backup. It is below zero in a month when the backup keeps a tank hot that is hardly used."
                )
                yield paragraph(words, "muted")
            yield from loads.report_blocks(recorded.simulation)

    def report_hardware(self, recorded: RecordedOption, name: str) -> Iterator[Json]:
        if recorded.check:
            yield from report.hardware(name, recorded.check, recorded.findings, recorded.schematic_svg)
