"""Each sized value of a completed design, with its formula and inputs, so that an engineer can sign it."""

import math
from collections.abc import Iterator
from typing import Literal

from engine.base.constants import WATER_KWH_L_K
from engine.base.results import Result
from engine.climate.frost import lows
from engine.design.water import Design
from engine.hydraulics import circulation, friction, pumps
from engine.hydraulics.exchanger import exchanger_ua_w_k
from engine.hydraulics.fluids import FROST_MARGIN_K, fluid_properties, freezing_c
from engine.hydraulics.gravity import head_needed_m
from engine.hydraulics.pipes import bore_m, outer_diameter_mm
from engine.hydraulics.ring import busiest_hour_l, peak_flow_l_h, ring_duty
from engine.hydraulics.tank import hoop_stress_mpa, tank_shape, tank_ua_w_k
from engine.hydraulics.vessel import (
    STEAM_W_M2,
    collectors_l,
    loop_volume_l,
    required_vessel_l,
    steam_reach_m,
    vessel_duty,
)
from engine.plant import sizing, water_side
from engine.plant.field import PLANT_ROOM_M, field_of
from engine.words.text import Text, joined, msg, pattern

Group = Literal["tank", "loop", "vessel", "water"]


class Sized(Result):
    key: str
    group: Group
    label: Text
    value: float
    unit: str
    decimals: int
    formula: str = ""
    inputs: Text | None = None
    commissioning: bool = False  # it is set or read on site


class _Sheet:
    def __init__(self, group: Group) -> None:
        self.group = group

    def __call__(
        self,
        key: str,
        label: Text,
        value: float,
        unit: str,
        decimals: int,
        formula: str = "",
        *,
        on_site: bool = False,
        **inputs: tuple[float, str],
    ) -> Sized:
        template = "; ".join(f"{name} = {{{name}:.5g}} {unit}".strip() for name, (_, unit) in inputs.items())
        numbers = {name: float(f"{number:.4g}") for name, (number, _) in inputs.items()}
        return Sized(
            key=key,
            group=self.group,
            label=label,
            value=value,
            unit=unit,
            decimals=decimals,
            formula=formula,
            inputs=pattern(template, **numbers) if inputs else None,
            commissioning=on_site,
        )


def working_flow_l_h(design: Design) -> float:
    return friction.design_flow_l_h(design) if design.loop.has_pump else circulation.natural_flow_l_h(design)


def workings(design: Design) -> tuple[Sized, ...]:
    return (*_tank(design), *_loop(design), *_drive(design), *_vessel(design), *_water(design), *_ring(design))


def water_side_workings(design: Design) -> tuple[Sized, ...]:
    """Of a system with no collectors."""
    return (*_tank(design), *_water(design), *_ring(design))


def _tank(design: Design) -> Iterator[Sized]:
    row, tank, backup, shape = _Sheet("tank"), design.tank, design.backup, tank_shape(design.tank)
    if tank.layers:
        formula = "UA = 1 / (1/(h_i A_i) + Σ ln(r₂/r₁)/(2π λ H) + 1/(h_o A_o)) + 2 A_end / (1/h_i + Σ e/λ + 1/h_o)"
        inputs = {
            "D": (shape.diameter_m, "m"),
            "H": (shape.length_m, "m"),
            "R": (sum(x.thickness_mm / 1000 / x.conductivity_w_mk for x in tank.layers), "m²·K/W"),
        }
    elif tank.u_w_m2k is not None:
        formula, inputs = "UA = U A", {"U": (tank.u_w_m2k, "W/(m²·K)"), "A": (shape.skin_m2, "m²")}
    elif tank.standing_loss_w is not None:
        formula, inputs = "UA = S / 45 K", {"S": (tank.standing_loss_w, "W")}
    else:
        formula, inputs = (
            ("", {}) if tank.ua_w_k is not None else ("UA = (14.33 + 7.13 V^0.4) / 45 K", {"V": (tank.volume_l, "L")})
        )
    yield row(
        "tank_ua_w_k",
        msg("Heat loss of one tank"),
        tank_ua_w_k(tank, design.site),
        "W/K",
        2,
        formula,
        on_site=False,
        **inputs,
    )
    if tank.layers and tank.max_pressure_bar:
        wall_mm = tank.layers[0].thickness_mm
        stress = hoop_stress_mpa(tank.max_pressure_bar, shape.diameter_m, wall_mm)
        yield row(
            "hoop_stress_mpa",
            msg("Hoop stress"),
            stress,
            "MPa",
            1,
            "σ = p D / (2 e)",
            p=(tank.max_pressure_bar, "bar"),
            D=(shape.diameter_m, "m"),
            e=(wall_mm, "mm"),
        )
    yield row("tank_max_c", msg("Tank limit"), tank.max_c, "°C", 0, on_site=True)
    if exchanger := design.loop.exchanger:
        yield row("exchanger_m2", msg("Exchanger area, each"), exchanger.area_m2 or 0, "m²", 2)
        yield row(
            "exchanger_ua_w_k",
            msg("Exchangers' conductance"),
            exchanger_ua_w_k(design) or 0,
            "W/K",
            0,
            "UA = n U A",
        )
    if backup.power_kw and backup.thermostat_c and backup.position in {"tank", "second_tank"}:
        yield row(
            "backup_needed_kw",
            msg("Backup power needed"),
            sizing.backup_needed_kw(design),
            "kW",
            2,
            "P = Q / t + UA (T − 20 °C)",
            Q=(sizing.daily_heat_kwh(design), "kWh"),
            t=(sizing.REHEAT_H, "h"),
        )
        litres = design.storage_l * (1 - backup.height) if backup.position == "tank" else backup.second_tank_l or 0
        rise_k = sizing.coldest_rise_k(design)
        yield row("backup_kw", msg("Backup power", context="check"), backup.power_kw, "kW", 1)
        yield row(
            "reheat_h",
            msg("Reheat time"),
            litres * WATER_KWH_L_K * rise_k / backup.power_kw,
            "h",
            1,
            "t = V c ΔT / P",
            V=(litres, "L"),
            ΔT=(rise_k, "K"),
        )
        yield row("thermostat_c", msg("Backup thermostat"), backup.thermostat_c, "°C", 0, on_site=True)
    if design.loop.mixing_valve:
        label = msg("Mixing valve")
        yield row("mixing_c", label, design.loop.mixing_c or design.demand.temperature_c, "°C", 0, on_site=True)


