"""What a kind of design must answer, with the usual answers."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator
from functools import lru_cache
from typing import Any, NamedTuple

from django.utils.dates import MONTHS, MONTHS_3
from django.utils.text import capfirst
from django.utils.translation import get_language
from django.utils.translation import gettext_lazy as _

from engine.base.errors import InputError
from engine.checks.compliance import Compliance
from engine.climate.plane import compass, facing_deg, tilts_deg
from engine.design.backup import Backup
from engine.design.economics import Economics
from engine.kinds import AnyDesign, AnyYear, bill, simulate_any
from engine.plant.build import Plant
from engine.plant.parts import Part
from engine.words.text import msg
from projects.catalogue.models import Item
from projects.catalogue.naming import Figures
from projects.common.numbers import for_reading as num
from projects.common.paths import Json
from projects.common.tags import percent, text
from projects.designs.charts import heat_chart
from projects.designs.forms import NamedForm
from projects.designs.models import Option, Project
from projects.kinds.record import RecordedOption
from projects.kinds.stories.pictures import panels_picture
from projects.kinds.stories.story import Story, usual_story
from projects.kinds.words import Rows
from projects.printing.blocks import heading, table

Columns = dict[object, Callable[[Any], str]]  # a heading, and its cell for a month or for the year


class Page(NamedTuple):
    """One of an option's tabs. Its view and its API routes refuse a kind that does not list it."""

    route: str
    label: object
    section: str


SIMULATION = Page("runs:option", _("Simulation"), "runs")
CHECKS = Page("checks:option", _("Loop and checks"), "checks")
ROOF = Page("roofs:option", _("Roof"), "roof")
SAVINGS = Page("quotes:money", _("Savings"), "money")
SEARCH = Page("optimiser:option", _("Best system"), "optimiser")


