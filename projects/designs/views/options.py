import json
from typing import Any

from django.contrib import messages
from django.db.models import ProtectedError, RestrictedError
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.dates import MONTHS
from django.utils.http import content_disposition_header
from django.utils.translation import get_language
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from engine.errors import InputError
from engine.fchart import size
from engine.suggest import suggest as suggest_sizes
from projects.accounts.access import Request
from projects.common.editing import once, save_edit
from projects.common.models import ConflictError
from projects.designs.charts import heat_chart, performance_chart
from projects.designs.flow import get_option
from projects.designs.forms import HotWaterForm
from projects.designs.models import Option
from projects.designs.options import copy_option
from projects.designs.suggestions import resize


def option(request: Request, pk: int) -> HttpResponse:
    """The live page: every valid change is saved, and the reply replaces the results in place."""
    option = get_option(pk)
    form = HotWaterForm(request.POST or None, option)
    context: dict[str, Any] = {"project": option.project, "option": option, "form": form}
    try:
        if not form.is_bound:
            context |= _results(option)
        elif form.is_valid():
            form.apply()
            context |= _results(option)
            save_edit(form, option)
    except InputError as error:
        if form.is_bound:
            form.add_problems(error)
        else:
            context["problem"] = error.describe(get_language())
    return render(request, "designs/live.html" if request.htmx else "designs/option.html", context)


def _results(option: Option) -> dict[str, Any]:
    design = option.design()
    result = size(design)
    return {
        "result": result,
        "suggestion": suggest_sizes(design),
        "months": zip(MONTHS.values(), result.months, strict=True),
        "heat_chart": heat_chart(result.months),
        "performance_chart": performance_chart(result),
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
    disposition = content_disposition_header(as_attachment=True, filename=f"design-{option.pk}.json")
    return HttpResponse(content, content_type="application/json", headers={"Content-Disposition": disposition})
