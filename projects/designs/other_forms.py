"""The forms of pools and air heaters."""

from typing import Any

from django import forms
from django.utils.dates import MONTHS_3
from django.utils.text import capfirst
from django.utils.translation import gettext_lazy as _

from engine.design.air_heater import AirHeaterDesign
from engine.design.pool import ALL_YEAR, Hall, PoolDesign
from projects.catalogue.pickers import item_field
from projects.common.engine_forms import choice, number, series, switch
from projects.common.paths import assign, lookup
from projects.designs.forms import OptionForm
from projects.designs.models import Option

OUTDOOR, INDOOR = "setting=outdoor", "setting=indoor"
MONTH_NAMES = {month: capfirst(name) for month, name in MONTHS_3.items()}
CHANNELS = {"open": _("Open"), "packed": _("Packed with steel wool")}


class PoolForm(OptionForm):
    area_m2 = number(PoolDesign, "pool.area_m2", _("Water surface"), unit="m²")
    temperature_c = number(PoolDesign, "pool.temperature_c", _("Wanted temperature"), unit="°C")
    setting = forms.ChoiceField(label=_("The pool is"), choices={"outdoor": _("Outdoors"), "indoor": _("Indoors")})
    heated = switch(PoolDesign, "pool.heated", _("A heater keeps it warm in season"))
    cover_h_day = number(PoolDesign, "pool.cover_h_day", _("Covered, hours a day"))
    months = forms.TypedMultipleChoiceField(
        label=_("Season"), coerce=int, choices=MONTH_NAMES, widget=forms.CheckboxSelectMultiple({"class": "months"})
    )
    collector = item_field("collector", _("Collector"))
    count = number(PoolDesign, "array.count", _("Collectors"))
    depth_m = number(PoolDesign, "pool.depth_m", _("Mean depth"), unit="m")
    busy_h_day = number(PoolDesign, "pool.busy_h_day", _("In use, hours a day"))
    renewal = number(PoolDesign, "pool.renewal_per_week", _("Water renewed a week"), percent=True)
    solar_margin_k = number(PoolDesign, "pool.solar_margin_k", _("The sun may add"), unit="K")
    wind_share = number(PoolDesign, "pool.wind_share", _("Wind that reaches the water"), percent=True, when=OUTDOOR)
    shade = number(PoolDesign, "pool.shade", _("Shade on the water"), percent=True, when=OUTDOOR)
    hall_c = number(PoolDesign, "pool.indoor.air_c", _("Hall's air"), unit="°C", when=INDOOR)
    hall_humidity = number(PoolDesign, "pool.indoor.humidity_pct", _("Hall's humidity"), unit="%", when=INDOOR)
    pipe_length_m = number(PoolDesign, "pipe_length_m", _("Pipe, there and back"), unit="m")

    def __init__(self, data: Any, option: Option) -> None:
        super().__init__(data, option)
        self.initial["setting"] = "outdoor" if lookup(self.values, "pool.indoor") is None else "indoor"
        self.initial["months"] = list(lookup(self.values, "pool.months") or ALL_YEAR)

    def apply(self) -> None:
        super().apply()
        option, typed = self.option, self.cleaned_data
        option.collector, option.settings = typed["collector"], assign(option.settings, "pool.months", typed["months"])
        if typed["setting"] == "indoor":
            option.settings["pool"].setdefault("indoor", Hall().to_dict())


class AirHeaterForm(OptionForm):
    demand = series(AirHeaterDesign, "demand_kwh_day", _("Heat needed, kWh a day"), list(MONTH_NAMES.values()))
    inlet = forms.ChoiceField(
        label=_("It draws"), choices={"room": _("The room's air"), "outdoor": _("Outdoor air, as a dryer does")}
    )
    room_c = number(AirHeaterDesign, "room_c", _("Room"), unit="°C", when="inlet=room")
    count = number(AirHeaterDesign, "array.count", _("Modules"))
    channels = choice(AirHeaterDesign, "channels", _("Channels"), CHANNELS)

    def __init__(self, data: Any, option: Option) -> None:
        super().__init__(data, option)
        self.initial["inlet"] = "outdoor" if self.values.get("room_c", 0) is None else "room"

    def apply(self) -> None:
        super().apply()
        if self.cleaned_data["inlet"] == "outdoor":
            self.option.settings["room_c"] = None
