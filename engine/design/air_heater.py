"""Fanless air heaters on a wall or a steep roof."""

from typing import Annotated, Literal

from pydantic import Field

from engine.design.array import Array
from engine.design.base import Input, Name, Real, Twelve
from engine.design.economics import Economics
from engine.design.site import Site


class AirHeaterDesign(Input):
    """`array.count` modules like the Puno prototype, 1.67 m² each, side by side."""

    format: Literal[1] = 1
    kind: Literal["air_heater"] = "air_heater"
    name: Name = ""
    site: Site
    array: Array = Array(count=1, tilt_deg=90)
    channels: Literal["open", "packed"] = "open"  # packed: steel wool behind the plate
    room_c: Annotated[Real, Field(ge=0, le=60)] | None = 18  # the air drawn in; null draws outdoor air, as a dryer does
    demand_kwh_day: Twelve[Annotated[Real, Field(ge=0, le=100_000)]]
    economics: Economics | None = None
