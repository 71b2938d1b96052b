"""Forms over the engine's inputs. Limits and defaults come from the engine, so they are stated once."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from copy import deepcopy
from dataclasses import replace
from functools import cache
from typing import Any, cast

from django import forms
from django.utils.translation import get_language
from django.utils.translation import gettext_lazy as _

from engine.base.errors import InputError
from engine.design.base import Input
from projects.common.fields import NumberField
from projects.common.numbers import for_input
from projects.common.paths import Json, assign, lookup
from projects.common.series import SeriesField


@cache
def _schema(model: type[Input]) -> Json:
    return model.model_json_schema()


def _is_list(form: Any) -> bool:
    return "items" in form


def describe(model: type[Input], path: str) -> Json:
    """The JSON Schema of one key, with `required` set when it has no default. A number steps into a list."""
    root = node = _schema(model)
    for key in path.split("."):
        required = key in node.get("else", node).get(
            "required", ()
        )  # `else` has those that another key can stand in for
        node = node["items"] if key.isdigit() else node["properties"][key]
        while "anyOf" in node:  # a list, where the key takes a list or one value
            node = dict(node)
            node |= max(node.pop("anyOf"), key=_is_list)
        if "$ref" in node:
            node = root["$defs"][node["$ref"].rpartition("/")[2]]
    return node | {"required_key": required}


def _bind(field: forms.Field, path: str, when: str, scale: float = 1) -> Any:
    vars(field).update(path=path, scale=scale, when=when)
    return field


def number(
    model: type[Input], path: str, label: object, *, percent: bool = False, when: str = "", **kwargs: Any
) -> Any:
    """A field for the number at `path`. Left empty, the key is left out and the engine's default shows greyed.

    `when="position=tank,second_tank"` shows the field only while that other field has one of those values.
    """
    schema: Any = describe(model, path)
    scale = 100 if percent else 1
    placeholder = _("auto") if schema.get("default") is None else _Shown(schema["default"] * scale)
    options = {
        "min_value": round(schema.get("minimum", schema.get("exclusiveMinimum")) * scale, 9),
        "max_value": round(schema.get("maximum", schema.get("exclusiveMaximum")) * scale, 9),
        "above_min": "exclusiveMinimum" in schema,
        "whole": schema["type"] == "integer",
        "required": schema["required_key"],
        "unit": "%" if percent else "",
        "placeholder": "" if schema["required_key"] else placeholder,
    }
    return _bind(NumberField(label=label, **(options | kwargs)), path, when, scale)


def series(
    model: type[Input], path: str, label: object, labels: Sequence[object], *, when: str = "", **kwargs: Any
) -> Any:
    """A box for each number of the list at `path`."""
    options = {"required": describe(model, path)["required_key"]} | kwargs
    return _bind(SeriesField(labels, number(model, f"{path}.0", label), label=label, **options), path, when)


def shown_when(condition: str, field: Any) -> Any:
    field.when = condition
    return field


def invalid(error: InputError) -> forms.ValidationError:
    """The engine's refusal, as a form's error."""
    message = error.describe(get_language())
    return forms.ValidationError(message[:1].upper() + message[1:])


def choice(
    model: type[Input], path: str, label: Any, labels: Mapping[str, Any], *, when: str = "", **kwargs: Any
) -> Any:
    """A menu for the keyword at `path`. The label of `""` stands for leaving the key out."""
    options: dict[str, Any] = {"required": "" not in labels, "initial": describe(model, path).get("default")}
    return _bind(forms.ChoiceField(label=label, choices=list(labels.items()), **(options | kwargs)), path, when)


def text_at(model: type[Input], path: str, label: Any, *, when: str = "") -> Any:
    return _bind(
        forms.CharField(label=label, required=False, max_length=describe(model, path)["maxLength"]), path, when
    )


def switch(model: type[Input], path: str, label: Any, *, when: str = "", **kwargs: Any) -> Any:
    initial = describe(model, path).get("default")
    return _bind(forms.BooleanField(label=label, required=False, initial=initial, **kwargs), path, when)


class _Shown:
    """A number that takes the reader's decimal mark when the page is drawn."""

    def __init__(self, value: float) -> None:
        self.value = value

    def __str__(self) -> str:
        return for_input(self.value)


def _twin(original: Any) -> Any:
    twin = object.__new__(type(original))
    twin.__dict__ = vars(original).copy()
    return twin


