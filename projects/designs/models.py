import json
from functools import lru_cache
from typing import Any

from django.db import models
from django.db.models.functions import Cast
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from engine.base.errors import InputError
from engine.design.roof import Roof as EngineRoof
from engine.design.ruleset import RuleSet
from engine.design.water import Design
from engine.kinds import KINDS, AnyDesign, any_design
from engine.tables.text import folded
from engine.words.text import msg
from projects.accounts.prepared import Prepared
from projects.catalogue.models import Item
from projects.common.models import EditedRow
from projects.common.paths import Json, merge
from projects.demand.models import Demand
from projects.designs.layering import over_equipment, over_kit
from projects.rulesets.models import Code
from projects.sites.models import Site

EQUIPMENT = ("collector", "tank", "pump", "kit")  # an option's links to the catalogue
DEFAULT_KIND = "hot_water"  # which a design file need not name


class Project(EditedRow):
    class State(models.TextChoices):
        DRAFT = "draft", _("Draft")
        SENT = "sent", _("Sent")
        VIEWED = "viewed", _("Viewed")
        ACCEPTED = "accepted", _("Accepted")
        DECLINED = "declined", _("Declined")

    kind = models.CharField(_("Kind of project"), max_length=20, default=DEFAULT_KIND)  # a key of `KINDS`
    name = models.CharField(_("Project name"), max_length=200, blank=True)
    client_name = models.CharField(_("Client"), max_length=200)
    client_email = models.EmailField(_("Client's email"), blank=True)
    client_phone = models.CharField(_("Client's phone"), max_length=40, blank=True)
    address = models.CharField(_("Address"), max_length=300, blank=True)
    notes = models.TextField(_("Internal notes"), max_length=10_000, blank=True)
    site = models.ForeignKey(Site, models.RESTRICT, null=True, blank=True, related_name="projects")
    demand = models.ForeignKey(Demand, models.RESTRICT, null=True, blank=True, related_name="projects")
    state = models.CharField(max_length=20, choices=State, default=State.DRAFT, editable=False)  # of its latest quote
    search_text = models.TextField(editable=False)

    class Meta:
        indexes = [models.Index(fields=["company", "-updated_at"]), models.Index(fields=["company", "state"])]

    def __str__(self) -> str:
        return self.name or self.client_name

    def save(self, *args: Any, **kwargs: Any) -> None:
        site_name = self.site.name if self.site else ""
        self.search_text = folded(f"{self.name} {self.client_name} {self.client_email} {self.address} {site_name}")
        if not self._state.adding and "update_fields" not in kwargs:
            # The state is written by quotes with a bare UPDATE, and an edit must not put an older one back.
            kwargs["update_fields"] = [f.name for f in self._meta.concrete_fields if f.name not in {"id", "state"}]
        super().save(*args, **kwargs)

    def get_absolute_url(self) -> str:
        return reverse("designs:project", args=[self.pk])

    @property
    def has_climate(self) -> bool:
        return self.site is not None and self.site.climate_id is not None

    @property
    def takes_demand(self) -> bool:
        return "demand" in KINDS[self.kind].design.model_fields

    @property
    def takes_roof(self) -> bool:
        return "roof" in KINDS[self.kind].design.model_fields

    @property
    def needs_demand(self) -> bool:
        return self.takes_demand and self.demand_id is None

    def design_parts(self) -> Json:
        """The sections that all its options share. Raises `InputError` while one is missing."""
        if self.site is None or not self.has_climate:
            raise InputError(msg("The project needs a site with a climate."))
        if self.needs_demand:
            raise InputError(msg("The project needs a demand."))
        parts: Json = {"site": self.site.to_engine()}
        if self.demand:
            parts["demand"] = self.demand.to_engine()
        if self.takes_roof and (roof := self.roof_values):
            parts["roof"] = EngineRoof.from_dict(roof)
        return parts

    @property
    def roof_values(self) -> Json:
        """Empty while it has no roof."""
        return self.roof.values if hasattr(self, "roof") else {}

    def roof_row(self) -> "Roof":
        """An unsaved one, if it has never had a roof."""
        return getattr(self, "roof", None) or Roof(project=self)


class Roof(EditedRow):
    """Where a project's collectors stand. All its options share it."""

    project = models.OneToOneField(Project, models.CASCADE, related_name="roof")
    values = models.JSONField(default=dict)  # a design's `roof`; empty while there is none
    drawing = models.JSONField(default=dict)  # how the editor shows it

    def __str__(self) -> str:
        return str(self.project)


class RoofPicture(EditedRow):
    """A plan or an aerial picture to trace over. It stands apart, so that no design has to load it."""

    project = models.OneToOneField(Project, models.CASCADE, related_name="roof_picture")
    jpeg = models.BinaryField()
    width = models.PositiveIntegerField()  # in pixels
    height = models.PositiveIntegerField()

    def __str__(self) -> str:
        return str(self.project)


@Prepared
def _limits(key: str) -> models.QuerySet[Code, tuple[str]]:
    return Code.objects.filter(key=key).values_list(Cast("limits", models.TextField()))


@lru_cache(16)
def _rule_set(limits_json: str) -> RuleSet:
    return RuleSet.from_dict(json.loads(limits_json))


class Option(EditedRow):
    """One way to build a project: equipment from the catalogue, and settings laid over it."""

    project = models.ForeignKey(Project, models.CASCADE, related_name="options")
    name = models.CharField(_("Option name"), max_length=100)
    collector = models.ForeignKey(Item, models.RESTRICT, null=True, blank=True, related_name="+")
    tank = models.ForeignKey(Item, models.RESTRICT, null=True, blank=True, related_name="+")
    pump = models.ForeignKey(Item, models.RESTRICT, null=True, blank=True, related_name="+")
    kit = models.ForeignKey(Item, models.RESTRICT, null=True, blank=True, related_name="+")  # instead of those three
    kit_count = models.PositiveSmallIntegerField(default=1)
    settings = models.JSONField(default=dict)  # sections of a design, such as {"array": {"count": 3, "tilt_deg": 15}}

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("designs:option", args=[self.pk])

    @property
    def kind(self) -> str:
        """Its project's, unless its settings name an alternative to that, such as a heat pump with no collectors."""
        return str(self.settings.get("kind") or self.project.kind)

    def any_design(self) -> AnyDesign:
        """The option as the engine sees it, without economics. Raises `InputError`."""
        sections = {key: value for key, value in self._sections().items() if key != "kind"}
        if "roof" not in KINDS[self.kind].design.model_fields:
            sections.pop("roof", None)
        return any_design(sections if self.kind == DEFAULT_KIND else sections | {"kind": self.kind})

    def design(self) -> Design:
        """The same, for the pages that only hot water has."""
        return Design.from_dict(self._sections())

    def _sections(self) -> Json:
        parts = self.design_parts() | self.project.design_parts()
        if isinstance(key := parts.get("rules"), str) and (limits := _limits.first(key)):
            parts["rules"] = _rule_set(*limits)
        return parts

    def design_parts(self) -> Json:
        if self.kit:
            return over_kit(self.kit.design_parts(), self.kit_count, self.settings)
        items = (item for item in (self.collector, self.tank, self.pump) if item)
        return over_equipment(merge(*(item.design_parts() for item in items)), self.settings)
