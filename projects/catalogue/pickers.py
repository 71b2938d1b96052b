"""Picks one item, in a menu that stays short however large the catalogue is."""

from typing import Any

from django import forms
from django.db.models import F
from django.template.loader import render_to_string

from projects.catalogue.models import Item
from projects.common.searching import matching

MOST_SHOWN = 40


def offered(kind: str, query: str = "", chosen: object = None) -> dict[str, Any]:
    """The company's own items first. A retired one shows only while it is the one chosen."""
    current = Item.objects.filter(kind=kind).only("maker", "name", "name_es", "retired", "company")
    items = list(
        matching(current.filter(retired=False), query).order_by(F("company").asc(nulls_last=True), "pk")[
            : MOST_SHOWN + 1
        ]
    )
    key = int(str(chosen)) if str(chosen).isdecimal() and len(str(chosen)) < 18 else None
    shown = items[:MOST_SHOWN]
    if key and key not in {item.pk for item in shown}:
        shown = [*current.filter(pk=key), *shown]
    return {"kind": kind, "items": shown, "chosen": key, "searchable": len(items) > MOST_SHOWN}


class Picker(forms.Widget):
    def __init__(self, kind: str) -> None:
        super().__init__()
        self.kind = kind

    def render(self, name: str, value: Any, attrs: Any = None, renderer: Any = None) -> Any:
        return render_to_string(
            "catalogue/picker.html",
            offered(self.kind, chosen=value) | {"name": name, "id": attrs["id"], "optional": not self.is_required},
        )


def item_field(kind: str, label: Any, **kwargs: Any) -> "forms.ModelChoiceField[Item]":
    return forms.ModelChoiceField(Item.objects.filter(kind=kind), label=label, widget=Picker(kind), **kwargs)