def _loop(design: Design) -> Iterator[Sized]:
    row, loop, flow_l_h = _Sheet("loop"), design.loop, working_flow_l_h(design)
    yield row(
        "strings",
        msg("Strings in parallel"),
        design.array.count // design.array.in_series,
        "",
        0,
        "n / s",
        n=(design.array.count, ""),
        s=(design.array.in_series, ""),
    )
    if loop.has_pump:
        yield row(
            "flow_l_h",
            msg("Flow"),
            flow_l_h,
            "L/h",
            0,
            "Q = q A",
            on_site=True,
            q=(loop.flow_l_h_m2 or 0, "L/(h·m²)"),
            A=(design.area_m2, "m²"),
        )
    elif loop.kind == "compact":
        inputs = {"q": (circulation.TUBES_L_H_M2, "L/(h·m²)"), "A": (design.area_m2, "m²")}
        yield row(
            "flow_l_h", msg("Flow through the tubes, assumed"), flow_l_h, "L/h", 0, "Q = q A", on_site=False, **inputs
        )
    else:
        levels = circulation.heights(design)
        column = {
            "h": (levels.tank_inlet_m - levels.collector_top_m / 2, "m"),
            "G": (circulation.BRIGHT_W_M2, "W/m²"),
            "T": (circulation.TANK_C, "°C"),
        }
        yield row(
            "flow_l_h",
            msg("Natural flow in bright sun"),
            flow_l_h,
            "L/h",
            0,
            "g Δρ h = Δp(Q)",
            on_site=False,
            **column,
        )
    if loop.kind == "thermosiphon":
        yield row(
            "tank_lift_m",
            msg("Tank above the collector"),
            loop.tank_lift_m,
            "m",
            2,
            on_site=True,
        )
    if loop.fluid != "water":
        cold = {"T_min": (lows(design.site).record_c, "°C")}
        yield row(
            "glycol_pct",
            msg("Glycol by mass"),
            100 * (loop.glycol_fraction or 0),
            "%",
            0,
            f"T_f ≤ T_min − {FROST_MARGIN_K} K",
            on_site=True,
            **cold,
        )
        yield row(
            "freezing_c",
            msg("Freezing point"),
            freezing_c(loop.fluid, loop.glycol_fraction),
            "°C",
            0,
            on_site=True,
        )
    yield row(
        "fluid_l",
        msg("Fluid in the loop"),
        loop_volume_l(design),
        "L",
        1,
        "V = V_col + V_hx + Σ π D² L / 4",
        on_site=True,
        V_col=(collectors_l(design), "L"),
    )
    if loop.pipes:
        pipe, fluid = min(loop.pipes, key=bore_m), fluid_properties(loop, pumps.WARM_C)
        speed, bore = friction.velocity_m_s(pipe, flow_l_h), (pipe.bore_mm or 0, "mm")
        yield from _lengths(design)
        yield row(
            "bore_mm",
            msg("Pipe bore"),
            bore[0],
            "mm",
            1,
            D_o=(outer_diameter_mm(pipe), "mm"),
        )
        yield row(
            "velocity_m_s",
            msg("Speed in the pipe"),
            speed,
            "m/s",
            2,
            "v = 4 Q / (π D²)",
            Q=(flow_l_h, "L/h"),
            D=bore,
        )
        yield row(
            "reynolds",
            msg("Reynolds number at 50 °C"),
            friction.reynolds(pipe, flow_l_h, fluid),
            "",
            0,
            "Re = ρ v D / μ",
            ρ=(fluid.density_kg_m3, "kg/m³"),
            v=(speed, "m/s"),
            D=bore,
            μ=(1000 * fluid.viscosity_pa_s, "mPa·s"),
        )
        reference = (
            {
                "e_ref": (design.rules.insulation_for_mm(outer_diameter_mm(pipe)), "mm"),
                "λ": (pipe.insulation_w_mk, "W/(m·K)"),
            }
            if design.rules
            else {}
        )
        formula = "e ≥ (D/2) [((D + 2 e_ref)/D)^(λ/0.04) − 1]" if reference else ""
        yield row(
            "insulation_mm",
            msg("Pipe insulation"),
            pipe.insulation_mm or 0,
            "mm",
            0,
            formula,
            on_site=False,
            **reference,
        )


