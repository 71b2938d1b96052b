from datetime import timedelta

from django.conf import settings
from django.db import DatabaseError
from django.http import HttpRequest, JsonResponse
from django.utils import timezone
from django.views.decorators.http import require_safe

from projects.accounts.access import public
from projects.jobs.models import Worker


def worker_is_alive() -> bool:
    return Worker.objects.filter(seen_at__gt=timezone.now() - timedelta(seconds=settings.WORKER_SILENCE_S)).exists()


@public
@require_safe
def healthz(request: HttpRequest) -> JsonResponse:
    """200 when the database answers and a worker has lately reported in, and otherwise 503."""
    try:
        status = {"database": "ok", "worker": "ok" if worker_is_alive() else "down"}
    except DatabaseError:
        status = {"database": "down", "worker": "unknown"}
    return JsonResponse(status, status=200 if status["worker"] == "ok" else 503)
