"""The first year's saving, simple payback and CO₂."""

from engine.design.economics import Economics
from engine.results import Result


class Savings(Result):
    currency: str
    installed_cost: float
    cost_before_per_year: float
    cost_after_per_year: float
    saving_per_year: float
    payback_years: float | None  # None when it never pays back
    co2_kg_per_year: float


def savings(economics: Economics, *, demand_kwh: float, backup_kwh: float, pump_kwh: float = 0) -> Savings:
    """Today's heater meeting the whole demand, against the backup and the pump. Both amounts are heat, not fuel."""
    old, new = economics.replaces, economics.backup or economics.replaces
    grid = economics.electricity or new
    before_kwh, after_kwh = demand_kwh / old.efficiency, backup_kwh / new.efficiency
    before = before_kwh * old.price_per_kwh
    after = after_kwh * new.price_per_kwh + pump_kwh * grid.price_per_kwh
    return Savings(
        currency=economics.currency,
        installed_cost=economics.installed_cost,
        cost_before_per_year=before,
        cost_after_per_year=after,
        saving_per_year=before - after,
        payback_years=economics.installed_cost / (before - after) if before - after > 1e-6 else None,
        co2_kg_per_year=before_kwh * old.co2_kg_kwh - after_kwh * new.co2_kg_kwh - pump_kwh * grid.co2_kg_kwh,
    )