def _lengths(design: Design) -> Iterator[Sized]:
    """From the roof's plan to the bill."""
    row, field, lengths_m = _Sheet("loop"), field_of(design), [pipe.length_m for pipe in design.loop.pipes or ()]
    total_m, banks_m = sum(lengths_m), field.header_m / 2
    if field.run_m is not None and math.isclose(total_m / 2, banks_m + field.run_m, abs_tol=0.06):
        words = msg(
            "2 × ({banks:.1f} m between the banks + {run:.1f} m to the plant room + {room:.1f} m inside it)",
            banks=banks_m,
            run=field.run_m - PLANT_ROOM_M,
            room=PLANT_ROOM_M,
        )
    elif banks_m and len(lengths_m) == 2 and lengths_m[0] == lengths_m[1] > banks_m:
        words = msg(
            "2 × ({banks:.1f} m between the banks + {run:.1f} m to the tank)", banks=banks_m, run=total_m / 2 - banks_m
        )
    else:
        words = joined([pattern("{m:.1f} m", m=float(each)) for each in lengths_m], " + ")
    yield row("loop_pipe_m", msg("The loop's pipe, out and back"), total_m, "m", 1).model_copy(update={"inputs": words})
    if (bought_m := sum(map(math.ceil, lengths_m))) > total_m + 0.05:
        yield row("bought_pipe_m", msg("In the bill, with each length rounded up"), bought_m, "m", 0)


def _drive(design: Design) -> Iterator[Sized]:
    row, loop, flow_l_h = _Sheet("loop"), design.loop, working_flow_l_h(design)
    for key, label, temperature_c in (
        ("drop_hot_mm", msg("Loss of head at 50 °C"), pumps.WARM_C),
        ("drop_cold_mm", msg("Loss of head at 10 °C"), pumps.COLD_C),
    ):
        drops = friction.loop_drops(design, flow_l_h, temperature_c)
        parts = {
            "h_L": drops.pipe_pa,
            "h_Le": drops.fittings_pa,
            "h_col": drops.collectors_pa,
            "h_hx": drops.exchanger_pa,
        }
        shown = {name: (pa / friction.PA_PER_MM, "mm") for name, pa in parts.items()}
        yield row(
            key,
            label,
            drops.total_pa / friction.PA_PER_MM,
            "mm",
            0,
            "h = f (L + Le)/D · v²/2g + h_col + h_hx",
            on_site=False,
            **shown,
        )
    if loop.pump:
        yield row(
            "pump_head_m",
            msg("Pump head needed"),
            pumps.needed_head_m(design),
            "m",
            2,
            Q=(flow_l_h, "L/h"),
        )
        full_l_h = pumps.operating_flow_l_h(design, loop.pump, pumps.WARM_C)
        yield row("pump_flow_l_h", msg("Flow before throttling"), full_l_h, "L/h", 0, "H(Q) = h(Q)")
        yield row("pump_w", msg("Pump power"), loop.pump.power_w or 0, "W", 0)
        yield row("on_k", msg("Controller starts at"), loop.controller.on_k, "K", 1, on_site=True)
        yield row("off_k", msg("Controller stops at"), loop.controller.off_k, "K", 1, on_site=True)


