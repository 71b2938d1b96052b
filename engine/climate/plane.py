"""The light on the collectors' plane, for any tilt and azimuth."""

from dataclasses import dataclass, fields, replace
from functools import lru_cache

import numpy as np

from engine.base.year import MONTH_OF_HOUR, Floats, monthly_means
from engine.climate import shading
from engine.climate.diffuse import Sky, even_sky, perez_sky
from engine.climate.weather import WeatherYear, weather_year
from engine.design.array import Array, Rows
from engine.design.site import Site
from engine.words.text import Text, msg

COMPASS = (
    msg("north"),
    msg("north-east"),
    msg("east"),
    msg("south-east"),
    msg("south"),
    msg("south-west"),
    msg("west"),
    msg("north-west"),
)


@dataclass(frozen=True, slots=True)
class PlaneYear:
    """After shade and before dirt. Shared through a cache: never write to its arrays."""

    beam_w_m2: Floats
    sky_w_m2: Floats
    ground_w_m2: Floats
    incidence_deg: Floats
    up_slope_deg: Floats  # the beam's angle from the normal, seen from the side
    across_deg: Floats  # the same, seen from the foot of the slope
    around_sun_w_m2: Floats | float = 0.0  # the part of the sky's light that is shaded as the beam is

    @property
    def total_w_m2(self) -> Floats:
        return self.beam_w_m2 + self.sky_w_m2 + self.ground_w_m2


def equator_deg(site: Site) -> float:
    return 180.0 if site.latitude_deg >= 0 else 0.0


def facing_deg(site: Site, array: Array) -> float:
    return equator_deg(site) if array.azimuth_deg is None else array.azimuth_deg


def compass(azimuth_deg: float) -> Text:
    return COMPASS[round(azimuth_deg / 45) % 8]


def tilts_deg(site: Site, array: Array) -> tuple[float, ...]:
    """The one tilt, or the twelve. A schedule from another latitude is turned so that it meets the sun as it did there."""
    if (tilts := array.monthly_tilt_deg) is None or (origin := array.schedule_latitude_deg) is None:
        return tilts or (array.tilt_deg,)
    # 1 where the equator is south
    there, here = (1 if latitude >= 0 else -1 for latitude in (origin, site.latitude_deg))
    return tuple(min(max(round(here * (there * tilt + site.latitude_deg - origin), 1), -90), 90) for tilt in tilts)


def plane_year(site: Site, array: Array) -> PlaneYear:
    return _plane_year(site, tilts_deg(site, array), facing_deg(site, array), array.rows)


def tilted_year(site: Site, tilts: tuple[float, ...], facing: float) -> PlaneYear:
    """With nothing but the skyline in its way."""
    return _plane_year(site, tilts, facing, None)


def stated_plane_kwh_m2_day(site: Site) -> tuple[float, ...] | None:
    """The climate's own figures for the light on the collectors, which no tilt then changes."""
    return site.monthly.plane_kwh_m2_day if site.monthly else None


def monthly_plane_kwh_m2_day(site: Site, array: Array) -> Floats:
    if stated := stated_plane_kwh_m2_day(site):
        return np.array(stated)
    return monthly_means(plane_year(site, array).total_w_m2) * 24 / 1000


@lru_cache(64)
def _plane_year(site: Site, tilts: tuple[float, ...], facing: float, rows: Rows | None) -> PlaneYear:
    weather = weather_year(site)
    planes = {
        tilt: fixed_plane(site, weather, abs(tilt), facing if tilt >= 0 else (facing + 180) % 360, rows)
        for tilt in set(tilts)
    }
    plane = planes[tilts[0]]
    if len(planes) > 1:
        by_month = ([getattr(planes[tilt], part.name) for tilt in tilts] for part in fields(PlaneYear))
        plane = PlaneYear(*(np.choose(MONTH_OF_HOUR, choices) for choices in by_month))
    if stated := stated_plane_kwh_m2_day(site):
        stated_w_m2 = np.array(stated) * 1000 / 24
        scale = (stated_w_m2 / np.maximum(monthly_means(plane.total_w_m2), 1e-9))[MONTH_OF_HOUR]
        parts = ("beam_w_m2", "sky_w_m2", "ground_w_m2", "around_sun_w_m2")
        light = {name: getattr(plane, name) * scale for name in parts}
        plane = replace(plane, **light)
    return plane


def fixed_plane(
    site: Site, weather: WeatherYear, tilt_deg: float, facing: float, rows: Rows | None = None
) -> PlaneYear:
    sun, tilt, azimuth = weather.sun, np.radians(tilt_deg), np.radians(facing)
    east, north, up = sun.direction
    ahead, across = east * np.sin(azimuth) + north * np.cos(azimuth), east * np.cos(azimuth) - north * np.sin(azimuth)
    normal, up_slope = ahead * np.sin(tilt) + up * np.cos(tilt), up * np.sin(tilt) - ahead * np.cos(tilt)

    beam_seen, sky_seen, ground_seen = shading.rows_seen(rows, tilt_deg, normal, sun)
    beam_seen = beam_seen * shading.sun_seen(site.horizon, sun) * (up > 0)
    sky_seen *= shading.sky_seen(site.horizon, tilt_deg, facing)
    dome, circumsolar = _sky(site).on_plane(tilt_deg, normal)
    sky_w_m2 = np.maximum(dome * sky_seen + circumsolar * beam_seen, 0)
    return PlaneYear(
        beam_w_m2=weather.dni_w_m2 * np.maximum(normal, 0) * beam_seen,
        sky_w_m2=sky_w_m2,
        ground_w_m2=weather.ghi_w_m2 * site.albedo * (1 - np.cos(tilt)) / 2 * ground_seen,
        incidence_deg=np.degrees(np.arccos(np.clip(normal, -1, 1))),
        up_slope_deg=np.degrees(np.abs(np.arctan2(up_slope, normal))),
        across_deg=np.degrees(np.abs(np.arctan2(across, normal))),
        around_sun_w_m2=np.clip(circumsolar * beam_seen, 0, sky_w_m2),
    )


@lru_cache(32)
def _sky(site: Site) -> Sky:
    weather = weather_year(site)
    if site.sky == "perez":
        return perez_sky(weather.dni_w_m2, weather.dhi_w_m2, weather.sun)
    return even_sky(weather.dhi_w_m2)
