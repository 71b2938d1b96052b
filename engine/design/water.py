"""A whole hot-water system."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from engine.design.array import Array
from engine.design.backup import Backup
from engine.design.base import Input, Name, Real
from engine.design.collector import Collector
from engine.design.demand import Demand
from engine.design.economics import Economics
from engine.design.loop import Loop
from engine.design.site import Site
from engine.design.tank import Tank
from engine.errors import InputError
from engine.text import say

Factor = Annotated[Real, Field(ge=0.1, le=1.5)]


class FChartFactors(Input):
    """Overrides for the method's two corrections, which otherwise follow from the equipment."""

    exchanger_factor: Factor | None = None
    incidence_factor: Factor | None = None


class Design(Input):
    format: Literal[1] = 1
    kind: Literal["hot_water"] = "hot_water"
    name: Name = ""
    site: Site
    demand: Demand
    collector: Collector
    array: Array
    tank: Tank
    loop: Loop = Loop()
    backup: Backup = Backup()
    fchart: FChartFactors = FChartFactors()
    economics: Economics | None = None
    rules: Annotated[str, Field(max_length=50)] | None = None  # the rule set that it is checked against

    @property
    def area_m2(self) -> float:
        return self.collector.area_m2 * self.array.count

    @property
    def storage_l(self) -> float:
        return self.tank.volume_l * self.tank.count

    @model_validator(mode="after")
    def _heats_the_water(self) -> Self:
        if self.site.mains_c and self.demand.temperature_c <= max(self.site.mains_c):
            raise InputError(
                say(
                    "must be warmer than the mains water, which reaches {mains:.1f} °C",
                    "debe superar la del agua de red, que llega a {mains:.1f} °C",
                    mains=max(self.site.mains_c),
                ),
                "demand.temperature_c",
            )
        return self
