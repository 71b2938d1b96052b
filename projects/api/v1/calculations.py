"""Results from a design in the body. Nothing is stored, so read-only members may ask too."""

from typing import get_args

from django.utils.translation import gettext as _
from drf_spectacular.utils import PolymorphicProxySerializer, extend_schema
from rest_framework.decorators import action
from rest_framework.exceptions import ValidationError
from rest_framework.request import Request
from rest_framework.response import Response

from engine.design.kinds import AnyDesign, any_design
from engine.design.water import Design
from engine.fchart import Sizing, size
from engine.hydraulics.check import Check, check
from engine.kinds import AnyYear, simulate_any
from projects.api.plumbing.views import Resource, answer

ANY_DESIGN = PolymorphicProxySerializer("AnyDesign", list(get_args(AnyDesign)), resource_type_field_name=None)
ANY_YEAR = PolymorphicProxySerializer("AnyYear", list(get_args(AnyYear)), resource_type_field_name=None)


def _hot_water(data: object) -> Design:
    if not isinstance(design := any_design(data), Design):
        raise ValidationError({"kind": _("This applies only to a hot-water design.")})
    return design


class Calculations(Resource):
    writers = "member"
    costly = ("size", "simulate", "check")

    @extend_schema(request=Design, responses=Sizing)
    @action(["post"], detail=False)
    def size(self, request: Request) -> Response:
        """The f-chart estimate of a hot-water design."""
        return answer(size(_hot_water(request.data)))

    @extend_schema(request=ANY_DESIGN, responses=ANY_YEAR)
    @action(["post"], detail=False)
    def simulate(self, request: Request) -> Response:
        """The hourly year of a hot-water system, a pool or an air heater, whichever its `kind` names."""
        return answer(simulate_any(any_design(request.data)))

    @extend_schema(request=Design, responses=Check)
    @action(["post"], detail=False)
    def check(self, request: Request) -> Response:
        """The sizes of tank, loop and vessel, the findings, and the bill of materials."""
        return answer(check(_hot_water(request.data)))
