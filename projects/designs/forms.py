"""The form of a project's client, and the start of every kind's form."""

from typing import Any

from django import forms
from django.utils.dates import MONTHS_3
from django.utils.text import capfirst
from django.utils.translation import gettext_lazy as _

from engine.design.water import Design
from projects.catalogue.pickers import ItemField
from projects.common.editing import version_field
from projects.common.engine_forms import EngineForm, number
from projects.common.paths import lookup
from projects.designs.models import Option, Project

FLUIDS = {"water": _("Water"), "propylene_glycol": _("Propylene glycol"), "ethylene_glycol": _("Ethylene glycol")}
MONTH_NAMES = {month: capfirst(name) for month, name in MONTHS_3.items()}


class NamedForm(EngineForm):
    """What every kind of option has."""

    version = version_field()
    name = forms.CharField(label=_("Option name"), max_length=100)

    def __init__(self, data: Any, option: Option) -> None:
        self.option = option
        initial = {name: getattr(option, name) for name in ("version", "name", "collector", "tank", "kit", "kit_count")}
        super().__init__(data, values=option.settings, initial=initial)
        for name in initial.keys() & self.fields.keys():
            if isinstance(field := self.fields[name], ItemField):
                field.held = initial[name]

    def apply(self) -> None:
        """Put what was typed into the option, without saving it."""
        self.option.name, self.option.settings = self.cleaned_data["name"], self.edited()


class OptionForm(NamedForm):
    """With the plane of its collectors."""

    tilt_deg = number(Design, "array.tilt_deg", _("Tilt"), unit="°")
    azimuth_deg = number(
        Design, "array.azimuth_deg", _("Facing"), unit="°", help_text=_("0 north, 90 east, 180 south, 270 west.")
    )
    soiling = number(Design, "array.soiling", _("Light lost to dirt"), percent=True)
    row_count = number(Design, "array.rows.count", _("Rows"), required=False)
    row_pitch_m = number(Design, "array.rows.pitch_m", _("Row spacing"), unit="m", required=False)
    row_slant_m = number(Design, "array.rows.slant_m", _("Row length up the slope"), unit="m")

    def __init__(self, data: Any, option: Option) -> None:
        super().__init__(data, option)
        if option.project.takes_roof and (roof := option.project.roof_values):
            self._leave_to_the_roof(roof.get("slope_deg", 0))

    def _leave_to_the_roof(self, slope_deg: float) -> None:
        """What its layout decides is shown, and cannot be typed over here."""
        decided = ["row_count", "row_pitch_m", "row_slant_m"]
        is_flush = lookup(self.values, "array.mounting") == "flush"
        if is_flush:
            decided.append("tilt_deg")
            self.initial["tilt_deg"] = slope_deg
        if (is_flush and slope_deg) or lookup(self.values, "array.square_to_building"):
            decided.append("azimuth_deg")
        for name in decided:
            self.fields[name].disabled, self.fields[name].help_text = True, _("Set by the roof.")


class ClientForm(forms.ModelForm[Project]):
    version = version_field()

    class Meta:
        model = Project
        fields = ["client_name", "name", "client_phone", "client_email", "address", "notes"]
        help_texts = {"client_phone": _("With + and the country's code, for WhatsApp.")}
        widgets = {"client_phone": forms.TelInput, "notes": forms.Textarea({"rows": 3})}

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["client_name"].widget.attrs["autofocus"] = self.instance.pk is None
