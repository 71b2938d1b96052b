from django.db import models
from django.utils.translation import gettext_lazy as _

from engine.design.demand import Demand as EngineDemand
from projects.common.models import EditedRow


class Demand(EditedRow):
    name = models.CharField(_("Name"), max_length=200)
    values = models.JSONField()  # a design's demand

    def __str__(self) -> str:
        return self.name

    def to_engine(self) -> EngineDemand:
        return EngineDemand.from_dict(self.values)
