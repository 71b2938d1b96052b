"""How much hot water is drawn, and when."""

from typing import Annotated

from pydantic import Field

from engine.design.base import Input, Real, Twelve

Weight = Annotated[Real, Field(ge=0, le=1e6)]


class Recirculation(Input):
    ua_w_k: Annotated[Real, Field(gt=0, le=10_000)]  # of the whole ring
    room_c: Annotated[Real, Field(ge=-20, le=50)] = 20
    from_h: Annotated[Real, Field(ge=0, le=24)] = 0
    to_h: Annotated[Real, Field(ge=0, le=24)] = 24


class Demand(Input):
    litres_per_day: Annotated[Real, Field(gt=0, le=1e6)]  # at `temperature_c`, after the mixing valve
    temperature_c: Annotated[Real, Field(ge=20, le=95)]
    hourly_weights: Annotated[tuple[Weight, ...], Field(min_length=24, max_length=24)] | None = None
    weekday_weights: Annotated[tuple[Weight, ...], Field(min_length=7, max_length=7)] | None = None  # from Monday
    monthly_factors: Twelve[Annotated[Real, Field(ge=0, le=10)]] | None = None
    recirculation: Recirculation | None = None
