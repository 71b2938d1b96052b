"""An option's heat, price and savings. The design page, the savings page and the quote all show this one result."""

from dataclasses import dataclass, replace
from functools import cached_property

from django.db.models import QuerySet
from django.utils.translation import get_language, override

from engine.design.economics import Economics
from engine.kinds import AnyDesign, AnyYear, bill
from engine.money.fuels import FUELS, fuel_of
from engine.money.pricing import PriceTerms, Pricing, price
from engine.money.savings import OtherHeat, Savings, pump_kwh_of, savings
from engine.plant.pieces.backup import HEATER_CODES
from projects.accounts.prepared import Prepared
from projects.accounts.scope import current_company
from projects.common.paths import assign, lookup, merge
from projects.designs.models import Option, Project
from projects.kinds import KINDS
from projects.quotes.energy import finance_of as finance_of
from projects.quotes.energy import grid_co2_kg_kwh, kwh_price
from projects.quotes.habits import usual_margin_pct
from projects.quotes.lines import Entry, entries, kept_lines
from projects.quotes.models import Costing, Draft, Finance, Letterhead
from projects.quotes.plain import plain_pricing


@dataclass(frozen=True)
class Appraisal:
    year: AnyYear
    finance: Finance
    entries: list[Entry]
    pricing: Pricing
    economics: Economics | None  # None until today's energy has a price
    savings: Savings | None

    @cached_property
    def example_prices(self) -> int:
        return sum(entry.is_example and not entry.removed for entry in self.entries)

    @cached_property
    def unpriced(self) -> int:
        return sum(entry.is_unpriced and not entry.removed for entry in self.entries)

    @property
    def pump_is_unpriced(self) -> bool:
        return bool(self.savings and pump_kwh_of(self.year)) and kwh_price(self.finance) is None


@Prepared
def _draft(project: int) -> QuerySet[Draft]:
    return Draft.objects.filter(project=project)


def draft_of(project: Project) -> Draft:
    if stored := _draft.first(project.pk):
        return stored
    usual = Letterhead.for_pricing()
    return Draft(
        project=project,
        language=get_language().partition("-")[0],
        margin_pct=usual_margin_pct(usual),
        tax_pct=usual.tax_pct,
        tax_included=usual.tax_included,
    )


def costing_of(option: Option) -> Costing:
    return Costing.objects.filter(option=option).first() or Costing(option=option)


def lines_of(option: Option, draft: Draft | None = None) -> list[Entry]:
    """In the quote's language."""
    with override((draft or draft_of(option.project)).locale):
        return entries(option, bill(option.any_design()))


def price_terms(draft: Draft) -> PriceTerms:
    return PriceTerms(
        currency=current_company().currency,
        margin_pct=draft.margin_pct,
        discount_pct=draft.discount_pct,
        tax_pct=draft.tax_pct,
        tax_included=draft.tax_included,
    )


def pricing_of(listed: list[Entry], draft: Draft) -> Pricing:
    return plain_pricing(price(kept_lines(listed), price_terms(draft), current_company().tax_name))


def appraise(
    option: Option, design: AnyDesign, finance: Finance | None = None, draft: Draft | None = None
) -> Appraisal:
    finance = finance or finance_of(option.project, option)
    year = KINDS[design.kind].year(design, finance.method)
    listed = entries(option, bill(design))
    pricing = pricing_of(listed, draft or draft_of(option.project))
    money = economics(finance, design, pricing)
    if money:
        money = money.replace(heater_cost=money.installed_cost * heater_share(listed))
        money = KINDS[design.kind].settled(money, year)
    return Appraisal(year, finance, listed, pricing, money, savings_of(year, money))


def heater_share(listed: list[Entry]) -> float:
    """What a new backup heater makes up of the items' cost, and so of the labour and the tax that follow it."""
    items = [entry for entry in listed if not entry.removed and entry.line.basis == "item"]
    costs = [
        (entry.key.partition("#")[0], entry.line.quantity * (entry.line.unit_cost or entry.line.unit_price or 0))
        for entry in items
    ]
    total = sum(cost for _, cost in costs)
    return float(sum(cost for code, cost in costs if code in HEATER_CODES) / total) if total else 0


def savings_of(year: AnyYear, money: Economics | None) -> Savings | None:
    if money is None:
        return None
    pump_kwh, other = pump_kwh_of(year), OtherHeat.of(year)
    return savings(money, demand_kwh=year.demand_kwh, backup_kwh=year.backup_kwh, pump_kwh=pump_kwh, other=other)


def economics(finance: Finance, design: AnyDesign, pricing: Pricing) -> Economics | None:
    """None until today's fuel has a price, and the backup's energy too if it is another.

    Electricity for the pump alone is priced, by the kWh, as today's fuel is unless its own price was given.
    """
    if finance.price is None:
        return None
    fuel, values, grid_co2 = fuel_of(finance.fuel), finance.values, grid_co2_kg_kwh(finance.project)
    if fuel.energy == "electricity":
        fuel = replace(fuel, co2_kg_kwh=grid_co2)
    today = fuel.supply(finance.price, lookup(values, "replaces.efficiency"), lookup(values, "replaces.co2_kg_kwh"))
    if fuel.energy == "electricity":
        grid = today.replace(efficiency=1).to_dict()
    else:
        grid = {"co2_kg_kwh": grid_co2} | values.get("electricity", {})
    kind = KINDS[design.kind]
    if kind.makes_electricity(design) and "price_per_kwh" not in grid:
        return None
    own = kind.backup(design)
    if own and "backup" in values and own.is_heat_pump != _starts_with_a_heat_pump(finance.project):
        values = assign(values, "backup", None)  # they were typed for another energy
    if own is None or own.position == "none" or own.is_present_heater or own.energy == fuel.energy != "electricity":
        backup = today.to_dict()
    elif own.energy in {"electricity", "heat_pump"}:
        backup = grid | {"efficiency": kind.heat_pump_cop(design) if own.is_heat_pump else 1}
    else:
        other = next(each for each in FUELS.values() if each.energy == own.energy)
        backup = {"efficiency": other.efficiency, "co2_kg_kwh": other.co2_kg_kwh}
    fixed = {
        "currency": pricing.currency,
        "installed_cost": float(pricing.total),
        "replaces": today.to_dict(),
        "electricity": {"price_per_kwh": today.price_per_kwh} | grid,
    }
    merged = merge({"backup": backup}, values, fixed)
    return Economics.from_dict(merged) if "price_per_kwh" in merged["backup"] else None


def _starts_with_a_heat_pump(project: Project) -> bool:
    first = project.options.first()
    return first is not None and lookup(first.settings, "backup.energy") == "heat_pump"