def _vessel(design: Design) -> Iterator[Sized]:
    row, loop = _Sheet("vessel"), design.loop
    if loop.relief_valve_bar:
        yield row("relief_bar", msg("Relief valve"), loop.relief_valve_bar, "bar", 1, on_site=True)
    if not loop.is_sealed or (duty := vessel_duty(design)).required_l is None:
        return
    low, air = (duty.lowest_bar, "bar"), (duty.air_bar, "bar")
    volumes = {"V_e": (duty.expansion_l, "L"), "V_v": (duty.steam_l, "L"), "V_s": (duty.seal_l, "L")}
    formula = "V = (V_e + V_v + V_s) (p_max + p_a) / (p_max − p_0)"
    if required_vessel_l(design) != duty.required_l:
        formula = "V = (0.085 V_loop + V_v + 3 L) max(2, (p_max + 1) / (p_max − p_0))"
        volumes = {"V_loop": (loop_volume_l(design), "L"), "V_v": (duty.steam_l, "L")}
    if loop.has_pump:
        steam = {"A": (design.area_m2, "m²"), "s": (STEAM_W_M2[design.collector.kind], "W/m²")}
        yield row(
            "steam_reach_m",
            msg("Pipe that steam fills at stagnation"),
            steam_reach_m(design),
            "m",
            0,
            "L = A s / (25…30 W/m)",
            on_site=False,
            **steam,
        )
    yield row(
        "vessel_required_l",
        msg("Vessel needed"),
        required_vessel_l(design) or 0,
        "L",
        1,
        formula,
        on_site=False,
        **volumes,
        p_max=(duty.highest_bar, "bar"),
        p_0=low,
        p_a=air,
    )
    yield row("vessel_l", msg("Expansion vessel"), loop.vessel_l or 0, "L", 0, on_site=True)
    top = {"p_top": (duty.lowest_bar - 0.1 * (loop.static_height_m or 0), "bar"), "h": (loop.static_height_m or 0, "m")}
    yield row(
        "precharge_bar",
        msg("Vessel pre-charge"),
        duty.lowest_bar,
        "bar",
        2,
        "p_0 = p_top + 0.1 h",
        on_site=True,
        **top,
    )
    yield row(
        "fill_bar",
        msg("Cold fill pressure"),
        duty.fill_bar(loop.vessel_l or 0),
        "bar",
        2,
        "p = (p_0 + p_a) V / (V − V_fill) − p_a",
        on_site=True,
        p_0=low,
        p_a=air,
        V=(loop.vessel_l or 0, "L"),
        V_fill=(duty.filled_l(loop.vessel_l or 0), "L"),
    )


def _water(design: Design) -> Iterator[Sized]:
    row = _Sheet("water")
    yield row("supply_bar", msg("Water pressure at the tank"), water_side.working_bar(design), "bar", 2)
    if design.loop.mixing_valve and design.loop.mixing_c:
        label = msg("The day's demand, at the mixer")
        yield row("mixed_l_day", label, design.demand.litres_per_day, "L", 0, T=(design.demand.temperature_c, "°C"))
    yield row(
        "peak_flow_l_h",
        msg("Greatest draw"),
        peak_flow_l_h(design.demand),
        "L/h",
        0,
        "Q = max(480, 480 (V / 200)^0.65, Q_h)",
        V=(design.demand.litres_per_day, "L"),
        Q_h=(busiest_hour_l(design.demand), "L/h"),
    )
    if (head_m := water_side.gravity_head_m(design)) is not None:
        pipe = water_side.cold_feed(design)
        yield row("gravity_head_m", msg("The feeding water stands above the tank by"), head_m, "m", 2)
        yield row(
            "feed_head_m",
            msg("Head that the cold feed needs for that draw"),
            head_needed_m(pipe, peak_flow_l_h(design.demand)),
            "m",
            2,
            "h = (f (L + Le)/D + 1.5) v²/2g",
            L=(pipe.length_m, "m"),
            D=(pipe.bore_mm or 0, "mm"),
        )
    if not design.tank.is_open and (needed_l := water_side.water_vessel_l(design)) is not None:
        yield row(
            "water_vessel_l",
            msg("Drinking-water vessel needed"),
            needed_l,
            "L",
            1,
            "V = e V_tank / (1 − P_0 / P_max)",
            T=(water_side.hottest_water_c(design), "°C"),
            p_0=(water_side.precharge_bar(design), "bar"),
            p_max=(design.tank.relief_bar or 0, "bar"),
        )


def _ring(design: Design) -> Iterator[Sized]:
    if (given := design.demand.recirculation) is None:
        return
    row, duty = _Sheet("water"), ring_duty(design.demand)
    yield row(
        "ring_loss_w",
        msg("The ring's loss"),
        duty.loss_w,
        "W",
        0,
        "P = UA (T − T_room)",
        UA=(duty.ua_w_k, "W/K"),
        T=(design.demand.temperature_c, "°C"),
        T_room=(given.room_c, "°C"),
    )
    yield row(
        "ring_flow_l_h", msg("The ring's flow"), duty.flow_l_h, "L/h", 0, "Q = max(P / (c 3 K), 250 L/h)", on_site=True
    )
    yield row("ring_head_m", msg("The ring's loss of head"), duty.head_m, "m", 1, "h = 1.3 f L/D · v²/2g + 1 m")
