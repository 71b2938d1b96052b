import json
from typing import Any

from django.contrib import messages
from django.db.models import ProtectedError, RestrictedError
from django.http import HttpResponse
from django.shortcuts import redirect
from django.utils.dates import MONTHS
from django.utils.translation import get_language
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from engine.climate.plane import compass, facing_deg
from engine.climate.tilt import plane_loss
from engine.errors import InputError
from engine.fchart import size
from engine.suggest import suggest as suggest_sizes
from projects.accounts.access import Request
from projects.common.downloads import download
from projects.common.editing import once
from projects.common.live import live_page
from projects.common.models import ConflictError
from projects.designs.charts import heat_chart, performance_chart
from projects.designs.flow import get_option
from projects.designs.forms import HotWaterForm
from projects.designs.models import Option
from projects.designs.options import copy_option
from projects.designs.suggestions import resize
from projects.quotes.appraisal import appraise


def option(request: Request, pk: int) -> HttpResponse:
    option = get_option(pk)
    form = HotWaterForm(request.POST or None, option)
    return live_page(
        request, form, option, lambda: _results(option), name="designs/hot_water", project=option.project, option=option
    )


def _results(option: Option) -> dict[str, Any]:
    design = option.design()
    result, suggestion = size(design), suggest_sizes(design)
    return {
        "result": result,
        "suggestion": suggestion,
        "facing": compass(facing_deg(design.site, design.array)),
        "plane_loss": plane_loss(design.site, design.array),
        "plane_is_given": bool(design.site.monthly and design.site.monthly.plane_kwh_m2_day),
        "months": zip(MONTHS.values(), result.months, strict=True),
        "heat_chart": heat_chart(result.months),
        "performance_chart": performance_chart(result),
        "appraisal": appraise(option, design),
    }


@require_POST
def suggest(request: Request, pk: int) -> HttpResponse:
    option = get_option(pk)
    try:
        resize(option)
        option.save()
    except InputError as error:
        messages.error(request, error.describe(get_language()))
    except ConflictError:
        messages.error(request, _("Someone else changed this after you opened it, so your changes are not saved yet."))
    return redirect(option)


@require_POST
@once
def duplicate(request: Request, pk: int) -> HttpResponse:
    option = get_option(pk)
    try:
        return redirect(copy_option(option))
    except InputError as error:
        messages.error(request, error.describe(get_language()))
        return redirect(option)


@require_POST
def delete(request: Request, pk: int) -> HttpResponse:
    option = get_option(pk)
    try:
        option.delete()
    except (ProtectedError, RestrictedError):
        messages.error(request, _("This option is part of a quote, so it is kept."))
    return redirect(option.project)


@require_safe
def design_file(request: Request, pk: int) -> HttpResponse:
    """The option as a file for the command line."""
    option = get_option(pk)
    try:
        content = json.dumps({"format": 1} | option.design().to_dict())
    except InputError as error:
        messages.error(request, error.describe(get_language()))
        return redirect(option)
    return download(content, f"{option.project} {option}", "json")
