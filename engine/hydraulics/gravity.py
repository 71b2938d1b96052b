"""The head that a water pipe needs, where only gravity drives it."""

import math

from engine.base.constants import GRAVITY_M_S2
from engine.base.roots import root
from engine.design.loop import Loop, Pipe
from engine.hydraulics.fluids import fluid_properties
from engine.hydraulics.friction import FITTING_DIAMETERS, gradient_pa_m, velocity_m_s
from engine.hydraulics.pipes import bore_m

ELBOW_EVERY_M = 2.5  # our assumption, for pipe whose fittings nobody counted
WATER_C = 15.0
ENDS_HEADS = 1.5  # velocity heads: half of one into the pipe, and one out of it


def usual_elbows(pipe: Pipe) -> int:
    return math.ceil(pipe.length_m / ELBOW_EVERY_M)


def head_needed_m(pipe: Pipe, flow_l_h: float) -> float:
    """Of cold water, by Darcy and Weisbach: the pipe with its elbows, a shut-off valve, a check valve and its two ends."""
    water, elbows = fluid_properties(Loop(), WATER_C), usual_elbows(pipe)
    diameters = elbows * FITTING_DIAMETERS["elbow"] + FITTING_DIAMETERS["gate_valve"] + FITTING_DIAMETERS["check_valve"]
    friction_pa = gradient_pa_m(pipe, flow_l_h, water) * (pipe.length_m + diameters * bore_m(pipe))
    return (friction_pa / water.density_kg_m3 + ENDS_HEADS * velocity_m_s(pipe, flow_l_h) ** 2 / 2) / GRAVITY_M_S2


def driven_flow_l_h(pipe: Pipe, head_m: float, most_l_h: float) -> float:
    """What that head drives through it, up to `most_l_h`."""
    if head_needed_m(pipe, most_l_h) <= head_m:
        return most_l_h
    return root(lambda flow_l_h: head_needed_m(pipe, flow_l_h) - head_m, 0, most_l_h, rtol=1e-4) if head_m > 0 else 0
