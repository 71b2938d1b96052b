from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from engine.design.water import Design
from projects.catalogue.pickers import ItemField
from projects.common.engine_forms import choice, number, shown_when, switch
from projects.common.fields import NumberField
from projects.common.paths import assign, lookup, merge
from projects.common.pictures import PictureSelect
from projects.designs.forms import FLUIDS, OptionForm
from projects.designs.models import Option
from projects.kinds.heat_pump_fields import HeatPumpFields
from projects.kinds.hot_water.load_fields import LoadFields

PARTS, KIT = "equipment=parts", "equipment=kit"
IN_A_TANK, HEATED = "backup_position=tank,boiler_coil,second_tank", "backup_position=inline,tank,second_tank"
SUPPLIES = {
    "": _("Not known yet"),
    "mains": _("Mains pressure"),
    "roof_tank": _("A tank on the roof"),
    "pump": _("A booster pump"),
}
LOOP_KINDS = {
    "pumped": _("Pumped"),
    "thermosiphon": _("Thermosiphon"),
    "drainback": _("Drainback"),
    "compact": _("Compact, with evacuated tubes"),
}
EXCHANGERS = {"": _("The tank's own, if it has one"), "direct": _("None (direct)"), "external": _("External")}
BACKUP_POSITIONS = {
    "inline": _("In line, after the tank"),
    "tank": _("In the solar tank"),
    "boiler_coil": _("The present boiler, on an upper coil"),
    "second_tank": _("In a second tank"),
    "none": _("No backup"),
}
ENERGIES = {
    "electricity": _("Electricity"),
    "gas": _("Natural gas"),
    "lpg": _("LPG"),
    "oil": _("Heating oil"),
    "pellets": _("Pellets"),
    "heat_pump": _("Heat pump"),
}


class HotWaterForm(HeatPumpFields, LoadFields, OptionForm):
    equipment = forms.ChoiceField(
        label=_("Equipment"), choices=[("parts", _("Collectors and a tank")), ("kit", _("A thermosiphon kit"))]
    )
    kit = shown_when(KIT, ItemField("kit", _("Kit")))
    kit_count = shown_when(KIT, NumberField(label=_("Number of kits"), whole=True, min_value=1, max_value=100))
    collector = shown_when(PARTS, ItemField("collector", _("Collector")))
    count = number(Design, "array.count", _("Collectors"), when=PARTS)
    tank = shown_when(PARTS, ItemField("tank", _("Tank")))
    tank_count = number(Design, "tank.count", _("Number of tanks"), when=PARTS)
    loop_kind = choice(Design, "loop.kind", _("Circulation"), LOOP_KINDS, when=PARTS)
    fluid = choice(
        Design,
        "loop.fluid",
        _("Fluid"),
        FLUIDS,
        help_text=_("A tube heater, or a kit with no exchanger, always holds water."),
    )
    exchanger = shown_when(PARTS, forms.ChoiceField(label=_("Heat exchanger"), choices=EXCHANGERS, required=False))
    backup_position = choice(Design, "backup.position", _("Backup heater"), BACKUP_POSITIONS, widget=PictureSelect)
    backup_energy = choice(
        Design,
        "backup.energy",
        _("Backup energy"),
        {"": _("The present heater; in the tank, electricity")} | ENERGIES,
        initial="",
        help_text=_("Choosing an energy adds a new heater to the quote."),
        when=HEATED,
    )
    at_taps = switch(Design, "backup.at_taps", _("Today's heaters are electric showers"), when="backup_position=inline")
    backup_power_kw = number(Design, "backup.power_kw", _("Backup power"), unit="kW", when=f"{HEATED},boiler_coil")
    backup_height = number(
        Design, "backup.height", _("Heater's height"), percent=True, when="backup_position=tank,boiler_coil"
    )
    thermostat_c = number(Design, "backup.thermostat_c", _("Thermostat"), unit="°C", when=IN_A_TANK)
    timer_from_h = number(Design, "backup.timer.from_h", _("Timer on at hour"), when=IN_A_TANK)
    timer_to_h = number(Design, "backup.timer.to_h", _("Timer off at hour"), when=IN_A_TANK)
    second_tank_l = number(
        Design, "backup.second_tank_l", _("Second tank"), unit="L", when="backup_position=second_tank"
    )
    second_tank_on_site = switch(
        Design,
        "backup.second_tank_on_site",
        _("The backup's tank is there already"),
        when="backup_position=second_tank",
    )
    second_tank_ua_w_k = number(
        Design, "backup.second_tank_ua_w_k", _("Its loss"), unit="W/K", when="backup_position=second_tank"
    )
    supply = choice(Design, "supply.kind", _("The water comes from"), SUPPLIES, initial="", widget=forms.RadioSelect)
    supply_height_m = number(
        Design, "supply.height_m", _("Its water level above the roof"), unit="m", when="supply=roof_tank"
    )
    supply_bar = number(Design, "supply.pressure_bar", _("Highest pressure"), unit="bar", when="supply=mains,pump")
    float_tank = switch(
        Design, "supply.float_tank", _("Feed the heater through a float tank"), when="supply=mains,pump"
    )
    in_series = number(Design, "array.in_series", _("Collectors in series"), when=PARTS)
    room_c = number(Design, "tank.room_c", _("Tank room"), unit="°C", placeholder=_("outdoors"), when=PARTS)
    max_c = number(Design, "tank.max_c", _("Tank limit"), unit="°C")
    exchanger_factor = number(Design, "fchart.exchanger_factor", _("Exchanger factor"))
    incidence_factor = number(Design, "fchart.incidence_factor", _("Incidence factor"))

    def __init__(self, data: Any, option: Option) -> None:
        super().__init__(data, option)
        self.show_loads(option)
        self.initial["equipment"] = "kit" if option.kit else "parts"
        if lookup(self.values, "backup.position") == "tank" and lookup(self.values, "backup.on_site"):
            self.initial["backup_position"] = "boiler_coil"
        exchanger = option.settings.get("loop", {}).get("exchanger", {})
        self.initial["exchanger"] = "direct" if exchanger is None else exchanger.get("kind", "")

    def apply(self) -> None:
        super().apply()
        option, typed = self.option, self.cleaned_data
        self._apply_backup()
        option.settings = self.with_loads(option.settings)
        if typed["equipment"] == "kit":
            option.kit, option.kit_count = typed["kit"], typed["kit_count"]
            # The separate parts are kept for a change of mind, and the kit's own values are laid over them.
            for name in ("count", "tank_count", "loop_kind"):
                option.settings = assign(option.settings, self.paths[name], lookup(self.values, self.paths[name]))
            return
        option.kit, option.collector, option.tank = None, typed["collector"], typed["tank"]
        if typed["exchanger"] != self.initial["exchanger"]:
            option.settings = assign(option.settings, "loop.exchanger", None)
            if typed["exchanger"]:
                option.settings["loop"]["exchanger"] = (
                    {"kind": "external"} if typed["exchanger"] == "external" else None
                )

    def _apply_backup(self) -> None:
        """An upper coil on the present boiler is, to the engine, a backup in the tank whose heater is on site."""
        settings, position = self.option.settings, self.cleaned_data["backup_position"]
        if position == "boiler_coil":
            settings = merge(settings, {"backup": {"position": "tank", "on_site": True}})
        elif position != self.initial.get("backup_position") or self._has_changed_energy():
            settings = assign(settings, "backup.on_site", None)
        self.option.settings = settings

    def _has_changed_energy(self) -> bool:
        return bool(self.cleaned_data["backup_energy"] != (lookup(self.values, "backup.energy") or ""))
