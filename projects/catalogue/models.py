from typing import ClassVar

from django.db import models
from django.utils.translation import gettext_lazy as _

from projects.accounts.models import Company
from projects.accounts.scope import SharedManager
from projects.common.paths import Json


class Item(models.Model):
    """A piece of equipment. With no company it is global, and admins keep it."""

    class Kind(models.TextChoices):
        COLLECTOR = "collector", _("Collector")
        TANK = "tank", _("Tank")
        KIT = "kit", _("Thermosiphon kit")
        PUMP = "pump", _("Pump")

    class Origin(models.TextChoices):
        CERTIFIED = "certified", _("Certified")
        DATA_SHEET = "data_sheet", _("Maker's data")
        GENERIC = "generic", _("Generic")
        CALCULATED = "calculated", _("Calculated in the workshop")
        TESTED = "tested", _("Tested in the workshop")

    company = models.ForeignKey(Company, models.CASCADE, null=True, blank=True, related_name="+")
    key = models.SlugField(max_length=100, blank=True, editable=False)  # of a starter item
    kind = models.CharField(_("Kind"), max_length=20, choices=Kind)
    maker = models.CharField(_("Maker"), max_length=100, blank=True)
    name = models.CharField(_("Model"), max_length=100)
    spec = models.JSONField()  # the sections of a design that this item fills, such as {"collector": {...}}
    origin = models.CharField(_("Origin of the figures"), max_length=20, choices=Origin)
    source = models.TextField(_("Source"), max_length=1000, blank=True)
    retired = models.BooleanField(_("Retired"), default=False)

    objects: ClassVar[SharedManager["Item"]] = SharedManager()

    class Meta:
        ordering = ["maker", "name"]

    def __str__(self) -> str:
        return f"{self.maker} {self.name}".strip()

    def design_parts(self) -> Json:
        """The sections of a design that this item fills."""
        parts: Json = self.spec
        return {
            key: part | {"name": str(self)[:200]} if key in {"collector", "tank"} else part
            for key, part in parts.items()
        }
