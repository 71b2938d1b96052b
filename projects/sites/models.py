from django.db import models
from django.utils.translation import gettext_lazy as _

from engine.design.site import Site as EngineSite
from projects.accounts.models import CompanyRow
from projects.common.models import EditedRow


class Climate(CompanyRow):
    name = models.CharField(_("Name"), max_length=200)
    source = models.CharField(_("Source"), max_length=500)
    data = models.JSONField()  # {"monthly": {...}} or {"hourly": {...}}, as in a design's site

    def __str__(self) -> str:
        return self.name


class Site(EditedRow):
    name = models.CharField(_("Name"), max_length=200)
    country = models.CharField(max_length=2, blank=True)  # ISO 3166
    values = models.JSONField()  # a design's site, less its climate
    climate = models.ForeignKey(Climate, models.RESTRICT, null=True, related_name="sites")

    def __str__(self) -> str:
        return self.name

    def to_engine(self) -> EngineSite:
        climate = self.climate.data | {"source": self.climate.source} if self.climate else {}
        return EngineSite.from_dict(self.values | climate | {"name": self.name})
