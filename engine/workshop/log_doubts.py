"""What is wrong with a log or its fit. A refusal keeps the fit out of the catalogue."""

from collections.abc import Iterator

import numpy as np

from engine.climate.sun import SOLAR_CONSTANT_W_M2
from engine.results import Notice, notice
from engine.workshop.log_fit import Fit
from engine.workshop.log_readings import Readings
from engine.workshop.log_setup import LogSetup
from engine.year import Floats

LEAST_POINTS = 4
LEAST_SPAN_K = 20  # our assumption of what pins a slope down
MOST_FLOW_SPREAD = 0.1


def log_doubts(readings: Readings) -> Iterator[Notice]:
    sun = readings.values.get("irradiance")
    if sun is not None and sun.max() > SOLAR_CONSTANT_W_M2:
        yield notice(
            "irradiance_peak",
            "The irradiance reaches {peak:.0f} W/m² on line {line}, more than the sun gives above the atmosphere. The edge of a cloud can do that, so the reading is kept.",
            "La irradiancia llega a {peak:.0f} W/m² en la línea {line}, más de lo que da el sol fuera de la atmósfera. El borde de una nube puede causarlo, así que la lectura se conserva.",
            peak=float(sun.max()),
            line=readings.lines[int(sun.argmax())],
        )
    if readings.times and (repeats := len(readings.times) - len(set(readings.times))):
        yield notice(
            "repeated_times",
            "Rows that repeat another's time: {count}. If the file holds several collectors, pick the rows of one.",
            "Filas que repiten la hora de otra: {count}. Si el archivo contiene varios colectores, elija las filas de uno.",
            count=repeats,
        )


def fit_doubts(excess_k: Floats, capacity_w_m2k: Floats | None, efficiency: Floats) -> Iterator[Notice]:
    if np.ptp(excess_k) < LEAST_SPAN_K:
        yield notice(
            "narrow_range",
            "The points span only {span:.0f} K of fluid temperature above the air, so the slope says little about hotter water. Test at several inlet temperatures.",
            "Los puntos solo abarcan {span:.0f} K de temperatura del fluido sobre el aire, así que la pendiente dice poco sobre agua más caliente. Ensaye con varias temperaturas de entrada.",
            span=float(np.ptp(excess_k)),
        )
    if capacity_w_m2k is not None and np.abs(capacity_w_m2k / capacity_w_m2k.mean() - 1).max() > MOST_FLOW_SPREAD:
        yield notice(
            "flow_varies",
            "The flow strays more than 10 % from its mean, and the fit assumes one flow.",
            "El caudal se aparta más de un 10 % de su media, y el ajuste supone un solo caudal.",
        )
    if above := int((efficiency > 1).sum()):
        yield notice(
            "points_above_one",
            "Points with an efficiency above 100 %: {count}.",
            "Puntos con una eficiencia mayor que el 100 %: {count}.",
            count=above,
        )


def impossibilities(fit: Fit, capacity_w_m2k: Floats | None) -> Iterator[Notice]:
    a1 = fit.a1_w_m2k.value
    if not 0 < fit.eta0.value <= 1:
        yield notice(
            "impossible_peak",
            "This fit is physically impossible: η0 is {eta0:.2f}, and must lie between 0 and 1. Check the area, the flow's unit, and which column is the inlet.",
            "Este ajuste es físicamente imposible: η0 vale {eta0:.2f} y debe estar entre 0 y 1. Revise el área, la unidad del caudal y qué columna es la entrada.",
            eta0=fit.eta0.value,
        )
    if a1 <= 0:
        yield notice(
            "impossible_slope",
            "This fit is physically impossible: its efficiency rises as the fluid gets hotter.",
            "Este ajuste es físicamente imposible: la eficiencia sube cuando el fluido se calienta.",
        )
    # With the mean of inlet and outlet as its basis, the same limit is twice as high.
    elif capacity_w_m2k is not None and a1 > (most := float(capacity_w_m2k.mean()) * (1 + (fit.rating == "mean"))):
        yield notice(
            "impossible_slope",
            "This fit is physically impossible: its slope is {a1:.2f} W/(m²·K), and this flow allows at most {most:.1f}. It describes these test days and nothing more.",
            "Este ajuste es físicamente imposible: su pendiente es {a1:.2f} W/(m²·K), y este caudal permite como máximo {most:.1f}. Describe estos días de ensayo y nada más.",
            a1=a1,
            most=most,
        )


def refusals(setup: LogSetup, fit: Fit, points: int, *, measured: bool) -> Iterator[Notice]:
    """Why a fit that is physically possible still cannot stand for a collector."""
    if not measured:
        yield notice(
            "efficiency_not_measured",
            "These efficiencies come from a column, not from a measured flow, so the fit cannot go in the catalogue.",
            "Estas eficiencias vienen de una columna, no de un caudal medido, así que el ajuste no puede ir al catálogo.",
        )
    elif setup.fluid == "air":
        yield notice(
            "air_collector",
            "The catalogue's collectors heat water, so an air heater's fit cannot go there.",
            "Los colectores del catálogo calientan agua, así que el ajuste de un calentador de aire no puede ir allí.",
        )
    elif points < LEAST_POINTS or (fit.a1_w_m2k.margin or 0) >= fit.a1_w_m2k.value > 0:
        yield notice(
            "slope_unknown",
            "These points do not settle the slope, so the fit cannot go in the catalogue. It takes at least four, at different inlet temperatures.",
            "Estos puntos no determinan la pendiente, así que el ajuste no puede ir al catálogo. Se necesitan al menos cuatro, con distintas temperaturas de entrada.",
        )
