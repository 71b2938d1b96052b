"""What the system costs, and what the energy that it displaces costs."""

from typing import Annotated

from pydantic import Field

from engine.design.base import Input, Real

Money = Annotated[Real, Field(ge=0, le=1e13)]


class Supply(Input):
    """A heater and the energy that it buys. Price and CO₂ are per kWh bought."""

    price_per_kwh: Annotated[Real, Field(ge=0, le=1e6)]
    efficiency: Annotated[Real, Field(ge=0.05, le=8)] = 1  # a heat pump's is its seasonal COP
    co2_kg_kwh: Annotated[Real, Field(ge=0, le=3)] = 0


class Economics(Input):
    currency: Annotated[str, Field(pattern=r"^[A-Z]{3}$")] = "USD"
    installed_cost: Money
    replaces: Supply
    backup: Supply | None = None  # left out, today's heater stays as the backup
    electricity: Supply | None = None  # for the pump; left out, it is priced as the backup's energy
