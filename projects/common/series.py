"""A field for a fixed run of numbers, such as twelve months, with a box for each."""

from collections.abc import Mapping, Sequence
from typing import Any

from django import forms
from django.forms.utils import flatatt
from django.utils.html import format_html, format_html_join
from django.utils.translation import gettext as _

from projects.common.fields import NumberField
from projects.common.rendering import BoundField


class SeriesWidget(forms.Widget):
    use_fieldset = True

    def __init__(self, labels: Sequence[object], number: NumberField) -> None:
        super().__init__()
        self.labels, self.number = labels, number

    def value_from_datadict(self, data: Mapping[str, Any], files: Any, name: str) -> list[str]:
        return [data.get(f"{name}_{i}", "") for i in range(len(self.labels))]

    def boxes(self, name: str, values: Sequence[Any] | None, title: object = "") -> list[str]:
        shown = [self.number.prepare_value(value) for value in values or [""] * len(self.labels)]
        return [
            format_html(
                '<input name="{}_{}" value="{}"{}>',
                *(name, i, value),
                flatatt(
                    {"inputmode": self.number.widget.attrs["inputmode"], "autocomplete": "off"}
                    | ({"aria-label": f"{title}: {label}"} if title else {})
                ),
            )
            for i, (label, value) in enumerate(zip(self.labels, shown, strict=True))
        ]

    def render(self, name: str, value: Any, attrs: Any = None, renderer: Any = None) -> Any:
        cells = format_html_join("", "<label>{}{}</label>", zip(self.labels, self.boxes(name, value), strict=True))
        return format_html('<div class="cells">{}</div>', cells)


class BoundSeries(BoundField):
    @property
    def cells(self) -> list[str]:
        """The bare boxes, for a template that lays them out in a table."""
        boxes: list[str] = self.field.widget.boxes(self.html_name, self.value(), self.label)
        return boxes


class SeriesField(forms.Field):
    """Cleans to a list with every number, or to None when every box is empty."""

    bound_field_class = BoundSeries

    def __init__(self, labels: Sequence[object], number: NumberField, **kwargs: Any) -> None:
        super().__init__(widget=SeriesWidget(labels, number), **kwargs)
        self.labels, self.number = labels, number

    def to_python(self, value: Any) -> list[float] | None:
        if not any(typed.strip() for typed in value):
            return None
        numbers, problems = [], []
        for label, typed in zip(self.labels, value, strict=True):
            try:
                numbers.append(self.number.to_python(typed))
            except forms.ValidationError as error:
                problems.append(f"{label}: {error.messages[0]}")
            if not typed.strip():
                problems.append(f"{label}: {_('A value is missing.')}")
        if problems:
            raise forms.ValidationError(problems[:3])
        return numbers
