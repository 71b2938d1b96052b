import json
from typing import Any

from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render
from django.utils.safestring import mark_safe
from django.utils.translation import get_language
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_safe

from engine.base.errors import InputError
from engine.checks.check import check
from engine.plant.build import Plant, plant_of
from engine.plant.drawing.schematic import schematic
from engine.plant.listing import commissioning as settings_of
from projects.accounts.access import Request
from projects.common.downloads import download
from projects.common.editing import refused
from projects.common.live import live_page
from projects.designs.models import Option
from projects.kinds import KINDS
from projects.kinds.kind import CHECKS
from projects.pages.checks.charts import pump_chart
from projects.pages.checks.forms import LoopForm
from projects.pages.flow import get_option

GROUPS = {"tank": _("Tank"), "loop": _("Loop"), "vessel": _("Pressures"), "water": _("Drinking water")}


def option_checks(request: Request, pk: int) -> HttpResponse:
    option = get_option(pk, CHECKS)
    try:
        form = LoopForm(request.POST or None, option, option.design())
    except InputError as error:
        return refused(request, error, option)
    return live_page(
        request, form, option, lambda: _results(option, form), name="checks/loop", project=option.project, option=option
    )


def _results(option: Option, form: LoopForm) -> dict[str, Any]:
    design = option.design()
    result = check(design)
    return {
        "check": result,
        "groups": [
            (label, [size for size in result.shown_sizes if size.group == group]) for group, label in GROUPS.items()
        ],
        "schematic": mark_safe(schematic(plant_of(design), get_language())),  # the canvas escapes its own text
        "pump_chart": pump_chart(result.pump) if result.pump else None,
        "proposals": json.dumps(form.proposals(design)),
    }


def _plant(option: Option) -> Plant:
    if (plant := KINDS[option.kind].plant(option.any_design())) is None:
        raise Http404
    return plant


@require_safe
def drawing(request: Request, pk: int) -> HttpResponse:
    option = get_option(pk)
    try:
        return download(schematic(_plant(option), get_language()), f"{option.project} {option}", "svg")
    except InputError:
        return redirect(option)


@require_safe
def commissioning(request: Request, pk: int) -> HttpResponse:
    """One printable page to take on site."""
    option = get_option(pk)
    try:
        plant = _plant(option)
    except InputError:
        return redirect(option)
    context: dict[str, Any] = {"option": option, "settings": settings_of(plant.pipework)}
    context["schematic"] = mark_safe(schematic(plant, get_language()))
    return render(request, "checks/commissioning.html", context)
