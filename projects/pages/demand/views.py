from contextlib import suppress
from dataclasses import replace
from typing import Any

from django.contrib import messages
from django.db import transaction
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from engine.base.errors import InputError
from engine.climate.mains import monthly_mains_c
from engine.demand.profile import draw_litres, monthly_demand_kwh
from engine.design.site import Site
from projects.accounts.access import Request
from projects.common.charts import WATER, figure, monthly
from projects.common.editing import once, posted_row, save_edit
from projects.common.engine_forms import invalid
from projects.common.models import ConflictError
from projects.demand.forms import FIRST_ON_PAGE, DemandForm
from projects.demand.models import Demand
from projects.designs.models import Project
from projects.designs.options import attach, own_copy
from projects.imports.forms import MeterForm
from projects.imports.holding import hold
from projects.kinds import KINDS
from projects.pages.flow import advance, get_project
from projects.quotes.forms import TodayForm


@once
def project_demand(request: Request, pk: int) -> HttpResponse:
    """The chart follows every change, and nothing is saved until the form is sent."""
    project = get_project(pk)
    if project.site is None or not project.has_climate:
        return redirect("sites:project", pk)
    site, demand = project.site.to_engine(), project.demand or Demand(values=FIRST_ON_PAGE)
    metering, had_ring = "meter" in request.POST, _has_ring(project)
    form = DemandForm(None if metering else request.POST or None, demand)
    meter = MeterForm(*((request.POST, request.FILES) if metering else ()))
    today = TodayForm(request.POST, project)
    context: dict[str, Any] = {"project": project, "form": form, "meter_form": meter, "today": today}
    try:
        if meter.is_valid():
            return redirect(hold(project, "meter", str(meter.files["file"]), meter.cleaned_data["file"]))
        if form.is_valid():
            form.fill(demand, float(monthly_mains_c(site).mean()))
        if not form.errors:
            context |= _preview(demand, site)
        if not request.htmx and not today.errors and form.is_valid() and _save(project, demand, form):
            today.save()
            _follow_the_ring(request, project, had_ring)
            return advance(request, project)
    except InputError as error:
        first = replace(error.problems[0], field=error.problems[0].field.removeprefix("demand."))
        if metering:
            meter.add_error("file", invalid(error))
            context |= _preview(demand, site)
        elif form.is_bound:
            form.add_problems(InputError(first.message, first.field))
        else:
            context["problem"] = error.text
    if request.htmx:
        return render(request, "demand/live.html", context)
    context["saved"] = Demand.objects.exclude(name="").exclude(pk=demand.pk).order_by("-updated_at")[:50]
    return render(request, "demand/demand.html", context)


@transaction.atomic
def _save(project: Project, edited: Demand, form: DemandForm) -> bool:
    demand = own_copy(project, "demand") or edited
    if not save_edit(form, demand):
        return False
    attach(project, "demand", demand)
    return True


def _has_ring(project: Project) -> bool:
    return project.demand is not None and bool(project.demand.values.get("recirculation"))


def _follow_the_ring(request: Request, project: Project, had_ring: bool) -> None:
    """An option that cannot be worked out, or that someone is editing, is left to its checks."""
    if had_ring or not _has_ring(project):
        return
    for option in project.options.all():
        with suppress(InputError, ConflictError):
            if words := KINDS[option.kind].meet_a_new_ring(option):
                option.save()
                messages.info(request, words)


def _preview(row: Demand, site: Site) -> dict[str, Any]:
    demand = row.to_engine()
    heat_kwh, day_l = monthly_demand_kwh(demand, site), draw_litres(demand).reshape(365, 24).mean(axis=0)
    hours = {
        "type": "bar",
        "x": list(range(24)),
        "y": day_l.round(2).tolist(),
        "marker": {"color": WATER},
        "hovertemplate": "%{y:,.1f} L<extra></extra>",
    }
    return {
        "demand": demand,
        "heat_kwh": heat_kwh.sum(),
        "day_chart": figure(
            _("The average day"), [hours], xaxis={"dtick": 3, "ticksuffix": " h"}, yaxis={"title": {"text": "L"}}
        ),
        "year_chart": figure(
            _("Heat by month"), [monthly("bar", _("Demand"), heat_kwh, WATER, "kWh")], yaxis={"title": {"text": "kWh"}}
        ),
    }


@require_POST
def reuse(request: Request, pk: int) -> HttpResponse:
    had_ring = _has_ring(project := get_project(pk))
    attach(project, "demand", posted_row(request, "demand", Demand))
    _follow_the_ring(request, project, had_ring)
    return redirect("demand:project", pk)
