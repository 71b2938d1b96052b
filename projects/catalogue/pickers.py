from typing import Any

from django import forms

from projects.catalogue.models import Item


def item_field(kind: str, label: Any, **kwargs: Any) -> "forms.ModelChoiceField[Item]":
    """Picks one item of a kind. The item that the form starts with stays valid after it is retired."""
    return forms.ModelChoiceField(Item.objects.filter(kind=kind), label=label, **kwargs)
