from typing import Any, ClassVar, Self

from django.core.exceptions import ValidationError
from django.db import connection, models
from django.db.migrations.executor import MigrationExecutor
from django.urls import reverse
from django.utils.text import slugify
from django.utils.translation import get_language
from django.utils.translation import gettext_lazy as _

from engine.base.errors import InputError
from engine.tables.text import folded
from engine.words.catalogues import files
from projects.accounts.models import Company, CompanyRow
from projects.accounts.scope import SharedManager, scope
from projects.catalogue import starter
from projects.catalogue.specs import NEEDED, validate_spec
from projects.common.paths import Json, assign, lookup


class Item(models.Model):
    """A piece of equipment. With no company it is global, and admins keep it."""

    class Kind(models.TextChoices):
        COLLECTOR = "collector", _("Collector")
        TANK = "tank", _("Tank")
        KIT = "kit", _("Thermosiphon kit")
        PUMP = "pump", _("Pump")
        PIPE = "pipe", _("Pipe")
        INSULATION = "insulation", _("Insulation")
        VESSEL = "vessel", _("Expansion vessel")
        FLUID = "fluid", _("Fluid")
        ACCESSORY = "accessory", _("Accessory")
        LABOUR = "labour", _("Labour")

    class Origin(models.TextChoices):
        CERTIFIED = "certified", _("Certified")
        DATA_SHEET = "data_sheet", _("Maker's data")
        GENERIC = "generic", _("Generic")
        ESTIMATED = "estimated", _("Estimated from its description")
        CALCULATED = "calculated", _("Calculated in the workshop")
        TESTED = "tested", _("Tested in the workshop")

    company = models.ForeignKey(Company, models.CASCADE, null=True, blank=True, related_name="+", editable=False)
    key = models.SlugField(max_length=100, blank=True, editable=False)  # of a starter item
    kind = models.CharField(_("Kind"), max_length=20, choices=Kind)
    maker = models.CharField(_("Maker"), max_length=100, blank=True)
    name = models.CharField(_("Model"), max_length=100)
    name_es = models.CharField(_("Name in Spanish"), max_length=100, blank=True)
    description = models.CharField(_("Description"), max_length=500, blank=True)
    supplier = models.CharField(_("Supplier"), max_length=100, blank=True)
    code = models.CharField(_("Supplier's code"), max_length=60, blank=True)
    spec = models.JSONField(_("Figures"), default=dict, blank=True)  # the sections of a design that it fills
    part = models.CharField(_("Part code"), max_length=60, blank=True)  # the bill of materials' line that it prices
    origin = models.CharField(_("Origin of the figures"), max_length=20, choices=Origin, default=Origin.DATA_SHEET)
    certificate = models.CharField(_("Certificate"), max_length=100, blank=True)
    source = models.TextField(_("Source"), max_length=1000, blank=True)
    example_price = models.DecimalField(_("Example price, USD"), max_digits=14, decimal_places=2, null=True, blank=True)
    retired = models.BooleanField(_("Retired"), default=False)
    search_text = models.TextField(editable=False, default="")

    objects: ClassVar[SharedManager[Self]] = SharedManager()

    class Meta:
        verbose_name = _("item")
        verbose_name_plural = _("items")
        ordering = ["maker", "name"]
        indexes = [models.Index(fields=["part", "company"], name="item_by_part")]  # every recalculation prices a bill

    def __str__(self) -> str:
        return f"{self.maker} {self.local_name}".strip()

    def save(self, *args: Any, **kwargs: Any) -> None:
        super(Item, self.indexed()).save(*args, **kwargs)

    def get_absolute_url(self) -> str:
        return reverse("catalogue:item", args=[self.pk])

    @property
    def local_name(self) -> str:
        return self.name_in(get_language() or "en")

    def name_in(self, locale: str) -> str:
        """A generic item's is translated, until an admin renames it."""
        first = starter.items().get(self.key, {})
        if "label" in first and self.name == first["name"] and slugify(self.name_es) == slugify(first["name_es"]):
            return starter.generic_name(first["label"], locale)
        return self.name_es if self.name_es and locale.startswith("es") else self.name

    @property
    def lacks_figures(self) -> bool:
        """A list may name and price equipment without them. It can be quoted, and not designed with."""
        return self.kind in NEEDED and not self.spec

    def clean(self) -> None:
        try:
            validate_spec(self.kind, self.spec)
        except InputError as error:
            raise ValidationError(error.describe(get_language())) from None

    def indexed(self) -> "Item":
        names = dict.fromkeys([self.name, *map(self.name_in, files())])
        self.search_text = folded(" ".join([self.maker, *names, self.certificate, self.code, self.description]))
        return self

    def design_parts(self) -> Json:
        """The sections of a design that this item fills, under its name."""
        parts: Json = self.spec
        for path in ("collector", "tank", "loop.pump"):
            if lookup(parts, path):
                parts = assign(parts, f"{path}.name", str(self)[:200])
        return parts


def designable(kind: str) -> models.QuerySet[Item]:
    """The items of a kind that have figures, retired or not."""
    return Item.objects.filter(kind=kind).exclude(spec={})


@scope("all")
def install_starter(**kwargs: Any) -> None:
    """Adds the missing items, and lets the others be found in any language that has come since."""
    executor = MigrationExecutor(connection)
    if executor.migration_plan(executor.loader.graph.leaf_nodes("catalogue")):  # its table is not yet as `Item` has it
        return
    present = {item.key: item for item in Item.objects.filter(company=None).exclude(key="")}
    stale = [item for item in present.values() if item.search_text != item.indexed().search_text]
    Item.objects.bulk_update(stale, ["search_text"])
    missing = (fields for key, fields in starter.items().items() if key not in present)
    Item.objects.bulk_create(Item(**{k: v for k, v in fields.items() if k != "label"}).indexed() for fields in missing)


class Price(CompanyRow):
    """What an item costs a company, and what it sells it at, in its own currency. One of the two may be unknown."""

    item = models.ForeignKey(Item, models.CASCADE, related_name="prices")
    amount = models.DecimalField(max_digits=14, decimal_places=2, null=True)
    selling = models.DecimalField(max_digits=14, decimal_places=2, null=True)  # takes the place of cost and margin

    class Meta:
        constraints = [models.UniqueConstraint(fields=["company", "item"], name="one_price")]

    def __str__(self) -> str:
        return f"{self.item}: {self.amount}"


class PriceList(CompanyRow):
    """How a supplier's last list was read, so that the next one needs no questions."""

    supplier = models.CharField(max_length=100)
    headings = models.JSONField()
    choices = models.JSONField()  # by the keys of `sheets.KEYS`
    factor = models.DecimalField(max_digits=14, decimal_places=6, default=1)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["company", "supplier"], name="one_price_list")]

    def __str__(self) -> str:
        return self.supplier


class Upload(CompanyRow):
    """A file's rows, read and waiting for someone to confirm them."""

    name = models.CharField(max_length=200)
    is_global = models.BooleanField(default=False)
    rows = models.JSONField()
    content = models.BinaryField(default=b"")  # the file, to read it again with other answers
    answers = models.JSONField(default=dict)
    preview = models.JSONField(default=dict)  # the reader's choices, warnings and problem
    headings = models.JSONField(default=list)
    supplier = models.CharField(max_length=100, blank=True)
    factor = models.DecimalField(max_digits=14, decimal_places=6, default=1)  # on every price: a discount, or a rate

    def __str__(self) -> str:
        return self.name
