"""A recirculation ring's loss, flow and head.

References
----------
.. [1] Spain's CTE DB-HS4, 4.4.2, read in transcription: a drop of 3 K at most, 250 L/h and a bore of 16 mm at least.
"""

from dataclasses import dataclass
from functools import lru_cache

from engine.base.constants import GRAVITY_M_S2, WATER_J_L_K
from engine.design.demand import Demand, Recirculation
from engine.design.loop import Loop, Material, Pipe
from engine.hydraulics.fluids import fluid_properties
from engine.hydraulics.friction import gradient_pa_m, velocity_m_s
from engine.hydraulics.pipes import SERIES, bore_m, pipe_ua_w_k

MOST_DROP_K, LEAST_FLOW_L_H, LEAST_BORE_MM = 3.0, 250.0, 16  # [1]
# Our assumptions. Hot water that never stops wears copper, so the return is slow.
RETURN_M_S, DRAW_M_S, USUAL_INSULATION_MM, USUAL_W_MK = 0.5, 1.5, 32, 0.25
FITTINGS_SHARE, VALVES_M = 0.3, 1.0
SHOWER_L_H, HOUSE_L_DAY, DIVERSITY = 480, 200, 0.65  # a house draws one shower at once, and more houses fewer each


@dataclass(frozen=True, slots=True, kw_only=True)
class RingDuty:
    out: Pipe  # with only a typed loss, the two pipes are as long as would lose that much
    back: Pipe
    ua_w_k: float
    loss_w: float
    flow_l_h: float
    drop_k: float
    head_m: float


def busiest_hour_l(demand: Demand) -> float:
    day = demand.hourly_weights or (1.0,) * 24
    return demand.litres_per_day * max(day) / sum(day)


def peak_flow_l_h(demand: Demand) -> float:
    """Our estimate of the greatest draw at any moment."""
    by_size = SHOWER_L_H * max(demand.litres_per_day / HOUSE_L_DAY, 1) ** DIVERSITY
    return float(max(by_size, busiest_hour_l(demand)))


def water_pipe(
    material: Material, length_m: float, insulation_mm: float, flow_l_h: float, most_m_s: float = DRAW_M_S
) -> Pipe:
    """The narrowest of its series that carries the flow, or else the widest."""
    for _, bore_mm in SERIES[material].sizes:
        pipe = Pipe.model_construct(
            side="hot", length_m=length_m, bore_mm=bore_mm, material=material, insulation_mm=insulation_mm
        )
        if bore_mm >= LEAST_BORE_MM and velocity_m_s(pipe, flow_l_h) <= most_m_s:
            break
    return pipe


def ring_duty(demand: Demand) -> RingDuty:
    """Of a demand that has a ring, whose water leaves at the demand's temperature."""
    assert demand.recirculation is not None
    return _duty(demand.recirculation, demand.temperature_c, peak_flow_l_h(demand))


@lru_cache(64)
def _duty(ring: Recirculation, hot_c: float, peak_l_h: float) -> RingDuty:
    """The way out carries the taps' peak. The way back is no wider, however much a bare pipe would have it carry."""
    half_m = (ring.length_m or (ring.ua_w_k or 0) / USUAL_W_MK) / 2
    insulation_mm = USUAL_INSULATION_MM if ring.insulation_mm is None else ring.insulation_mm
    flow_l_h = LEAST_FLOW_L_H
    for _ in range(4):  # a wider pipe loses more, and so needs more flow
        out = water_pipe(ring.material, half_m, insulation_mm, peak_l_h)
        back = min(water_pipe(ring.material, half_m, insulation_mm, flow_l_h, RETURN_M_S), out, key=bore_m)
        if ring.bore_mm:
            out = back = back.model_copy(update={"bore_mm": ring.bore_mm})
        ua_w_k = ring.ua_w_k or pipe_ua_w_k(out) + pipe_ua_w_k(back)
        loss_w = ua_w_k * max(hot_c - ring.room_c, 0)
        flow_l_h = max(3600 * loss_w / (WATER_J_L_K * MOST_DROP_K), LEAST_FLOW_L_H)
    water = fluid_properties(Loop(), hot_c)
    friction_pa = sum(gradient_pa_m(pipe, flow_l_h, water) for pipe in (out, back)) * half_m * (1 + FITTINGS_SHARE)
    return RingDuty(
        out=out,
        back=back,
        ua_w_k=ua_w_k,
        loss_w=loss_w,
        flow_l_h=flow_l_h,
        drop_k=3600 * loss_w / (WATER_J_L_K * flow_l_h),
        head_m=friction_pa / (GRAVITY_M_S2 * water.density_kg_m3) + VALVES_M,
    )
