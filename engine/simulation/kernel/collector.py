"""The array as one node on the ISO 9806 curve: q = gain − a1·ΔT − a2·ΔT² − a5·dT/dt, at the mean fluid temperature.

The heat capacity is stepped backwards in time, which is stable for any step. The curve holds up to about 100 °C.
"""

from typing import NamedTuple

from engine.simulation.kernel.compiling import compiled

WORKING_LEAD_K = 15.0  # our assumption of how far above the tank a working collector runs


class Collector(NamedTuple):
    area_m2: float
    a2_w_m2k2: float
    capacity_j_m2k: float


class Plate(NamedTuple):
    """The collector during one step, with its heat capacity folded in."""

    idle_k: float  # where it would end the step with no flow
    holding_w_k: float  # its loss together with what its mass takes up
    loss_w_k: float
    air_c: float


@compiled
def plate_for(collector: Collector, seconds: float, loss_w_m2k: float, working_c: float, air_c: float) -> Plate:
    """Its losses for an hour of such steps, with the curve's a2 taken at `working_c`."""
    loss_w_m2k += collector.a2_w_m2k2 * max(working_c - air_c, 0.0)
    holding_w_m2k = loss_w_m2k + collector.capacity_j_m2k / seconds
    return Plate(0.0, holding_w_m2k * collector.area_m2, loss_w_m2k * collector.area_m2, air_c)


@compiled
def lit(plate: Plate, gain_w: float, start_c: float) -> Plate:
    """The plate for a step that it starts at `start_c`."""
    idle_k = (gain_w + (plate.holding_w_k - plate.loss_w_k) * (start_c - plate.air_c)) / plate.holding_w_k
    return Plate(idle_k, plate.holding_w_k, plate.loss_w_k, plate.air_c)


@compiled
def mean_at(units: float) -> float:
    """Where the fluid's mean lies between inlet and outlet, for so many transfer units: ½, rising to 1.

    The profile is exponential (Duffie and Beckman, section 6.6), so this is 1/(1 − e⁻ⁿ) − 1/n, within 0.06 for any n.
    """
    return 1 - 1 / bend_at(units)


@compiled
def bend_at(units: float) -> float:
    """The whole rise over the part of it that lies above the mean: 2 along a straight line, and more as the profile bends."""
    return 2 + units * (1 / 3 + units * (1 / 9))
