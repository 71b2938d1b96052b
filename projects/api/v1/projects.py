from typing import Any

from django.db.models import QuerySet
from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from projects.api.plumbing.fields import key_field, related, search_field
from projects.api.plumbing.serializers import Body, Edited
from projects.api.plumbing.views import Deletable
from projects.common.searching import matching
from projects.demand.models import Demand
from projects.designs.demo import load_example
from projects.designs.models import Project
from projects.designs.options import copy_project
from projects.designs.views.projects import NewProjectForm
from projects.sites.models import Site


class ProjectSerializer(Edited):
    derived = ("search_text",)

    site = related(Site.objects.all(), optional=True)
    demand = related(Demand.objects.all(), optional=True)

    class Meta:
        model = Project
        fields = [*Edited.STAMPS, *NewProjectForm.Meta.fields, "site", "demand", "state"]

    def validate_kind(self, kind: str) -> str:
        if self.instance and kind != self.instance.kind:
            raise serializers.ValidationError(_("This cannot change once it is made."))
        return kind

    def complete(self, row: Project, given: dict[str, Any]) -> None:
        if row.demand and row.kind != Project.Kind.HOT_WATER:
            raise serializers.ValidationError({"demand": _("Only a hot-water project has a demand.")})


class ProjectFilters(Body):
    q = search_field()
    kind = serializers.ChoiceField(Project.Kind.values, required=False)
    state = serializers.ChoiceField(Project.State.values, required=False)
    site = key_field(required=False)
    demand = key_field(required=False)
    updated_after = serializers.DateTimeField(source="updated_at__gt", required=False)


class Projects(Deletable):
    """A client's job. It needs a site with a climate, and for hot water a demand, before it can have designs."""

    queryset = Project.objects.order_by("pk")
    serializer_class = ProjectSerializer
    filters = ProjectFilters
    costly = ("example",)

    def narrowed(self, rows: QuerySet[Project], asked: dict[str, Any]) -> QuerySet[Project]:
        return matching(rows, asked.pop("q", "")).filter(**asked)

    @extend_schema(request=None, responses={201: ProjectSerializer})
    @action(["post"], detail=False)
    def example(self, request: Request) -> Response:
        """Add the finished Catamayo example."""
        return self.shown(load_example(), 201)

    @extend_schema(request=None, responses={201: ProjectSerializer})
    @action(["post"], detail=True)
    def duplicate(self, request: Request, pk: str) -> Response:
        """A copy with its designs and prices, and no quotes. It shares the site and the demand."""
        return self.shown(copy_project(self.get_object()), 201)
