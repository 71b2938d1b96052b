"""The tilt that catches most light in a year, and what another plane loses against it."""

from functools import lru_cache

from scipy.optimize import minimize_scalar

from engine.climate.plane import equator_deg, facing_deg, fixed_plane, stated_plane_kwh_m2_day, tilted_year
from engine.climate.weather import weather_year
from engine.design.array import Array
from engine.design.site import Site


def best_tilt_deg(site: Site, azimuth_deg: float | None = None) -> float:
    return _best(site, equator_deg(site) if azimuth_deg is None else azimuth_deg)[0]


def plane_loss(site: Site, array: Array) -> float:
    """The share of the year's light that the array's tilt and azimuth lose against the best plane facing the equator."""
    best = _best(site, equator_deg(site))[1]
    chosen = _chosen_light(site, array.tilt_deg, facing_deg(site, array))
    return max(1 - chosen / best, 0) if best else 0.0


@lru_cache(1024)
def _chosen_light(site: Site, tilt_deg: float, azimuth_deg: float) -> float:
    """From the plane that its year has just used, unless the climate states its own light on that."""
    if stated_plane_kwh_m2_day(site):
        return _light(site, tilt_deg, azimuth_deg)
    return float(tilted_year(site, (tilt_deg,), azimuth_deg).total_w_m2.sum())


def _light(site: Site, tilt_deg: float, azimuth_deg: float) -> float:
    return float(fixed_plane(site, weather_year(site), tilt_deg, azimuth_deg).total_w_m2.sum())


@lru_cache(64)
def _best(site: Site, azimuth_deg: float) -> tuple[float, float]:
    found = minimize_scalar(lambda tilt: -_light(site, tilt, azimuth_deg), bounds=(0, 90), options={"xatol": 0.3})
    return float(found.x), float(-found.fun)
