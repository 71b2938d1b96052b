from django.db import models
from django.utils.translation import gettext_lazy as _

from engine.design.demand import Demand as EngineDemand
from projects.common.models import EditedRow


class Demand(EditedRow):
    name = models.CharField(_("Name"), max_length=200, blank=True)
    values = models.JSONField()  # a design's demand
    recipe = models.JSONField(default=dict, blank=True)  # the answers that the values were worked out from

    def __str__(self) -> str:
        return self.name or f"{self.values['litres_per_day']:.0f} L, {self.values['temperature_c']:.0f} °C"

    def to_engine(self) -> EngineDemand:
        return EngineDemand.from_dict(self.values)