class _Fields(dict[str, forms.Field]):
    """Copies its plain fields for a new form in a fraction of Django's time.

    Their choices, validators and messages may be replaced, not edited.
    """

    def __deepcopy__(self, memo: Any) -> dict[str, forms.Field]:
        fields: dict[str, forms.Field] = {}
        for name, field in self.items():
            if isinstance(field, forms.MultiValueField | forms.ModelChoiceField):
                fields[name] = deepcopy(field, memo)
                continue
            fields[name] = twin = _twin(field)
            twin.widget = _twin(field.widget)
            twin.widget.attrs = {**field.widget.attrs}
        return fields


class EngineForm(forms.Form):
    """Edits part of a nested JSON value through fields made by `number`, `choice` and `switch`."""

    _left_empty: Collection[str] = ()

    def __init__(self, data: Any = None, *, values: Mapping[str, Any], **kwargs: Any) -> None:
        vars(self)["base_fields"] = _Fields(self.base_fields)
        super().__init__(data, **kwargs)
        self.values = values
        self.paths = {name: vars(field)["path"] for name, field in self.fields.items() if "path" in vars(field)}
        for name, path in self.paths.items():
            if (value := lookup(values, path)) is not None:
                scale = vars(self.fields[name])["scale"]
                self.initial.setdefault(name, value if scale == 1 else value * scale)

    def edited(self) -> Json:
        """`values` with what was typed. A field that its `when` hides is left out."""
        values = dict(self.values)
        for name, path in self.paths.items():
            value, scale = self.cleaned_data.get(name), vars(self.fields[name])["scale"]
            if value in ("", None) or not self.shows(name):
                value = None
            values = assign(values, path, value if value is None or scale == 1 else round(value / scale, 12))
        return values

    def apply(self) -> None:
        """On a live page: put what was typed into the row, without saving it."""
        raise NotImplementedError

    def shows(self, name: str) -> bool:
        other, _equals, allowed = vars(self.fields[name]).get("when", "").partition("=")
        return not other or str(self[other].value() or "") in allowed.split(",")

    def full_clean(self) -> None:
        super().full_clean()
        for name in [name for name in self.errors if name in self.fields and not self.shows(name)]:
            del self.errors[name]  # nobody could see it, or mend it

    def _clean_fields(self) -> None:
        """Most of its numbers are left empty, and those need none of Django's steps."""
        self.cleaned_data = {name: None for name, field in self.fields.items() if self._is_left_empty(name, field)}
        self._left_empty = set(self.cleaned_data)
        cast(Any, super())._clean_fields()
        self._left_empty = ()  # `changed_data` must see them

    def _bound_items(self) -> Iterator[tuple[str, forms.BoundField]]:
        return ((name, self[name]) for name in self.fields if name not in self._left_empty)

    def _is_left_empty(self, name: str, field: forms.Field) -> bool:
        if type(field) is not NumberField or field.required or field.disabled or hasattr(self, f"clean_{name}"):
            return False
        return self.data.get(self.add_prefix(name)) in (None, "")

    def add_error(self, field: str | None, error: Any) -> None:
        if isinstance(error, forms.ValidationError):
            error.__traceback__ = None  # it refers to itself, and would keep the whole request for the collector
        super().add_error(field, error)

    def hidden_fields(self) -> list[forms.BoundField]:
        return [self[name] for name, field in self.fields.items() if isinstance(field.widget, forms.HiddenInput)]

    def release(self) -> None:
        """Once it is drawn. Its bound fields refer back to it, and would leave it all for the collector."""
        vars(self)["_bound_fields_cache"].clear()

    def add_problems(self, error: InputError) -> None:
        """Show each of the engine's problems at its field, or above the form when it has none here."""
        names = {path: name for name, path in self.paths.items()}
        for problem in error.problems:
            if (name := names.get(problem.field)) and self.shows(name):
                message = problem.message.in_language(get_language())
                self.add_error(name, message[:1].upper() + message[1:])
            else:
                self.add_error(None, problem.describe(get_language()))

    def describe(self, error: InputError) -> str:
        """The problems of what is stored, each under its field's label."""
        labels = {path: self.fields[name].label for name, path in self.paths.items()}
        problems = (replace(each, field=str(labels.get(each.field, each.field))) for each in error.problems)
        return "\n".join(problem.describe(get_language()) for problem in problems)
