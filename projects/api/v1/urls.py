from django.urls import path, re_path
from rest_framework.routers import SimpleRouter

from projects.api.v1 import calculations, projects, public

router = SimpleRouter()
for prefix, resource in {
    "projects": projects.Projects,
    "calculations": calculations.Calculations,
}.items():
    router.register(prefix, resource, basename=prefix)

app_name = "v1"
urlpatterns = [
    path("schema/", public.schema, name="schema"),
    path("docs/", public.docs, name="docs"),
    *router.urls,
    re_path("", public.unknown, name="unknown"),
]