class Kind(ABC):
    """Its first page is drawn from `templates/kinds/KEY_fields.html` and `KEY_results.html`."""

    key: str  # as in `engine.kinds.KINDS`
    label: object
    form: type[NamedForm]
    method: tuple[object, ...]  # the report's paragraphs on how its year is worked out
    equipment: tuple[str, ...] = ()  # which of an option's links to the catalogue it uses
    products: tuple[str, ...] = ()  # which of those can be entered from its first page, the likeliest first
    usual_figures = Figures()  # what the name of such a product may leave unsaid
    pages: tuple[Page, ...] = (SAVINGS,)
    compares = False  # its projects can be compared with a heat pump and PV, and offer those as options
    headlines: tuple[str, ...] = ("money", "fuel", "share", "co2")  # the benefits that its quote might lead with
    unused_finance: tuple[str, ...] = ("method", "electricity", "grid_co2")  # fields that the savings page hides

    @abstractmethod
    def start(self, project: Project) -> Option:
        """An unsaved option, for `resize` to size."""

    @abstractmethod
    def resize(self, option: Option) -> None:
        """Set the suggested sizes for the option's own equipment, without saving it."""

    @abstractmethod
    def in_words(self, option: Option, design: AnyDesign, year: AnyYear) -> Iterable[object]:
        """The plain sentences that the client reads."""

    @abstractmethod
    def inputs(self, design: AnyDesign) -> Rows:
        """As the technical report lists them."""

    def choose(self, option: Option, scheme: str) -> None:
        """Give the option one of the kind's schemes, sized afresh. With none to choose from, it is only sized."""
        self.resize(option)

    def schemes(self, option: Option) -> Json:
        """The context of its `schemes_template`, which stands above its form."""
        return {}

    def take(self, option: Option, item: Item) -> None:
        """Design with one of its `products`, without saving."""
        setattr(option, item.kind, item)
        self.resize(option)

    def mend(self, option: Option) -> None:  # noqa: B027
        """Before a suggestion is taken, replace equipment that cannot be used there at all."""

    def meet_a_new_ring(self, option: Option) -> str:
        """Change what a ring in the demand calls for, without saving. Returns words on what changed, if anything did."""
        return ""

    def story(self, option: Option, design: AnyDesign, year: AnyYear) -> Story:
        """What it does for the client."""
        return usual_story(f"{design.array.count} × {self.label}", year, panels_picture(design.array.count))

    def year(self, design: AnyDesign, method: str) -> AnyYear:
        """The heat that the savings and the quote count on. `method` is the one chosen on the savings page."""
        return simulate_any(design)

    def verify(self, design: AnyDesign) -> None:
        """Raises `InputError` unless its results can be worked out."""
        simulate_any(design)

    def backup(self, design: AnyDesign) -> Backup | None:
        """Its own heater. Without one, today's makes up the rest."""
        return None

    def heat_pump_cop(self, design: AnyDesign) -> float:
        """Where that heater is a heat pump: its year's `backup_kwh` for each kWh of electricity."""
        return 1

    def buys_heat(self, option: Option) -> bool:
        """Whether the client pays for this heat today."""
        return True

    def makes_electricity(self, design: AnyDesign) -> bool:
        return False

    def settled(self, money: Economics, year: AnyYear) -> Economics:
        """The project's economics, as its own savings are worked out from them."""
        return money

    def plant(self, design: AnyDesign) -> Plant | None:
        """For a drawing and a commissioning sheet of their own."""
        return None

    def compliance(self, design: AnyDesign) -> Compliance | None:
        """None with no rule set."""
        return None

    def cautions(self, option: Option) -> Iterable[object]:
        """What the installer should have seen before its quote goes out."""
        return ()

    def results(self, design: AnyDesign, year: AnyYear) -> Json:
        """The context of its results template."""
        shown = {"result": year, "design": design, "heat_chart": heat_chart(year.months)}
        return shown | {"table": self.month_table(year)} | plane_results(design)

    def heat_columns(self, year: AnyYear) -> Columns:
        """Of its month table, after the demand."""
        return {
            f"{_('Solar heat')}\nkWh": lambda period: num(period.solar_kwh),
            _("Solar fraction"): lambda period: percent(period.solar_fraction if period.demand_kwh else None),
        }

    def columns(self) -> Columns:
        """Of its month table, beyond the demand and the solar heat."""
        return {}

    def month_table(self, year: AnyYear) -> tuple[list[object], list[list[str]]]:
        """The headings, and a row for each month and for the year."""
        columns: Columns = {
            f"{_('Demand')}\nkWh": lambda period: num(period.demand_kwh),
            **self.heat_columns(year),
            **self.columns(),
        }
        return by_month(year, columns)

    def record(self, design: AnyDesign, year: AnyYear, language: str) -> Json:
        """Its own fields of a `RecordedOption`, which the two sections below are later drawn from."""
        return {self.key: year, "warnings": year.warnings, "bill": bill(design)}

    def report_months(self, recorded: RecordedOption, method: str) -> Iterator[Json]:
        head, rows = self.month_table(getattr(recorded, self.key))
        yield table(rows, head, layout="w".ljust(len(head), "r"), bold_last=True, whole=True)

    def report_hardware(self, recorded: RecordedOption, name: str) -> Iterator[Json]:
        return bill_blocks(recorded.bill)


class Alternative(Kind):
    """No project is of this kind. An option of a project that `compares` names it in its settings."""

    def start(self, project: Project) -> Option:
        raise InputError(msg("Only a hot-water project has alternatives."))


def by_month(year: AnyYear, columns: Columns) -> tuple[list[object], list[list[str]]]:
    periods = zip(_period_names(get_language()), [*year.months, year], strict=True)
    rows = [[name, *(cell(period) for cell in columns.values())] for name, period in periods]
    return [_("Month"), *columns], rows


@lru_cache(64)
def _period_names(language: str) -> tuple[str, ...]:
    return tuple(capfirst(str(name)) for name in (*MONTHS.values(), _("Year")))


def plane_results(design: AnyDesign) -> Json:
    shown: Json = {"facing": compass(facing_deg(design.site, design.array))}
    if design.array.monthly_tilt_deg:
        shown["schedule"] = zip(MONTHS_3.values(), tilts_deg(design.site, design.array), strict=True)
    return shown


def bill_blocks(parts: Iterable[Part]) -> Iterator[Json]:
    yield heading(_("Bill of materials"))
    rows = ([text(part.description), f"{num(part.quantity)} {part.unit}", ", ".join(part.tags)] for part in parts)
    yield table(rows, [_("Description"), _("Quantity"), _("Tag")], layout="wrw")
