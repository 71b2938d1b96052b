import json
from functools import lru_cache
from typing import Any

from django.db import models
from django.utils.translation import gettext_lazy as _

from engine.base.errors import InputError
from engine.base.results import Notice
from engine.climate.lapse import raised
from engine.climate.plausibility import distance_warnings
from engine.design.site import Site as EngineSite
from engine.places import towns
from engine.places.climates import CityClimate, city_climate
from engine.places.relief import rough_altitude_m
from engine.words.text import msg
from projects.accounts.models import CompanyRow
from projects.accounts.prepared import Prepared
from projects.common.models import EditedRow
from projects.common.paths import Json
from projects.jobs.models import Job, Report
from projects.sites import services

ClimateKey = tuple[int, object, float | None]  # a row's key, its time and its air's altitude


class Climate(CompanyRow):
    """Never changed once it is stored, so any number of sites may share it."""

    name = models.CharField(_("Name"), max_length=200)
    source = models.CharField(_("Source"), max_length=500)
    data = models.JSONField()  # {"monthly": {...}} or {"hourly": {...}}, as in a design's site
    station = models.JSONField(null=True)  # an hourly climate's own latitude, longitude, altitude and zone
    air_altitude_m = models.FloatField(null=True)  # where monthly air holds, if it is to follow a site's altitude
    notices = models.JSONField(default=list)  # about how it was read

    def __str__(self) -> str:
        return self.name

    @staticmethod
    def fields_from(site: EngineSite, notices: tuple[Notice, ...] = ()) -> Json:
        """What to store of a climate that a reader gave."""
        station = [site.latitude_deg, site.longitude_deg, site.altitude_m, site.utc_offset_h]
        return {
            "source": site.source,
            "data": site.model_dump(mode="json", include={"hourly", "monthly"}, exclude_none=True),
            "station": station if site.hourly else None,
            "notices": [notice.to_stored() for notice in notices],
        }


@lru_cache(32)
def _climate_parts(pk: int, created_at: object) -> Json:
    """Validated once, since an hourly year is large. A row's key may be used again, but not with its time."""
    climate = Climate.objects.get(pk=pk)
    site = EngineSite.from_dict({"latitude_deg": 0, "longitude_deg": 0, "source": climate.source} | climate.data)
    parts = {"source": site.source} | ({"hourly": site.hourly} if site.hourly else {"monthly": site.monthly})
    if climate.station:  # the sun must stand where it stood when the rows were measured
        latitude_deg, longitude_deg, _altitude_m, utc_offset_h = climate.station
        parts |= {"latitude_deg": latitude_deg, "longitude_deg": longitude_deg, "utc_offset_h": utc_offset_h}
    return parts


@Prepared
def _climate_of(site: int) -> models.QuerySet[Climate, ClimateKey]:
    return Climate.objects.filter(sites=site).values_list("pk", "created_at", "air_altitude_m")


@lru_cache(32)
def _engine_site(values_json: str, climate: ClimateKey | None) -> EngineSite:
    """One value for as long as nothing changes, which the engine's caches then know at a glance."""
    values, parts = json.loads(values_json), _climate_parts(*climate[:2]) if climate else {}
    if climate and climate[2] is not None and "monthly" in parts:
        parts = parts | {"monthly": raised(parts["monthly"], values.get("altitude_m", 0) - climate[2])}
    return EngineSite.from_dict(values | parts)


class Site(EditedRow):
    name = models.CharField(_("Name"), max_length=200)
    country = models.CharField(max_length=2, blank=True)  # ISO 3166
    values = models.JSONField()  # a design's site, less its climate
    mains_table = models.CharField(max_length=100, blank=True)  # the Spanish capital that `mains_c` was taken from
    climate = models.ForeignKey(Climate, models.RESTRICT, null=True, blank=True, related_name="sites")

    _climate: ClimateKey | None = None  # the last that was read

    def __str__(self) -> str:
        return self.name

    def to_engine(self) -> EngineSite:
        if self._climate is None or self._climate[0] != self.climate_id:
            self._climate = _climate_of.first(self.pk) if self.pk else None
        return _engine_site(json.dumps(self.values | {"name": self.name}), self._climate)

    @property
    def position(self) -> tuple[float, float, float]:
        """Latitude, longitude and altitude."""
        return self.values["latitude_deg"], self.values["longitude_deg"], self.values.get("altitude_m", 0)

    @property
    def city_climate(self) -> CityClimate | None:
        return city_climate(*self.position)

    @property
    def height_town(self) -> towns.Town | None:
        return towns.height_town(*self.position[:2])

    @property
    def altitude_is_rough(self) -> bool:
        return self.position[2] == rough_altitude_m(*self.position[:2])

    def climate_notices(self) -> tuple[Notice, ...]:
        notices, station = Climate.objects.values_list("notices", "station").get(sites=self)
        return (
            *map(Notice.model_validate, notices),
            *(distance_warnings(self.position, station[:3]) if station else ()),
        )


class ServiceReply(models.Model):
    """What a public climate service sent for a place. All companies share it, so each place is asked for once."""

    key = models.CharField(max_length=100, primary_key=True)
    content = models.BinaryField()

    def __str__(self) -> str:
        return self.key


def _of_the_nearest_city(site: Site) -> Json:
    if (city := site.city_climate) is None:
        raise InputError(msg("No city whose climate comes with Heliodraft is near this site, and at a like height."))
    words = msg(
        "This is the climate of {city}, measured {km:.0f} km away. Its air is corrected to the site's altitude.",
        city=city.name,
        km=city.distance_km,
    )
    read = EngineSite.from_dict(site.values | {"monthly": city.monthly, "source": f"{city.name}, {city.source}"})
    return Climate.fields_from(read, (Notice(code="city_climate", message=words),)) | {
        "air_altitude_m": city.altitude_m
    }


class ClimateFetch(Job):
    site = models.ForeignKey(Site, models.CASCADE, related_name="fetches")
    service = models.CharField(max_length=20, choices=services.NAMES)
    replaces = models.BigIntegerField(null=True)  # the site's climate when this was asked for

    def perform(self, report: Report) -> tuple[str, bytes, Json]:
        values = self.site.values
        if self.service == services.CITY:
            return "", b"", _of_the_nearest_city(self.site)
        place = round(values["latitude_deg"], 2), round(values["longitude_deg"], 2)  # about a kilometre
        key = f"{self.service} {place[0]} {place[1]}"
        cached = ServiceReply.objects.filter(key=key).first()
        content = bytes(cached.content) if cached else services.download(self.service, *place)
        site, notices = services.read(self.service, content, values)
        air = {"air_altitude_m": site.altitude_m} if site.monthly else {}
        return key, content, Climate.fields_from(site, notices) | air

    def keep(self, outcome: Any) -> None:
        key, content, fields = outcome
        if key:
            ServiceReply.objects.get_or_create(key=key, defaults={"content": content})
        climate = Climate.objects.create(name=self.site.name, **fields)
        # A climate that was chosen by hand in the meantime stays.
        Site.objects.filter(pk=self.site_id, climate=self.replaces).update(climate=climate)
