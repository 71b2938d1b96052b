"""A code's limits, as data. A limit that is left out is not checked."""

from functools import cache
from importlib.resources import files
from typing import Annotated

from pydantic import Field

from engine.base.errors import InputError
from engine.design.base import Fraction, Input, Name, Real
from engine.words.text import msg

Amount = Annotated[Real, Field(ge=0, le=1e9)]


class ShareBand(Input):
    """The least solar share. The first band whose two bounds both hold applies."""

    up_to_l_day: Amount = 1e9
    below_ghi_kwh_m2_day: Amount = 1e9
    share: Fraction


class InsulationBand(Input):
    up_to_diameter_mm: Amount = 1e9
    thickness_mm: Annotated[Real, Field(ge=0, le=200)]  # at 0.04 W/(m·K), outdoors, for fluid up to 100 °C


class RuleSet(Input):
    name: Name
    exempt_below_l_day: Amount = 0  # litres at 60 °C
    solar_share: Annotated[tuple[ShareBand, ...], Field(max_length=200)] = ()
    share_includes_losses: bool = False  # of the tank, which are then part of the demand
    least_heat_pump_scop: Amount | None = None  # from which the air's heat counts in the share; left out, it never does
    least_efficiency: Fraction | None = None
    storage_l_m2: tuple[Amount, Amount] | None = None
    least_exchanger_m2_m2: Amount | None = None  # inside a tank
    least_tilt_deg: Amount | None = None
    most_plane_loss: Fraction | None = None  # to tilt and orientation, and to shade unless that has its own limit
    most_shade_loss: Fraction | None = None
    most_total_loss: Fraction | None = None  # to all three
    velocity_m_s: tuple[Amount, Amount] | None = None  # in a pumped loop
    most_drop_mm_m: Amount | None = None
    top_pressure_bar: tuple[Amount, Amount] | None = None  # cold
    backup_covers_demand: bool = False
    insulation: Annotated[tuple[InsulationBand, ...], Field(max_length=50)] = ()
    heat_meter_above_m2: Amount | None = None
    final_tank_c: Amount | None = None  # against legionella

    def __hash__(self) -> int:
        return hash(self.name)  # models cache on a design, so this must be quick

    def least_share(self, litres_per_day: float, ghi_kwh_m2_day: float) -> float | None:
        if litres_per_day < self.exempt_below_l_day:
            return None
        bands = (
            b for b in self.solar_share if litres_per_day <= b.up_to_l_day and ghi_kwh_m2_day < b.below_ghi_kwh_m2_day
        )
        return next((band.share for band in bands), None)

    def insulation_for_mm(self, diameter_mm: float) -> float:
        return next((band.thickness_mm for band in self.insulation if diameter_mm <= band.up_to_diameter_mm), 0)


@cache
def built_in() -> dict[str, RuleSet]:
    found = sorted(
        (path for path in (files("engine.design") / "rulesets").iterdir() if path.name.endswith(".json")),
        key=lambda path: path.name,
    )
    return {path.name.removesuffix(".json"): RuleSet.model_validate_json(path.read_bytes()) for path in found}


def rule_set(rules: object) -> object:
    """A built-in set for its name. Anything else is left for validation."""
    if not isinstance(rules, str):
        return rules
    if rules not in built_in():
        raise InputError(msg("must be one of {names}", names=", ".join(built_in())))
    return built_in()[rules]
