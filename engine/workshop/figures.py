"""Each result as labelled figures, so that the command line and the pages show the same ones."""

from dataclasses import dataclass

from engine.text import Text, say
from engine.workshop.cpc import CpcResult
from engine.workshop.curve import Curve
from engine.workshop.flat_plate import FlatPlateResult
from engine.workshop.log_analysis import LogResult

PER_K, PER_K2 = "W/(m²·K)", "W/(m²·K²)"
AREA, FLOW = say("Area", "Área"), say("Flow", "Caudal")
OUTLET, USEFUL = say("Outlet", "Salida"), say("Useful heat", "Calor útil")
STAGNATION = say("Stagnation", "Estancamiento")
ETA0, A1, A2 = (
    say("Peak efficiency η0", "Eficiencia máxima η0"),
    say("Heat loss a1", "Pérdida de calor a1"),
    say("Curvature a2", "Curvatura a2"),
)


@dataclass(frozen=True, slots=True)
class Figure:
    label: Text
    value: float | None
    decimals: int
    unit: str = ""
    margin: float | None = None  # half its 95 % interval


def figures(result: FlatPlateResult | CpcResult | LogResult) -> list[Figure]:
    if result.kind == "test_log":
        return log_figures(result)
    return cpc_figures(result) if result.kind == "cpc" else flat_plate_figures(result)


def flat_plate_figures(result: FlatPlateResult) -> list[Figure]:
    return [
        Figure(AREA, result.area_m2, 2, "m²"),
        *_curve(result.curve),
        Figure(STAGNATION, result.stagnation_c, 0, "°C"),
        Figure(say("Absorbed share (τα)", "Fracción absorbida (τα)"), result.tau_alpha, 3),
        Figure(say("Top loss", "Pérdida superior"), result.top_loss_w_m2k, 2, PER_K),
        Figure(say("Back loss", "Pérdida posterior"), result.back_loss_w_m2k, 2, PER_K),
        Figure(say("Edge loss", "Pérdida lateral"), result.edge_loss_w_m2k, 2, PER_K),
        Figure(say("Overall loss UL", "Pérdida global UL"), result.loss_w_m2k, 2, PER_K),
        Figure(say("Fin efficiency F", "Eficiencia de aleta F"), result.fin_efficiency, 3),
        Figure(say("Efficiency factor F′", "Factor de eficiencia F′"), result.efficiency_factor, 3),
        Figure(say("Heat removal factor FR", "Factor de remoción FR"), result.heat_removal_factor, 3),
        Figure(FLOW, result.flow_kg_s, 4, "kg/s"),
        Figure(say("Reynolds number", "Número de Reynolds"), result.reynolds, 0),
        Figure(say("Film in the tubes", "Convección en los tubos"), result.film_w_m2k, 0, PER_K),
        Figure(say("Pressure drop", "Pérdida de carga"), result.pressure_drop_pa, 0, "Pa"),
        Figure(say("Inlet", "Entrada"), result.inlet_c, 1, "°C"),
        Figure(OUTLET, result.outlet_c, 1, "°C"),
        Figure(say("Plate", "Placa"), result.plate_c, 1, "°C"),
        Figure(USEFUL, result.useful_w, 0, "W"),
        Figure(say("Heat on the clear day", "Calor en el día despejado"), result.day.useful_kwh_m2, 2, "kWh/m²"),
    ]


def split_shares(result: FlatPlateResult) -> list[tuple[Text, float]]:
    split = result.split
    return [
        (USEFUL, split.useful),
        (say("Light not absorbed", "Luz no absorbida"), split.optical),
        (say("Through the top", "Por arriba"), split.top),
        (say("Through the back", "Por detrás"), split.back),
        (say("Through the edges", "Por los lados"), split.edge),
    ]


def cpc_figures(result: CpcResult) -> list[Figure]:
    return [
        Figure(AREA, result.area_m2, 2, "m²"),
        *_curve(result.curve),
        Figure(STAGNATION, result.stagnation_c, 0, "°C"),
        Figure(say("Concentration", "Concentración"), result.concentration, 3),
        Figure(say("Aperture", "Apertura"), result.aperture_mm, 1, "mm"),
        Figure(say("Depth", "Profundidad"), result.depth_mm, 1, "mm"),
        Figure(say("Full depth", "Profundidad completa"), result.full_depth_mm, 1, "mm"),
        Figure(say("Mirror width, rim to rim", "Ancho del espejo, de borde a borde"), result.mirror_width_mm, 0, "mm"),
        Figure(say("Each of its two strips", "Cada una de sus dos tiras"), result.wall_width_mm, 0, "mm"),
        Figure(say("Light that the mirror passes", "Luz que entrega el espejo"), result.mirror_throughput, 3),
        Figure(say("Light not lost in the gap", "Luz no perdida en la holgura"), result.gap_factor, 3),
        Figure(say("Optical efficiency", "Eficiencia óptica"), result.optical_efficiency, 3),
        Figure(FLOW, result.flow_kg_s, 4, "kg/s"),
        Figure(OUTLET, result.outlet_c, 2, "°C"),
        Figure(say("Cover", "Cubierta"), result.cover_c, 1, "°C"),
        Figure(USEFUL, result.useful_w, 0, "W"),
    ]


def log_figures(result: LogResult) -> list[Figure]:
    """Only those that this log can give."""
    whole, found = result.whole, []
    if fit := result.fit:
        terms = ((ETA0, fit.eta0, 3, ""), (A1, fit.a1_w_m2k, 2, PER_K), (A2, fit.a2_w_m2k2, 4, PER_K2))
        found += [Figure(label, term.value, places, unit, term.margin) for label, term, places, unit in terms if term]
        found += [
            Figure(say("R²", "R²"), fit.r_squared, 3),
            Figure(say("Scatter (RMSE)", "Dispersión (RMSE)"), fit.rmse, 4),
            Figure(say("Points", "Puntos"), len(result.points), 0),
        ]
    found += [
        Figure(say("Mean heat of the points", "Calor medio de los puntos"), result.mean_heat_w, 1, "W"),
        Figure(say("Mean efficiency of the points", "Eficiencia media de los puntos"), result.mean_efficiency, 3),
        Figure(say("Readings", "Lecturas"), whole.readings, 0),
        Figure(say("Mean irradiance", "Irradiancia media"), whole.irradiance_w_m2, 1, "W/m²"),
        Figure(say("Mean air", "Aire, media"), whole.ambient_c, 1, "°C"),
        Figure(say("Mean fluid", "Fluido, media"), whole.fluid_c, 1, "°C"),
    ]
    return [figure for figure in found if figure.value is not None]


def _curve(curve: Curve) -> list[Figure]:
    return [Figure(ETA0, curve.eta0, 3), Figure(A1, curve.a1_w_m2k, 2, PER_K), Figure(A2, curve.a2_w_m2k2, 4, PER_K2)]
