"""Sizes the tank, loop and vessel of a design, and checks it."""

import numpy as np

from engine.base.results import Result
from engine.checks.codes import code_findings
from engine.checks.findings import LEVELS, Finding
from engine.checks.loads import load_findings
from engine.checks.practice import safety
from engine.checks.use import use_findings
from engine.design.water import Design
from engine.hydraulics.friction import velocity_m_s
from engine.hydraulics.pumps import COLD_C, WARM_C, operating_flow_l_h, pump_head_m, system_head_m
from engine.hydraulics.tank import energy_class, tank_ua_w_k
from engine.hydraulics.vessel import required_vessel_l
from engine.plant.build import plant_of
from engine.plant.listing import ListedPart, Listing, commissioning, listing
from engine.plant.parts import Part, Setting
from engine.plant.workings import Sized, working_flow_l_h, workings
from engine.simulation.result import Simulation
from engine.simulation.run import simulate
from engine.words.text import msg


class TankCheck(Result):
    ua_w_k: float  # of one tank
    energy_class: str


class LoopCheck(Result):
    flow_l_h: float  # a thermosiphon's is its natural flow in bright sun
    velocity_m_s: float  # in the narrowest pipe; zero with no pipes


class VesselCheck(Result):
    required_l: float | None  # zero when the loop is not sealed; None when no vessel would do
    chosen_l: float


class PumpCurves(Result):
    flow_l_h: tuple[float, ...]
    pump_m: tuple[float, ...]
    hot_m: tuple[float, ...]
    cold_m: tuple[float, ...]
    operating_point: tuple[float, float]
    design_point: tuple[float, float]


class Check(Result):
    tank: TankCheck
    loop: LoopCheck
    vessel: VesselCheck
    findings: tuple[Finding, ...]  # the gravest first
    sizes: tuple[Sized, ...]
    bill: tuple[Part, ...]
    pump: PumpCurves | None = None
    rules: str = ""  # the name of the code that it was checked against
    plant: Listing = Listing()
    commissioning: tuple[Setting, ...] = ()

    @property
    def errors(self) -> list[Finding]:
        return [finding for finding in self.findings if finding.level == "error"]

    @property
    def shown_sizes(self) -> list[Sized]:
        """Less the losses of head in a heater that has no loop."""
        return [size for size in self.sizes if size.value or not size.key.startswith("drop_")]

    @property
    def bill_with_kit(self) -> list[Part]:
        """What a kit's box holds comes first, so that every tag in the drawing that is to be fitted has its line."""
        boxed = (part for part in self.plant.parts if part.supplied == "kit")
        return [*map(_in_the_kit, boxed), *self.bill]


def _in_the_kit(part: ListedPart) -> Part:
    name = msg("In the kit: {name}", name=part.description)
    return Part(code="", description=name, quantity=part.count, tags=(part.tag,))


def check(design: Design, year: Simulation | None = None) -> Check:
    """Rules about the solar share and overheating use the hourly year: pass it as `year` if it is already at hand."""
    year, plant = year or simulate(design), plant_of(design)
    design = plant.design
    ua_w_k, flow_l_h = tank_ua_w_k(design.tank, design.site), working_flow_l_h(design)
    findings = [*safety(plant), *use_findings(design, year), *load_findings(design, year), *code_findings(design, year)]
    return Check(
        tank=TankCheck(ua_w_k=ua_w_k, energy_class=energy_class(ua_w_k, design.tank.volume_l)),
        loop=LoopCheck(
            flow_l_h=flow_l_h,
            velocity_m_s=max((velocity_m_s(pipe, flow_l_h) for pipe in design.loop.pipes or ()), default=0),
        ),
        vessel=VesselCheck(
            required_l=required_vessel_l(design) if design.loop.is_sealed else 0,
            chosen_l=design.loop.vessel_l or 0,
        ),
        findings=tuple(sorted(findings, key=lambda finding: LEVELS.index(finding.level))),
        sizes=workings(design),
        bill=plant.bill,
        plant=listing(plant.pipework),
        commissioning=commissioning(plant.pipework),
        pump=_pump_curves(design, flow_l_h),
        rules=design.rules.name if design.rules else "",
    )


def _pump_curves(design: Design, flow_l_h: float) -> PumpCurves | None:
    if (pump := design.loop.pump) is None:
        return None
    full_l_h = operating_flow_l_h(design, pump, WARM_C)
    flows = np.linspace(0, 1.3 * max(full_l_h, flow_l_h), 31).tolist()
    return PumpCurves(
        flow_l_h=tuple(flows),
        pump_m=tuple(pump_head_m(pump, flow) for flow in flows),
        hot_m=tuple(system_head_m(design, flow, WARM_C) for flow in flows),
        cold_m=tuple(system_head_m(design, flow, COLD_C) for flow in flows),
        operating_point=(full_l_h, system_head_m(design, full_l_h, WARM_C)),
        design_point=(flow_l_h, system_head_m(design, flow_l_h, WARM_C)),
    )
