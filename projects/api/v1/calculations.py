"""Results from a design in the body. Nothing is stored, so read-only members may ask too."""

from drf_spectacular.utils import extend_schema
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from engine.design.water import Design
from engine.fchart import Sizing, size
from engine.hydraulics.check import Check, check
from engine.simulation.result import Simulation
from engine.simulation.run import simulate
from projects.api.plumbing.views import Resource, answer


class Calculations(Resource):
    writers = "member"
    costly = ("size", "simulate", "check")

    @extend_schema(request=Design, responses=Sizing)
    @action(["post"], detail=False)
    def size(self, request: Request) -> Response:
        """The f-chart estimate of a hot-water design."""
        return answer(size(Design.from_dict(request.data)))

    @extend_schema(request=Design, responses=Simulation)
    @action(["post"], detail=False)
    def simulate(self, request: Request) -> Response:
        """A hot-water design's year, hour by hour."""
        return answer(simulate(Design.from_dict(request.data)))

    @extend_schema(request=Design, responses=Check)
    @action(["post"], detail=False)
    def check(self, request: Request) -> Response:
        """The sizes of tank, loop and vessel, the findings, and the bill of materials."""
        return answer(check(Design.from_dict(request.data)))
