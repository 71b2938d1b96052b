"""The Catamayo study's own prices, for the example project."""

from decimal import Decimal

from django.utils.translation import gettext as _

from engine.kinds import bill
from projects.designs.models import Option
from projects.quotes.appraisal import draft_of
from projects.quotes.lines import entries
from projects.quotes.models import Costing, Finance


def price_example(option: Option) -> None:
    costs = {f"item/{option.collector_id}#1": "840", f"item/{option.tank_id}#1": "1400"}
    edits = [
        {"key": entry.key, "unit_cost": costs[entry.key]} if entry.key in costs else {"key": entry.key, "removed": True}
        for entry in entries(option, bill(option.design()))
    ]
    items = [
        (_("Insulation lengths"), 4, 11),
        (_("Pipe lengths"), 3, 8),
        (_("Fittings"), 1, 20),
        (_("Expansion vessel"), 1, 60),
    ]
    edits += [{"key": "", "description": name, "quantity": count, "unit_cost": cost} for name, count, cost in items]
    edits += [
        {"key": "", "description": name, "basis": "percent_of_items", "quantity": percent}
        for name, percent in ((_("Design work"), 10), (_("Labour"), 25))
    ]
    Costing.objects.create(option=option, edits=edits)
    values = {"replaces": {"efficiency": 0.48}, "electricity": {"price_per_kwh": 0.092}}
    Finance.objects.create(
        project=option.project, method=Finance.Method.FCHART, fuel="lpg_kwh", price=0.118, values=values
    )
    draft = draft_of(option.project)
    draft.margin_pct = draft.tax_pct = Decimal(0)
    draft.save()
