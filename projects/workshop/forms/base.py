from collections.abc import Mapping
from typing import Any

from django import forms
from django.utils.translation import get_language
from django.utils.translation import gettext_lazy as _

from engine.design.base import Input
from projects.common.editing import version_field
from projects.common.engine_forms import EngineForm, choice
from projects.workshop.models import Study


def material(model: type[Input], path: str, label: Any, stock: Mapping[Any, Any], **kwargs: Any) -> Any:
    """A menu of the engine's materials, named in the reader's language."""
    field = choice(model, path, label, dict.fromkeys(stock), **kwargs)
    field.choices = lambda: [(key, each.name.in_language(get_language())) for key, each in stock.items()]
    return field


class StudyForm(EngineForm):
    version = version_field()
    name = forms.CharField(label=_("Name"), max_length=80)

    def __init__(self, data: Any, study: Study) -> None:
        self.study = study
        super().__init__(data, values=study.settings, initial={"version": study.version, "name": study.name})

    def apply(self) -> None:
        self.study.name, self.study.settings = self.cleaned_data["name"], self.edited()
